// Large outlines for the benchmark of `fit`, as CSV with all the digits of doubles.

type Curve = (radians: number, index: number) => [x: number, y: number];

/** Seems random, and is the same in every run. */
export const noiseAt = (index: number): number => Math.abs(Math.sin(index * index));

const CURVES: Record<string, Curve> = {
  smooth: (radians) => [1.2 * Math.cos(radians), 0.3 * Math.sin(radians) - 0.4 * Math.cos(radians) ** 2],
  noisy(radians, index) {
    const radius = 1 + 0.05 * noiseAt(index);
    return [0.9 * radius * Math.cos(radians), 0.3 * radius * Math.sin(radians)];
  },
  /** It is as wide at every angle, which makes the longest ring. */
  round: (radians) => [0.45 * Math.cos(radians), 0.45 * Math.sin(radians)],
};

/** The text of each file, by its name. */
export const OUTLINES: Record<string, () => string> = Object.fromEntries(
  Object.entries(CURVES).flatMap(([name, curve]) =>
    [10_000, 100_000].map((count) => [
      `${name}-${count}.csv`,
      () =>
        Array.from({ length: count }, (_, index) => curve((2 * Math.PI * index) / count, index)).join('\n'),
    ]),
  ),
);
