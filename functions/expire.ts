import { setTimeout } from 'node:timers/promises';
import { deleteRun } from '../shared/cloud/control/delete-run';
import { listRuns } from '../shared/cloud/ledger/runs';
import type { Services } from '../shared/cloud/services';

const DAY_MS = 86_400_000;

/**
 * Deletes the runs that have had no heartbeat for so many days. What it has no time for waits for the next
 * day.
 */
export async function expire({ days }: { days: number }, services: Services): Promise<void> {
  const { table, now } = services;
  for (const run of (await listRuns(table)).reverse()) {
    if (run.aliveUntil + days * DAY_MS < now())
      await deleteRun(services, run, { now, pause: () => setTimeout(1000) });
  }
}
