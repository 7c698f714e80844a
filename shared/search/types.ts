import type { Exact } from '../kernel/exact/rational';
import type { Problem } from '../kernel/problem/problem';

// Everything here but `piece` is plain JSON, so that it can cross to a thread, a queue or a checkpoint.

/** `fast` takes whichever of `chords` and `second-order` suits the problem. */
export const METHODS = ['fast', 'chords', 'second-order', 'paper'] as const;
export const PRIORITIES = ['component', 'total'] as const;
export const SPLIT_RULES = ['area', 'longest'] as const;

export interface Strategy {
  method: (typeof METHODS)[number];
  /** Paper method: rank boxes by Γ (`component`) or by Π (`total`). */
  priority: (typeof PRIORITIES)[number];
  /** Paper method: bisect the coordinate whose bands cover most `area`, or the `longest` side. */
  split: (typeof SPLIT_RULES)[number];
}

/** The strategy of a branch and bound. As in certificates, the method by chords is named `fast` here. */
export interface TreeStrategy extends Strategy {
  method: 'fast' | 'paper';
}

export const DEFAULT_STRATEGY: TreeStrategy = { method: 'fast', priority: 'component', split: 'area' };

export function treeStrategy({ method, priority, split }: Partial<Strategy>): TreeStrategy {
  return {
    method: method === 'paper' ? method : 'fast',
    priority: priority ?? DEFAULT_STRATEGY.priority,
    split: split ?? DEFAULT_STRATEGY.split,
  };
}

/** What stays fixed throughout one search. */
export interface TreeJob extends TreeStrategy {
  problem: Problem;
  /** Shapes of at most this area are of no interest. It fixes the root box; no threshold is below it. */
  floor: Exact;
}

/** A box that no certificate piece covers yet. Its ends are multiples of 2⁻⁴⁰. */
export interface OpenBox {
  lo: number[];
  hi: number[];
  /** Proved: no area in the box exceeds both this double, read exactly, and the thresholds used so far. */
  bound: number;
  /** Where the fast method starts to look for the box's worst point. */
  hint?: number[];
}

/**
 * A point (u₁, v₁, u₂, …) and the exact value of g there, rounded down above 64 hallways: a lower bound on G.
 */
export interface Witness {
  point: Exact[];
  area: Exact;
}

/**
 * A step ends at the first limit that it meets, after at least one box. With `nodes` alone it is
 * deterministic.
 */
export interface StepBudget {
  nodes?: number;
  milliseconds?: number;
}

export interface StepRequest {
  job: TreeJob;
  boxes: OpenBox[];
  /** A box is closed once no area in it can exceed this. */
  threshold: Exact;
  /** Only a witness above this is reported. */
  lowerBound: Exact;
  budget: StepBudget;
  /**
   * Paper method: take the box of highest bound first, and stop before one whose bound is below this.
   * Without it the step goes depth first, and leaves few boxes open.
   */
  bestFirstDownTo?: number;
}

export interface StepResult {
  /**
   * Proves `threshold` on the request's boxes, but for those in `open`. It may be empty. A certificate
   * lists each piece after the one that left its boxes open.
   */
  piece: Uint8Array;
  /** The boxes left to do, untouched ones included. No bound exceeds that of the box it came from. */
  open: OpenBox[];
  /**
   * The request's threshold, or slightly more if that was too close to a maximum of g to be decided.
   * Later steps should then use it too.
   */
  threshold: Exact;
  /** The step ends early when this is above the threshold. */
  witness?: Witness;
  /** Boxes closed. */
  leaves: number;
  /** Boxes examined. */
  nodes: number;
}
