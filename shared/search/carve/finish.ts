// A motion that starts late or stops short is finished in the way that keeps the most area.

import { type Corridor, mirroredPassageOf } from '../../kernel/corridor/corridor';
import { radiansOf } from '../../kernel/problem/angle';
import { clamp } from '../grid';
import { carvedAlong, toleranceFor } from './along';
import { between, inFrameOfStart, lastOf, type Path, type Waypoint, wholeTurnsOf } from './path';
import { placementAt, thinned } from './turn';

/** The waypoints to put before and after a path, and about the area that the whole then leaves. */
export interface Finish {
  before: Path;
  after: Path;
  area: number;
}

/** A rough area takes about a hundred steps, and is about 10⁻³ too low. */
const ROUGH_STRIDE = 0.03;
const ROUGH_PLACEMENTS = 256;
/** An added stretch has a waypoint for each 10°, up to this many. */
const MOST_WAYPOINTS = 3;
const WAYPOINT_ANGLE = Math.PI / 18;
/** Added waypoints move by a stride that is halved this often. Near the best place the loss is quadratic. */
const HALVINGS = 7;
const MOST_PASSES = 4;
/** Adding waypoints must gain more than this, which is about the noise of a rough area. */
const LEAST_GAIN = 2e-5;

function tried(path: Path, corridor: Corridor, before: Path, after: Path): Finish {
  const { area } = carvedAlong([...before, ...path, ...after], corridor, ROUGH_STRIDE, ROUGH_PLACEMENTS);
  return { before, after, area };
}

/** Waypoints from one end of a path to the angle and height at which the sofa lies along an arm. */
function stretch(from: Waypoint, angle: number, y: number): Path {
  const count = clamp(Math.ceil(Math.abs(angle - from.angle) / WAYPOINT_ANGLE), 1, MOST_WAYPOINTS);
  const end = { x: from.x, y, angle };
  return [...Array.from({ length: count - 1 }, (_, index) => between(from, end, (index + 1) / count)), end];
}

/** The path may be left as it starts, unless the sofa must be its own mirror image about y = 1/2. */
function startsOf([first]: Path, corridor: Corridor): Path[] {
  const added = stretch(first, 0, 0).reverse();
  if (mirroredPassageOf(corridor))
    return [first.angle === 0 && placementAt(first, corridor).v === 0 ? [] : added];
  return first.angle === 0 ? [[]] : [[], added];
}

/** The ends that the corridor's claim allows. */
function endsOf(path: Path, corridor: Corridor): Path[] {
  const [forward, reverse] = wholeTurnsOf(corridor);
  const last = lastOf(path);
  const { way } = corridor.course;
  const forwardEnd = stretch(last, forward, 0);
  if (mirroredPassageOf(corridor))
    return [last.angle === forward && placementAt(last, corridor).u === 0 ? [] : forwardEnd];
  const ends = { forward: [forwardEnd], reverse: [stretch(last, reverse, 1)] };
  const isAllowed = !way || (way === 'forward' ? last.angle >= Math.PI / 2 : last.angle <= 0);
  // Once the arms are parallel, turning on or back gains nothing.
  if (isAllowed && (last.angle === forward || last.angle === reverse)) return [[]];
  return [...(isAllowed ? [[]] : []), ...ends[way ?? (last.angle > 0 ? 'forward' : 'reverse')]];
}

/** Moves the added waypoints, one number at a time, for as long as that gains area. */
function improved(path: Path, corridor: Corridor, first: Finish): Finish {
  const added = ({ before, after }: Finish) => [...before, ...after];
  // Where the sofa lies along an arm, it has room to move sideways only if the other arm is wider.
  const isPinned = (point: Waypoint) =>
    corridor.exitWidth.equals(1) && (point === first.before[0] || point === first.after.at(-1));
  const moves = added(first).flatMap((point, index) => {
    const gap = Math.abs(point.angle - (index < first.before.length ? path[0] : lastOf(path)).angle);
    const reach = Math.max(gap, ROUGH_STRIDE) / Math.sin(radiansOf(corridor.bend)) / 2;
    return (isPinned(point) ? (['x'] as const) : (['x', 'y'] as const)).map((axis) => ({
      index,
      axis,
      reach,
    }));
  });
  let best = first;
  for (let halving = 0; halving < HALVINGS; halving++) {
    for (let pass = 0, last: Finish | undefined; pass < MOST_PASSES && best !== last; pass++) {
      last = best;
      for (const { index, axis, reach } of moves) {
        for (const by of [reach, -reach]) {
          const points = added(best);
          points[index] = { ...points[index], [axis]: points[index][axis] + by / 2 ** halving };
          const next = tried(path, corridor, points.splice(0, first.before.length), points);
          if (next.area <= best.area) continue;
          best = next;
          break;
        }
      }
    }
  }
  return best;
}

/** The ways to finish a path of the standard corridor, at a first guess. Those that add least come first. */
function guessedFinishes(path: Path, corridor: Corridor): Finish[] {
  return startsOf(path, corridor).flatMap((before) => {
    // An end is added in the path's own frame, which is the checker's only if the start is at 0°.
    const isTilted = before.length === 0 && path[0].angle !== 0;
    const ends = isTilted
      ? endsOf(inFrameOfStart(path, corridor), corridor).filter((end) => end.length === 0)
      : endsOf(path, corridor);
    return ends.map((after) => tried(path, corridor, before, after));
  });
}

const roughly = (path: Path, corridor: Corridor): Path =>
  thinned(path, corridor, toleranceFor(ROUGH_STRIDE), ROUGH_PLACEMENTS / 2).path;

export function bestFinish(path: Path, corridor: Corridor): Finish & { areaAsItIs?: number } {
  const rough = roughly(path, corridor);
  const finishes = guessedFinishes(rough, corridor).map((finish) => improved(rough, corridor, finish));
  const best = finishes.reduce((kept, next) => (next.area > kept.area + LEAST_GAIN ? next : kept));
  const asItIs = finishes.find(({ before, after }) => before.length + after.length === 0);
  return best === asItIs ? best : { ...best, areaAsItIs: asItIs?.area };
}

/**
 * About the area that a path leaves. It is finished only at a first guess, and only if it makes a third of
 * the turn itself, so that a wrong reading of a file gets no credit for what is added.
 */
export function roughAreaOf(path: Path, corridor: Corridor): number {
  const turnOf = (points: Path) => Math.abs(lastOf(points).angle - points[0].angle);
  const rough = roughly(path, corridor);
  const areas = guessedFinishes(rough, corridor)
    .filter(({ before, after }) => turnOf([...before, ...rough, ...after]) <= 3 * turnOf(rough))
    .map(({ area }) => area);
  return Math.max(0, ...areas);
}
