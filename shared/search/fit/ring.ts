// Builds the ring that shows that no way through has less than the least need.

import type { Arm } from '../../kernel/fit/corners';
import type { RingRange } from '../../kernel/fit/fit';
import { FIT_LIMITS } from '../../kernel/fit/read';
import type { Circle } from './circle';
import { type Angle, angleBetween } from './gauge';
import { modulo } from './hull';
import { leastNeed } from './paths';

/** Covers the rounding of doubles, on a polygon of up to a thousand widths. */
const LEAST_SPAN = 1 + 2 ** -38;
/** Under a third of the circle, so that a ring has at least three ranges. */
const LONGEST_RANGE = 2;
const ARMS: Arm[] = ['first', 'second'];

/** For each corner, the arcs from which the end cannot be reached with less than the least need. */
function marksOf(circle: Circle): boolean[][] {
  const { arcs } = circle;
  const { need, toEnd } = leastNeed(circle);
  return toEnd.map((needs, corner) => {
    const marks = Array.from(needs, (rest) => rest >= need);
    // A block moves on to where the polygon is wedged worst, as that is the angle to show.
    for (const direction of [1, -1]) {
      for (let step = 0; step < 2 * arcs.length; step++) {
        const index = modulo(direction * step, arcs.length);
        const { from, to, narrowest } = arcs[index];
        const isRising = direction * (to.contacts[corner].need - from.contacts[corner].need) > 0;
        const isTooWide = ARMS.every((arm) => narrowest[arm].need >= need);
        if (isRising && isTooWide && !marks[modulo(index - direction, arcs.length)]) marks[index] = false;
      }
    }
    return marks;
  });
}

/** @returns undefined if it would have too many ranges. */
export function ringOf(circle: Circle, scale: number): RingRange[] | undefined {
  const { arcs, gauge } = circle;
  const marks = marksOf(circle);
  const changesAt = (index: number) => marks.map((own) => own[index] !== own.at(index - 1));
  const changes = [...arcs.keys()].filter((index) => changesAt(index).includes(true));
  const starts = changes.length > 0 ? changes : [0];
  const ranges: RingRange[] = [];

  /** Adds ranges from one angle to the other, halving them until one pair serves for each. */
  const fill = (from: Angle, to: number, corners: RingRange['corners']): boolean => {
    const needed = gauge.layout.pairsFor(corners.map(({ reached }) => reached));
    const middle = angleBetween(from.radians, to);
    const pairs = ARMS.map((arm) => (needed[arm] ? gauge.pairAcross(arm, middle.radians) : undefined));
    const holdsAt = (radians: number) =>
      pairs.every((pair, arm) => !pair || scale * gauge.needAcross(ARMS[arm], radians, pair) > LEAST_SPAN);
    if (to - from.radians < LONGEST_RANGE && holdsAt(from.radians) && holdsAt(to)) {
      const range = { p: from.p, q: from.q, corners, acrossFirst: pairs[0], acrossSecond: pairs[1] };
      return ranges.push(range) <= FIT_LIMITS.ranges;
    }
    const withoutBlocks = corners.map(({ reached }) => ({ reached }));
    return (
      from.radians < middle.radians &&
      middle.radians < to &&
      fill(from, middle.radians, corners) &&
      fill(middle, to, withoutBlocks)
    );
  };

  const isWhole = starts.every((start, place) => {
    const { from } = arcs[start];
    const corners = changesAt(start).map((changed, corner) => ({
      reached: marks[corner][start],
      block: changed ? from.contacts[corner].block : undefined,
    }));
    return fill(from, circle.radiansAt(starts[place + 1] ?? starts[0] + arcs.length), corners);
  });
  return isWhole ? ranges : undefined;
}
