import type { Exact } from '../../kernel/exact/rational';
import type { Part } from '../../theorems/proofs/agenda';
import type { Key } from '../stores';
import type { Bounds } from './bounds';
import type { Done, Entries, Unfinished } from './entries';
import { entryIdsOf, originOf } from './entry-id';
import { type DoneBundle, type JobEntry, type SeenSearch, seeSearches } from './jobs';
import type { Run, TheoremRun } from './runs';
import { endOf } from './search';

// A part is the work for one certificate. A sweep has one for each point, and any other request has one in
// all.

/** Jobs that the plan opened together, by the objects that hold them. */
export interface StoredRound {
  name: string;
  openedAt: number;
  /** With the number of entries in each. */
  packs: { name: string; size: number }[];
  /** In version 1 there are as many as entries. */
  jobs?: number;
  /** Which of its entries are searches. */
  searches: string[];
}

/** What can be said of a part without its objects. */
export interface Standing
  extends Pick<Part, 'status' | 'statement' | 'assumptions' | 'leaves' | 'notices'>,
    Bounds {
  /** The best witness and the highest bound among its lemmas, but for those being searched. */
  frontier: Bounds;
  /** The highest bound among all its lemmas, as they stood before any search that is under way. */
  highestBound?: Exact;
  /** The core-seconds of its tasks: those that have ended, and about how many are to come. */
  taskSeconds?: { done: number; left: number };
  /** Of its searches that have ended. */
  nodes?: number;
  /** Of a profile. A long witness is left out. */
  method?: string;
  witness?: Exact[];
  failure?: Part['failure'];
  jobsDone: number;
}

export interface OpenPart extends Unfinished {
  /** The last attempt that advanced it. Its object holds the outcomes so far. */
  attempt?: string;
  advancedAt?: number;
  rounds?: StoredRound[];
  standing?: Standing;
  /** Why its work was given up. A resumption tries again. */
  halt?: { reason: string; at: number };
}

export interface DonePart extends Done {
  standing: Standing;
}

export type PartEntry = OpenPart | DonePart;

export const partIdsOf = ({ seed, bends }: TheoremRun): string[] => entryIdsOf(seed, bends?.length ?? 1);

export const jobIdsOf = ({ packs }: StoredRound): string[] =>
  packs.flatMap(({ name, size }) => entryIdsOf(name, size));

/** An item that counts the round's tasks as they end. Faults can make it wrong, so it decides nothing. */
export const roundKey = (runId: string, name: string): Key => ({
  partition: `${runId}/${name}`,
  sort: 'round',
});

/** Why the part was given up in the run's present leg, if it was. */
export function haltOf(part: PartEntry | undefined, run: TheoremRun): string | undefined {
  return part?.state === 'open' && part.halt && part.halt.at >= run.leg.startedAt
    ? part.halt.reason
    : undefined;
}

export function statusOf(part: PartEntry | undefined, run: TheoremRun): Part['status'] {
  if (part?.state === 'done') return part.standing.status;
  return haltOf(part, run) === undefined ? 'running' : 'failed';
}

/** Why a part has failed or stopped. */
export function reasonOf(part: PartEntry | undefined, run: TheoremRun): string | undefined {
  if (part?.state !== 'done') return haltOf(part, run);
  const { status, statement, failure } = part.standing;
  return failure?.failure ?? (status === 'stopped' ? statement : undefined);
}

export async function haltPart(entries: Entries, partId: string, reason: string, at: number): Promise<void> {
  await entries.change<PartEntry>(partId, (part) =>
    part?.state === 'open' ? { ...part, claimant: undefined, halt: { reason, at } } : undefined,
  );
}

/**
 * Whether a part still waits for a job. It does not once it has ended, or the plan has dropped the job's
 * round.
 */
export async function isWanted(
  entries: Entries,
  run: TheoremRun,
  partId: string,
  jobId: string,
): Promise<boolean> {
  const part = await entries.read<PartEntry>(partId);
  if (part?.state !== 'open' || haltOf(part, run)) return false;
  const { attempt: pack } = originOf(jobId);
  return (part.rounds ?? []).some(({ packs }) => packs.some(({ name }) => name === pack));
}

/** The jobs of every round in which all have ended, by their entries' ids. */
export async function endedJobsOf(
  entries: Entries,
  { rounds = [] }: OpenPart,
): Promise<Map<string, DoneBundle | SeenSearch>> {
  const searchIds = new Set(rounds.flatMap((round) => round.searches));
  const taskIds = rounds.flatMap(jobIdsOf).filter((id) => !searchIds.has(id));
  const ended = new Map<string, DoneBundle | SeenSearch>();
  for (const [place, task] of (await entries.readMany<JobEntry>(taskIds)).entries()) {
    if (task?.state === 'done' && task.kind === 'task') ended.set(taskIds[place], task);
  }
  for (const [id, seen] of await seeSearches(entries, [...searchIds])) {
    if (endOf(seen.search, seen.root)) ended.set(id, seen);
  }
  for (const ids of rounds.map(jobIdsOf)) {
    if (!ids.every((id) => ended.has(id))) for (const id of ids) ended.delete(id);
  }
  return ended;
}

/**
 * Whether a worker should advance the part: one of its rounds has ended, or the plan has not been replayed in
 * this leg. A later release may want other jobs than those that are open.
 */
export async function hasNews(entries: Entries, run: Run, part: OpenPart | undefined): Promise<boolean> {
  return (
    part?.advancedAt === undefined ||
    part.advancedAt < run.leg.startedAt ||
    (await endedJobsOf(entries, part)).size > 0
  );
}
