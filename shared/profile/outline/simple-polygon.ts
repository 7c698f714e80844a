import { MAX_VERTICES } from '../../kernel/format/outline';
import { InputError } from '../errors';
import type { OnNotice } from '../fields';
import { demandAtMost } from '../table/table';
import { firstMeeting, type GridPoint, type Meeting, sideOf } from './crossing';
import { canonical, inCommonUnit, MOST_PLACES, MOST_WHOLE_DIGITS } from './decimal';
import { type Point, pointOf, type Ring, sizeOf, type Vertex, vertexText } from './ring';

/** Points this close, as a share of the outline's size, are one point computed twice in doubles. */
const ROUNDING_NOISE = 1e-12;
/** Below this size, the last place of a decimal is no longer far below it. */
const LEAST_SIZE = 1e-20;

function inDecimals(ring: Ring, onNotice: OnNotice): Ring {
  let isRounded = false;
  const vertices = ring.vertices.map(
    (vertex, index) =>
      vertex.map((number) => {
        const result = canonical(number);
        if (!result)
          throw new InputError(
            `${ring.placeOf(index)}: a coordinate must be below 1e${MOST_WHOLE_DIGITS}; choose a larger unit`,
          );
        isRounded ||= !result.isExact;
        return result.decimal;
      }) as Vertex,
  );
  if (isRounded && sizeOf(vertices.map(pointOf)) < LEAST_SIZE)
    throw new InputError(`the outline is under ${LEAST_SIZE} across; choose a smaller unit`);
  if (isRounded) onNotice(`coordinates are cut off after ${MOST_PLACES} decimal places`);
  return { ...ring, vertices };
}

/** The ring without each vertex that repeats the one kept before it, or at the end, the first. */
function withoutRepeats({ vertices, placeOf }: Ring, areSame: (a: number, b: number) => boolean): Ring {
  const kept = [0];
  for (let index = 1; index < vertices.length; index++)
    if (!areSame(kept[kept.length - 1], index)) kept.push(index);
  while (kept.length > 1 && areSame(kept[kept.length - 1], 0)) kept.pop();
  return { vertices: kept.map((index) => vertices[index]), placeOf: (index) => placeOf(kept[index]) };
}

function withoutNoise(ring: Ring): Ring {
  const points = ring.vertices.map(pointOf);
  const noise = ROUNDING_NOISE * sizeOf(points);
  return withoutRepeats(
    ring,
    (a, b) => Math.hypot(points[a][0] - points[b][0], points[a][1] - points[b][1]) < noise,
  );
}

/** Roughly where the lines of two edges meet; nothing if they are parallel. */
function crossingOf([[ax, ay], [bx, by], [cx, cy], [dx, dy]]: Point[]): Point | undefined {
  const share =
    ((cx - ax) * (dy - cy) - (cy - ay) * (dx - cx)) / ((bx - ax) * (dy - cy) - (by - ay) * (dx - cx));
  return share >= 0 && share <= 1 ? [ax + share * (bx - ax), ay + share * (by - ay)] : undefined;
}

function meetingText({ vertices, placeOf }: Ring, meeting: Meeting): string {
  const [first, second] = meeting.toSorted((a, b) => a - b);
  const ends = [first, first + 1, second, second + 1].map((index) => index % vertices.length);
  const [a, b, c, d] = ends.map((end) => `${placeOf(end)} ${vertexText(vertices[end])}`);
  if (vertices[first].join() === vertices[second].join())
    return `the outline touches itself: ${a} is the same point as ${placeOf(second)}`;
  if (ends[1] === ends[2] || ends[0] === ends[3])
    return `the outline doubles back on itself at ${ends[1] === ends[2] ? b : a}`;
  const point = crossingOf(ends.map((end) => pointOf(vertices[end])));
  const where = point ? ` at ${vertexText(point)}` : '';
  return `the outline crosses itself${where}: the edge from ${a} to ${b} meets that from ${c} to ${d}`;
}

/** Why a ring of decimals without repeats is no simple polygon, if it is none. */
function faultOf(ring: Ring): string | undefined {
  const { vertices, placeOf } = ring;
  const units = inCommonUnit(vertices.flat());
  const points = vertices.map((_, index): GridPoint => ({ x: units[2 * index], y: units[2 * index + 1] }));
  if (points.length < 3 || points.every((point) => sideOf(points[0], points[1], point) === 0)) {
    const why = points.length < 3 ? 'it has fewer than 3 different vertices' : 'its vertices lie on one line';
    return `the outline has no area: ${why}, from ${placeOf(0)} ${vertexText(vertices[0])} on`;
  }
  const meeting = firstMeeting(points);
  return meeting && meetingText(ring, meeting);
}

/**
 * The vertices of a ring as a claim states them, without repeated points.
 * @throws InputError naming the place, unless they make a simple polygon within the limit.
 */
export function simplePolygon(written: Ring, onNotice: OnNotice): Vertex[] {
  demandAtMost(written.vertices.length - 1, MAX_VERTICES, 'vertices');
  const exact = inDecimals(written, onNotice);
  const { vertices } = exact;
  const ring = withoutRepeats(
    exact,
    (a, b) => vertices[a][0] === vertices[b][0] && vertices[a][1] === vertices[b][1],
  );
  demandAtMost(ring.vertices.length, MAX_VERTICES, 'vertices');
  const fault = faultOf(ring);
  if (!fault) return ring.vertices;
  const tidied = withoutNoise(ring);
  const dropped = ring.vertices.length - tidied.vertices.length;
  const faultLeft = dropped > 0 ? faultOf(tidied) : fault;
  if (faultLeft) throw new InputError(faultLeft);
  onNotice(
    `dropped ${dropped} of the vertices, which repeat a neighbour but for rounding and made edges meet`,
  );
  return tidied.vertices;
}
