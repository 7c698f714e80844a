import { highest } from '../../search/goal';
import type { Bounds } from '../../theorems/results/results';

export type { Bounds };

/** The greatest of each bound that any of them has. */
export function greatestBounds(all: Bounds[]): Bounds {
  const greatest = (side: keyof Bounds) => {
    const [first, ...rest] = all.flatMap((bounds) => bounds[side] ?? []);
    return first && highest(first, ...rest);
  };
  return { lowerBound: greatest('lowerBound'), upperBound: greatest('upperBound') };
}
