import { checkRun } from '../shared/cloud/control/check-run';
import type { Turn, Watch } from '../shared/cloud/control/turn';
import type { Services } from '../shared/cloud/services';

export function check({ watch }: { watch: Watch }, services: Services): Promise<Turn> {
  return checkRun(services, watch);
}
