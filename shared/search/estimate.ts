import { type Exact, fromExact, toDouble } from '../kernel/exact/rational';
import { step } from './engine';
import type { OpenBox, TreeJob } from './types';

export interface EstimateRequest {
  job: TreeJob;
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
  /** Of the certificate. */
  bytesPerNode: number;
}

export const UNENDING: TreeEstimate = { nodes: Number.POSITIVE_INFINITY, secondsPerNode: 1, bytesPerNode: 1 };

/** A box that stands for `weight` boxes of its depth. */
interface Particle {
  box: OpenBox;
  weight: number;
}

const TIMING_NODES = 300;
/** Its multiples spread evenly modulo 1, and stand in for random numbers. */
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/**
 * Keeps about `width` particles, those of high bound more often, with weights that keep every expectation.
 */
function thin(particles: Particle[], width: number, threshold: number, random: number): Particle[] {
  if (particles.length <= width) return particles;
  const scores = particles.map(({ box, weight }) => weight * (box.bound - threshold));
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
  let nodes = 0;
  /** Counts the boxes that will close at once, and gives the others. */
  const follow = (open: OpenBox[], weight: number): Particle[] => {
    const undecided = open.filter(({ bound }) => bound > target);
    nodes += weight * (open.length - undecided.length);
    return undecided.map((box) => ({ box, weight }));
  };
  for (let particles = follow(boxes, 1); particles.length > 0; ) {
    const kept = thin(particles, width, target, ((levels.length + 1) * GOLDEN_RATIO) % 1);
    levels.push({ box: kept[0].box, nodesAbove: nodes });
    particles = [];
    for (const { box, weight } of kept) {
      const result = stepBelow([box], 1);
      if (result.witness || result.threshold !== threshold) return UNENDING;
      nodes += weight;
      particles.push(...follow(result.open, weight));
    }
  }
  // Time is spent where the tree is widest, so that is where nodes are timed.
  const typical = levels.filter(({ nodesAbove }) => nodesAbove <= nodes / 2).map(({ box }) => box);
  const started = performance.now();
  const timed = stepBelow(typical.reverse(), TIMING_NODES);
  const count = Math.max(timed.nodes, 1);
  return {
    nodes,
    secondsPerNode: (performance.now() - started) / 1000 / count,
    bytesPerNode: timed.piece.length / count,
  };
}
