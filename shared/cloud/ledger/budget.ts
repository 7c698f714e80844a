import { DEFAULT_MEMORY_MB, dollarsFor } from '../../theorems/jobs/cost';
import type { Run } from './runs';
import type { Meter } from './usage';

/** The run's spending and its workers, brought up to this reading and so many more checks. */
export function metered(
  run: Run,
  { usage, working, overdue, peakMemoryMb, lastFailure }: Meter,
  checks = 0,
): Pick<Run, 'usage' | 'dollars' | 'checks' | 'workers'> {
  const memoryMb = run.workerMemoryMb ?? DEFAULT_MEMORY_MB;
  const more = dollarsFor({
    workerSeconds: (usage.workerMs - run.usage.workerMs) / 1000,
    memoryMb,
    batches: usage.batches - run.usage.batches,
    checks,
  });
  const workers = {
    working: working.length,
    overdue: overdue.length,
    memoryMb,
    peakMemoryMb,
    lastFailure: lastFailure?.reason,
  };
  return { usage, dollars: run.dollars + more, checks: run.checks + checks, workers };
}

export const isOutOfDollars = ({ leg, dollars }: Run): boolean =>
  dollars - leg.spentBefore.dollars >= leg.budget.dollars;

/** Which limit of its present leg the run has reached, in words. */
export function spentLimit({
  leg: { budget, spentBefore },
  seconds,
  dollars,
  usage,
  workers,
}: Run): string | undefined {
  const spent = { seconds, dollars, batches: usage.batches };
  const units = Object.keys(spent) as (keyof typeof spent)[];
  const unit = units.find((name) => spent[name] - spentBefore[name] >= budget[name]);
  const overdue = (unit === 'dollars' && workers?.overdue) || 0;
  const charged = `, with ${overdue} overdue ${overdue === 1 ? 'worker' : 'workers'} charged in full`;
  return unit && `its budget of ${budget[unit]} ${unit} is spent${overdue > 0 ? charged : ''}`;
}
