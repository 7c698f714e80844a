import type { Column } from '../kernel/sofa/sofa';

export type PlanePoint = readonly [x: number, y: number];

/** A sofa's vertices, counterclockwise from the left end of its floor. */
export function verticesOf(columns: Column[]): PlanePoint[] {
  return [
    ...columns.map(({ x, floor }): PlanePoint => [x, floor]),
    ...columns.map(({ x, ceiling }): PlanePoint => [x, ceiling]).reverse(),
  ];
}

/** One vertex a line. Each number has the digits that give back its double exactly. */
export function coordinatesText(vertices: PlanePoint[], format: 'csv' | 'txt'): string {
  const lines =
    format === 'csv' ? ['x,y', ...vertices.map(String)] : vertices.map((vertex) => vertex.join(' '));
  return `${lines.join('\n')}\n`;
}

export function extentOf(values: number[]): [least: number, most: number] {
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}
