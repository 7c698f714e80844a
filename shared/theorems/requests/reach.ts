// Refuses at once what is known to be false, and what would fail only after minutes of work.

import { corridorOf } from '../../kernel/corridor/corridor';
import type { Fraction } from '../../kernel/exact/fraction';
import { type Exact, exactText, fromExact, toExact } from '../../kernel/exact/rational';
import type { Course } from '../../kernel/format/header';
import { InputError } from '../../profile/errors';
import { corridorFacts, type Reach } from '../corridors';
import type { NameOf } from './course';

/** The tightest request that works, in the user's unit, if that is known. */
export function reachOf(course: Course, goal: 'enclose'): Fraction;
export function reachOf(course: Course, goal: keyof Reach): Fraction | undefined;
export function reachOf(course: Course, goal: keyof Reach): Fraction | undefined {
  const corridor = corridorOf(course);
  const tightest = corridorFacts(corridor).reach[goal];
  return tightest === undefined ? undefined : corridor.unitArea.mul(tightest);
}

export function knownBound(
  course: Course,
  side: 'lowerBound' | 'upperBound',
): { area: Fraction; source: string } {
  const corridor = corridorOf(course);
  const { area, shown = area, source } = corridorFacts(corridor)[side];
  return {
    area: area.mul(corridor.unitArea),
    source: source(exactText(toExact(shown.mul(corridor.unitArea)))),
  };
}

/** @throws InputError if a known sofa is larger than this upper bound. */
export function refuseBelowKnownSofa(area: Fraction, course: Course): void {
  const known = knownBound(course, 'lowerBound');
  if (area.lte(known.area))
    throw new InputError(`the claim is false: ${known.source}, above ${exactText(toExact(area))}`);
}

/** @throws InputError if a known upper bound is below this area. */
export function refuseAboveKnownBound(area: Fraction, course: Course): void {
  const known = knownBound(course, 'upperBound');
  if (area.gte(known.area))
    throw new InputError(`the claim is false, as it contradicts a known bound: ${known.source}`);
}

/** @throws InputError if only lower bounds can be proved for this corridor. */
export function refuseWithoutUpperBounds(course: Course, nameOf: NameOf = String): void {
  const { kind, corner } = corridorOf(course);
  if (kind !== 'sharpBend' || !corner.exitWidth) return;
  throw new InputError(
    `the claim is out of reach: above 90°, an upper bound needs arms of one width. What works is ${nameOf('atLeast')} for this corridor, and both bounds for arms of one width or for a bend of up to 90°`,
  );
}

/** @throws InputError with the tightest request that would work, if this one is tighter. */
export function refuseOutOfReach(
  goal: keyof Reach,
  asked: Exact,
  course: Course,
  name: string,
  subject = 'this corridor',
): void {
  const tightest = reachOf(course, goal);
  const value = fromExact(asked);
  if (tightest === undefined || (goal === 'atLeast' ? value.lte(tightest) : value.gte(tightest))) return;
  throw new InputError(
    `the claim is out of reach: the tightest that works for ${subject} is ${name} ${exactText(toExact(tightest))}`,
  );
}
