import { clamp } from '../../search/grid';
import { metered, spentLimit } from '../ledger/budget';
import {
  canGoOn,
  changeRun,
  haltRun,
  isRunBy,
  isTheorem,
  type Run,
  readRun,
  secondsAt,
} from '../ledger/runs';
import { readMeter } from '../ledger/usage';
import { HEARTBEAT_MS, RETRIES_PER_EXECUTION } from '../limits';
import type { Services } from '../services';
import { publish } from './publish';
import { isRepairDue } from './repair-run';
import { seeSearch } from './see-search';
import { seeTheorem } from './see-theorem';
import { lastTurn, type Turn, type Watch } from './turn';

const LONGEST_WAIT_SECONDS = 15;

/** Short runs end promptly, and long ones are cheap to watch. */
function waitSecondsFor({ seconds, leg }: Run): number {
  const elapsed = seconds - leg.spentBefore.seconds;
  return Math.ceil(clamp(Math.min(elapsed / 10, leg.budget.seconds - elapsed), 1, LONGEST_WAIT_SECONDS));
}

/** Publishes the bounds and the spending, renews the heartbeat, and ends the run if it is over. */
async function renew(services: Services, { runId, owner }: Watch): Promise<Run> {
  const { table } = services;
  const seen = await readRun(table, runId);
  const news = await (isTheorem(seen) ? seeTheorem(services, seen) : seeSearch(services, seen));
  const meter = await readMeter(table, runId, services.now());
  const now = services.now();
  return changeRun(table, runId, (before) => {
    const { leg } = before;
    if (leg.owner !== owner) return undefined;
    const workerMemoryMb = services.worker.memoryMb;
    const spending = { workerMemoryMb, ...metered({ ...before, workerMemoryMb }, meter, 1) };
    if (before.status !== 'running') return spending;
    const checked = {
      ...before,
      ...news,
      ...spending,
      seconds: secondsAt(before, now),
      aliveUntil: now + HEARTBEAT_MS,
      revivedAt: now < before.aliveUntil ? before.revivedAt : now,
    } as Run;
    const reason = checked.status === 'running' && spentLimit(checked);
    return reason ? { ...checked, status: 'stopped', reason } : checked;
  });
}

export async function checkRun(services: Services, watch: Watch): Promise<Turn> {
  const { owner, checks, retries = 0 } = watch;
  // AWS only tries to cancel a nested execution when its parent is stopped.
  const ownersStatus = watch.isContinued ? await services.statusOf(owner) : undefined;
  if (ownersStatus !== undefined && ownersStatus !== 'RUNNING')
    await haltRun(services.table, watch, 'stopped', 'its execution was stopped');
  const run = await renew(services, watch);
  if (run.leg.owner === owner && run.status !== 'deleting') await publish(services, run);

  // The work that was under way at a stop is part of the cost.
  const isSettling = run.status === 'stopped' && run.leg.owner === owner && canGoOn(run) && !run.isSettled;
  if (!isSettling && !isRunBy(run, owner)) return lastTurn(run, services);
  const turn = { watch: { ...watch, checks: checks + 1 }, waitSeconds: waitSecondsFor(run) };
  if (isSettling) return { ...turn, next: 'repair' };
  if (checks >= run.tuning.checksPerExecution || retries >= RETRIES_PER_EXECUTION)
    return { ...turn, next: 'continue' };
  return { ...turn, next: (await isRepairDue(services, run)) ? 'repair' : 'wait' };
}
