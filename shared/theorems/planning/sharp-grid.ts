// The hallways of a ridge lemma for a bend above 90°.

import { compareAngles, degreesOf, simplestAngleBetween, type Triple } from '../../kernel/problem/angle';
import {
  fullTurnOf,
  hasButterfly,
  MAX_HALLWAYS,
  MAX_TREE_HALLWAYS,
  type Problem,
  problemFault,
  wayOf,
} from '../../kernel/problem/problem';
import { END_STEP } from '../../search/second-order';

/** Coarser hallways prove too few blocks. */
export const FEWEST_PARTS = { forward: 96, reverse: 32 };
/** This leaves room for the short steps. */
export const MOST_PARTS = MAX_HALLWAYS - 100;

/** A lemma before its angles are chosen. */
export type SharpSlot = Pick<Problem, 'bend' | 'way' | 'final'>;

/** Hallways up to `last`, which cut the full turn into at least that many parts. */
export function sharpProbe(slot: SharpSlot, last: Triple, parts: number): Problem {
  const way = wayOf(slot);
  const turn = degreesOf(fullTurnOf(slot));
  // An even number puts a hallway in the middle.
  const spacing = turn / (2 * Math.ceil(parts / 2));
  const end = degreesOf(last);
  const stepAt = (degrees: number) =>
    way === 'forward'
      ? spacing
      : Math.min(spacing, (END_STEP / (1 - END_STEP)) * degrees, END_STEP * (turn - degrees));
  // The last forward lemma starts as far from 0° as it ends from the bend. Flatter feet have no margin.
  const skipped = hasButterfly(slot) ? 1 : Math.floor((turn - end) / spacing);
  const start = (way === 'forward' ? Math.max(1, skipped) : 1 / 2) * spacing;
  const angles: Triple[] = [];
  for (let degrees = start; degrees + stepAt(degrees) / 2 < end; degrees += stepAt(degrees))
    angles.push(simplestAngleBetween(degrees - stepAt(degrees) / 32, degrees + stepAt(degrees) / 32));
  const near = end - stepAt(end) / 8;
  const neighbour = simplestAngleBetween(near - stepAt(end) / 64, near + stepAt(end) / 64);
  return { angles: [...angles, neighbour, last], mirroredAngles: [], ...slot };
}

/** The same as a lemma, which may need more: a problem of few hallways may have no very flat line. */
export function sharpProblem(slot: SharpSlot, last: Triple, parts: number): Problem {
  const problem = sharpProbe(slot, last, parts);
  const needsMore = problem.angles.length <= MAX_TREE_HALLWAYS && problemFault(problem);
  return needsMore ? sharpProblem(slot, last, 1.5 * parts) : problem;
}

/** The lemma with hallways half as far apart, or as close as the limit allows. */
export function finerSharpProblem({ angles, mirroredAngles: _, ...slot }: Problem): Problem | undefined {
  const last = angles.reduce((most, angle) => (compareAngles(angle, most) > 0 ? angle : most));
  const parts = (angles.length * degreesOf(fullTurnOf(slot))) / degreesOf(last);
  const finer = Math.min(2 * parts, MOST_PARTS);
  return finer > 1.1 * parts ? sharpProblem(slot, last, finer) : undefined;
}
