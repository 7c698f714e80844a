import type { Corridor } from '../../kernel/corridor/corridor';
import { MAX_PARTS, SOFA_LIMITS } from '../../kernel/sofa/read';
import type { Column, MovingPolygon, Placement } from '../../kernel/sofa/sofa';
import { GRID } from '../grid';
import { largestPolygon } from './parts';
import { Room, THINNEST } from './room';
import { areaOfSlabs, commonPart, overlapsOf, type Slab } from './slab';
import { trimmed } from './trim';

/** A slab is judged by its middle, so none may be wide enough to hide a feature. */
const LEAST_SLABS = 16;
/** A slab this narrow loses a small share of what all the others may waste together. */
const narrowestFor = (waste: number): number => Math.max(1e-9, waste ** (2 / 3) / 8);

/** The room's columns at one x. */
interface Slice {
  x: number;
  columns: Column[];
}

function sliceOf(room: Room, near: number): Slice {
  const x = Math.round(near * GRID) / GRID;
  return { x, columns: room.columnsAt(x) };
}

const bulgeOf = ({ left, right }: Slab, middle: Column): number =>
  Math.abs(middle.floor - (left.floor + right.floor) / 2) +
  Math.abs(middle.ceiling - (left.ceiling + right.ceiling) / 2);

/** The slabs between two slices, if they and the one between them are alike, and the slabs waste little. */
function closeSlabs(room: Room, left: Slice, centre: Slice, right: Slice, waste: number): Slab[] | undefined {
  const { length } = centre.columns;
  if (left.columns.length !== length || right.columns.length !== length) return undefined;
  const most = waste / (right.x - left.x);
  const slabs = left.columns.map((column, index) => ({ left: column, right: right.columns[index] }));
  if (slabs.some((slab, index) => bulgeOf(slab, centre.columns[index]) > most)) return undefined;
  // An array that is pushed to keeps spare room, which would be most of the memory.
  const pieces = slabs.reduce<(Slab | undefined)[]>(
    (below, slab) => below.concat(trimmed(room, slab, most)),
    [],
  );
  return pieces.every((piece) => piece !== undefined) ? pieces : undefined;
}

/** The rectangles that fit between two slices, whatever they lose. */
const roughSlabs = (room: Room, left: Slice, right: Slice): Slab[] =>
  overlapsOf(left.columns, right.columns).flatMap(([i, j]) => {
    const common = commonPart(left.columns[i], right.columns[j]);
    const slab = { left: common, right: { ...common, x: right.x } };
    return trimmed(room, slab, common.ceiling - common.floor).filter((piece) => piece !== undefined);
  });

/**
 * The parts of the largest connected polygon that is clear in every step. Slabs are halved until none wastes
 * more than `waste` of the room.
 */
function partsIn(room: Room, waste: number): Column[][] {
  const ends = room.hull.endsAbove(THINNEST);
  if (!ends) return [];
  const narrowest = narrowestFor(waste);
  // Rounding must not take an end beyond an upright wall.
  const [first, last] = [ends[0] + 1 / GRID, ends[1] - 1 / GRID].map((x) => sliceOf(room, x));
  const stacks: Slab[][] = [];
  const fill = (around: Room, left: Slice, right: Slice): void => {
    const here = around.between(left.x, right.x);
    const width = right.x - left.x;
    const centre = sliceOf(here, left.x + width / 2);
    const close = width * LEAST_SLABS <= last.x - first.x && closeSlabs(here, left, centre, right, waste);
    if (close || width < narrowest) stacks.push(close || roughSlabs(here, left, right));
    else {
      fill(here, left, centre);
      fill(here, centre, right);
    }
  };
  if (first.x < last.x) fill(room, first, last);
  return largestPolygon(stacks, MAX_PARTS);
}

function isPlain(parts: Column[][], turn: Placement[], { bend: [sin, cos, scale] }: Corridor): boolean {
  const { p, q, u } = turn[turn.length - 1];
  const endsAtBend = BigInt(p) * BigInt(cos + scale) === BigInt(q) * BigInt(sin);
  return parts.length === 1 && endsAtBend && u === 0 && turn.every((placement) => placement.p >= 0);
}

/** The largest sofa that a turn carries, if there is one, with slabs that waste about this much each. */
export function carve(turn: Placement[], corridor: Corridor, waste: number): MovingPolygon | undefined {
  const parts = partsIn(Room.of(turn, corridor), waste);
  if (parts.length === 0) return undefined;
  if (parts.reduce((count, part) => count + part.length, 0) > SOFA_LIMITS.large.columns)
    return carve(turn, corridor, 2 * waste);
  const [columns, ...otherParts] = parts;
  const turns = corridor.passages.map(() => turn);
  return isPlain(parts, turn, corridor) ? { columns, turns } : { columns, otherParts, turns };
}

export function areaOf({ columns, otherParts = [] }: MovingPolygon): number {
  const slabsOf = (part: Column[]) => part.slice(1).map((right, index) => ({ left: part[index], right }));
  return areaOfSlabs([columns, ...otherParts].flatMap(slabsOf));
}
