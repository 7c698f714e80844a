import type { Expected } from '../forecast';
import type { Done, Entries, Unfinished } from './entries';
import { entryIdOf, entryIdsOf, originOf } from './entry-id';
import { isClosed, type Proved, type Summary, summarize } from './summary';

/** Only the summaries of its children ever change. */
export interface DoneBatch extends Done, Proved {
  parent?: string;
  /** At the root of a search within a theorem: the part that waits for it. */
  part?: string;
  /** At a root that left boxes open. */
  expected?: Expected;
  hasPieces: boolean;
  committedAt: number;
}

export type Batch = Unfinished | DoneBatch;

/** The root batch of the search whose first box that attempt wrote. */
export const rootOf = (seed: string): string => entryIdOf(seed, 0);

export function childIds({ attempt, children }: DoneBatch): string[] {
  return entryIdsOf(attempt, children.length);
}

export function unclosedChildIds(batch: DoneBatch): string[] {
  return childIds(batch).filter((_, index) => !isClosed(batch.children[index]));
}

export function summaryOf(batch: Batch | undefined): Summary | undefined {
  return batch?.state === 'done' ? summarize(batch) : undefined;
}

export const expectedOf = (root: Batch | undefined): Expected | undefined =>
  root?.state === 'done' ? root.expected : undefined;

/**
 * Tells the ancestors what is known of a batch, for as long as it is news. Safe to repeat or cut short.
 * @returns the root, if this has closed it.
 */
export async function passUp(
  entries: Entries,
  batchId: string,
  batch: DoneBatch,
): Promise<DoneBatch | undefined> {
  const summary = summarize(batch);
  if (batch.parent === undefined) return isClosed(summary) ? batch : undefined;
  const { attempt, index } = originOf(batchId);
  const { stored, written } = await entries.change<Batch>(batch.parent, (parent) => {
    if (parent?.state !== 'done' || parent.attempt !== attempt) return undefined;
    if (summary.top >= parent.children[index].top) return undefined;
    return { ...parent, children: parent.children.with(index, summary) };
  });
  return written && stored?.value.state === 'done' ? passUp(entries, batch.parent, stored.value) : undefined;
}
