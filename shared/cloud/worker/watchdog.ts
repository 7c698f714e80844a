import { isOutOfDollars, metered } from '../ledger/budget';
import { findRun } from '../ledger/runs';
import { NO_USAGE, readMeter, signIn } from '../ledger/usage';
import { SILENCE_MS } from '../limits';
import type { Guarded } from '../services';
import { leave, type Means } from './timecard';

/**
 * Within its claim, says that a worker is alive. Past it the worker is charged in full, and may go on
 * only if the budget pays for that.
 * @returns `paid` if no more looks are needed, and `end` once the worker is signed out and must be killed.
 */
export async function lookIn(services: Means, worker: Guarded): Promise<'alive' | 'paid' | 'end'> {
  const { table, now } = services;
  const { runId, dueAt } = worker;
  if (now() < dueAt) {
    await signIn(table, runId, { ...worker, dueAt: Math.min(dueAt, now() + SILENCE_MS) });
    return 'alive';
  }
  const run = await findRun(table, runId);
  if (!run || run.status === 'deleting') return 'end';
  const meter = await readMeter(table, runId, now());
  if (!isOutOfDollars({ ...run, ...metered(run, meter) })) return 'paid';
  const fault = 'it outlasted its claim, and was ended as the budget does not pay for more';
  await leave(services, worker, { usage: { ...NO_USAGE, batches: 1 }, fault }).catch(() => undefined);
  return 'end';
}
