import { Fraction } from '../exact/fraction';

/** An angle as a Pythagorean triple (a, b, c): sin = a/c and cos = b/c. */
export type Triple = readonly [number, number, number];
/** The same with entries of any size, as a sum of angles needs. They may have a common factor. */
export type Direction = readonly [bigint, bigint, bigint];
export type Angle = Triple | Direction;

export const RIGHT_ANGLE: Triple = [1, 0, 1];
export const MAX_TRIPLE_ENTRY = 1e15;
/** Just under 10⁻⁹, which leaves room for the rounding of a tangent. */
const PRECISE_DEGREES = 0.999e-9;

export const directionOf = ([a, b, c]: Angle): Direction => [BigInt(a), BigInt(b), BigInt(c)];

export const sin = ([a, , c]: Angle): Fraction => new Fraction(BigInt(a), BigInt(c));
export const cos = ([, b, c]: Angle): Fraction => new Fraction(BigInt(b), BigInt(c));
export const tan = ([a, b]: Angle): Fraction => new Fraction(BigInt(a), BigInt(b));
export const cot = ([a, b]: Angle): Fraction => new Fraction(BigInt(b), BigInt(a));
export const sec = (angle: Angle): Fraction => cos(angle).inverse();
export const csc = (angle: Angle): Fraction => sin(angle).inverse();

export const isRightAngle = ([, b]: Triple): boolean => b === 0;
export const isObtuse = ([, b]: Angle): boolean => b < 0;
export const complement = ([a, b, c]: Triple): Triple => [b, a, c];
export const supplement = ([a, b, c]: Triple): Triple => [a, -b || 0, c];

const signOf = (value: number | bigint): number => Number(value > 0) - Number(value < 0);

/** −1 below 0°, and 1 above it. */
const halfOf = ([sine, cosine]: Angle): number => signOf(sine) || Number(cosine < 0);

/** The sign of first − second, for angles above −180° and up to 180°. */
export function compareAngles(first: Angle, second: Angle): number {
  return (
    signOf(halfOf(first) - halfOf(second)) ||
    signOf(BigInt(first[0]) * BigInt(second[1]) - BigInt(first[1]) * BigInt(second[0]))
  );
}

export function angleDifference(first: Angle, second: Angle): Direction {
  const [[a, b, c], [d, e, f]] = [directionOf(first), directionOf(second)];
  return [a * e - b * d, b * e + a * d, c * f];
}

export function negatedAngle(angle: Angle): Direction {
  const [a, b, c] = directionOf(angle);
  return [-a, b, c];
}

export const angleSum = (first: Angle, second: Angle): Direction =>
  angleDifference(first, negatedAngle(second));

/** For display and planning only. */
export const radiansOf = ([a, b]: Angle): number => Math.atan2(Number(a), Number(b));
export const degreesOf = (angle: Angle): number => (radiansOf(angle) * 180) / Math.PI;
export const tripleText = (angle: Triple): string => `(${angle.join(',')})`;
export const angleText = (angle: Triple): string => `${tripleText(angle)} = ${degreesOf(angle).toFixed(3)}°`;

/** Why three numbers are no angle from 0° to 90°, or to 180°; or undefined if they are one. */
export function tripleFault(angle: Triple, mayBeObtuse = false): string | undefined {
  const acute = mayBeObtuse && isObtuse(angle) ? supplement(angle) : angle;
  if (!acute.every((entry) => Number.isInteger(entry) && entry >= 0 && entry <= MAX_TRIPLE_ENTRY)) {
    return `${tripleText(angle)} must be three whole numbers from 0 to 10^15`;
  }
  const [a, b, c] = directionOf(angle);
  return c > 0n && a * a + b * b === c * c ? undefined : `${tripleText(angle)} is not a Pythagorean triple`;
}

/**
 * Why a triple is no usable rotation, or undefined if it is one. Its sine, and that of its distance to the
 * bend, must be at least 1/`flattest`. With 1024, every root box fits the grid of doubles exactly.
 */
export function angleFault(
  angle: Triple,
  allowBend: boolean,
  bend = RIGHT_ANGLE,
  flattest = 1024,
): string | undefined {
  const fault = tripleFault(angle, isObtuse(bend));
  if (fault || (allowBend && compareAngles(angle, bend) === 0)) return fault;
  const isSteep = ([a, , c]: Angle) => BigInt(a) * BigInt(flattest) >= BigInt(c);
  if (isSteep(angle) && isSteep(angleDifference(bend, angle))) return undefined;
  const margin = Number((60 / flattest).toPrecision(1));
  const [least, most, full] = [margin, degreesOf(bend) - margin, degreesOf(bend)].map(
    (degrees) => `${Number(degrees.toFixed(5))}°`,
  );
  const range = `between ${least} and ${most}${allowBend ? `, or be ${full}` : ''}`;
  return `${angleText(angle)} is out of range: the angle must lie ${range}`;
}

type HalfTangent = [numerator: number, denominator: number];

/**
 * Takes mediants with `towards` for as long as they stay `outside`, in strides that double and then halve.
 */
function approach(
  from: HalfTangent,
  towards: HalfTangent,
  outside: (ratio: HalfTangent) => boolean,
): HalfTangent {
  const after = (steps: number): HalfTangent => [from[0] + steps * towards[0], from[1] + steps * towards[1]];
  let [steps, stride] = [0, 1];
  while (outside(after(stride))) stride *= 2;
  for (stride /= 2; stride >= 1; stride /= 2) if (outside(after(steps + stride))) steps += stride;
  return after(steps);
}

/** The triple with the smallest half-angle tangent p/q whose angle lies in [least, most] degrees. */
export function simplestAngleBetween(least: number, most: number): Triple {
  if (!(most > 0 && least <= most)) throw new RangeError(`no positive angle lies in [${least}°, ${most}°]`);
  const [low, high] = [least, most].map((degrees) => Math.tan((degrees * Math.PI) / 360));
  const isBelow = ([p, q]: HalfTangent) => p < low * q;
  const isAbove = ([p, q]: HalfTangent) => p > high * q;
  // Walks down the Stern–Brocot tree.
  let left: HalfTangent = [0, 1];
  let right: HalfTangent = [1, 0];
  for (;;) {
    const [p, q] = [left[0] + right[0], left[1] + right[1]];
    if (isBelow([p, q])) left = approach(left, right, isBelow);
    else if (isAbove([p, q])) right = approach(right, left, isAbove);
    else {
      const common = (p + q) % 2 === 0 ? 2 : 1;
      return [(2 * p * q) / common, (q * q - p * p) / common, (q * q + p * p) / common];
    }
  }
}

/** A small triple within `tolerance` degrees of an angle in (0°, 90°]. */
export function angleNear(degrees: number, tolerance = 0.05): Triple {
  if (degrees === 90) return RIGHT_ANGLE;
  const reach = Math.min(tolerance, degrees / 32, (90 - degrees) / 32);
  return simplestAngleBetween(degrees - reach, degrees + reach);
}

/**
 * The simplest triple within 10⁻⁹ degrees of an angle in (0°, 180°). Within about 10⁻⁶ degrees of a very
 * small triple all others are too large, so there may be none.
 */
export function preciseAngle(degrees: number): Triple | undefined {
  const angle = simplestAngleBetween(degrees - PRECISE_DEGREES, degrees + PRECISE_DEGREES);
  return tripleFault(angle, true) ? undefined : angle;
}
