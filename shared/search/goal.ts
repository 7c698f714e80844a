import { type Exact, fromDouble, fromExact, larger, roundedDown, toExact } from '../kernel/exact/rational';
import type { OpenBox, TreeJob } from './types';

/** Prove G ≤ target, or enclose G within gap. */
export type Goal = { target: Exact } | { gap: Exact };

export type Status = 'certified' | 'refuted' | 'stopped';

export function highest(first: Exact, ...rest: Exact[]): Exact {
  return toExact(rest.map(fromExact).reduce(larger, fromExact(first)));
}

/** The bound that would meet a goal, given the best lower bound. It never falls as that rises. */
export function targetOf(goal: Goal, lowerBound: Exact): Exact {
  if ('target' in goal) return goal.target;
  // A short decimal reads better in the final statement than the witness's long fraction.
  return toExact(roundedDown(fromExact(lowerBound), 12).add(fromExact(goal.gap)));
}

/** The threshold at which a search closes boxes. */
export function thresholdFor(job: TreeJob, goal: Goal, lowerBound: Exact): Exact {
  return highest(targetOf(goal, lowerBound), job.floor);
}

/** The upper bound on G while `open` boxes remain, the others having closed at `threshold` or below. */
export function frontierBound(threshold: Exact, open: readonly OpenBox[]): Exact {
  const top = open.reduce((most, box) => Math.max(most, box.bound), 0);
  return highest(threshold, toExact(fromDouble(top)));
}

export function isRefuted(goal: Goal, lowerBound: Exact): boolean {
  return 'target' in goal && fromExact(lowerBound).gt(fromExact(goal.target));
}

/** How a search ends once no box is open. It is `stopped` if a step had to raise the threshold too far. */
export function closingStatus(goal: Goal, lowerBound: Exact, upperBound: Exact): Status {
  if (isRefuted(goal, lowerBound)) return 'refuted';
  const wanted = 'target' in goal ? fromExact(goal.target) : fromExact(lowerBound).add(fromExact(goal.gap));
  return fromExact(upperBound).lte(wanted) ? 'certified' : 'stopped';
}
