import { noteProbe } from '../ledger/probe';
import { findLiveRun, isTheorem } from '../ledger/runs';
import type { Message } from '../message';
import type { Services } from '../services';
import { advancePart } from './advance-part';
import { Delivery } from './delivery';
import { Timecard } from './timecard';
import { workBatch } from './work-batch';
import { workJob } from './work-job';

/**
 * Handles one delivery of a message, or drops it if its run is not live.
 * @throws if the message should be delivered again.
 */
export async function deliver(services: Services, message: Message): Promise<void> {
  const startedAt = services.now();
  const run = await findLiveRun(services.table, message.runId, startedAt);
  if (!run) return;
  if (message.kind === 'probe') return noteProbe(services.table, run.id, message.sentAt, startedAt);
  const timecard = new Timecard(services, run, message, startedAt);
  await timecard.meter(async () => {
    if (message.kind === 'batch') await workBatch(new Delivery(services, run, message, timecard));
    else if (isTheorem(run))
      await (message.kind === 'job' ? workJob : advancePart)(new Delivery(services, run, message, timecard));
  });
}
