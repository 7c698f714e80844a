import { quote } from '../../kernel/quote';
import { InputError } from '../../profile/errors';
import { type Done, isClaimed, type Unfinished } from '../ledger/entries';
import { runPrefix } from '../ledger/objects';
import { changeRun, type Run, removeRun } from '../ledger/runs';
import { readMeter } from '../ledger/usage';
import type { Key, Storage, Table } from '../stores';

export interface DeletionWait {
  now(): number;
  /** Called while workers are still at the run. */
  pause(workers: number): Promise<void>;
}

/** Removes the run's items but those that a worker has claimed. @returns the claimed ones. */
async function sweep(table: Table, runId: string, now: number): Promise<Key[]> {
  const claimed: Key[] = [];
  for await (const page of table.scan<Unfinished | Done>(`${runId}/`)) {
    const free: Key[] = [];
    for (const { key, value } of page)
      (value.state === 'open' && isClaimed(value, now) ? claimed : free).push(key);
    await table.remove(free);
  }
  return claimed;
}

async function awaitWorkers(table: Table, keys: Key[], { now, pause }: DeletionWait): Promise<void> {
  for (;;) {
    const items = await table.getMany<Unfinished | Done>(keys);
    const workers = items.filter(
      (item) => item?.value.state === 'open' && isClaimed(item.value, now()),
    ).length;
    if (workers === 0) return;
    await pause(workers);
  }
}

/**
 * Removes all that a run has stored. Its own item goes last, so a deletion that was cut short can be
 * repeated.
 * @param ended The run, as the caller has seen it to have ended.
 * @throws InputError if it has been resumed since.
 */
export async function deleteRun(
  { table, bucket }: Storage,
  ended: Run,
  patience: DeletionWait,
): Promise<void> {
  const { id } = ended;
  await changeRun(table, id, ({ leg }) => {
    if (leg.owner !== ended.leg.owner) throw new InputError(`run ${quote(id)} has just been resumed`);
    return { status: 'deleting', reason: undefined };
  });
  for (;;) {
    const { working } = await readMeter(table, id, patience.now());
    if (working.length === 0) break;
    await patience.pause(working.length);
  }
  // A scan reads the whole table, so it is repeated only after workers that were still at the run.
  for (;;) {
    const claimed = await sweep(table, id, patience.now());
    if (claimed.length === 0) break;
    await awaitWorkers(table, claimed, patience);
  }
  await bucket.removeUnder(runPrefix(id));
  await removeRun(table, id);
}
