import { type Corridor, corridorOf } from '../../kernel/corridor/corridor';
import { type Exact, fromExact, roundedDown, toDouble, toExact } from '../../kernel/exact/rational';
import type { Course } from '../../kernel/format/header';
import { isObtuse, radiansOf } from '../../kernel/problem/angle';
import { checkSofa } from '../../kernel/sofa/check';
import type { MovingPolygon } from '../../kernel/sofa/sofa';
import { areaFor, limitOf, MOST_STEPS, sofaOf, stepsFor } from './build';
import { likelyWayOf } from './model';
import { extrapolated, FEWEST_PARTS, type Rolling, rollingsOf } from './rolling';
import { sofaPiece } from './write';

export { sofaOf } from './build';

/** An area to reach, or how much may be lost against the best sofa in sight. */
export type SofaGoal = { atLeast: Exact } | { within: Exact };

export interface FoundSofa {
  /** A decimal that the checked area reaches. It is below `atLeast` if the search missed. */
  area: Exact;
  piece: Uint8Array;
}

const AREA_PLACES = 9;
const MOST_PARTS = 1024;
/** Rollings are compared by sofas with this many steps for each part. */
const TRIAL_STEPS = 8;
/** The rolling and the steps may each take this share of what a sofa may lose. */
const LOSS_SHARE = 1 / 4;
/**
 * An area out of reach is missed by at most this share more than it must be, so that the sofa is worth
 * reporting.
 */
const MISSED_SHARE = 1 / 100;
/** Doubling the hallways divides the rolling's error by at most this. A change that falls faster is luck. */
const FASTEST_FALL = 16;
/** Covers the error of a forecast. */
const STEPS_GROWTH = 1.04;

/** The least area that is rounded to more than this. */
const areaToReach = (atLeast: Exact): number => toDouble(fromExact(atLeast)) + 1.001 * 10 ** -AREA_PLACES;

/** How much area the rolling or the steps may lose, if the best sofa has the area `limit`. */
function spareArea(goal: SofaGoal, limit: number): number {
  if ('within' in goal) return LOSS_SHARE * toDouble(fromExact(goal.within));
  const spare = limit - areaToReach(goal.atLeast);
  return spare > 0 ? spare / STEPS_GROWTH ** 2 : -spare * MISSED_SHARE;
}

/** Doubles the hallways until that changes the area by less than the goal can spare. */
function bestRolling(corridor: Corridor, goal: SofaGoal): { rolling: Rolling; limit: number } {
  const rollingOf = rollingsOf(corridor);
  let coarse = rollingOf(FEWEST_PARTS);
  let best = coarse;
  let leastError = 0;
  for (let parts = 2 * FEWEST_PARTS; ; parts *= 2) {
    const fine = rollingOf(parts);
    // The model of a sharp corner has no error of the first order.
    const next = isObtuse(corridor.bend) ? fine : extrapolated(coarse, fine);
    const [before, after] = [best, next].map((rolling) => limitOf(corridor, rolling, TRIAL_STEPS * parts));
    const limit = Math.max(before, after);
    // Where the hallways are about as far apart as the core's end is from 0°, extrapolation can do harm.
    if (after > before) best = next;
    const change = Math.abs(after - before);
    const error = Math.max(change, leastError);
    if (error <= spareArea(goal, limit) || parts === MOST_PARTS) return { rolling: best, limit };
    coarse = fine;
    // Behind a wide exit the changes fall so unevenly that two in a row may be luck.
    leastError = (corridor.exitWidth.equals(1) ? change : error) / FASTEST_FALL;
  }
}

function bestSofa(corridor: Corridor, goal: SofaGoal): MovingPolygon {
  const { rolling, limit } = bestRolling(corridor, goal);
  const wanted = 'atLeast' in goal && limit > areaToReach(goal.atLeast) ? areaToReach(goal.atLeast) : 0;
  let steps = stepsFor(rolling.finalAngle, spareArea(goal, limit));
  for (let growth = STEPS_GROWTH; ; growth *= growth) {
    const sofa = sofaOf(corridor, steps, rolling);
    if (areaFor(corridor, sofa) >= wanted || steps === MOST_STEPS) return sofa;
    steps = Math.min(MOST_STEPS, Math.ceil(growth * steps));
  }
}

/**
 * A sofa with about the fewest steps that meet the goal. The kernel checks it. The course's narrower arm must
 * have width 1.
 */
export function findSofa(course: Course, goal: SofaGoal): FoundSofa {
  const piece = sofaPiece(bestSofa(corridorOf(course), goal));
  const area = fromExact(checkSofa({ ...course, kind: 'at-least', atLeast: '0' }, piece).area);
  return { area: toExact(roundedDown(area, AREA_PLACES)), piece };
}

/**
 * About how many steps `findSofa` takes. If the best area is not known, `atLeast` may take the most.
 */
export function expectedSteps(corridor: Corridor, goal: SofaGoal, best?: number): number {
  if (best === undefined && 'atLeast' in goal) return MOST_STEPS;
  const { bend } = corridor;
  const isReverse = isObtuse(bend) && likelyWayOf(corridor) === 'reverse';
  return stepsFor(radiansOf(bend) - (isReverse ? Math.PI : 0), spareArea(goal, best ?? 0));
}
