// The polylines and circles of a DXF drawing.

/// <reference path="./dxf-library.d.ts" />

import type { Entity } from 'dxf/lib/parseString';
import { MAX_VERTICES } from '../../kernel/format/outline';
import { quote } from '../../kernel/quote';
import { InputError } from '../errors';
import type { OnNotice } from '../fields';
import { demandAtMost, numberAt } from '../table/table';
import { arc, FLATTENED, flattened, type Stretch } from './curves';
import { outerRing, type Point, type Ring, type Vertex } from './ring';

/** The codes of x, y, a radius and a bulge. */
const NUMBER_CODES = ['10', '20', '40', '42'];
const OUTLINES = ['LWPOLYLINE', 'POLYLINE', 'CIRCLE'];
/** These might be part of an outline, unlike text and dimensions. */
const OTHER_LINES = ['LINE', 'ARC', 'ELLIPSE', 'SPLINE', 'INSERT'];
/** A vertex takes up to 20 lines, and the drawing's tables some thousands. */
const MOST_LINES = 24 * MAX_VERTICES;

export const isDxf = (text: string): boolean => /^\s*(999 *\n.*\n *){0,20}0 *\n *SECTION *\n/.test(text);

/** The text with each line trimmed. The library would read the 1 of `1,5`, and say nothing. */
function checkedText(text: string): string {
  const lines = text.trimStart().split('\n', MOST_LINES + 1);
  if (lines.length > MOST_LINES) demandAtMost(Infinity, MAX_VERTICES, 'vertices');
  const trimmed = lines.map((line) => line.trim());
  let entity = '';
  for (let at = 0; entity !== 'EOF'; at += 2) {
    const [code, value] = trimmed.slice(at, at + 2);
    if (value === undefined) throw new InputError('the DXF file is cut short');
    const isStray = code === '0' && value === 'VERTEX' && entity !== 'POLYLINE' && entity !== 'VERTEX';
    if (!/^\d+$/.test(code) || isStray)
      throw new InputError(`line ${at + 1}: the DXF file is damaged, at ${quote(isStray ? value : code)}`);
    if (code === '0') entity = value;
    if (NUMBER_CODES.includes(code) && [...OUTLINES, 'VERTEX'].includes(entity))
      numberAt(value, () => `line ${at + 2}`);
  }
  return trimmed.join('\n');
}

/** A vertex's bulge is the tangent of a quarter of the angle of the arc that starts there. */
function stretchesOf(entity: Entity): Stretch[] {
  const { type, x = NaN, y = NaN, r = NaN, closed } = entity;
  const vertices =
    type === 'CIRCLE' ? [x - r, x + r].map((end) => ({ x: end, y, bulge: 1 })) : (entity.vertices ?? []);
  const points = vertices.map((vertex): Point => [vertex.x ?? NaN, vertex.y ?? NaN]);
  const ends = (closed || type === 'CIRCLE') && points.length > 0 ? [...points, points[0]] : points;
  return ends.map((end, index) => {
    const bulge = vertices[index - 1]?.bulge;
    if (!bulge) return { end };
    const start = points[index - 1];
    const radius = (Math.hypot(end[0] - start[0], end[1] - start[1]) * (bulge + 1 / bulge)) / 4;
    return arc(start, end, {
      radii: [radius, radius],
      tilt: 0,
      isLarge: Math.abs(bulge) > 1,
      isPositive: bulge > 0,
    });
  });
}

async function entitiesIn(text: string): Promise<Entity[]> {
  const checked = checkedText(text);
  const { default: parse } = await import('dxf/lib/parseString');
  try {
    return parse(checked).entities.filter(({ paperSpace }) => !paperSpace);
  } catch {
    throw new InputError('the DXF file is damaged');
  }
}

/** @throws InputError unless one polyline or circle holds all the others. */
export async function ringOfDxf(text: string, onNotice: OnNotice): Promise<Ring> {
  const entities = await entitiesIn(text);
  const outlines = entities.filter(({ type }) => OUTLINES.includes(type));
  const other = entities.find(({ type }) => OTHER_LINES.includes(type));
  const isOpen = ({ type, closed }: Entity) => type !== 'CIRCLE' && !closed;
  if (
    outlines.length === 0 ||
    (other && (outlines.some(isOpen) || outlines.every(({ type }) => type === 'CIRCLE')))
  )
    throw new InputError(
      `it has ${other ? `a loose ${other.type}` : 'no polyline'}; join the outline into one closed polyline`,
    );
  if (other) onNotice(`only polylines and circles are read, and not the drawing's ${other.type}`);
  const lines = outlines.map(stretchesOf);
  if (lines.some((line) => line.some(({ curve }) => curve))) onNotice(FLATTENED);
  const rings = flattened(lines).map((points, index): Ring => {
    const { type, polygonMesh, polyfaceMesh, extrusionX, extrusionY, extrusionZ = 1 } = outlines[index];
    const name = outlines.length > 1 ? `${type} ${index + 1}` : type;
    if (polygonMesh || polyfaceMesh || Math.hypot(extrusionX ?? 0, extrusionY ?? 0) > 1e-9)
      throw new InputError(`${name}: it is a mesh, or does not lie in the plane of x and y`);
    const placeOf = (vertex: number) => `${name}, vertex ${vertex + 1}`;
    // An entity that faces down has its x-axis reversed.
    const vertices = points.map(
      ([x, y], vertex) =>
        [extrusionZ < 0 ? -x : x, y].map((value) => numberAt(String(value), () => placeOf(vertex))) as Vertex,
    );
    return { vertices, placeOf };
  });
  return outerRing(rings, onNotice);
}
