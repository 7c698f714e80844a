import { createHash } from 'node:crypto';
import { corridorOfProblem } from '../../kernel/corridor/corridor';
import { quote } from '../../kernel/quote';
import { InputError } from '../../profile/errors';
import { demandFewHallways, type Profile, type RunBudget } from '../../profile/profile';
import type { Goal } from '../../search/goal';
import type { WorkOrder } from '../../theorems/proofs/agenda';
import { versionsFor } from '../format';
import { corridorsOf, type StartRequest } from '../input';
import { rootOf } from '../ledger/batches';
import { metered } from '../ledger/budget';
import { Objects } from '../ledger/objects';
import { partIdsOf } from '../ledger/parts';
import { canGoOn, changeRun, createRun, RUN_ID, type Run, type RunBase, readRun } from '../ledger/runs';
import { seedSearch } from '../ledger/seed-search';
import { NO_USAGE, readMeter } from '../ledger/usage';
import { DEFAULT_BUDGET, HEARTBEAT_MS } from '../limits';
import { sendWork } from '../message';
import type { Services } from '../services';
import { subjectOf } from './subject';

const DEFAULT_GAP = '1/1000';
/** Every worker reads the run's item, so it stays small. */
const MOST_NOTICES = 70;

/** The execution's name, or a digest of it if it would be awkward in keys and commands. */
function runIdOf(executionArn: string): string {
  const name = executionArn.slice(executionArn.lastIndexOf(':') + 1);
  return RUN_ID.test(name) ? name : createHash('sha256').update(name).digest('hex').slice(0, 16);
}

function newRun(services: Services, owner: string, start: StartRequest): RunBase {
  const { runId, budget, tuning, notices } = start;
  const now = services.now();
  const spentBefore = { seconds: 0, batches: 0, dollars: 0 };
  return {
    version: versionsFor(
      'request' in start ? corridorsOf(start.request) : [corridorOfProblem(start.profile.problem)],
    ).item,
    id: runId ?? runIdOf(owner),
    createdAt: now,
    seed: services.uniqueId(),
    tuning,
    notices: notices.slice(0, MOST_NOTICES),
    status: 'running',
    leg: { owner, startedAt: now, budget: { ...DEFAULT_BUDGET, ...budget }, spentBefore },
    aliveUntil: now + HEARTBEAT_MS,
    revivedAt: 0,
    lastRepair: { at: now, batches: 0 },
    workerMemoryMb: services.worker.memoryMb,
    usage: NO_USAGE,
    seconds: 0,
    dollars: 0,
    checks: 0,
  };
}

/** @returns the stored run, whose seed may be that of an earlier try by the same execution. */
async function create<Kind extends Run>({ table }: Services, run: Kind): Promise<Kind> {
  const stored = await createRun(table, run);
  if (stored.leg.owner === run.leg.owner) return stored as Kind;
  throw new InputError(`there is a run ${quote(run.id)} already; choose another name`);
}

async function startSearch(
  services: Services,
  base: RunBase,
  { problem, strategy }: Profile,
  goal: Goal,
): Promise<Run> {
  const beginning = services.engine.beginSearch(problem, strategy);
  services.engine.checkRoot(beginning);
  const { search, handoff } = seedSearch(beginning, goal, services.now());
  const run = await create(services, { ...base, ...search });
  await new Objects(services.bucket, run.id).write(run.seed, 'boxes', handoff);
  await sendWork(services.queue, run.id, 'batch', [rootOf(run.seed)]);
  return run;
}

async function startTheorem(services: Services, base: RunBase, order: WorkOrder): Promise<Run> {
  const run = await create(services, {
    ...base,
    ...subjectOf(order),
    jobs: { done: 0, open: 0 },
    frontier: {},
  });
  const orders = order.kind === 'sweep' ? order.bends.map(({ request }) => request) : [order];
  await new Objects(services.bucket, run.id).write(run.seed, 'orders', { orders });
  await sendWork(services.queue, run.id, 'part', partIdsOf(run));
  return run;
}

/**
 * Creates the run and sends its first work. A retry by the same execution is harmless.
 * @throws InputError if an earlier run has its name.
 */
export async function startRun(services: Services, owner: string, start: StartRequest): Promise<Run> {
  const base = newRun(services, owner, start);
  if ('request' in start) return startTheorem(services, base, start.request);
  const { problem, goal = { gap: DEFAULT_GAP }, strategy } = start.profile;
  if (!start.profile.goal) base.notices.push(`no target or gap was given, so the gap is ${DEFAULT_GAP}`);
  const order = { kind: 'profile' as const, problem, goal, strategy };
  if (start.tuning.oneSearch) demandFewHallways(problem, 'tuning.oneSearch');
  const [first] = (await services.engine.replay(order, [])).open;
  return start.tuning.oneSearch || first?.kind === 'search'
    ? startSearch(services, base, start.profile, goal)
    : startTheorem(services, base, order);
}

/**
 * Hands an undecided run to this execution, with a fresh budget. Its first repair resends what is open.
 * @throws InputError if there is no such run.
 */
export async function resumeRun(
  services: Services,
  owner: string,
  runId: string,
  budget: RunBudget,
): Promise<Run> {
  await readRun(services.table, runId);
  const now = services.now();
  const meter = await readMeter(services.table, runId, now);
  return changeRun(services.table, runId, (run) => {
    if (!canGoOn(run) || run.leg.owner === owner) return undefined;
    const spending = metered(run, meter);
    const spentBefore = { seconds: run.seconds, batches: meter.usage.batches, dollars: spending.dollars };
    return {
      ...spending,
      status: 'running',
      reason: undefined,
      isSettled: undefined,
      leg: { owner, startedAt: now, budget: { ...run.leg.budget, ...budget }, spentBefore },
      aliveUntil: now + HEARTBEAT_MS,
      revivedAt: now,
    };
  });
}
