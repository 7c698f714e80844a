import * as exact from '../kernel/exact/rational';
import { quote } from '../kernel/quote';
import { InputError } from './errors';
import { parseRational } from './number';

const MOST_PLACES = 10_000;
/** A result's fractions may be longer than anything that users may type. */
const FRACTION = /^-?\d+(\/0*[1-9]\d*)?$/;

function checked(value: string | number, places: number): [exact.Exact, number] {
  if (!(Number.isInteger(places) && places >= 0 && places <= MOST_PLACES))
    throw new InputError(`places: expected a whole number from 0 to ${MOST_PLACES}, not ${quote(places)}`);
  const text = String(value);
  return [FRACTION.test(text) ? (text as exact.Exact) : exact.toExact(parseRational(text, 'value')), places];
}

/**
 * A decimal that is at least this fraction or decimal: the way to print an upper bound.
 * @throws InputError if the value is no number.
 */
export const decimalAbove = (value: string | number, places = 9): string =>
  exact.decimalAbove(...checked(value, places));

/** As {@link decimalAbove}, but at most the value: the way to print a lower bound. */
export const decimalBelow = (value: string | number, places = 9): string =>
  exact.decimalBelow(...checked(value, places));

/** The value as a decimal where one is exact, however small the user's unit makes it; else as a fraction. */
export function decimalText(value: exact.Exact): string {
  const places = 4 * value.length;
  const above = exact.decimalAbove(value, places);
  return above === exact.decimalBelow(value, places) ? above.replace(/\.?0+$/, '') : value;
}
