import type { Column } from '../kernel/sofa/sofa';
import { thinned } from './thin';

export type PlanePoint = readonly [x: number, y: number];

/** A share of an outline's size. It is far below a pixel, and leaves a smooth curve a few hundred points. */
const TOLERANCE = 1e-5;
/** This many make about 50 KB of a page. */
const MOST_DRAWN = 4000;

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

export const dot = (first: PlanePoint, second: PlanePoint): number =>
  first[0] * second[0] + first[1] * second[1];

/** The least upright box that holds these points. */
export function boxOf(points: PlanePoint[]): { middle: PlanePoint; width: number; height: number } {
  const [[left, right], [bottom, top]] = [0, 1].map((axis) => extentOf(points.map((point) => point[axis])));
  return { middle: [(left + right) / 2, (bottom + top) / 2], width: right - left, height: top - bottom };
}

/** The points as seen from the middle of their box, and that box's diagonal. */
export function centred(outline: PlanePoint[]): { middle: PlanePoint; size: number; points: PlanePoint[] } {
  const { middle, width, height } = boxOf(outline);
  const points = outline.map(([x, y]): PlanePoint => [x - middle[0], y - middle[1]]);
  return { middle, size: Math.hypot(width, height), points };
}

/** The vertices that a drawing needs, as seen from the middle of the outline. */
export function drawnOutline(outline: PlanePoint[]): { middle: PlanePoint; vertices: PlanePoint[] } {
  const { middle, size, points } = centred(outline);
  return { middle, vertices: thinned(points, TOLERANCE * size, MOST_DRAWN) };
}
