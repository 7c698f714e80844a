// How many digits a figure needs, so that close values can be told apart.
import type { Fraction } from '../kernel/exact/fraction';
import { ceilOf, type Exact, fromExact, toDouble } from '../kernel/exact/rational';

/** Degrees and areas, as doubles, have no more places than this. */
const MOST_PLACES = 13;
/** Below 10 to this power, a reader would have to count zeros. */
const LEAST_PLAIN_EXPONENT = -4;
/** Less than any gap in the smallest unit. */
const SMALLEST_GAP = 1e-30;
const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

/** The fewest decimal places, from `least` on, at which each pair of unequal values reads differently. */
export function placesApart(pairs: (readonly [number, number])[], least: number): number {
  // Two close values may round apart by chance, and would then seem further apart than they are.
  const gaps = pairs.map(([first, second]) => Math.abs(first - second)).filter((gap) => gap > 0);
  return Math.min(MOST_PLACES, Math.max(least, ...gaps.map((gap) => Math.ceil(-Math.log10(gap)))));
}

/** The places that give an area in the user's unit as many digits as `places` give it at width 1. */
export const placesInUnit = (places: number, unitArea: number): number =>
  Math.max(0, places - Math.round(Math.log10(unitArea)));

/** `places`, and one more for each zero after the point, which an area in a large unit has. */
export const placesFor = (area: Exact, places: number): number =>
  places + Math.max(0, -Math.ceil(Math.log10(toDouble(fromExact(area)) || 1)));

/** A range of angles, or the one angle that it holds. */
export function rangeText(from: number, to: number, places: number): string {
  return from === to ? `${to.toFixed(places)}°` : `${from.toFixed(places)}° to ${to.toFixed(places)}°`;
}

/** The distance between two bounds, rounded up to two significant digits. */
export function gapText(gap: Fraction): string {
  if (gap.lte(0)) return '0';
  const places = 1 - Math.floor(Math.log10(Math.max(toDouble(gap), SMALLEST_GAP)));
  const units = places < 0 ? gap.div(10n ** BigInt(-places)) : gap.mul(10n ** BigInt(places));
  const rounded = Number(`${ceilOf(units)}e${-places}`);
  const [digits, exponent] = rounded.toExponential().split('e');
  if (Number(exponent) >= LEAST_PLAIN_EXPONENT) return String(rounded);
  const power = `10⁻${exponent.slice(1).replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)])}`;
  return digits === '1' ? power : `${digits} × ${power}`;
}
