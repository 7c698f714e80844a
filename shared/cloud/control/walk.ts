import pMap from 'p-map';
import { isRefuted } from '../../search/goal';
import { type DoneBatch, passUp, rootOf, unclosedChildIds } from '../ledger/batches';
import { type Done, type Entries, type Unfinished, untouched } from '../ledger/entries';
import { originOf } from '../ledger/entry-id';
import { isSearch, type JobEntry } from '../ledger/jobs';
import { haltOf, hasNews, jobIdsOf, type OpenPart, partIdsOf } from '../ledger/parts';
import { isTheorem, type Run, type TheoremRun } from '../ledger/runs';
import { summarize } from '../ledger/summary';
import type { WorkMessage } from '../message';

const ENTRIES_PER_CHUNK = 100;
const CHUNKS_AT_ONCE = 8;

/** An entry that the one above it does not know to have ended. */
interface Visit extends Pick<WorkMessage, 'kind' | 'id'> {
  /** When it was first sent. */
  sentAt: number;
  part?: string;
  parent?: DoneBatch;
}

/** An entry that needs a worker. */
export interface Waiting extends Visit {
  entry: Unfinished;
  revision: number;
}

/**
 * One walk down the unfinished part of a run's ledger. It needs no snapshot: what it misses, the next one
 * finds.
 */
export class Walk {
  entriesRead = 0;
  isWhole = true;

  /** @param onWaiting Returns whether to go on. */
  constructor(
    private readonly entries: Entries,
    private readonly run: Run,
    private readonly onWaiting: (waiting: Waiting[]) => Promise<boolean> | boolean,
  ) {}

  async walk(): Promise<void> {
    const { run } = this;
    const sentAt = run.createdAt;
    let level: Visit[] = isTheorem(run)
      ? partIdsOf(run).map((id) => ({ kind: 'part', id, part: id, sentAt }))
      : [{ kind: 'batch', id: rootOf(run.seed), sentAt }];
    while (level.length > 0 && this.isWhole) {
      const chunks: Visit[][] = [];
      while (level.length > 0) chunks.push(level.splice(-ENTRIES_PER_CHUNK));
      level = (await pMap(chunks, (chunk) => this.visit(chunk), { concurrency: CHUNKS_AT_ONCE })).flat();
    }
  }

  /** @returns the visits of the next level. */
  private async visit(chunk: Visit[]): Promise<Visit[]> {
    if (!this.isWhole) return [];
    const items = await this.entries.readStored<Unfinished | Done>(chunk.map(({ id }) => id));
    this.entriesRead += chunk.length;
    const below: Visit[] = [];
    const waiting: Waiting[] = [];
    for (const [place, visit] of chunk.entries()) {
      const { value: entry, revision } = items[place] ?? { value: untouched(visit.sentAt), revision: 0 };
      if (entry.state === 'done') below.push(...(await this.belowDone(visit, entry)));
      else if (visit.kind !== 'part') waiting.push({ ...visit, entry, revision });
      else if (!haltOf(entry, this.run as TheoremRun)) {
        for (const round of (entry as OpenPart).rounds ?? []) {
          for (const id of jobIdsOf(round))
            below.push({ kind: 'job', id, part: visit.id, sentAt: round.openedAt });
        }
        if (await hasNews(this.entries, this.run, entry)) waiting.push({ ...visit, entry, revision });
      }
    }
    if (waiting.length > 0 && !(await this.onWaiting(waiting))) this.isWhole = false;
    return below;
  }

  /** Also finishes passing a batch's bound up, if its worker did not. */
  private async belowDone({ kind, id, part, parent }: Visit, entry: Done): Promise<Visit[]> {
    if (kind !== 'batch') {
      const job = entry as JobEntry;
      const isUnderWay = isSearch(job) && !isRefuted(job.goal, job.witness.area);
      return isUnderWay ? [{ kind: 'batch', id: rootOf(job.attempt), part, sentAt: job.begunAt }] : [];
    }
    const batch = entry as DoneBatch;
    if (parent && summarize(batch).top < parent.children[originOf(id).index].top)
      await passUp(this.entries, id, batch);
    return unclosedChildIds(batch).map((child) => ({
      kind,
      id: child,
      part,
      parent: batch,
      sentAt: batch.committedAt,
    }));
  }
}
