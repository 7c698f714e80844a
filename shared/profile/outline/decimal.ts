// The decimals of a claim's outline (docs/fit-proof.md, "The claim").

export const MOST_WHOLE_DIGITS = 20;
export const MOST_PLACES = 40;

const CANONICAL = /^(?!-0$)-?(0|[1-9]\d{0,19})(\.\d{0,39}[1-9])?$/;

/** The number `units`/10^`places`, with no zero to spare. */
function decimalOf(units: bigint, places: number): string {
  const digits = String(units < 0n ? -units : units).padStart(places + 1, '0');
  const whole = digits.slice(0, digits.length - places);
  const fraction = digits.slice(whole.length).replace(/0+$/, '');
  return `${units < 0n ? '-' : ''}${whole}${fraction && `.${fraction}`}`;
}

/**
 * A finite number of any notation as such a decimal, cut off after the last place that one may have.
 * @returns nothing if it is too large.
 */
export function canonical(number: string): { decimal: string; isExact: boolean } | undefined {
  if (CANONICAL.test(number)) return { decimal: number, isExact: true };
  const [mantissa, exponent = '0'] = number.toLowerCase().split('e');
  const [whole, fraction = ''] = mantissa.replace(/^[+-]/, '').split('.');
  const digits = (whole + fraction).replace(/^0+/, '');
  if (digits === '') return { decimal: '0', isExact: true };
  const wholeDigits = digits.length - fraction.length + Number(exponent);
  if (wholeDigits > MOST_WHOLE_DIGITS) return undefined;
  const kept = Math.max(0, wholeDigits + MOST_PLACES);
  const units = BigInt(digits.slice(0, kept).padEnd(kept, '0'));
  return {
    decimal: decimalOf(mantissa.startsWith('-') ? -units : units, MOST_PLACES),
    isExact: !/[1-9]/.test(digits.slice(kept)),
  };
}

export const negated = (number: string): string =>
  number.startsWith('-') ? number.slice(1) : `-${number.replace('+', '')}`;

const placesOf = (decimal: string): number =>
  decimal.includes('.') ? decimal.length - decimal.indexOf('.') - 1 : 0;

/** Such decimals as whole numbers, all in the unit of the last place that any has. */
export function inCommonUnit(decimals: string[]): bigint[] {
  const places = decimals.reduce((most, decimal) => Math.max(most, placesOf(decimal)), 0);
  return decimals.map((decimal) => BigInt(decimal.replace('.', '') + '0'.repeat(places - placesOf(decimal))));
}
