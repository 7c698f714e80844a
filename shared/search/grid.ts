import { GRID_BITS, SPLIT_PARTS } from '../kernel/format/constants';
import { rootOnGrid } from '../kernel/format/root';
import type { OpenBox, TreeJob } from './types';

/** Box ends are multiples of 1/GRID below 2¹² in size, so doubles hold them and their differences exactly. */
export const GRID = 2 ** GRID_BITS;

export type Ends = Pick<OpenBox, 'lo' | 'hi'>;

export interface Split {
  coordinate: number;
  /** How many of the interval's SPLIT_PARTS go to the lower box. */
  parts: number;
}

export function rootEnds(job: Pick<TreeJob, 'problem' | 'method' | 'floor'>): Ends {
  const { lo, hi } = rootOnGrid(job);
  const toDoubles = (ends: bigint[]) => ends.map((units) => Number(units) / GRID);
  return { lo: toDoubles(lo), hi: toDoubles(hi) };
}

export const canSplit = (width: number): boolean => width * GRID >= SPLIT_PARTS;

/** The lower and the upper box. Every operation here is exact. */
export function halves({ lo, hi }: Ends, { coordinate, parts }: Split): [Ends, Ends] {
  const part = Math.floor(((hi[coordinate] - lo[coordinate]) * GRID) / SPLIT_PARTS) / GRID;
  const at = lo[coordinate] + parts * part;
  return [
    { lo, hi: hi.with(coordinate, at) },
    { lo: lo.with(coordinate, at), hi },
  ];
}

export const gridAbove = (value: number): number => Math.ceil(value * GRID) / GRID;

export const clamp = (value: number, lo: number, hi: number): number => Math.min(Math.max(value, lo), hi);
