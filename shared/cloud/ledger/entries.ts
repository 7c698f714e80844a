import { WRITTEN } from '../format';
import { MOST_ATTEMPTS, MOST_REJECTIONS } from '../limits';
import type { Key, Stored, Table } from '../stores';
import { type Update, update } from './update';

/** A batch, job or part that is still to do. Until it is first claimed or resent, it has no item at all. */
export interface Unfinished {
  state: 'open';
  attempts: number;
  /** When a worker last claimed it or a repair resent it. */
  touchedAt: number;
  /** How often its message was taken for lost. */
  resends: number;
  /** The attempt that is working on it. */
  claimant?: string;
  claimMs?: number;
  /** The task that its last worker was known to be at. */
  task?: string;
  /** How many of its attempts the kernel has rejected. */
  rejections?: number;
  lastError?: string;
}

export interface Done {
  state: 'done';
  /** The winning attempt, which names the objects that count. */
  attempt: string;
}

/** The first release did not store the length of a claim. */
const FIRST_RELEASE_CLAIM_MS = 100_000;

const versioned = <Entry>(entry: Entry): Entry => entry && { ...entry, version: WRITTEN.plain.item };

export function untouched(touchedAt: number): Unfinished {
  return { state: 'open', attempts: 0, resends: 0, touchedAt };
}

export function isClaimed(
  { claimant, touchedAt, claimMs = FIRST_RELEASE_CLAIM_MS }: Unfinished,
  now: number,
): boolean {
  return claimant !== undefined && now < touchedAt + claimMs;
}

export function isSpent({ attempts, rejections = 0 }: Unfinished): boolean {
  return attempts >= MOST_ATTEMPTS || rejections >= MOST_REJECTIONS;
}

/** The ledger of one run's batches, jobs and parts. */
export class Entries {
  constructor(
    private readonly table: Table,
    private readonly runId: string,
  ) {}

  private key(id: string): Key {
    return { partition: `${this.runId}/${id}`, sort: 'batch' };
  }

  async read<Entry>(id: string): Promise<Entry | undefined> {
    return (await this.table.get<Entry>(this.key(id)))?.value;
  }

  readStored<Entry>(ids: string[]): Promise<(Stored<Entry> | undefined)[]> {
    return this.table.getMany<Entry>(ids.map((id) => this.key(id)));
  }

  async readMany<Entry>(ids: string[]): Promise<(Entry | undefined)[]> {
    return ids.length === 0 ? [] : (await this.readStored<Entry>(ids)).map((stored) => stored?.value);
  }

  change<Entry>(id: string, change: (entry: Entry | undefined) => Entry | undefined): Promise<Update<Entry>> {
    return update(this.table, this.key(id), (entry) => versioned(change(entry)));
  }

  /**
   * Replaces an entry that was open at `revision`. A commit raises the revision, so at most one ever
   * succeeds.
   * @returns whether this write is known to have won.
   */
  replaceOpen(id: string, entry: Unfinished | Done, revision: number): Promise<boolean> {
    return this.table.put(this.key(id), versioned(entry), revision);
  }
}
