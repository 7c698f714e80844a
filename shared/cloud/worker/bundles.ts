import type { Job, TaskJob } from '../../theorems/jobs/jobs';
import type { Run } from '../ledger/runs';

// A message costs about 0.15 s of calls to the stores, and a round as much again. So small tasks travel
// together.

/**
 * Enough to make those calls a small share, and little enough that a round hardly waits for its slowest
 * bundle.
 */
const SECONDS_PER_BUNDLE = 3;
const MOST_TASKS_PER_BUNDLE = 100;

export const secondsPerBundleOf = ({ tuning }: Run): number => tuning.secondsPerBundle ?? SECONDS_PER_BUNDLE;

/** Parts the items, in their order, into runs that weigh at most 1. A heavier item is a run by itself. */
export function runsOf<Item>(items: Item[], weightOf: (item: Item) => number): Item[][] {
  const runs: Item[][] = [];
  let load = Number.POSITIVE_INFINITY;
  for (const item of items) {
    const weight = weightOf(item);
    if (load + weight > 1) {
      runs.push([]);
      load = 0;
    }
    runs[runs.length - 1].push(item);
    load += weight;
  }
  return runs;
}

const weightOf = (job: Job, secondsPerBundle: number): number =>
  job.kind === 'search' || secondsPerBundle === 0
    ? Number.POSITIVE_INFINITY
    : Math.max(job.needs.seconds / secondsPerBundle, 1 / MOST_TASKS_PER_BUNDLE);

const loadOf = (round: Job[], secondsPerBundle: number): number =>
  round.reduce((sum, job) => sum + weightOf(job, secondsPerBundle), 0);

const plannedRounds = (jobs: Job[]): Job[][] =>
  [...new Set(jobs.map(({ round }) => round))].map((key) => jobs.filter(({ round }) => round === key));

/** The plan's rounds that fit one bundle each. */
export function smallRounds(jobs: Job[], secondsPerBundle: number): TaskJob[][] {
  return plannedRounds(jobs).filter((round) => loadOf(round, secondsPerBundle) <= 1) as TaskJob[][];
}

/** The jobs as rounds of bundles. Rounds of the plan that fit one bundle together become one round. */
export function bundledRounds(jobs: Job[], secondsPerBundle: number): Job[][][] {
  const joined = runsOf(plannedRounds(jobs), (round) => loadOf(round, secondsPerBundle));
  return joined.map((rounds) => runsOf(rounds.flat(), (job) => weightOf(job, secondsPerBundle)));
}
