import { type Exact, fromExact, toDouble } from '../exact/rational';
import { step } from './engine';
import type { Job, OpenBox } from './types';

export interface EstimateRequest {
  job: Job;
  boxes: OpenBox[];
  threshold: Exact;
  /** How many boxes are followed side by side. */
  width: number;
}

export interface TreeEstimate {
  /** Infinite if the threshold turned out to be too low. The same request gives the same count. */
  nodes: number;
  /** Measured on this core. */
  secondsPerNode: number;
}

/** A box that stands for `weight` boxes of its depth. */
interface Particle {
  box: OpenBox;
  weight: number;
}

const TIMING_NODES = 300;
/** Its multiples spread evenly modulo 1, and stand in for random numbers. */
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** Keeps about `width` particles, those of high bound more often, with weights that keep every expectation. */
function thin(particles: Particle[], width: number, threshold: number, random: number): Particle[] {
  if (particles.length <= width) return particles;
  const scores = particles.map(({ box, weight }) => weight * Math.max(box.bound - threshold, 1e-12));
  // Particles above the bar are kept for sure. The others share the places that remain.
  let [rest, places] = [scores.reduce((sum, score) => sum + score), width];
  for (const score of scores.toSorted((a, b) => b - a)) {
    if (places === 1 || score * places < rest) break;
    rest -= score;
    places--;
  }
  const bar = rest / places;
  let tally = random;
  return particles.flatMap(({ box, weight }, index) => {
    const chance = scores[index] < bar ? scores[index] / bar : 1;
    tally += chance;
    if (tally < 1) return [];
    tally -= 1;
    return { box, weight: weight / chance };
  });
}

/** Estimates the size of the search below some boxes by following a weighted sample, level by level. */
export function estimateTree({ job, boxes, threshold, width }: EstimateRequest): TreeEstimate {
  const stepBelow = (below: OpenBox[], nodes: number) =>
    step({ job, boxes: below, threshold, lowerBound: threshold, budget: { nodes } });
  const target = toDouble(fromExact(threshold));
  const levels: { box: OpenBox; nodesAbove: number }[] = [];
  let particles = boxes.map((box): Particle => ({ box, weight: 1 }));
  let nodes = 0;
  while (particles.length > 0) {
    const children: Particle[] = [];
    for (const { box, weight } of thin(particles, width, target, (levels.length * GOLDEN_RATIO) % 1)) {
      const result = stepBelow([box], 1);
      if (result.witness || result.threshold !== threshold)
        return { nodes: Number.POSITIVE_INFINITY, secondsPerNode: 1 };
      if (children.length === 0) levels.push({ box, nodesAbove: nodes });
      nodes += weight;
      for (const child of result.open) {
        if (child.bound > target) children.push({ box: child, weight });
        else nodes += weight;
      }
    }
    particles = children;
  }
  // Time is spent where the tree is widest, so that is where nodes are timed.
  const typical = levels.filter(({ nodesAbove }) => nodesAbove <= nodes / 2).map(({ box }) => box);
  const started = performance.now();
  const timed = stepBelow(typical.reverse(), TIMING_NODES).nodes;
  return { nodes, secondsPerNode: (performance.now() - started) / 1000 / Math.max(timed, 1) };
}
