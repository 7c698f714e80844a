import { CHECK_PER_SEARCH, DEFAULT_MEMORY_MB, estimateDollars } from '../theorems/jobs/cost';
import { estimateLadder } from '../theorems/jobs/effort-model';
import type { Job } from '../theorems/jobs/jobs';
import type { Part } from '../theorems/proofs/agenda';
import type { Run } from './ledger/runs';
import type { Usage } from './ledger/usage';

// What is still to come. It only informs, and is as rough as `prove --estimate`.

/** A search's size, as sampled by the worker of its root batch. */
export interface Expected {
  nodes: number;
  secondsPerNode: number;
}

/** The core-seconds of a part's tasks that are still to do. Its searches forecast themselves. */
export function taskSecondsLeft({ lemmas }: Part, open: Job[]): number {
  const opened = open.reduce((sum, job) => sum + (job.kind === 'task' ? job.needs.seconds : 0), 0);
  const planned = lemmas.reduce((sum, { isProved, method, problem, seconds }) => {
    if (isProved || (method !== 'ridge' && method !== 'second-order')) return sum;
    const { coreSeconds } = estimateLadder(method, problem);
    return sum + Math.max(0, coreSeconds - seconds);
  }, 0);
  return Math.round(Math.max(opened, planned));
}

/** After this share of its nodes, a run's first short batches no longer distort its pace. */
const TELLING_SHARE = 0.02;

/** The sample times the search alone and for a moment. A run on one search soon knows better. */
export function atOwnPace(expected: Expected, { nodes, workerMs }: Usage): Expected {
  if (nodes < TELLING_SHARE * expected.nodes) return expected;
  return { ...expected, secondsPerNode: workerMs / 1000 / nodes / (1 + CHECK_PER_SEARCH) };
}

/** The core-seconds left in searches that have examined so many nodes between them. */
export function searchSecondsLeft(searches: Expected[], nodesDone: number): number {
  const nodes = searches.reduce((sum, search) => sum + search.nodes, 0);
  const seconds = searches.reduce((sum, search) => sum + search.nodes * search.secondsPerNode, 0);
  return nodes > nodesDone ? seconds * (1 - nodesDone / nodes) : 0;
}

export interface ToCome {
  seconds: number;
  dollars: number;
}

/** With as many workers as the run has now. */
export function toCome({ coreSecondsLeft, workerMemoryMb }: Run, workers: number): ToCome | undefined {
  if (!coreSecondsLeft) return undefined;
  const dollars =
    (estimateDollars(coreSecondsLeft) * (workerMemoryMb ?? DEFAULT_MEMORY_MB)) / DEFAULT_MEMORY_MB;
  return {
    seconds: Math.ceil(((1 + CHECK_PER_SEARCH) * coreSecondsLeft) / Math.max(1, workers)),
    dollars: Number(dollars.toPrecision(2)),
  };
}
