import { repairRun } from '../shared/cloud/control/repair-run';
import type { Turn, Watch } from '../shared/cloud/control/turn';
import type { Services } from '../shared/cloud/services';

export async function repair({ watch }: { watch: Watch }, services: Services): Promise<Turn> {
  await repairRun(services, watch);
  return { next: 'wait', watch, waitSeconds: 1 };
}
