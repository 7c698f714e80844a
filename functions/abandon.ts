import { lastTurn, type Turn, type Watch } from '../shared/cloud/control/turn';
import { haltRun } from '../shared/cloud/ledger/runs';
import type { Services } from '../shared/cloud/services';
import { quote } from '../shared/kernel/quote';

interface Caught {
  Error?: string;
  Cause?: string;
}

/** A failed Start leaves only its error, as there is no run to watch. */
type AbandonEvent = { watch: Watch; caught: Caught } | Caught;

/** Marks the run as failed after a state has used up its retries, so that the workers stop at once. */
export async function abandon(event: AbandonEvent, services: Services): Promise<Turn> {
  const caught = 'watch' in event ? event.caught : event;
  const reason = `the state machine gave up on ${caught.Error}: ${quote(caught.Cause, 300)}`;
  const raiseAlarm = (runId?: string) =>
    services.log({ level: 'ERROR', event: 'RunFailed', runId, message: reason, metrics: { RunsFailed: 1 } });
  if (!('watch' in event)) {
    raiseAlarm();
    return { next: 'fail', error: caught.Error ?? 'RunFailed', cause: caught.Cause ?? reason };
  }
  try {
    return await lastTurn(await haltRun(services.table, event.watch, 'failed', reason), services);
  } catch (error) {
    raiseAlarm(event.watch.runId);
    throw error;
  }
}
