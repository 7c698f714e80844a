import { Fraction } from './fraction';

/** An exact rational as text, "p/q" or "p": the form in which bounds travel and are stored. */
export type Exact = `${bigint}` | `${bigint}/${bigint}`;

export function toExact(value: Fraction): Exact {
  return value.toFraction() as Exact;
}

export function fromExact(text: Exact): Fraction {
  const [numerator, denominator = '1'] = text.split('/');
  return new Fraction(BigInt(numerator), BigInt(denominator));
}

/** The exact value of a finite double. `new Fraction(x)` would approximate it. */
export function fromDouble(value: number): Fraction {
  if (!Number.isFinite(value)) throw new RangeError(`${value} is not a rational number`);
  let scaled = value;
  let denominator = 1n;
  while (!Number.isInteger(scaled)) {
    scaled *= 2;
    denominator *= 2n;
  }
  return new Fraction(BigInt(scaled), denominator);
}

/** A double within two units in the last place, or 2⁻²⁰⁰. `valueOf` overflows on long fractions. */
export function toDouble(value: Fraction): number {
  return Number((value.s * (value.n << 200n)) / value.d) / 2 ** 200;
}

export function floorOf(value: Fraction): bigint {
  return value.s < 0n ? -((value.n + value.d - 1n) / value.d) : value.n / value.d;
}

export function ceilOf(value: Fraction): bigint {
  return -floorOf(value.neg());
}

/** The greatest decimal of this many places that is at most the value. */
export function roundedDown(value: Fraction, places: number): Fraction {
  const scale = 10n ** BigInt(places);
  return new Fraction(floorOf(value.mul(scale)), scale);
}

export function roundedUp(value: Fraction, places: number): Fraction {
  return roundedDown(value.neg(), places).neg();
}

export function larger(a: Fraction, b: Fraction): Fraction {
  return a.gte(b) ? a : b;
}

export function smaller(a: Fraction, b: Fraction): Fraction {
  return a.lte(b) ? a : b;
}

function decimalText(units: bigint, places: number): string {
  const digits = (units < 0n ? -units : units).toString().padStart(places + 1, '0');
  const whole = digits.slice(0, digits.length - places);
  return `${units < 0n ? '-' : ''}${whole}${places > 0 ? `.${digits.slice(-places)}` : ''}`;
}

/** A decimal that is at least the value: the way to print an upper bound. */
export function decimalAbove(value: Exact, places = 9): string {
  return decimalText(ceilOf(fromExact(value).mul(10n ** BigInt(places))), places);
}

/** A decimal that is at most the value: the way to print a lower bound. */
export function decimalBelow(value: Exact, places = 9): string {
  return decimalText(floorOf(fromExact(value).mul(10n ** BigInt(places))), places);
}

/** The value as a decimal where a short one is exact, else as a fraction. */
export function exactText(value: Exact): string {
  const above = decimalAbove(value, 15);
  return above === decimalBelow(value, 15) ? above.replace(/\.?0+$/, '') : value;
}
