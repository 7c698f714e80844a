// The polygon of a fit, in whole numbers.

import { corridorOf } from '../corridor/corridor';
import { Fraction } from '../exact/fraction';
import { ceilOf, fromExact, smaller } from '../exact/rational';
import type { FitClaim } from '../format/header';
import type { GridPoint } from '../sofa/walls';

/** An edge has 2²⁴ bits. Coordinates are multiples of that, so the ends of all bits are whole. */
export const BITS_OF_AN_EDGE = 2n ** 24n;

export interface Polygon {
  /** The first is the origin. They are mirrored if the claim is. */
  points: GridPoint[];
  /** The length of 1 in their coordinates at the scale 1, in units of the narrower arm. */
  unit: Fraction;
}

/** A claim on a polygon and a corridor, before its scales are known. */
export type FitQuestion = Omit<FitClaim, 'kind' | 'scaleAtLeast' | 'scaleAtMost'>;

export function polygonOf(question: FitQuestion): Polygon {
  const numbers = question.outline.split(/[ ,]/).map((number) => number.split('.'));
  const places = numbers.reduce((most, [, decimals = '']) => Math.max(most, decimals.length), 0);
  const values = numbers.map(
    ([whole, decimals = '']) => BigInt(whole + decimals.padEnd(places, '0')) * BITS_OF_AN_EDGE,
  );
  const hand = question.mirrored ? -1n : 1n;
  const narrower = smaller(...corridorOf(question).widths);
  return {
    points: Array.from({ length: values.length / 2 }, (_, index) => [
      values[2 * index] - values[0],
      hand * (values[2 * index + 1] - values[1]),
    ]),
    unit: new Fraction(1n, 10n ** BigInt(places) * BITS_OF_AN_EDGE).div(narrower),
  };
}

export function extremesOf(values: bigint[]): [least: bigint, most: bigint] {
  let [least] = values;
  let most = least;
  for (const value of values) {
    if (value < least) least = value;
    else if (value > most) most = value;
  }
  return [least, most];
}

/** The polygon's width plus its height at the scale 1, which is at least its diameter. */
export function sizeOf({ points, unit }: Polygon): Fraction {
  const [left, right] = extremesOf(points.map(([x]) => x));
  const [bottom, top] = extremesOf(points.map(([, y]) => y));
  return unit.mul(right - left + top - bottom);
}

/**
 * The scales at which the route and the ring must hold. For an exact bend both lie a factor σ inside the
 * claim's.
 */
export function checkedScales(
  claim: Pick<FitClaim, 'scaleAtLeast' | 'scaleAtMost' | 'bendDegrees'>,
  size: Fraction,
): { route: Fraction; ring: Fraction } {
  const most = fromExact(claim.scaleAtMost);
  const diameter = claim.bendDegrees ? ceilOf(most.mul(size)) : 0n;
  const sigma = new Fraction(35n * diameter, 10n ** 12n).add(1);
  return { route: fromExact(claim.scaleAtLeast).mul(sigma), ring: most.div(sigma) };
}

/** The vertices at the scale 1, for pictures and for the search. */
export function verticesOf({ points, unit }: Polygon): [x: number, y: number][] {
  const length = Number(unit.n) / Number(unit.d);
  return points.map(([x, y]) => [Number(x) * length, Number(y) * length]);
}
