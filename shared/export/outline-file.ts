// An outline as other programs read it. Every format keeps all the digits.

import { markup } from '../pictures/markup';
import { extentOf } from '../pictures/polygon';
import { negated } from '../profile/outline/decimal';
import type { Vertex } from '../profile/outline/ring';

export const OUTLINE_FORMATS = ['csv', 'json', 'geojson', 'svg', 'dxf'] as const;
export type OutlineFormat = (typeof OUTLINE_FORMATS)[number];

export const csvRows = (rows: (string | number)[][]): string => rows.map((row) => `${row.join()}\n`).join('');

/** `JSON.stringify` would round long decimals, or quote them. */
export const jsonRows = (rows: (string | number)[][]): string =>
  `[\n${rows.map((row) => `  [${row.join(', ')}]`).join(',\n')}\n]`;

/** A share of the drawing's size. */
const MARGIN = 0.02;

function svg(vertices: Vertex[], statement: string): string {
  const drawn = vertices.map(([x, y]) => [x, y === '0' ? y : negated(y)]);
  const [[left, right], [top, bottom]] = [0, 1].map((axis) =>
    extentOf(drawn.map((vertex) => Number(vertex[axis]))),
  );
  const margin = MARGIN * Math.max(right - left, bottom - top);
  const box = [left - margin, top - margin, right - left + 2 * margin, bottom - top + 2 * margin];
  return markup`<svg xmlns="http://www.w3.org/2000/svg" viewBox="${box.join(' ')}">
<desc>${statement}</desc>
<polygon id="sofa" points="${drawn.join('\n')}"/>
</svg>
`.source;
}

/** A closed polyline of release 12, which needs no tables and which later programs still read. */
function dxf(vertices: Vertex[]): string {
  const groups = [
    [0, 'SECTION', 2, 'HEADER', 9, '$ACADVER', 1, 'AC1009', 0, 'ENDSEC'],
    [0, 'SECTION', 2, 'ENTITIES'],
    [0, 'POLYLINE', 8, 0, 66, 1, 10, 0, 20, 0, 30, 0, 70, 1],
    ...vertices.map(([x, y]) => [0, 'VERTEX', 8, 0, 10, x, 20, y]),
    [0, 'SEQEND', 8, 0, 0, 'ENDSEC', 0, 'EOF'],
  ];
  return `${groups.flat().join('\n')}\n`;
}

/** The text of each format, for the vertices and the statement of their certificate. */
export const OUTLINE_WRITERS: Record<OutlineFormat, (vertices: Vertex[], statement: string) => string> = {
  csv: (vertices) => csvRows([['x', 'y'], ...vertices]),
  json: (vertices, statement) =>
    `{"statement": ${JSON.stringify(statement)}, "vertices": ${jsonRows(vertices)}}\n`,
  geojson(vertices, statement) {
    const geometry = `{"type": "Polygon", "coordinates": [${jsonRows([...vertices, vertices[0]])}]}`;
    return `{"type": "Feature", "properties": ${JSON.stringify({ statement })}, "geometry": ${geometry}}\n`;
  },
  svg,
  dxf,
};
