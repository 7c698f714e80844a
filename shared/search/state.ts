import { type Exact, fromDouble, fromExact, smaller, toDouble, toExact } from '../kernel/exact/rational';
import type { LemmaNotes, Sample } from '../kernel/format/header';
import type { Beginning } from './engine';
import { type Goal, thresholdFor } from './goal';
import type { OpenBox, TreeJob, Witness } from './types';

/** The bounds on G that work on a problem has proved, and what they took. */
export interface Tally {
  upperBound: Exact;
  witness: Witness;
  leaves: number;
  nodes: number;
  seconds: number;
  history: Sample[];
}

/** All that is needed to go on with a search. Checkpoints store it as it is. */
export interface SearchState extends Tally {
  job: TreeJob;
  goal: Goal;
  /** The highest threshold at which a box was closed. */
  threshold: Exact;
  open: OpenBox[];
}

const MOST_SAMPLES = 120;

/** A copy, without any other fields. */
export function tallyOf({ upperBound, witness, leaves, nodes, seconds, history }: Tally): Tally {
  return { upperBound, witness, leaves, nodes, seconds, history: [...history] };
}

export function firstTally(upperBound: Exact, witness: Witness): Tally {
  return { upperBound, witness, leaves: 0, nodes: 0, seconds: 0, history: [] };
}

/** @param after What earlier work on the problem has reached. */
export function firstState({ job, root, witness }: Beginning, goal: Goal, after?: Tally): SearchState {
  const tally = firstTally(toExact(fromDouble(root.bound)), witness);
  if (after) {
    const upperBound = toExact(smaller(fromExact(after.upperBound), fromExact(tally.upperBound)));
    const isBetter = fromExact(witness.area).gt(fromExact(after.witness.area));
    Object.assign(tally, tallyOf(after), { upperBound }, isBetter && { witness });
  }
  return { job, goal, threshold: thresholdFor(job, goal, tally.witness.area), open: [root], ...tally };
}

/** Notes the present bounds. Samples thin out as time passes. */
export function recordSample(state: Pick<Tally, 'history' | 'seconds' | 'upperBound' | 'witness'>): void {
  const { history, seconds, upperBound, witness } = state;
  if (history.length > 2 && seconds < 1.05 * history[history.length - 2].seconds) history.pop();
  if (history.length >= MOST_SAMPLES) history.splice(1, 1);
  const short = (value: number) => Number(value.toPrecision(8));
  const [upper, lower] = [upperBound, witness.area].map((bound) => short(toDouble(fromExact(bound))));
  history.push({ seconds: short(seconds), upper, lower });
}

export function notesOf({
  witness,
  seconds,
  history,
}: Pick<Tally, 'witness' | 'seconds' | 'history'>): LemmaNotes {
  return { witness: witness.point, seconds: Number(seconds.toFixed(3)), history: [...history] };
}
