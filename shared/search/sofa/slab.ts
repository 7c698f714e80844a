import type { Column } from '../../kernel/sofa/sofa';
import { GRID } from '../grid';

/** The trapezoid between two columns. */
export interface Slab {
  left: Column;
  right: Column;
}

export const thicknessOf = ({ floor, ceiling }: Column): number => ceiling - floor;

const slabArea = ({ left, right }: Slab): number =>
  ((right.x - left.x) * (thicknessOf(left) + thicknessOf(right))) / 2;

export const areaOfSlabs = (slabs: Slab[]): number => slabs.reduce((sum, slab) => sum + slabArea(slab), 0);

/** The heights that both columns hold, at the first one's x. */
export const commonPart = (first: Column, second: Column): Column => ({
  x: first.x,
  floor: Math.max(first.floor, second.floor),
  ceiling: Math.min(first.ceiling, second.ceiling),
});

/** The column with its floor lifted and its ceiling dropped, rounded inward to the grid. */
export const narrowed = ({ x, floor, ceiling }: Column, lift = 0, drop = 0): Column => ({
  x,
  floor: Math.ceil((floor + lift) * GRID) / GRID,
  ceiling: Math.floor((ceiling - drop) * GRID) / GRID,
});

/** The pairs of places in two stacks of columns, each from the bottom up, whose heights overlap. */
export function overlapsOf(first: Column[], second: Column[]): [number, number][] {
  const pairs: [number, number][] = [];
  for (let i = 0, j = 0; i < first.length && j < second.length; ) {
    if (thicknessOf(commonPart(first[i], second[j])) > 0) pairs.push([i, j]);
    if (first[i].ceiling < second[j].ceiling) i++;
    else j++;
  }
  return pairs;
}
