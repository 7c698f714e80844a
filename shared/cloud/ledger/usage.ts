import { createHash } from 'node:crypto';
import type { Counters, Key, Table } from '../stores';
import type { EntryKind } from './entry-id';

// A worker signs in at one of a run's counter items before it works, and signs out with what it has used.
// One that dies or hangs stays signed in, and that is how it is charged.

export const NO_USAGE = {
  batches: 0,
  leaves: 0,
  nodes: 0,
  pieceBytes: 0,
  scratchBytes: 0,
  workerMs: 0,
  searchMs: 0,
  checkMs: 0,
  failures: 0,
};

/** What the workers have spent. Faults can make it slightly wrong, so it decides budgets and nothing else. */
export type Usage = typeof NO_USAGE;

/** One worker's handling of one message, until it signs out. */
export interface Invocation {
  id: string;
  kind: EntryKind;
  startedAt: number;
  /** The same moment by the run's own clock, which stands still while the run is stopped. */
  runSeconds: number;
  /** Past this time it is overdue. */
  dueAt: number;
  lifetimeMs: number;
}

export interface LatestFailure {
  at: number;
  reason: string;
}

/** The sums of a run's counters at one moment. */
export interface Meter {
  /** With the time so far of those at work, and the whole lifetime of those that are overdue. */
  usage: Usage;
  working: Invocation[];
  overdue: Invocation[];
  peakMemoryMb?: number;
  lastFailure?: LatestFailure;
  /** By shard, how many workers have signed out. */
  signedOut: number[];
}

/** So that no item is hot. */
const SHARDS = 32;
/** Counters have had notes since this version of their item. */
const VERSION = 2;
const LONGEST_REASON = 200;

// The names of the notes. A peak is in its name, since one write cannot keep the greater of two values.
const WORKER = 'w_';
const PEAK = 'peak_';
const LAST_FAILURE = 'lastFailure';

export const shardOf = (id: string): number => createHash('sha256').update(id).digest()[0] % SHARDS;

const shardKey = (runId: string, shard: number): Key => ({
  partition: `${runId}/usage-${shard}`,
  sort: 'usage',
});

const namesIn = (counters: Counters, prefix: string): string[] =>
  Object.keys(counters).filter((name) => name.startsWith(prefix));

const peakIn = (name: string): number => Number(name.slice(PEAK.length));

/** A note is short, as a write is billed by the size of its whole item. */
function noteOf({ kind, startedAt, runSeconds, dueAt, lifetimeMs }: Invocation): string {
  const seconds = [dueAt - startedAt, lifetimeMs].map((ms) => Math.floor(ms / 1000));
  return JSON.stringify([kind, startedAt, Number(runSeconds.toFixed(1)), ...seconds]);
}

function invocationOf(name: string, note: string): Invocation {
  const [kind, startedAt, runSeconds, allowed, lifetime] = JSON.parse(note);
  const id = name.slice(WORKER.length);
  return { id, kind, startedAt, runSeconds, dueAt: startedAt + 1000 * allowed, lifetimeMs: 1000 * lifetime };
}

/** Signs a worker in, or notes a later time at which it is due. @returns its shard. */
export function signIn(table: Table, runId: string, invocation: Invocation): Promise<Counters> {
  const notes = { [WORKER + invocation.id]: noteOf(invocation) };
  return table.add(shardKey(runId, shardOf(invocation.id)), {}, { version: VERSION, notes });
}

export interface Leaving {
  usage: Usage;
  memoryMb?: number;
  failure?: LatestFailure;
  /** The shard as the worker last saw it. */
  seen?: Counters;
}

/** @returns how many workers have signed out at its shard, this one too. */
export async function signOut(
  table: Table,
  runId: string,
  id: string,
  { usage, memoryMb = 0, failure, seen = {} }: Leaving,
): Promise<number> {
  const notes: Record<string, string | undefined> = { [WORKER + id]: undefined };
  const peaks = namesIn(seen, PEAK);
  if (memoryMb > Math.max(0, ...peaks.map(peakIn))) {
    for (const lower of peaks) notes[lower] = undefined;
    notes[PEAK + memoryMb] = 'MB';
  }
  if (failure)
    notes[LAST_FAILURE] = JSON.stringify({ ...failure, reason: failure.reason.slice(0, LONGEST_REASON) });
  const amounts = { ...usage, signedOut: 1 };
  return Number(
    (await table.add(shardKey(runId, shardOf(id)), amounts, { version: VERSION, notes })).signedOut,
  );
}

export async function readMeter(table: Table, runId: string, now: number): Promise<Meter> {
  const keys = Array.from({ length: SHARDS }, (_, shard) => shardKey(runId, shard));
  const shards = (await table.getMany<Counters>(keys)).map((shard) => shard?.value ?? {});
  const usage = { ...NO_USAGE };
  for (const field of Object.keys(usage) as (keyof Usage)[]) {
    for (const shard of shards) usage[field] += Number(shard[field] ?? 0);
  }
  const signedIn = shards.flatMap((shard) =>
    namesIn(shard, WORKER).map((name) => invocationOf(name, String(shard[name]))),
  );
  const working = signedIn.filter(({ dueAt }) => now < dueAt);
  const overdue = signedIn.filter(({ dueAt }) => now >= dueAt);
  for (const { startedAt } of working) usage.workerMs += Math.max(0, now - startedAt);
  for (const { lifetimeMs } of overdue) usage.workerMs += lifetimeMs;
  usage.batches += overdue.length;

  const failures: LatestFailure[] = [
    ...shards.flatMap((shard) => (LAST_FAILURE in shard ? JSON.parse(String(shard[LAST_FAILURE])) : [])),
    ...overdue.map(({ kind, dueAt }) => ({ at: dueAt, reason: `the worker of a ${kind} has not come back` })),
  ];
  return {
    usage: { ...usage, failures: usage.failures + overdue.length },
    working,
    overdue,
    peakMemoryMb: Math.max(0, ...shards.flatMap((shard) => namesIn(shard, PEAK).map(peakIn))) || undefined,
    lastFailure: failures.sort((first, second) => second.at - first.at)[0],
    signedOut: shards.map((shard) => Number(shard.signedOut ?? 0)),
  };
}
