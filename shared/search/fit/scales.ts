// Chooses the two short decimals of a claim.

import { Fraction } from '../../kernel/exact/fraction';
import { ceilOf, type Exact, fromDouble, toDouble, toExact } from '../../kernel/exact/rational';
import { checkedScales, type FitQuestion } from '../../kernel/fit/polygon';

export interface Scales {
  scaleAtLeast: Exact;
  scaleAtMost: Exact;
  /** Those at which the route and the ring are checked. */
  route: number;
  ring: number;
}

/** The share of an enclosure that the ring gets. Steps cost more than ranges, so the route has the rest. */
const RING_SHARE = 1 / 8;
/** Less room than this, relatively, would drown in the rounding of a piece. */
const LEAST_ROOM = 3e-11;

const decadeOf = (value: number): Fraction => new Fraction(10).pow(Math.floor(Math.log10(value)));

/**
 * Scales round the estimate that are less than `fineness` apart: relatively, and below 10 also absolutely.
 * The lower is 1 rather than just below it, where there is room.
 * @returns undefined if they would leave too little room.
 */
export function scalesAround(
  estimate: number,
  fineness: number,
  { bendDegrees }: FitQuestion,
  size: Fraction,
): Scales | undefined {
  const checked = (least: Fraction, most: Fraction): Scales => {
    const scales = { scaleAtLeast: toExact(least), scaleAtMost: toExact(most) };
    const { route, ring } = checkedScales({ ...scales, bendDegrees }, size);
    return { ...scales, route: toDouble(route), ring: toDouble(ring) };
  };
  const sigma = checked(new Fraction(1), fromDouble(estimate)).route;
  const width = 0.95 * fineness * Math.min(estimate, toDouble(decadeOf(Math.max(1, estimate))));
  const room = RING_SHARE * width;
  const grid = decadeOf(width / 4);
  const most = grid.mul(ceilOf(fromDouble(estimate * sigma + room).div(grid)));
  const least = most.sub(grid.mul(Math.floor(width / toDouble(grid))));
  const scales = checked(least.lt(1) && estimate / sigma - room >= 1 ? new Fraction(1) : least, most);
  return Math.min(estimate - scales.route, scales.ring - estimate) > LEAST_ROOM * estimate
    ? scales
    : undefined;
}
