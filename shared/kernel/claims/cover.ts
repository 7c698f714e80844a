// Which final angles a lemma settles, and whether the lemmas leave a hole (docs/theorems.md).

import { type Corridor, corridorOfClaim, mirroredPassageOf } from '../corridor/corridor';
import { LEAST_AREA_TIMES_DEGREES } from '../corridor/exact-bend';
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
import { bendOf, hasButterfly, type Problem } from '../problem/problem';
import { at, demand } from '../rejection';

/** What a cover is to show: how far the sofas of a corridor turn if their area is above T. */
export interface CoverGoal {
  corridor: Corridor;
  /** T, which the lemmas must reach. It is the claim's own area, or a little less for an exact bend. */
  area: Fraction;
}

export function coverGoalOf(claim: CoverClaim): CoverGoal {
  const corridor = corridorOfClaim(claim);
  return { corridor, area: fromExact(claim.area).div(corridor.shrinkage) };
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

/** Whether T > sec(bend/2), so that no sofa above it can turn the wrong way. */
export const forcesTheTurn = ({ corridor, area }: CoverGoal): boolean =>
  area.mul(area).mul(cos(corridor.bend).add(1)).gt(2);

/** Whether every sofa above the area T ends beyond this angle: T sin(bend − angle) ≥ 1. */
export const needsNoLemma = (angle: Triple, { corridor, area }: CoverGoal): boolean =>
  sin(angleDifference(corridor.bend, angle)).mul(area).gte(1);

/** About the greatest angle that needs no lemma, for plans and pictures. No verdict depends on it. */
export const freeDegrees = ({ corridor, area }: CoverGoal): number =>
  degreesOf(corridor.bend) - (Math.asin(1 / toDouble(area)) * 180) / Math.PI;

/**
 * Rejects a cover with a hole: each lemma must start at an angle that needs none, or within what earlier ones cover.
 * @returns the greatest final angle covered.
 */
export function coveredUpTo(goal: CoverGoal, lemmas: Lemma[]): Triple {
  const { corridor, area } = goal;
  const { bend, bendDegrees } = corridor.course;
  demand(
    forcesTheTurn(goal),
    `the area is not above ${bend ? 'sec(bend/2)' : '√2'}, so a sofa might turn the wrong way`,
  );
  demand(
    !bendDegrees || area.mul(fromExact(bendDegrees)).gte(LEAST_AREA_TIMES_DEGREES),
    'the area is too small to bound the length of a sofa at an exact bend',
  );
  let covered: Triple | undefined;
  for (const [index, { problem, bound }] of lemmas.entries()) {
    at(`lemma ${index + 1}`, () => {
      demand(fromExact(bound).lte(area), 'it has a bound above the area claimed');
      demand(compareAngles(bendOf(problem), corridor.bend) === 0, 'it is for another bend than the claim');
      const { from, to } = finalAnglesOf(problem, corridor);
      const joins = needsNoLemma(from, goal) || (covered !== undefined && compareAngles(from, covered) <= 0);
      demand(joins, `the final angles just below ${angleText(from)} are not covered`);
      if (!covered || compareAngles(to, covered) > 0) covered = to;
    });
  }
  demand(covered !== undefined, 'there is no lemma');
  return covered;
}
