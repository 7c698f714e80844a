import type { Fraction } from '../kernel/exact/fraction';
import { toDouble, toExact } from '../kernel/exact/rational';
import type { Course } from '../kernel/format/header';
import { preciseAngle, type Triple } from '../kernel/problem/angle';
import { InputError } from './errors';

/** In degrees. */
export const BEND_TOLERANCE = 1e-9;
const BENDS = { least: 10, most: 170 };
export const SUPPORTED_BENDS = `one corner may bend by ${BENDS.least}° to ${BENDS.most}°`;

/** The same degrees with as many of their places as can stay. No whole bend lacks a triple. */
function shortened(degrees: number, places = 8): number {
  const short = Number(degrees.toFixed(places));
  return preciseAngle(short) ? short : shortened(degrees, places - 1);
}

/**
 * The triple that stands for a typed bend, within 10⁻⁹ degrees. The right angle is the default, and has none.
 * @throws InputError if the bend is not supported.
 */
export function typedBend(degrees: number): Triple | undefined {
  if (!(degrees >= BENDS.least && degrees <= BENDS.most)) {
    const hint = degrees > 0 && degrees < Math.PI ? `; for radians, write ${degrees}rad` : '';
    throw new InputError(`bend: ${degrees}° is not supported: ${SUPPORTED_BENDS}${hint}`);
  }
  const bend = preciseAngle(degrees);
  if (!bend) {
    throw new InputError(
      `bend: no triple of up to 15 digits lies within 10⁻⁹° of ${degrees}°; give fewer decimal places, or at least ten: ${shortened(degrees)} works`,
    );
  }
  return bend[1] === 0 ? undefined : bend;
}

/**
 * The part of a course that makes a claim speak of exactly these degrees.
 * @throws InputError if the bend is not supported.
 */
export function exactBend(degrees: Fraction): Pick<Course, 'bend' | 'bendDegrees'> {
  const bend = typedBend(toDouble(degrees));
  if (!bend) return {};
  if (degrees.d >= 10n ** 20n) throw new InputError('bend: give at most 19 decimal places');
  if (degrees.lt(BENDS.least) || degrees.gt(BENDS.most)) {
    const place = degrees.lt(BENDS.least) ? `below ${BENDS.least}` : `above ${BENDS.most}`;
    throw new InputError(`bend: it is just ${place}°, and ${SUPPORTED_BENDS}`);
  }
  return { bend, bendDegrees: toExact(degrees) };
}
