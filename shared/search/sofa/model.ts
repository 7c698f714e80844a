// The best sofa of each way at a sharp corner, in floating point (docs/search.md, "Sofas"). It assumes the
// order of the sofa's sides, and so proves nothing.

import type { Corridor } from '../../kernel/corridor/corridor';
import { toDouble } from '../../kernel/exact/rational';
import { degreesOf, radiansOf } from '../../kernel/problem/angle';
import type { Way } from '../../kernel/problem/problem';
import { clamp } from '../grid';
import { interpolatedEvenly } from '../interpolation';
import { advance, Boundary, flipped, type Line, meet, type Point } from './boundary';
import { Linear } from './linear';

/** Its angles are in radians, and its lengths are those of the standard corridor. */
export interface Model {
  /** With k parts it is off by order 1/k². */
  area: number;
  /** Negative for the reverse way. */
  finalAngle: number;
  /** The angles between which the inner corner touches the sofa, in the order of the turn. */
  core: [start: number, end: number];
  /** The offsets of the inner walls. The sofa's supports are u + w and v + 1. */
  offsetsAt(angle: number): { u: number; v: number };
}

type Corner = Pick<Corridor, 'bend' | 'exitWidth'>;

/** The outer walls, the inner ones and the corner. */
interface Hallway {
  f: Line;
  h: Line;
  innerF: Line;
  innerH: Line;
  corner: Point;
}

const FEWEST_PARTS = 32;
const MOST_ROUNDS = 12;
/** An end of the core moves by at most this share of the turn in a round, or it may overshoot. */
const MOST_SHIFT = 1 / 8;
/** So many final angles are tried for a turn that stops early, before the best is refined. */
const FINAL_ANGLES = 16;
/** Well above the error of a model with 64 parts. */
const CLOSE_AREAS = 1e-3;
const FLOOR: Line = { normal: -Math.PI / 2, offset: Linear.ZERO };

/** Hallways at even parts of a turn. The ceiling is an outer wall of the first. */
function hallwaysOf(boundary: Boundary, corner: Corner, finalAngle: number, parts: number, lastF?: Linear) {
  const bend = radiansOf(corner.bend);
  const width = toDouble(corner.exitWidth);
  return Array.from({ length: parts + 1 }, (_, index): Hallway => {
    const normal = Math.PI / 2 + (finalAngle * index) / parts;
    const f = { normal: normal - bend, offset: index === parts && lastF ? lastF : boundary.variable() };
    const h = { normal, offset: index === 0 ? Linear.ONE : boundary.variable() };
    const innerF = { ...f, offset: f.offset.plus(Linear.ONE, -width) };
    const innerH = { ...h, offset: h.offset.plus(Linear.ONE, -1) };
    return { f, h, innerF, innerH, corner: meet(innerF, innerH) };
  });
}

function solved(boundary: Boundary, hallways: Hallway[], finalAngle: number, core: Model['core']) {
  const maximum = boundary.maximum(hallways[hallways.length >> 1].corner[0]);
  if (!maximum) return undefined;
  const { area, point } = maximum;
  const [us, vs] = (['innerF', 'innerH'] as const).map((wall) =>
    hallways.map((hallway, index) => [index / (hallways.length - 1), hallway[wall].offset.at(point)]),
  );
  const offsetsAt = (angle: number) => ({
    u: interpolatedEvenly(us, angle / finalAngle),
    v: interpolatedEvenly(vs, angle / finalAngle),
  });
  return { model: { area, finalAngle, core, offsetsAt }, point };
}

/**
 * The outer walls, the left tail, the corners from `last` back to `first`, and the right tail.
 * @returns also the ends that this shape suggests. A side joins each end to its tail, and should vanish.
 */
function forwardWithCore(corner: Corner, parts: number, [first, last]: number[]) {
  const bend = radiansOf(corner.bend);
  const boundary = new Boundary();
  const hallways = hallwaysOf(boundary, corner, bend, parts, Linear.ONE);
  const outer = [...hallways.slice(0, -1).map(({ f }) => f), ...hallways.map(({ h }) => h)];
  boundary.addSides(meet(FLOOR, outer[0]), outer, meet(outer[outer.length - 1], FLOOR));
  const tail = (wall: Line) => flipped(boundary.beyond(wall));
  const leftJoin = flipped(hallways[last].innerH);
  const rightJoin = flipped(hallways[first].innerF);
  const left = [...hallways.slice(1, last).map(({ innerH }) => tail(innerH)), leftJoin];
  const right = [rightJoin, ...hallways.slice(first + 1, -1).map(({ innerF }) => tail(innerF))];
  const corners = hallways.map((hallway) => hallway.corner);
  const leftSides = boundary.addSides(meet(FLOOR, left[0]), left, corners[last], leftJoin);
  boundary.addPath(corners.slice(first, last + 1).reverse());
  const rightEnd = meet(right[right.length - 1], FLOOR);
  const rightSides = boundary.addSides(corners[first], right, rightEnd, rightJoin);
  const found = solved(boundary, hallways, bend, [(bend * first) / parts, (bend * last) / parts]);
  if (!found) return undefined;
  const inParts = (side: Linear, join: Line, from: number) => {
    const pace = Math.abs(advance(join, corners[from], corners[from - 1]).at(found.point));
    return Math.round(clamp(side.at(found.point) / pace, -MOST_SHIFT * parts, MOST_SHIFT * parts));
  };
  const start = clamp(first - inParts(rightSides[0], rightJoin, first + 1), 1, last - 1);
  const end = clamp(last + inParts(leftSides[last - 1], leftJoin, last), start + 1, parts - 1);
  return { model: found.model, ends: [start, end] };
}

/** Moves the core's ends until they stay, starting from those for half as many parts. */
function forwardModel(corner: Corner, parts: number): Model | undefined {
  const coarse = parts > FEWEST_PARTS ? forwardModel(corner, parts / 2) : undefined;
  const shares = coarse?.core.map((angle) => angle / coarse.finalAngle) ?? [1 / 8, 3 / 4];
  let ends = shares.map((share) => Math.round(share * parts));
  const tried = new Set<string>();
  let model: Model | undefined;
  while (!tried.has(`${ends}`) && tried.size < MOST_ROUNDS) {
    tried.add(`${ends}`);
    const found = forwardWithCore(corner, parts, ends);
    if (!found) break;
    ({ model, ends } = found);
  }
  return model;
}

/**
 * The outer walls, and the corner's path from the ceiling back to the floor. A turn that stops before the
 * arms' strips are parallel also leaves a side on the last inner wall.
 */
function reverseUntil(corner: Corner, parts: number, share: number): Model | undefined {
  const finalAngle = share * (radiansOf(corner.bend) - Math.PI);
  const boundary = new Boundary();
  const isWhole = share === 1;
  const hallways = hallwaysOf(boundary, corner, finalAngle, parts, isWhole ? Linear.ZERO : undefined);
  const back = hallways.toReversed();
  const sides = [
    ...(isWhole ? [] : [FLOOR]),
    ...back.map(({ f }) => f),
    ...back.map(({ h }) => h),
    ...(isWhole ? [] : [flipped(back[0].innerF)]),
  ];
  boundary.addSides(hallways[0].corner, sides, back[0].corner);
  boundary.addPath(back.map((hallway) => hallway.corner));
  return solved(boundary, hallways, finalAngle, [0, finalAngle])?.model;
}

/** In a wider second arm the best sofa stops turning early. */
function reverseModel(corner: Corner, parts: number): Model | undefined {
  if (corner.exitWidth.equals(1)) return reverseUntil(corner, parts, 1);
  let best = { share: 1 / 2, area: 0 };
  const tryUntil = (share: number) => {
    const area = reverseUntil(corner, FEWEST_PARTS, share)?.area ?? 0;
    if (area > best.area) best = { share, area };
  };
  for (let index = 1; index < FINAL_ANGLES; index++) tryUntil(index / FINAL_ANGLES);
  for (let stride = 1 / 2 / FINAL_ANGLES; stride > 1 / 8 / parts; stride /= 2)
    [best.share - stride, best.share + stride].forEach(tryUntil);
  return reverseUntil(corner, parts, best.share);
}

/**
 * The best sofa of one way, for a bend of at least 90°. Undefined if the model is not concave there.
 * @param parts A power of two, from 16 on.
 */
export const modelOf = (corner: Corner, way: Way, parts = 4 * FEWEST_PARTS): Model | undefined =>
  (way === 'forward' ? forwardModel : reverseModel)(corner, parts);

/** The area that the model nears as its parts grow, by Richardson's extrapolation. */
export function modelAreaOf(corner: Corner, way: Way, parts = 4 * FEWEST_PARTS): number | undefined {
  const [coarse, fine] = [parts / 2, parts].map((count) => modelOf(corner, way, count));
  return coarse && fine && (4 * fine.area - coarse.area) / 3;
}

/** A guess at `betterWayOf` that solves no model. It is right to a degree of bend for exit widths up to 4. */
export function likelyWayOf({ bend, exitWidth, ways }: Corridor): Way {
  if (ways.length === 1) return ways[0];
  return degreesOf(bend) < 136.67 - 9.5 * Math.log(toDouble(exitWidth)) ? 'forward' : 'reverse';
}

/** Of the ways that the corridor's claim is about, the one with the larger sofa. */
export function betterWayOf(corridor: Corridor): Way {
  if (corridor.ways.length === 1) return corridor.ways[0];
  const leadWith = (parts: number) =>
    (modelAreaOf(corridor, 'forward', parts) ?? 0) - (modelAreaOf(corridor, 'reverse', parts) ?? 0);
  const rough = leadWith(2 * FEWEST_PARTS);
  return (Math.abs(rough) > CLOSE_AREAS ? rough : leadWith(16 * FEWEST_PARTS)) > 0 ? 'forward' : 'reverse';
}
