// A band is a slab that no sofa can enter. Bands tell which steps cannot matter between two places.

import type { Column } from '../../kernel/sofa/sofa';
import type { Slab } from './slab';
import { FAR } from './walls';
import { bottomAt, type TurnStep, topAt, type Wedge } from './wedge';

/** All that lies below the strip, and all that lies above it. */
export const OUTSIDE_STRIP: Slab[] = [-FAR, 1].map((floor) => {
  const ceiling = floor < 0 ? 0 : FAR;
  return { left: { x: -FAR, floor, ceiling }, right: { x: FAR, floor, ceiling } };
});

export function columnOf({ left, right }: Slab, x: number): Column {
  const share = (x - left.x) / (right.x - left.x);
  return {
    x,
    floor: left.floor + share * (right.floor - left.floor),
    ceiling: left.ceiling + share * (right.ceiling - left.ceiling),
  };
}

const slabBetween = (floor: number[], ceiling: number[], { left, right }: Slab): Slab => ({
  left: { x: left.x, floor: floor[0], ceiling: ceiling[0] },
  right: { x: right.x, floor: floor[1], ceiling: ceiling[1] },
});
const floorOf = ({ left, right }: Slab): number[] => [left.floor, right.floor];
const ceilingOf = ({ left, right }: Slab): number[] => [left.ceiling, right.ceiling];
const sumOf = ([left, right]: number[]): number => left + right;

/**
 * While the wedge reaches across both places, it sweeps all that lies between its lowest and its highest
 * position. It is convex, so it holds its chords.
 */
export function bandsSwept(steps: TurnStep[], left: number, right: number): Slab[] {
  const middle = (left + right) / 2;
  const runs: { lowest: Wedge; bottom: number; highest: Wedge; top: number }[] = [];
  let last: Wedge | undefined;
  for (const { from, to, upright } of steps) {
    if (bottomAt(to, left) >= topAt(to, left) || bottomAt(to, right) >= topAt(to, right)) continue;
    const bottom = bottomAt(to, middle);
    const top = topAt(to, middle);
    if (from !== last || upright) runs.push({ lowest: to, bottom, highest: to, top });
    const run = runs[runs.length - 1];
    if (bottom < run.bottom) {
      run.lowest = to;
      run.bottom = bottom;
    }
    if (top > run.top) {
      run.highest = to;
      run.top = top;
    }
    last = to;
  }
  return runs.map(({ lowest, highest }) => ({
    left: { x: left, floor: bottomAt(lowest, left), ceiling: topAt(highest, left) },
    right: { x: right, floor: bottomAt(lowest, right), ceiling: topAt(highest, right) },
  }));
}

const meets = (first: Column, second: Column): boolean =>
  first.floor <= second.ceiling && second.floor <= first.ceiling;

/** Bands with the same ends, from the bottom up. Those that overlap all along become one. */
export function merged(bands: Slab[]): Slab[] {
  const stack: Slab[] = [];
  for (const band of bands.sort((first, second) => sumOf(floorOf(first)) - sumOf(floorOf(second)))) {
    const last = stack[stack.length - 1];
    if (!last || !meets(last.left, band.left) || !meets(last.right, band.right)) stack.push(band);
    else if (sumOf(ceilingOf(band)) > sumOf(ceilingOf(last)))
      stack[stack.length - 1] = slabBetween(floorOf(last), ceilingOf(band), band);
  }
  return stack;
}

/** The slabs between neighbouring bands. They hold every point of the strip that no band holds. */
export const gapsBetween = (bands: Slab[]): Slab[] =>
  bands.slice(1).map((above, index) => slabBetween(ceilingOf(bands[index]), floorOf(above), above));
