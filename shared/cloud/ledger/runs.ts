import type { Exact } from '../../kernel/exact/rational';
import type { Problem, Way } from '../../kernel/problem/problem';
import { quote } from '../../kernel/quote';
import { InputError } from '../../profile/errors';
import type { RunBudget } from '../../profile/profile';
import { type Goal, isRefuted, type Status } from '../../search/goal';
import type { SweepPoint } from '../../theorems/requests/sweep-point';
import type { Key, Table } from '../stores';
import type { Tuning } from '../tuning';
import type { Bounds } from './bounds';
import type { Search } from './search';
import type { Totals } from './summary';
import { update } from './update';
import type { Usage } from './usage';

export type RunStatus = Status | 'running' | 'failed' | 'deleting';

/** One stretch of a run, from a start or a resumption. It has a budget of its own. */
export interface Leg {
  /** The ARN of the execution that was started for it. No other may end the run. */
  owner: string;
  startedAt: number;
  budget: Required<RunBudget>;
  spentBefore: Required<RunBudget>;
}

export interface Workers {
  working: number;
  /** Dead, or at work past their claims. */
  overdue: number;
  /** What each has, and the most that any of those that came back has held. */
  memoryMb?: number;
  peakMemoryMb?: number;
  lastFailure?: string;
}

export interface RunBase {
  /** Absent in version 1. */
  version?: number;
  id: string;
  createdAt: number;
  /** The attempt that names its first entries. A later run of the same name shares no entry with it. */
  seed: string;
  tuning: Tuning;
  notices: string[];
  status: RunStatus;
  /** Why it stopped or failed. */
  reason?: string;
  /** It has stopped, and the work that was then under way has ended. */
  isSettled?: true;
  /** It has finished, and its scratch objects are removed. */
  isTidied?: true;
  leg: Leg;
  aliveUntil: number;
  /** Messages sent up to this time may have been dropped, as the run was not live. */
  revivedAt: number;
  /** When the last whole repair began, and how many entries it read. */
  lastRepair: { at: number; batches: number };
  workerMemoryMb?: number;
  /** These four are as of the last check. */
  usage: Usage;
  seconds: number;
  dollars: number;
  checks: number;
  /** So are these, which earlier releases did not keep. */
  workers?: Workers;
  coreSecondsLeft?: number;
}

/** One branch and bound on a profile. */
export interface SearchRun extends RunBase, Search {
  /** What the closed tree proves, and its exact size. */
  proof?: { bound: Exact; totals: Totals };
}

/** What a run was asked for, as far as an item has room. The whole of it is in the bucket. */
export interface Subject {
  title: string;
  /** Of a sweep, in the order of its parts. */
  bends?: string[];
  /** Of a sweep that names widths, in the same order. */
  widths?: Pick<SweepPoint, 'width' | 'exitWidth'>[];
  /** Of a sweep about one way alone. */
  way?: Way;
  profile?: { problem?: Problem; goal?: Goal };
  /** If it is about one corridor's largest area: what was known of that. */
  known?: Bounds;
  /** With `known`: what takes its lemmas' areas to the user's unit, unless that is 1. */
  unitArea?: Exact;
}

/** A request that the plan turns into jobs. */
export interface TheoremRun extends RunBase, Subject {
  jobs: { done: number; open: number };
  /** The best witness and the frontier maximum, over all its lemmas so far. */
  frontier: Bounds;
  /** The lower bound and the frontier maximum by which it is watched. Of a sweep, the greatest. */
  soFar?: Bounds;
  /** Every part has ended for good, so a resumption would change nothing. */
  isFinal?: true;
  /** It has failed because the plan cannot reach the request. */
  isBadInput?: true;
}

export type Run = SearchRun | TheoremRun;

export const isTheorem = (run: Run): run is TheoremRun => 'jobs' in run;

/** Of a sweep, in the order of its parts. */
export const pointsOf = ({ bends, widths, way }: Subject): SweepPoint[] | undefined =>
  bends?.map((bend, place) => ({ bend, ...widths?.[place], ...(way && { way }) }));

/** Whether more work could change the result. */
export function canGoOn(run: Run): boolean {
  return run.status !== 'refuted' && run.status !== 'deleting' && !(isTheorem(run) ? run.isFinal : run.proof);
}

/** Whether it has ended for good, and is not being deleted. */
export const isFinished = (run: Run): boolean =>
  run.status !== 'running' && run.status !== 'deleting' && !canGoOn(run);

/** The run's own clock, which counts the time of its legs. */
export const secondsAt = ({ leg }: Run, now: number): number =>
  leg.spentBefore.seconds + Math.max(0, now - leg.startedAt) / 1000;

/** In version 1 every run has the same seed. */
const migrated = (run: Run): Run => ({ ...run, seed: run.seed ?? 'seed' });

export const RUN_ID = /^\w[\w-]{0,79}$/;
export const RUN_ID_RULE = 'use up to 80 letters, digits, - and _, and no - first';

const RUNS = 'runs';
const runKey = (runId: string): Key => ({ partition: RUNS, sort: runId });

export async function findRun(table: Table, runId: string, mayBeStale = false): Promise<Run | undefined> {
  const stored = RUN_ID.test(runId) ? await table.get<Run>(runKey(runId), mayBeStale) : undefined;
  return stored && migrated(stored.value);
}

export class NoSuchRun extends InputError {}

function existing(run: Run | undefined, runId: string): Run {
  if (run) return migrated(run);
  throw new NoSuchRun(`there is no run ${quote(runId)} on this stack; "sofa cloud list" shows the runs`);
}

/** @throws InputError if there is no such run. */
export async function readRun(table: Table, runId: string): Promise<Run> {
  return existing(await findRun(table, runId), runId);
}

/** Newest first. */
export async function listRuns(table: Table): Promise<Run[]> {
  return (await table.list<Run>(RUNS)).map(migrated).sort((a, b) => b.createdAt - a.createdAt);
}

/** @returns the run that has this id now, which may be an earlier one. */
export async function createRun(table: Table, run: Run): Promise<Run> {
  return (await table.put(runKey(run.id), run, 0)) ? run : readRun(table, run.id);
}

export function removeRun(table: Table, runId: string): Promise<void> {
  return table.remove([runKey(runId)]);
}

/** Sets the fields that `change` returns, atomically. @returns the run afterwards. */
export async function changeRun(
  table: Table,
  runId: string,
  change: (run: Run) => Partial<Run> | undefined,
): Promise<Run> {
  const { stored } = await update<Run>(table, runKey(runId), (run) => {
    const fields = change(existing(run, runId));
    return run && fields && { ...run, ...fields };
  });
  return existing(stored?.value, runId);
}

export function isRunBy(run: Run, owner: string): boolean {
  return run.status === 'running' && run.leg.owner === owner;
}

/** Ends the run undecided, unless it is over or another execution has taken it on. */
export function haltRun(
  table: Table,
  { runId, owner }: { runId: string; owner: string },
  status: 'stopped' | 'failed',
  reason: string,
): Promise<Run> {
  return changeRun(table, runId, (run) => (isRunBy(run, owner) ? { status, reason } : undefined));
}

function wantsWork(run: Run, now: number): boolean {
  return (
    run.status === 'running' &&
    now < run.aliveUntil &&
    (isTheorem(run) || !isRefuted(run.goal, run.witness.area))
  );
}

/**
 * The run, if its batches should be worked on. Every batch asks, so a stale yes is accepted: an old witness
 * is still a witness. A stale no would drop a message, and is checked.
 */
export async function findLiveRun(table: Table, runId: string, now: number): Promise<Run | undefined> {
  for (const mayBeStale of [true, false]) {
    const run = await findRun(table, runId, mayBeStale);
    if (run && wantsWork(run, now)) return run;
  }
  return undefined;
}
