import Fraction from 'fraction.js';
import { FIXED_BITS } from '../shared/kernel/second-order/form';

/** Forms give their coefficients to 80 binary places. */
export const ROUNDING = new Fraction(1n, 2n ** 50n);

export const ratio = ([numerator, denominator]) => new Fraction(numerator, denominator);

export const valueAt = (form, values) => roundedValueAt(form.rounded(), values);

export function roundedValueAt({ variables, units }, values) {
  const sum = units.reduce(
    (total, unit, term) => total.add(values[variables[term]].mul(unit)),
    new Fraction(0),
  );
  return sum.div(2n ** FIXED_BITS);
}
