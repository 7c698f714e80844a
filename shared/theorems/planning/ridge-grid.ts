// The hallways of a ridge lemma, evenly spread.

import { compareAngles, degreesOf, simplestAngleBetween, type Triple } from '../../kernel/problem/angle';
import {
  bendOf,
  hallwayCount,
  MAX_HALLWAYS,
  MAX_TREE_HALLWAYS,
  type Problem,
  problemFault,
} from '../../kernel/problem/problem';
import { bendShare, hallwaysPerAngle, problemOf, type Slot } from './angle-sets';

/**
 * The bend is first cut at these many knots, whatever the lemma, so that all lemmas of a claim share their
 * first rungs.
 */
const SPANS = 9;
const KNOT_LEEWAY = 0.05;
/** Beside the even angles there are two close to each end, so that a ridge can run almost that far. */
const END_ANGLES = 4;

/** Coarser hallways prove too few blocks. */
export const FEWEST_PARTS = 6 * SPANS;

export const mostParts = ({ corridor }: Slot): number =>
  SPANS * Math.floor((MAX_HALLWAYS / hallwaysPerAngle(corridor) - END_ANGLES) / SPANS);

/** Hallways that cut the bend into at least that many equal parts, and end at `last`. */
export function ridgeProbe(slot: Slot, last: Triple, parts: number): Problem {
  const bend = degreesOf(slot.corridor.bend);
  const leeway = KNOT_LEEWAY * bendShare(slot.corridor);
  const perSpan = Math.ceil(parts / SPANS);
  const spacing = bend / (SPANS * perSpan);
  const near = (degrees: number) => simplestAngleBetween(degrees - spacing / 32, degrees + spacing / 32);
  const knots = Array.from({ length: SPANS - 1 }, (_, index) => {
    const degrees = (bend * (index + 1)) / SPANS;
    return simplestAngleBetween(degrees - leeway, degrees + leeway);
  });
  const cuts = [0, ...knots.map(degreesOf), bend];
  const even = cuts.slice(1).flatMap((to, span) => {
    const width = (to - cuts[span]) / perSpan;
    const inner = Array.from({ length: perSpan - 1 }, (_, index) => near(cuts[span] + (index + 1) * width));
    return [...inner, ...knots.slice(span, span + 1)];
  });

  const end = degreesOf(last);
  const below = even.filter((angle) => degreesOf(angle) < end - spacing / 2);
  return problemOf(slot, [
    near(spacing / 4),
    near((3 * spacing) / 8),
    ...below,
    near(end - spacing / 8),
    last,
  ]);
}

/** The same as a lemma, which may need more: a problem of few hallways may have no very flat line. */
export function ridgeProblem(slot: Slot, last: Triple, parts: number): Problem {
  const problem = ridgeProbe(slot, last, Math.max(FEWEST_PARTS, parts));
  const needsMore = hallwayCount(problem) <= MAX_TREE_HALLWAYS && problemFault(problem);
  return needsMore ? ridgeProblem(slot, last, Math.max(FEWEST_PARTS, parts) + SPANS) : problem;
}

/**
 * The lemma with hallways half as far apart, or as close as the limit allows; undefined if they are that
 * close already.
 */
export function finerProblem(problem: Problem, slot: Slot): Problem | undefined {
  const last = problem.angles.reduce((most, angle) => (compareAngles(angle, most) > 0 ? angle : most));
  const parts = (problem.angles.length * degreesOf(bendOf(problem))) / degreesOf(last);
  const finer = Math.min(2 * parts, mostParts(slot));
  return finer > 1.1 * parts ? ridgeProblem(slot, last, finer) : undefined;
}
