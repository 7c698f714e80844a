import { CLAIM_MS, MOST_ATTEMPTS } from '../limits';
import type { Key, Stored, Table } from '../services';
import { batchIdOf, originOf } from './batch-id';
import { isClosed, type Outcome, summarize } from './summary';
import { update } from './update';

/** A batch with no commit yet. Until it is first claimed or resent, it has no item at all. */
export interface OpenBatch {
  state: 'open';
  attempts: number;
  /** When a worker last claimed it or a repair resent it. */
  touchedAt: number;
  resends: number;
  /** The attempt that is working on it. */
  claimant?: string;
  lastError?: string;
}

/** Only the summaries of its children ever change. */
export interface DoneBatch extends Outcome {
  state: 'done';
  /** The winning attempt, which names the pieces and the children. */
  attempt: string;
  parent?: string;
  hasPieces: boolean;
  committedAt: number;
}

export type Batch = OpenBatch | DoneBatch;

export function isClaimed(batch: OpenBatch, now: number): boolean {
  return batch.claimant !== undefined && now < batch.touchedAt + CLAIM_MS;
}

export function childIds({ attempt, children }: DoneBatch): string[] {
  return children.map((_, index) => batchIdOf(attempt, index));
}

export function unclosedChildIds(batch: DoneBatch): string[] {
  return childIds(batch).filter((_, index) => !isClosed(batch.children[index]));
}

/** The ledger of one run's batches. */
export class Batches {
  constructor(
    private readonly table: Table,
    private readonly runId: string,
  ) {}

  private key(batchId: string): Key {
    return { partition: `${this.runId}/${batchId}`, sort: 'batch' };
  }

  async read(batchId: string): Promise<Batch | undefined> {
    return (await this.table.get<Batch>(this.key(batchId)))?.value;
  }

  readMany(batchIds: string[]): Promise<(Stored<Batch> | undefined)[]> {
    return this.table.getMany<Batch>(batchIds.map((batchId) => this.key(batchId)));
  }

  /**
   * Claims the batch unless it is done, claimed or out of attempts. This saves work; soundness needs no claim.
   * @returns the batch afterwards.
   */
  async claim(batchId: string, claimant: string, now: number): Promise<Stored<Batch> | undefined> {
    const { stored } = await update<Batch>(this.table, this.key(batchId), (batch) => {
      if (batch?.state === 'done') return undefined;
      if (batch && (isClaimed(batch, now) || batch.attempts >= MOST_ATTEMPTS)) return undefined;
      const attempts = (batch?.attempts ?? 0) + 1;
      return { resends: 0, ...batch, state: 'open', attempts, touchedAt: now, claimant };
    });
    return stored;
  }

  /**
   * Replaces a batch that was open at `revision`. A commit raises the revision, so at most one ever succeeds.
   * @returns whether this write is known to have won.
   */
  replaceOpen(batchId: string, batch: Batch, revision: number): Promise<boolean> {
    return this.table.put(this.key(batchId), batch, revision);
  }

  /** Tells the ancestors what is known of a batch, for as long as it is news. Safe to repeat or cut short. */
  async passUp(batchId: string, batch: DoneBatch): Promise<void> {
    if (batch.parent === undefined) return;
    const summary = summarize(batch);
    const { attempt, index } = originOf(batchId);
    const { stored, written } = await update<Batch>(this.table, this.key(batch.parent), (parent) => {
      if (parent?.state !== 'done' || parent.attempt !== attempt) return undefined;
      if (summary.top >= parent.children[index].top) return undefined;
      return { ...parent, children: parent.children.with(index, summary) };
    });
    if (written && stored?.value.state === 'done') await this.passUp(batch.parent, stored.value);
  }
}
