import { Fraction } from '../kernel/exact/fraction';
import { quote } from '../kernel/quote';
import { InputError } from './errors';

export const MAX_NUMBER_LENGTH = 400;

const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,3}))?$/i;
const RATIO = /^([+-]?\d+)\s*\/\s*(\d+)$/;

/**
 * Reads a user's "2.37", "237/100" or "1e-6" exactly.
 * @throws InputError naming `field` if the text is no such number.
 */
export function parseRational(input: string | number, field: string): Fraction {
  const text = String(input).trim();
  if (text.length > MAX_NUMBER_LENGTH) {
    throw new InputError(`${field}: a number may have at most ${MAX_NUMBER_LENGTH} characters`);
  }
  const ratio = RATIO.exec(text);
  if (ratio && BigInt(ratio[2]) !== 0n) return new Fraction(BigInt(ratio[1]), BigInt(ratio[2]));
  const decimal = DECIMAL.exec(text);
  if (!decimal) {
    throw new InputError(
      `${field}: ${quote(text)} is not a number; write a decimal (2.37) or a fraction (237/100)`,
    );
  }
  const [, sign, whole, places = '', exponent = '0'] = decimal;
  const digits = new Fraction(BigInt(sign + whole + places), 1n);
  return digits.mul(new Fraction(10).pow(Number(exponent) - places.length));
}

/** As {@link parseRational}, and refuses zero and below. */
export function parsePositive(input: string | number, field: string): Fraction {
  const value = parseRational(input, field);
  if (value.lte(0)) throw new InputError(`${field}: must be above 0, not ${quote(input)}`);
  return value;
}

export const SMALLEST_GAP = '1e-9';
const LARGEST_GOAL = 1e6;

/** A target for G. @throws InputError naming `field` if it is out of range. */
export function parseTarget(input: string | number, field: string): Fraction {
  const value = parsePositive(input, field);
  if (value.gt(LARGEST_GOAL)) throw new InputError(`${field}: must be at most ${LARGEST_GOAL}`);
  return value;
}

/** The distance between two bounds. @throws InputError naming `field` if it is out of range. */
export function parseGap(input: string | number, field: string): Fraction {
  const value = parseTarget(input, field);
  if (value.lt(parseRational(SMALLEST_GAP, field)))
    throw new InputError(`${field}: must be at least ${SMALLEST_GAP}`);
  return value;
}
