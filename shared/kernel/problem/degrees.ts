import { Fraction } from '../exact/fraction';
import { cos, type Triple } from './angle';

/** Above π = 3.14159265358979323846… */
const PI_ABOVE = new Fraction(314159265358979323847n, 10n ** 20n);

/**
 * True only if the angle is at least this many degrees, |degrees| ≤ 90. It errs, to false, within 10⁻¹⁷
 * degrees.
 */
export function reachesDegrees(angle: Triple, degrees: Fraction): boolean {
  const square = degrees.mul(PI_ABOVE).div(180).pow(2);
  // Horner's form of the cosine series up to its x³⁰ term. That term is negative, so the sum is below the
  // cosine.
  let series = new Fraction(1);
  for (let n = 30; n > 0; n -= 2) series = new Fraction(1).sub(series.mul(square).div(n * (n - 1)));
  return cos(angle).lte(series);
}
