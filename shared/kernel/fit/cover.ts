// Covers of a polygon's edges, each made when a step first needs it.

import type { Cover } from '../sofa/step';
import type { GridPoint } from '../sofa/walls';
import { BITS_OF_AN_EDGE, extremesOf } from './polygon';

const swapped = ([x, y]: GridPoint): GridPoint => [y, x];

/**
 * A parallelogram round the points, with two sides along the chord from the first to the last. On a smooth
 * outline it is far thinner than an upright box.
 */
function boxAround(run: GridPoint[]): GridPoint[] {
  const chordX = run[run.length - 1][0] - run[0][0];
  const chordY = run[run.length - 1][1] - run[0][1];
  if (chordY ** 2n > chordX ** 2n) return boxAround(run.map(swapped)).map(swapped);
  const along = (x: bigint) => (chordX === 0n ? 0n : (x * chordY) / chordX);
  const [below, above] = extremesOf(run.map(([x, y]) => y - along(x)));
  // `along` is less than 1 off the line, both at a point and at a corner.
  return extremesOf(run.map(([x]) => x)).flatMap((x): GridPoint[] => [
    [x, along(x) + below - 2n],
    [x, along(x) + above + 2n],
  ]);
}

/** These are cheap to make again, and too many to keep. */
function coverOfBits(edge: number, from: GridPoint, to: GridPoint, bits: bigint): Cover {
  const halves = (): [Cover, Cover] => {
    const middle: GridPoint = [(from[0] + to[0]) / 2n, (from[1] + to[1]) / 2n];
    return [coverOfBits(edge, from, middle, bits / 2n), coverOfBits(edge, middle, to, bits / 2n)];
  };
  return { first: edge, corners: [from, to], halves: bits > 1n ? halves : undefined };
}

function coverOfRun(path: GridPoint[], first: number, last: number): Cover {
  if (last === first + 1) return coverOfBits(first, path[first], path[last], BITS_OF_AN_EDGE);
  const middle = (first + last) >> 1;
  let halves: [Cover, Cover] | undefined;
  return {
    first,
    corners: boxAround(path.slice(first, last + 1)),
    halves() {
      halves ??= [coverOfRun(path, first, middle), coverOfRun(path, middle, last)];
      return halves;
    },
  };
}

export const coverOfEdges = (points: GridPoint[]): Cover =>
  coverOfRun([...points, points[0]], 0, points.length);
