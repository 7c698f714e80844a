// From the triple of a claim's bend to exactly its degrees (docs/theorems.md, "The exact bend").

import { Fraction } from '../exact/fraction';
import { fromExact } from '../exact/rational';
import type { Course } from '../format/header';
import { complement, isObtuse, sin, supplement, type Triple } from '../problem/angle';
import { reachesDegrees } from '../problem/degrees';
import { demand } from '../rejection';

const TOLERANCE_DEGREES = new Fraction(1n, 10n ** 9n);
/** The two constants of the lemmas. */
export interface BendMargin {
  /** L: they speak of sofas of at most this diameter. */
  diameter: number;
  /** κ: the most by which such a sofa's area shrinks between two bends that are this close. */
  shrinkage: Fraction;
}

export const marginFor = (exitWidth: Fraction): BendMargin =>
  exitWidth.equals(1)
    ? { diameter: 50, shrinkage: new Fraction('1.0000000035') }
    : { diameter: 100, shrinkage: new Fraction('1.000000007') };

/** Whether every sofa above this area keeps that diameter. */
export function isLarge(area: Fraction, bend: Triple, degrees: Fraction, exitWidth: Fraction): boolean {
  return exitWidth.equals(1)
    ? area.mul(degrees).gte(128)
    : area.mul(sin(bend)).gte(exitWidth.add(1).mul('1.01'));
}

export function isCloseTo(bend: Triple, degrees: Fraction): boolean {
  if (isObtuse(bend) !== degrees.gt(90)) return false;
  if (isObtuse(bend)) return isCloseTo(supplement(bend), new Fraction(180).sub(degrees));
  const reaches = (angle: Triple, goal: Fraction) => reachesDegrees(angle, goal.sub(TOLERANCE_DEGREES));
  return reaches(bend, degrees) && reaches(complement(bend), new Fraction(90).sub(degrees));
}

/** Rejects degrees that the course's triple does not stand for. */
export function checkBendDegrees({ bend, bendDegrees }: Course): void {
  if (!bendDegrees) return;
  const degrees = fromExact(bendDegrees);
  demand(bend !== undefined, 'a claim with the degrees of a bend must give its triple too');
  demand(
    degrees.gte(10) && degrees.lte(170) && !degrees.equals(90) && degrees.d < 10n ** 20n,
    'the bend is not from 10° to 170°, or is 90°, or has too many digits',
  );
  demand(isCloseTo(bend, degrees), "the bend's triple is not within 10⁻⁹° of its degrees");
}
