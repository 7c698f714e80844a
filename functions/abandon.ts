import { lastTurn, type Turn, type Watch } from '../shared/cloud/control/turn';
import { haltRun } from '../shared/cloud/ledger/runs';
import type { Services } from '../shared/cloud/services';
import { quote } from '../shared/kernel/quote';

interface AbandonEvent {
  watch: Watch;
  caught: { Error?: string; Cause?: string };
}

/** Marks the run as failed after a state has used up its retries, so that the workers stop at once. */
export async function abandon({ watch, caught }: AbandonEvent, services: Services): Promise<Turn> {
  const reason = `the state machine gave up on ${caught.Error}: ${quote(caught.Cause, 300)}`;
  return lastTurn(await haltRun(services.table, watch, 'failed', reason), services);
}
