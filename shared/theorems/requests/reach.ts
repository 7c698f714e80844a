// Refuses at once what is known to be false, and what would fail only after minutes of work.

import { corridorOf } from '../../kernel/corridor/corridor';
import type { Fraction } from '../../kernel/exact/fraction';
import { type Exact, exactText, fromExact, toExact } from '../../kernel/exact/rational';
import type { Course } from '../../kernel/format/header';
import { InputError } from '../../profile/errors';
import { corridorFacts, type Reach } from '../corridors';

export const reachOf = (course: Course): Reach => corridorFacts(corridorOf(course)).reach;

/** @throws InputError if a known sofa is larger than this upper bound. */
export function refuseBelowKnownSofa(area: Fraction, course: Course): void {
  const { lowerBound } = corridorFacts(corridorOf(course));
  if (area.lte(lowerBound.area))
    throw new InputError(`the claim is false: ${lowerBound.source}, above ${exactText(toExact(area))}`);
}

/** @throws InputError if a known upper bound is below this area. */
export function refuseAboveKnownBound(area: Fraction, course: Course): void {
  const { upperBound } = corridorFacts(corridorOf(course));
  if (area.gte(upperBound.area))
    throw new InputError(`the claim is false, as it contradicts a known bound: ${upperBound.source}`);
}

/** @throws InputError with the tightest request that would work, if this one is tighter. */
export function refuseOutOfReach(goal: keyof Reach, asked: Exact, course: Course, name: string): void {
  const tightest = reachOf(course)[goal];
  const value = fromExact(asked);
  if (tightest === undefined || (goal === 'atLeast' ? value.lte(tightest) : value.gte(tightest))) return;
  throw new InputError(
    `the claim is out of reach: the tightest that works for this corridor is ${name} ${tightest}`,
  );
}
