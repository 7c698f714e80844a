import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { readMeter } from '../../shared/cloud/ledger/usage';
import { memoryAbove } from '../../shared/cloud/redeploy';
import { scratch } from '../support';
import { expectWithinBudget } from './support/bill';
import { expectCertificate } from './support/expectations';
import { playOne, RATES } from './support/schedules';
import { useStage } from './support/stage';
import { ROOT } from './support/template';
import { type Schedule, World } from './support/world';

// The pauses between the retries of a refused call would be most of a schedule's time.
jest.mock('node:timers/promises', () => ({
  ...jest.requireActual('node:timers/promises'),
  setTimeout: async () => undefined,
}));

const stage = useStage({ emulated: false });

const tuning = { nodesPerBatch: 6, childrenPerBatch: 2, secondsPerBundle: 0 };
const SOFA = { prove: { atLeast: '2' }, tuning };
const SWEEP = { prove: { enclose: '0.5', bend: [50, 60, 70, 80, 90] }, tuning };
const PROFILE = { angles: [30, 60], gap: '0.001', tuning };
/** A worker that is left to hang then costs $0.02. */
const worker = { seconds: 900 };
const LEGS = 3;

/** Plays a run and its resumptions. Each begins at once, while workers of the last may still hang. */
async function playLegs(seed: string, input, dollars: number, schedule: Schedule): Promise<World> {
  const world = await World.create(stage, seed, { worker, ...schedule });
  let execution = world.execute(seed, { ...input, budget: { dollars, seconds: 1e6 } });
  for (let leg = 1; leg < LEGS; leg++) {
    await world.play(() => execution.ending);
    if (execution.ending.output?.status === 'certified') break;
    execution = world.execute(`${seed}-${leg}`, { resume: seed });
  }
  await world.play();
  return world;
}

describe('the true bill', () => {
  // A stall stops the world's clock for every worker and watchdog at once, which no budget can foresee.
  const { stall, ...others } = RATES;
  const KINDS = {
    'hang until their timeout': { hungJob: 1 },
    'hang before their claims': { earlyHang: 1 },
    'hang with their watchdogs': { frozenJob: 1 },
    'meet every fault': { ...others, hungJob: 0.3, earlyHang: 0.1, frozenJob: 0.05, killedJob: 0.2 },
  };
  const playAll = async (rates, schedule: Schedule = {}) => {
    let stops = 0;
    for (let seed = 0; seed < 12; seed++) {
      const [input, dollars] = [[SWEEP, PROFILE, SOFA][seed % 3], [0.002, 0.01, 0.03, 0.05][seed % 4]];
      const world = await playLegs(`money${seed}`, input, dollars, { rates, ...schedule });
      expectWithinBudget(world);
      stops += world.seen.some(({ value }) => /dollars is spent/.test(value.reason)) ? 1 : 0;
    }
    expect(stops).toBeGreaterThan(5);
  };

  test.each(Object.keys(KINDS))('keeps to the budget when workers %s', (kind) => playAll(KINDS[kind]));

  test.each([
    ['workers do not sign in', { frozenJob: 1 }, { withoutSignIn: true }],
    ['there is no watchdog', { hungJob: 1 }, { withoutWatchdog: true }],
  ])('passes it once %s', async (_, rates, schedule) => {
    await expect(playAll(rates, schedule)).rejects.toThrow(/^the true bill is /);
  });
});

test('a worker that dies is charged in full, and the stop says so', async () => {
  const { ending } = await playOne(
    stage,
    { ...SOFA, budget: { dollars: 0.02 } },
    { worker, kills: () => true },
  );

  const { reason, workerSeconds, workers, failures } = ending.output;
  expect(reason).toMatch(/^its budget of 0.02 dollars is spent, with \d overdue workers? charged in full/);
  expect(failures).toBe(workers.overdue);
  expect(workerSeconds).toBeGreaterThanOrEqual(900 * failures);
});

test('a slow worker that the budget pays for goes on, and is then charged for its own time', async () => {
  const { world, ending } = await playOne(stage, SOFA, { worker, lastsMs: () => 80_000 });

  await expectCertificate(world, ending);
  const { usage, overdue } = await readMeter(world.direct.table, 'run', world.now);
  expect(world.seen.some(({ value }) => value.workers?.overdue > 0)).toBe(true);
  expect(overdue).toEqual([]);
  expect(usage.workerMs / world.bill.workerMs).toBeCloseTo(1, 1);
});

test('the memory that is advised is first what a new account allows', () => {
  expect([1024, 1769, 3008, 8000].map((now) => memoryAbove(now, 2 * now))).toEqual([
    2048, 3008, 6016, 10_240,
  ]);
});

test.each([
  ['end', { signal: 'SIGKILL', stdout: '' }],
  ['paid', { signal: null, stdout: 'released after 1 look' }],
])("a watchdog's thread looks in on a worker that never yields, and acts on %s", (verdict, result) => {
  const program = `
    import { parentPort, Worker, workerData } from 'node:worker_threads';
    import { serveAsWatchdog, ThreadWatchdog } from './functions/watchdog-thread';
    if (parentPort) serveAsWatchdog(parentPort, async () => (Atomics.add(workerData, 0, 1), '${verdict}'), 1);
    else {
      const looks = new Int32Array(new SharedArrayBuffer(4));
      const watchdog = new ThreadWatchdog(() => new Worker(__filename, { workerData: looks }), console.error);
      watchdog.guard({ id: 'one' });
      while (Atomics.load(looks, 0) === 0 || ${verdict === 'end'});
      Atomics.wait(looks, 0, 1, 50);
      watchdog.release().then(() => process.stdout.write('released after ' + looks[0] + ' look'));
    }`;
  const outfile = join(scratch, `watchdog-${verdict}.js`);
  buildSync({ stdin: { contents: program, resolveDir: ROOT }, bundle: true, platform: 'node', outfile });

  expect(spawnSync(process.execPath, [outfile], { encoding: 'utf8', timeout: 60_000 })).toMatchObject(result);
});
