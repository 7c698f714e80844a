// The closed lines that a file draws, before they are checked.

import { InputError } from '../errors';
import type { OnNotice } from '../fields';

export type Vertex = [x: string, y: string];
export type Point = [x: number, y: number];

export interface Ring {
  /** Finite numbers, in any notation. */
  vertices: Vertex[];
  /** Where the file has a vertex, such as "line 12". */
  placeOf(vertex: number): string;
}

export const pointOf = ([x, y]: Vertex): Point => [Number(x), Number(y)];

export const vertexText = ([x, y]: Vertex | Point): string =>
  `(${[x, y].map((value) => Number(Number(value).toPrecision(12))).join(', ')})`;

/** The larger of the width and the height of the box around some points. */
export function sizeOf(points: Point[]): number {
  const extents = [0, 1].map((axis) => {
    const values = points.map((point) => point[axis]);
    return (
      values.reduce((a, b) => Math.max(a, b), -Infinity) - values.reduce((a, b) => Math.min(a, b), Infinity)
    );
  });
  return Math.max(...extents);
}

export function severalParts(count: number, first: string, second: string): InputError {
  return new InputError(
    `it has ${count} parts, and a sofa is one piece: one is at ${first}, and another at ${second}`,
  );
}

function areaOf(points: Point[]): number {
  const [[x0, y0]] = points;
  const twice = points.reduce((sum, [x, y], index) => {
    const [nextX, nextY] = points[(index + 1) % points.length];
    return sum + (x - x0) * (nextY - y0) - (nextX - x0) * (y - y0);
  }, 0);
  return Math.abs(twice / 2);
}

/** Whether a point is inside a polygon or on its edge. */
function holds(polygon: Point[], [x, y]: Point): boolean {
  let inside = false;
  let from = polygon[polygon.length - 1];
  for (const to of polygon) {
    const side = (from[0] - x) * (to[1] - y) - (to[0] - x) * (from[1] - y);
    if (side === 0 && (from[0] - x) * (to[0] - x) + (from[1] - y) * (to[1] - y) <= 0) return true;
    if (from[1] > y !== to[1] > y && side > 0 === to[1] > y) inside = !inside;
    from = to;
  }
  return inside;
}

/** Keeps the test of the holes to about a second. Beyond it, only some vertices of each are tried. */
const MOST_EDGE_TESTS = 1e8;

/**
 * The ring that holds all the others. Those are holes, which do not affect what a shape gets round.
 * @throws InputError if there is none.
 */
export function outerRing(drawn: Ring[], onNotice: OnNotice): Ring {
  const rings = drawn.filter(({ vertices }) => vertices.length > 0);
  if (rings.length === 0) throw new InputError('the shape is empty');
  if (rings.length === 1) return rings[0];
  const [outer, ...others] = rings
    .map((ring) => ({ ring, points: ring.vertices.map(pointOf) }))
    .map((entry) => ({ ...entry, area: areaOf(entry.points) }))
    .sort((a, b) => b.area - a.area);
  const tests = outer.points.length * others.reduce((sum, { points }) => sum + points.length, 0);
  const stride = Math.ceil(tests / MOST_EDGE_TESTS);
  const apart = others.filter(({ points }) =>
    points.some((point, index) => index % stride === 0 && !holds(outer.points, point)),
  );
  const place = ({ ring }: { ring: Ring }) => `${ring.placeOf(0)} ${vertexText(ring.vertices[0])}`;
  if (apart.length > 0) throw severalParts(apart.length + 1, place(outer), place(apart[0]));
  const holes = others.length === 1 ? 'the hole' : `${others.length} holes, such as that`;
  onNotice(`holes do not affect fitting: ignored ${holes} at ${place(others[0])}`);
  return outer.ring;
}
