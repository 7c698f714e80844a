// Which final angles a lemma settles, and whether the lemmas leave a hole (docs/theorems.md).

import { areaToBound, type Corridor, corridorOfClaim, mirroredPassageOf } from '../corridor/corridor';
import { isLarge } from '../corridor/exact-bend';
import type { Fraction } from '../exact/fraction';
import { fromExact, toDouble } from '../exact/rational';
import type { CoverClaim, Lemma } from '../format/header';
import {
  angleDifference,
  angleText,
  compareAngles,
  cos,
  degreesOf,
  sin,
  type Triple,
} from '../problem/angle';
import {
  bendOf,
  exitWidthOf,
  fullTurnOf,
  hasButterfly,
  type Problem,
  type Way,
  wayOf,
} from '../problem/problem';
import { at, demand } from '../rejection';

/** What a cover is to show: how far the sofas of a corridor turn if their area is above T. */
export interface CoverGoal {
  corridor: Corridor;
  /**
   * T, which the lemmas must reach: the claim's area in the standard corridor, or a little less for an exact
   * bend.
   */
  area: Fraction;
  /** Round a sharp corner, each way has a cover of its own. Forward if absent. */
  way?: Way;
}

/** Below this area, an exact bend and its triple might disagree on a motion's way. */
const LEAST_SHARP_AREA = '1.001';

export const fullTurnIn = ({ corridor: { bend }, way }: CoverGoal): Triple => fullTurnOf({ bend, way });

export function coverGoalOf(claim: CoverClaim): CoverGoal {
  const corridor = corridorOfClaim(claim);
  return { corridor, area: areaToBound(fromExact(claim.area), corridor) };
}

/** The final angles for which G bounds a sofa in the corridor (Theorems A, B and C). */
export function finalAnglesOf(problem: Problem, corridor: Corridor): { from: Triple; to: Triple } {
  const { angles, mirroredAngles, final } = problem;
  const mirrored = mirroredPassageOf(corridor);
  demand(mirrored !== undefined || mirroredAngles.length === 0, 'it has mirrored hallways');
  const needed = [
    ...angles,
    ...(mirrored ? mirroredAngles.map(mirrored.metAt) : []),
    ...(hasButterfly(problem) ? [final.min] : []),
  ];
  return {
    from: needed.reduce((most, next) => (compareAngles(next, most) > 0 ? next : most)),
    to: final.max,
  };
}

/** Whether T > T₀, so that no sofa above it can turn the wrong way. */
export function forcesTheTurn({ corridor: { bend, exitWidth: w }, area }: CoverGoal): boolean {
  return area
    .mul(sin(bend))
    .pow(2)
    .gt(w.sub(cos(bend).mul(2)).mul(w).add(1));
}

/**
 * Whether a sofa that has turned this far can finish its turn within the second arm: w cos(bend − angle) ≥ 1.
 */
export const leavesRoomToFinish = (angle: Triple, { bend, exitWidth }: Corridor): boolean =>
  cos(angleDifference(bend, angle)).mul(exitWidth).gte(1);

/**
 * Whether every sofa above the area T ends beyond this angle, which is below the bend: rules 4(a) and 4(d).
 */
export function needsNoLemma(angle: Triple, goal: CoverGoal): boolean {
  const { area } = goal;
  const w = goal.corridor.exitWidth;
  const allFinish = area.pow(2).sub(w.pow(2)).mul(w.pow(2)).gte(area.pow(2));
  return (
    allFinish ||
    sin(angleDifference(fullTurnIn(goal), angle))
      .mul(area)
      .gte(w)
  );
}

/** About the greatest angle that rule 4(a) settles, for plans and pictures. No verdict depends on it. */
export const freeDegrees = (goal: CoverGoal): number =>
  degreesOf(fullTurnIn(goal)) - (Math.asin(toDouble(goal.corridor.exitWidth.div(goal.area))) * 180) / Math.PI;

/** About the least angle that leaves room to finish, likewise. */
export const finishingDegrees = ({ bend, exitWidth }: Corridor): number =>
  degreesOf(bend) - (Math.acos(1 / toDouble(exitWidth)) * 180) / Math.PI;

/**
 * Rejects a cover with a hole: each lemma of the goal's way must start at an angle that needs none, or within
 * what earlier ones cover, unless those leave room to finish.
 * @returns the greatest final angle covered, if there is such a lemma.
 */
function reachOfLemmas(goal: CoverGoal, lemmas: Lemma[]): Triple | undefined {
  const { corridor, area } = goal;
  const { bend, exitWidth, ways } = corridor;
  let covered: Triple | undefined;
  for (const [index, { problem, bound }] of lemmas.entries()) {
    at(`lemma ${index + 1}`, () => {
      demand(fromExact(bound).lte(area), 'it has a bound above the area claimed');
      demand(compareAngles(bendOf(problem), bend) === 0, 'it is for another bend than the claim');
      demand(exitWidthOf(problem).equals(exitWidth), 'it is for other widths than the claim');
      demand(ways.includes(wayOf(problem)), 'it is for another way than the claim');
      if (wayOf(problem) !== wayOf(goal)) return;
      const { from, to } = finalAnglesOf(problem, corridor);
      const follows =
        covered !== undefined &&
        (compareAngles(from, covered) <= 0 || (exitWidth.gt(1) && leavesRoomToFinish(covered, corridor)));
      demand(
        follows || needsNoLemma(from, goal),
        `the final angles just below ${angleText(from)} are not covered`,
      );
      if (!covered || compareAngles(to, covered) > 0) covered = to;
    });
  }
  return covered;
}

/** For a bend of at most 90°. @returns the greatest final angle covered. */
export function coveredUpTo(goal: CoverGoal, lemmas: Lemma[]): Triple {
  const { bend, exitWidth, course } = goal.corridor;
  demand(forcesTheTurn(goal), 'the area is so small that a sofa might turn the wrong way');
  demand(
    !course.bendDegrees || isLarge(goal.area, bend, fromExact(course.bendDegrees), exitWidth),
    'the area is too small to bound the length of a sofa at an exact bend',
  );
  const covered = reachOfLemmas(goal, lemmas);
  demand(covered !== undefined, 'there is no lemma');
  return covered;
}

/** The ways round a sharp corner that need lemmas. Lemma T2 may settle the reverse one. */
export const openWays = (goal: CoverGoal): Way[] =>
  goal.corridor.ways.filter((way) => way === 'forward' || !forcesTheTurn(goal));

/** Rejects a cover for a bend above 90° unless it is whole for each way (docs/sharp-corners.md). */
export function checkSharpCover(goal: CoverGoal, lemmas: Lemma[]): void {
  demand(goal.corridor.exitWidth.equals(1), 'an upper bound for a bend above 90° needs arms of one width');
  demand(goal.area.gte(LEAST_SHARP_AREA), `the area is below ${LEAST_SHARP_AREA} widths squared`);
  for (const way of goal.corridor.ways) {
    const covered = reachOfLemmas({ ...goal, way }, lemmas);
    if (!openWays(goal).includes(way)) continue;
    demand(covered !== undefined, `the ${way} way is not covered`);
    demand(
      compareAngles(covered, fullTurnIn({ ...goal, way })) === 0,
      `the final angles above ${angleText(covered)} of the ${way} way are not covered`,
    );
  }
}
