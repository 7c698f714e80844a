import { type Exact, fromDouble, fromExact, toExact } from '../../shared/kernel/exact/rational';
import {
  type Box,
  type Component,
  componentsOf,
  type Interval,
  largestComponent,
  outline,
  pointBox,
} from '../../shared/kernel/geometry/region';
import { hallwaysOf, type Problem } from '../../shared/kernel/problem/problem';
import { Pool } from '../../shared/local/threads/pool';
import { thresholdFor } from '../../shared/search/goal';
import type { OpenBox } from '../../shared/search/types';
import type { ShellStanding } from './background-run';

/** An iteration costs about the square of the number of hallways. */
const MOST_WORK = 40_000;

/** The highest box after a short best-first search by the paper's method. */
function briefHighestBox(problem: Problem, lowerBound: Exact): Promise<Box> {
  return Pool.use(1, async (pool) => {
    const { job, root } = await pool.run('beginSearch', problem, { method: 'paper' });
    const threshold = thresholdFor(job, { gap: '1/1000000' }, lowerBound);
    const mostNodes = MOST_WORK / hallwaysOf(problem).length ** 2;
    let [top, boxes]: [OpenBox, OpenBox[]] = [root, [root]];
    // Steps start small, since an easy problem soon has no box left.
    for (let nodes = 1; nodes <= mostNodes && boxes.length > 0; nodes *= 2) {
      const request = { job, boxes, threshold, lowerBound, budget: { nodes }, bestFirstDownTo: 0 };
      boxes = (await pool.run('step', request)).open.sort((a, b) => b.bound - a.bound);
      top = boxes[0] ?? top;
    }
    return top.lo.map((lo, coordinate): Interval => [fromDouble(lo), fromDouble(top.hi[coordinate])]);
  });
}

/** The shape behind the upper bound, and the one behind the lower bound. */
export async function polygonsOf(
  problem: Problem,
  { highestBox, witness, lowerBound }: ShellStanding,
): Promise<Component[]> {
  const upperBox =
    highestBox?.map(([lo, hi]): Interval => [fromExact(lo), fromExact(hi)]) ??
    (await briefHighestBox(problem, lowerBound));
  return [upperBox, pointBox(witness.map(fromExact))].map((box) =>
    largestComponent(componentsOf(problem, box)),
  );
}

/** SofaBounds' polygon file: for each, the count of its coordinates, then x and y in turn. */
export function polygonFileText(polygons: Component[]): string {
  const lines = polygons.flatMap((polygon) => {
    const coordinates = outline(polygon).flat().map(toExact);
    return [coordinates.length, ...coordinates];
  });
  return `${lines.join('\n')}\n`;
}
