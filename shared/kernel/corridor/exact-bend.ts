// From the triple of a claim's bend to exactly its degrees (docs/theorems.md, "The exact bend").

import { Fraction } from '../exact/fraction';
import { fromExact } from '../exact/rational';
import type { Course } from '../format/header';
import { complement, type Triple } from '../problem/angle';
import { reachesDegrees } from '../problem/degrees';
import { demand } from '../rejection';

const TOLERANCE_DEGREES = new Fraction(1n, 10n ** 9n);
/** κ: the most by which an area shrinks between two bends that are this close. */
export const SHRINKAGE = new Fraction(10_000_000_035n, 10n ** 10n);
/** The lemma needs a diameter of at most 50. A polygon has it if it is no longer than this, */
export const LONGEST_POLYGON = 49;
/** and any sofa if its area times the bend's degrees is above this. */
export const LEAST_AREA_TIMES_DEGREES = 128;

export function isCloseTo(bend: Triple, degrees: Fraction): boolean {
  const reaches = (angle: Triple, goal: Fraction) => reachesDegrees(angle, goal.sub(TOLERANCE_DEGREES));
  return reaches(bend, degrees) && reaches(complement(bend), new Fraction(90).sub(degrees));
}

/** Rejects degrees that the course's triple does not stand for. */
export function checkBendDegrees({ bend, bendDegrees }: Course): void {
  if (!bendDegrees) return;
  const degrees = fromExact(bendDegrees);
  demand(bend !== undefined, 'a claim with the degrees of a bend must give its triple too');
  demand(
    degrees.gte(10) && degrees.lt(90) && degrees.d < 10n ** 20n,
    'the bend is not from 10° to below 90°, or has too many digits',
  );
  demand(isCloseTo(bend, degrees), "the bend's triple is not within 10⁻⁹° of its degrees");
}
