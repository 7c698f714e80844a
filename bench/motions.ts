// Long motions for the benchmark of `carve`, as CSV of the inner corner's x, y and angle in radians.

import { noiseAt } from './outlines';

/** Hammersley's motion, whose corner runs along a half circle. */
function halfCircle(count: number, noise: number): string {
  const radius = 2 / Math.PI;
  return Array.from({ length: count }, (_, index) => {
    const angle = ((Math.PI / 2) * index) / (count - 1);
    const reach = radius + noise * noiseAt(index);
    return [reach * Math.cos(2 * angle), reach * Math.sin(2 * angle), angle];
  }).join('\n');
}

/** The text of each file, by its name. No row of a shaky motion can be left out. */
export const MOTIONS: Record<string, () => string> = Object.fromEntries(
  [2000, 20_000].flatMap((count) => [
    [`steady-${count}.csv`, () => halfCircle(count, 0)],
    [`shaky-${count}.csv`, () => halfCircle(count, 1e-3)],
  ]),
);
