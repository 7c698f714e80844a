// GeoJSON, and the well-known text (WKT) that Shapely prints. Both are read as nested lists of positions.

import { MAX_VERTICES } from '../../kernel/format/outline';
import { quote } from '../../kernel/quote';
import { InputError } from '../errors';
import { isRecord, type OnNotice } from '../fields';
import { cellOf, isList } from '../table/json-table';
import { demandAtMost, numberAt } from '../table/table';
import { outerRing, type Ring, severalParts, type Vertex, vertexText } from './ring';

/** How many lists each type has around its rings. */
const DEPTHS = new Map(
  Object.entries({ linestring: 0, linearring: 0, polygon: 1, multilinestring: 1, multipolygon: 2 }),
);
/** The key under which each kind of container has its content. */
const CONTAINERS = new Map(
  Object.entries({ feature: 'geometry', featurecollection: 'features', geometrycollection: 'geometries' }),
);
const WKT_TYPE = '(?:MULTI)?(?:POLYGON|LINESTRING|POINT)|LINEARRING|GEOMETRYCOLLECTION';
const WKT = new RegExp(String.raw`^\s*(?:SRID=\d+;\s*)?(${WKT_TYPE}) ?(?:ZM|Z|M)?\s*(?=\(|EMPTY)`, 'i');
/** Collections within collections go no deeper in any file that people hold. */
const DEEPEST = 8;

const typeOf = (value: unknown): string =>
  isRecord(value) && typeof value.type === 'string' ? value.type.trim().toLowerCase() : '';

export const isWkt = (value: unknown): boolean => typeof value === 'string' && WKT.test(value);

export const isGeometry = (value: unknown): boolean =>
  isWkt(value) ||
  CONTAINERS.has(typeOf(value)) ||
  (typeOf(value) !== '' && 'coordinates' in (value as object));

/** Well-known text as the GeoJSON that says the same. */
function fromWkt(text: string): unknown {
  const [head, type] = WKT.exec(text) as RegExpExecArray;
  if (/collection/i.test(type)) throw new InputError('it is a GEOMETRYCOLLECTION; keep only its POLYGON');
  const body = text.slice(head.length).trim();
  if (/^EMPTY$/i.test(body)) return { type, coordinates: [] };
  const open: unknown[][] = [[]];
  let positions = 0;
  for (const [token] of body.matchAll(/[()]|[^(),\s][^(),]*/g)) {
    const list = open[open.length - 1];
    if (token === '(' && open.length < DEEPEST) list.push(open[open.push([]) - 1]);
    else if (token === ')' && open.length > 1) open.pop();
    else if (open.length > 1) list.push(token.trim().split(/\s+/, 5));
    else throw new InputError(`the well-known text has ${quote(token)} after its end`);
    demandAtMost(++positions / 2, MAX_VERTICES, 'vertices');
  }
  if (open.length > 1) throw new InputError('the well-known text is cut short: a bracket is never closed');
  if (open[0].length > 1) throw new InputError('the well-known text goes on after its last bracket');
  return { type, coordinates: open[0][0] };
}

function listIn(value: unknown, what: string): unknown[] {
  if (!isList(value)) throw new InputError(`expected a list of ${what}, not ${quote(cellOf(value))}`);
  return Array.from(value);
}

function ringOf(positions: unknown, name: string): Ring {
  const placeOf = (index: number) => `${name}vertex ${index + 1}`;
  const list = listIn(positions, 'positions');
  const lengths = list.map((position) => (isList(position) ? position.length : 0));
  const vertices = list.map((position, index): Vertex => {
    if (!isList(position) || position.length < 2 || position.length > 4 || position.length !== lengths[0])
      throw new InputError(`${placeOf(index)}: expected its x and y, and as many numbers as at the first`);
    return [0, 1].map((axis) => numberAt(cellOf(position[axis]), () => placeOf(index))) as Vertex;
  });
  return { vertices, placeOf };
}

/** For each polygon, the lists of positions of its rings. */
function polygonsIn(value: unknown, depth: number): unknown[][] {
  const geometry = isWkt(value) ? fromWkt(String(value)) : value;
  if (!isRecord(geometry) || depth > DEEPEST) return [];
  const content = CONTAINERS.get(typeOf(geometry));
  if (content) return [geometry[content]].flat().flatMap((inner) => polygonsIn(inner, depth + 1));
  const lists = DEPTHS.get(typeOf(geometry));
  if (lists === undefined)
    throw new InputError(`a ${quote(cellOf(geometry.type))} has no area; give a Polygon`);
  const { coordinates } = geometry;
  const polygons =
    lists === 2 ? listIn(coordinates, 'polygons') : [lists === 1 ? coordinates : [coordinates]];
  return polygons.map((rings) => listIn(rings, 'rings'));
}

/** The outer ring of a GeoJSON object or a well-known text. @throws InputError unless it has one polygon. */
export function ringOfGeometry(value: unknown, onNotice: OnNotice): Ring {
  const all = polygonsIn(value, 0);
  const polygons = all
    .map((rings, polygon) => {
      const name = all.length > 1 ? `polygon ${polygon + 1}, ` : '';
      return rings.map((ring, index) => ringOf(ring, index > 0 ? `${name}ring ${index + 1}, ` : name));
    })
    .filter(([outer]) => outer?.vertices.length > 0);
  if (polygons.length > 1) {
    const [first, second] = polygons.map(([outer]) => `${outer.placeOf(0)} ${vertexText(outer.vertices[0])}`);
    throw severalParts(polygons.length, first, second);
  }
  return outerRing(polygons[0] ?? [], onNotice);
}
