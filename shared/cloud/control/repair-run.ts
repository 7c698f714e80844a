import pMap from 'p-map';
import { originOf, ROOT_BATCH } from '../ledger/batch-id';
import {
  type Batch,
  Batches,
  type DoneBatch,
  isClaimed,
  type OpenBatch,
  unclosedChildIds,
} from '../ledger/batches';
import { changeRun, haltRun, isRunBy, type Run, readRun } from '../ledger/runs';
import { summarize } from '../ledger/summary';
import { MOST_ATTEMPTS } from '../limits';
import { sendBatches } from '../message';
import type { Services, Stored } from '../services';
import type { Watch } from './turn';

/** With an empty queue, a batch that has waited this long is lost. */
const LOST_AFTER_MS = 30_000;
/** Behind a backlog it is more likely still waiting. The time doubles with each resend. */
const LOST_IN_BACKLOG_MS = 3_600_000;
/** Behind a backlog the workers are busy anyway, so large trees are walked less often. */
const PAUSE_PER_BATCH_MS = 100;
/** Well inside the heartbeat. The next repair goes on with what is left. */
const RESENDING_MS = 25_000;
const BATCHES_PER_CHUNK = 100;
const CHUNKS_AT_ONCE = 8;
const WRITES_AT_ONCE = 8;

export async function isRepairDue(
  { queue, now }: Services,
  { lastRepair, revivedAt }: Run,
): Promise<boolean> {
  if (lastRepair.at <= revivedAt) return true;
  const pause = now() - lastRepair.at;
  if (pause < LOST_AFTER_MS) return false;
  return pause >= LOST_AFTER_MS + PAUSE_PER_BATCH_MS * lastRepair.batches || (await queue.backlog()) === 0;
}

/** A batch that its parent does not know to be closed. */
interface Visit {
  id: string;
  parent?: DoneBatch;
}

/** One walk down the unclosed part of a run's tree. It needs no snapshot: what it misses, the next one finds. */
class Repair {
  batchesRead = 0;
  isWhole = true;
  failure: string | undefined;
  private readonly batches: Batches;

  constructor(
    private readonly services: Services,
    private readonly run: Run,
    private readonly startedAt: number,
    private readonly hasBacklog: boolean,
  ) {
    this.batches = new Batches(services.table, run.id);
  }

  async walk(): Promise<void> {
    for (let level: Visit[] = [{ id: ROOT_BATCH }]; level.length > 0 && this.isWhole; ) {
      const chunks: Visit[][] = [];
      while (level.length > 0) chunks.push(level.splice(-BATCHES_PER_CHUNK));
      level = (await pMap(chunks, (chunk) => this.visit(chunk), { concurrency: CHUNKS_AT_ONCE })).flat();
    }
  }

  /** @returns the visits of the next level. */
  private async visit(chunk: Visit[]): Promise<Visit[]> {
    if (!this.isWhole) return [];
    const items = await this.batches.readMany(chunk.map(({ id }) => id));
    this.batchesRead += chunk.length;
    const below: Visit[] = [];
    const lost: { id: string; batch: OpenBatch; revision: number }[] = [];
    for (const [place, { id, parent }] of chunk.entries()) {
      const { value: batch, revision } = items[place] ?? this.untouched(parent);
      if (batch.state === 'done') {
        const isNews = parent && summarize(batch).top < parent.children[originOf(id).index].top;
        if (isNews) await this.batches.passUp(id, batch);
        below.push(...unclosedChildIds(batch).map((childId) => ({ id: childId, parent: batch })));
      } else if (this.isLost(id, batch)) lost.push({ id, batch, revision });
    }
    if (lost.length === 0) return below;
    // Marked first: a worker refuses a batch whose attempts have not been forgiven yet.
    await pMap(
      lost,
      ({ id, batch, revision }) => this.batches.replaceOpen(id, this.resent(batch), revision),
      {
        concurrency: WRITES_AT_ONCE,
      },
    );
    await sendBatches(
      this.services.queue,
      this.run.id,
      lost.map(({ id }) => id),
    );
    if (this.services.now() > this.startedAt + RESENDING_MS) this.isWhole = false;
    return below;
  }

  private untouched(parent: DoneBatch | undefined): Stored<Batch> {
    const touchedAt = parent?.committedAt ?? this.run.createdAt;
    return { value: { state: 'open', attempts: 0, resends: 0, touchedAt }, revision: 0 };
  }

  private isLost(id: string, batch: OpenBatch): boolean {
    const { attempts, touchedAt, resends, claimant, lastError } = batch;
    if (isClaimed(batch, this.startedAt)) return false;
    if (attempts >= MOST_ATTEMPTS && touchedAt >= this.run.leg.startedAt) {
      this.failure = `batch ${id} failed ${attempts} times: ${lastError ?? 'its workers ran out of time or memory'}`;
      return false;
    }
    if (claimant !== undefined || touchedAt < this.run.revivedAt) return true;
    return (
      this.startedAt - touchedAt >= (this.hasBacklog ? LOST_IN_BACKLOG_MS * 2 ** resends : LOST_AFTER_MS)
    );
  }

  /** Attempts from before a resumption are forgiven. */
  private resent(batch: OpenBatch): OpenBatch {
    const attempts = batch.touchedAt < this.run.leg.startedAt ? 0 : batch.attempts;
    return {
      ...batch,
      attempts,
      claimant: undefined,
      resends: batch.resends + 1,
      touchedAt: this.services.now(),
    };
  }
}

/** Resends lost batches, finishes propagation that was cut short, and fails the run if a batch keeps failing. */
export async function repairRun(services: Services, watch: Watch): Promise<void> {
  const { table, queue } = services;
  const run = await readRun(table, watch.runId);
  if (!isRunBy(run, watch.owner)) return;
  const at = services.now();
  const repair = new Repair(services, run, at, (await queue.backlog()) > 0);
  await repair.walk();
  if (repair.failure) await haltRun(table, watch, 'failed', repair.failure);
  else if (repair.isWhole)
    await changeRun(table, run.id, () => ({ lastRepair: { at, batches: repair.batchesRead } }));
}
