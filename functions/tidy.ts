import { removeScratch } from '../shared/cloud/control/remove-scratch';
import type { Tidying, Turn } from '../shared/cloud/control/turn';
import type { Services } from '../shared/cloud/services';

/** Removes a finished run's scratch objects, and asks for another turn if there are more than one allows. */
export async function tidy(turn: Tidying, services: Services): Promise<Turn> {
  const after = await removeScratch(services, turn.runId, turn.after);
  return after === undefined ? turn.ending : { ...turn, after };
}
