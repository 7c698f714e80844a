import { hallwayCount, hallwaysOf, type Problem } from '../../../kernel/problem/problem';
import { boundOf } from '../../../kernel/second-order/bound';
import { HALF_LENGTH, Lines, type Side, supportOf } from '../../../kernel/second-order/lines';
import { type Hand, LEFT, RIGHT } from '../../../kernel/second-order/points';
import { Climber } from '../../climber';
import { cellUpTo } from '../leaf/cells';
import { Damping } from '../leaf/damping';
import { Envelope } from '../leaf/envelope';
import { opposite, SIDES } from '../leaf/family';
import { fitLayout } from '../leaf/fit-layout';
import { FloatGeometry, type RoughShape } from '../leaf/float-geometry';
import { coreVariables, factsOf, HANDS, type Knowledge, outermost } from '../leaf/knowledge';
import { Program } from '../program/program';
import { FIRST_GAP, thinnedProblem } from './selection';

/** The best point found for a problem, in floating point. It proves nothing. */
export interface BestPoint {
  geometry: FloatGeometry;
  point: number[];
  area: number;
  /** The order of the obstacles there. */
  knowledge: Knowledge;
}

const REFINEMENT = 4;
const MOST_ROUNDS = 12;
/** Rounding moves the area by about this much for each variable. */
const NOISE = 1e-12;
const SHIFT = 1e-11;

/** The corners around the highest that show, from left to right. */
function coreAt(geometry: FloatGeometry, point: number[], side: Side): number[] {
  const { members } = geometry.families[side];
  const envelope = new Envelope(geometry, point, side);
  const heights = members.map((hallway) => geometry.corner(point, hallway)[1]);
  const top = heights.reduce((best, height, index) => (height > heights[best] ? index : best), 0);
  // Corners show from the middle out to some station on each hand, which bisection finds.
  const [from, to] = HANDS.map((hand) => {
    let [shown, hidden] = [top, hand === LEFT ? -1 : members.length];
    while (Math.abs(hidden - shown) > 1) {
      const middle = (shown + hidden) >> 1;
      if (envelope.shows(members[middle], hand, members)) shown = middle;
      else hidden = middle;
    }
    return shown;
  });
  return members.slice(from, to + 1);
}

/**
 * Takes for granted all that the point suggests: every corner of a core is an anchor, and every other a tail.
 */
function assumedAt(geometry: FloatGeometry, point: number[], isRidge?: true): Knowledge {
  const cores = SIDES.map((side) => {
    const core = coreAt(geometry, point, side);
    return isRidge ? geometry.ridgeable(side, core) : core;
  });
  return SIDES.map((side) => {
    const [anchors, { members }] = [cores[side], geometry.families[side]];
    if (anchors.length === 0) return { anchors, feet: [], tails: [] };
    const isAnchor = new Set(anchors);
    const tails = HANDS.flatMap((hand) => {
      const anchor = outermost(anchors, hand);
      const beside = new Envelope(geometry, point, side).tailsBeside(anchor, hand, members).tails;
      return beside.filter((hallway) => !isAnchor.has(hallway)).map((hallway) => ({ hallway, hand, anchor }));
    });
    // The walls of the other core, and of a ridge's neighbours, must not be raised. Its flattest left wall is
    // that of its rightmost corner.
    const walls = geometry.families[opposite(side)];
    const wallCore = cores[opposite(side)];
    const flattest = (hand: Hand) =>
      isRidge ? walls.beyond(outermost(wallCore, hand), hand) : outermost(wallCore, hand);
    const feet = wallCore.length === 0 ? [] : HANDS.toReversed().map(flattest);
    return { anchors, feet, tails, isRidge };
  });
}

const squaresOf = (values: number[]): number => values.reduce((sum, value) => sum + value * value, 0);

/** Alternates between fitting the bound to a point and moving to its maximum. */
export function bestPointFrom(problem: Problem, rough: RoughShape, withRidges?: true): BestPoint {
  const [geometry, lines] = [new FloatGeometry(problem), new Lines(problem)];
  let point = geometry.pointOf(rough);
  let knowledge = assumedAt(geometry, point, withRidges);
  let best: BestPoint = { geometry, point, area: Number.POSITIVE_INFINITY, knowledge };
  const [damping, settled] = [new Damping(1), NOISE * lines.variableCount];
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const orders = knowledge.flatMap(factsOf);
    const bound = boundOf(lines, orders, fitLayout(geometry, point, knowledge, false));
    // The orders are only guesses, so they must not hold the point back.
    const program = new Program({ ...bound, conditions: bound.conditions.slice(orders.length) }, SHIFT, 0);
    if (program.secantWeight === undefined) break;
    const solution = program.solve(cellUpTo(program, 0), Number.NaN, settled / 10);
    // The cell's secants take from an edge that is raised after all, as one may be under a butterfly.
    const depths = program.edges.map((edge) => solution.point[edge]);
    const area =
      solution.value + SHIFT * squaresOf(solution.point) + program.secantWeight * squaresOf(depths);
    const isSettled = Math.abs(area - best.area) < settled;
    if (area < best.area) best = { geometry, point: solution.point, area, knowledge };
    if (isSettled) break;
    point = damping.next(point, solution.point, coreVariables(knowledge));
    knowledge = assumedAt(geometry, point, withRidges);
  }
  return best;
}

/** The best shape for a few of the hallways, by the chord method's climber. */
export function coarseBestShapeOf(problem: Problem): {
  few: Problem;
  point: ArrayLike<number>;
  area: number;
} {
  const few = thinnedProblem(problem, FIRST_GAP);
  const [{ point, area }] = new Climber(few).summits(3);
  return { few, point, area };
}

export function firstRoughShape(problem: Problem): RoughShape {
  const { few, point } = coarseBestShapeOf(problem);
  const length = 1 / point[point.length - 1];
  const geometry = new FloatGeometry(few);
  const paths = geometry.families.map(({ members, stations }) =>
    members.map((hallway) => [
      stations[hallway],
      (point[2 * hallway] - 0.5) * length,
      point[2 * hallway + 1] * length,
    ]),
  );
  // The butterfly's upper lines cross at about the height of the exit width.
  const apex = (point[point.length - 3] - 0.5) * length;
  const tilt = geometry.strip?.tilt ?? 0;
  return {
    halfLength: length / 2,
    stripSupport: apex * Math.sin(tilt) + geometry.widths[RIGHT] * Math.cos(tilt),
    paths,
  };
}

/**
 * The best points for ever more of the hallways, `refinement` times as close each time. The last has them
 * all.
 */
export function* finerBestPoints(
  problem: Problem,
  refinement = REFINEMENT,
): Generator<BestPoint & { spacing: number }> {
  let rough = firstRoughShape(problem);
  for (let spacing = FIRST_GAP / 2; ; spacing /= refinement) {
    const thinned = thinnedProblem(problem, spacing);
    const isLast = hallwayCount(thinned) > hallwayCount(problem) / 2 || spacing < 1e-3;
    const best = bestPointFrom(isLast ? problem : thinned, rough);
    yield { ...best, spacing: isLast ? 0 : spacing };
    if (isLast) return;
    rough = best.geometry.roughShapeOf(best.point, spacing);
  }
}

export interface BestShape {
  /** u₁, v₁, u₂, … */
  offsets: number[];
  left: number;
  right: number;
  area: number;
}

/** The largest shape that is found for any number of hallways, in floating point. */
export function bestShapeOf(problem: Problem): BestShape {
  let best: BestPoint | undefined;
  for (best of finerBestPoints(problem));
  const { geometry, point, area } = best as BestPoint;
  // A butterfly fixes the origin: the final strip's lower line passes through it.
  const strip = geometry.stripLine(point);
  const origin = strip ? -strip.height / strip.slope : 0;
  const offsets = [...hallwaysOf(problem).keys()].flatMap((hallway) =>
    ([RIGHT, LEFT] as const).map((hand) => {
      const slope = geometry.slope(hallway, hand);
      return (
        point[supportOf(hallway, hand)] - geometry.widths[hand] + (origin * slope) / Math.hypot(1, slope)
      );
    }),
  );
  return { offsets, left: -point[HALF_LENGTH] - origin, right: point[HALF_LENGTH] - origin, area };
}
