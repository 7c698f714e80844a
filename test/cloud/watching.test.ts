import { watchLines } from '../../cli/cloud/text';
import { readResult } from '../../shared/cloud/client/result';
import { metered } from '../../shared/cloud/ledger/budget';
import { isScratch } from '../../shared/cloud/ledger/objects';
import { readRun } from '../../shared/cloud/ledger/runs';
import { noteSpan, readSpans } from '../../shared/cloud/ledger/spans';
import { noteMoment, readTimeline } from '../../shared/cloud/ledger/timeline';
import { readMeter } from '../../shared/cloud/ledger/usage';
import { logLine } from '../../shared/cloud/log';
import { readReport } from '../../shared/cloud/report';
import { fromExact } from '../../shared/kernel/exact/rational';
import { expectCertificate } from './support/expectations';
import { playOne } from './support/schedules';
import { useStage } from './support/stage';
import { World } from './support/world';

const stage = useStage({ emulated: false });

const tuning = { nodesPerBatch: 6, childrenPerBatch: 2, secondsPerBundle: 0 };
const AREA = { prove: { area: '2.4' }, tuning };
const SWEEP = { prove: { enclose: '0.5', bend: [60, 90] }, tuning };
const PROFILE = { angles: [30, 60], gap: '0.001', tuning };
/** Forecasts are in whole seconds, so this one must take several. */
const LONG_LADDER = { angles: '1:89:1', target: '2.235', tuning };

/** What a watch would show now, between two checks. */
async function watched({ direct, now }: World) {
  const run = await readRun(direct.table, 'run');
  return readReport(direct, { ...run, ...metered(run, await readMeter(direct.table, 'run', now)) });
}

async function playUntil(input, isDone: (world: World) => unknown, schedule = {}): Promise<World> {
  const world = await World.create(stage, 'run', schedule);
  world.execute('run', input);
  await world.play(() => isDone(world));
  return world;
}

const hasLogged = (name: string) => (world: World) => world.logged.some(({ event }) => event === name);

describe('a watch', () => {
  test.each([
    [AREA, 'lower bound 2.21953166, frontier maximum 2.8285'],
    [{ prove: { area: '1.7', corridor: 'z' } }, 'lower bound 1.64495521, frontier maximum 2.8285'],
    [SWEEP, '0 of 2 bends | 60°: lower bound 2.8456, frontier maximum 4.0001'],
  ])('of %j has bounds before any job is done', async (input, line) => {
    const world = await playUntil(input, hasLogged('RunStarted'));

    expect(watchLines(await watched(world))[0]).toBe(line);
  });

  test('counts the workers and the jobs, and charges for time that is still running', async () => {
    const lastsMs = jest.fn(() => 9000);
    const world = await playUntil(SWEEP, () => lastsMs.mock.calls.length === 2, { lastsMs });
    const before = await watched(world);
    world.now += 5000;

    const later = await watched(world);

    expect(watchLines(later)[1]).toMatch(/^2 workers \| jobs: \d running, 0 done, 0 failed$/);
    expect(later.workerSeconds - before.workerSeconds).toBeCloseTo(10);
  });

  test('counts a job as done while its part still waits for a worker', async () => {
    const isDone = ({ seen, workers }) => workers === 0 && seen.some(({ value }) => value.kind === 'task');
    const world = await playUntil(AREA, isDone, { workers: 1 });
    world.schedule.workers = 0;
    const { checks } = world.bill;

    await world.play(() => world.bill.checks > checks + 1);

    expect((await watched(world)).jobs).toEqual({ done: 1, open: 0 });
  });

  test('shows a failing job as soon as its worker has left', async () => {
    const runTask = () => Promise.reject(new Error('it\x1b broke'));
    const isOut = (world) => hasLogged('WorkFailed')(world) && world.workers === 0;
    const world = await playUntil(AREA, isOut, { engine: { runTask } });

    const lines = watchLines(await watched(world));

    expect(lines[1]).toMatch(/, 1 failed$/);
    expect(lines[3]).toMatch(/^last failure: job \S+ \(plan-\w+\): it {2}broke$/);
  });

  test('shows a dead worker within half a minute, though its claim is long', async () => {
    const replay = () => ({
      open: [{ kind: 'task', id: 'long-1', round: 'r', needs: { seconds: 200, megabytes: 1 } }],
      parts: [{ lemmas: [], notices: [], seconds: 0 }],
    });
    const kills = jest.fn(() => true);
    const schedule = { engine: { replay }, kills, worker: { seconds: 900 } };
    const world = await playUntil(
      AREA,
      ({ workers }) => kills.mock.calls.length > 0 && workers === 0,
      schedule,
    );
    world.now += 30_000;

    expect(watchLines(await watched(world))).toEqual([
      expect.any(String),
      expect.stringMatching(/^0 workers, 1 overdue \| .* 1 failed$/),
      expect.any(String),
      'last failure: the worker of a job has not come back',
    ]);
  });

  test.each([
    ['tasks', LONG_LADDER, {}],
    ['a search', PROFILE, { estimateTree: () => ({ nodes: 1000, secondsPerNode: 1 }) }],
  ])('forecasts what is left of %s, and less as it goes on', async (_, input, engine) => {
    const { world } = await playOne(stage, input, { engine, lastsMs: () => 9000 });

    const left = world.seen.flatMap(
      ({ value }) => (value.status === 'running' && value.coreSecondsLeft) || [],
    );
    expect(left.at(-1)).toBeLessThan(Math.max(...left));
    const going = world.seen.find(({ value }) => value.coreSecondsLeft > 0).value;
    expect(watchLines(await readReport(world.direct, going))[2]).toMatch(
      /about [\d.]+ \w+ and \$0\.\d+ to come$/,
    );
    expect((await watched(world)).toCome).toBeUndefined();
  });
});

test.each([AREA, PROFILE, SWEEP])(
  'the timeline and the dashboard of %j end at its proved bounds',
  async (input) => {
    const { world, ending } = await playOne(stage, input, { lastsMs: () => 9000 });

    const timeline = await readTimeline(world.direct.table, 'run');
    const { upperBound } = ending.output.bends?.[0] ?? ending.output;
    expect(timeline.length).toBeGreaterThan(2);
    expect(timeline.filter(({ lower, upper }) => !(lower < upper))).toEqual([]);
    expect(timeline.at(-1).upper).toBeCloseTo(fromExact(upperBound).valueOf(), 9);
    expect(timeline.at(-1).upper).toBeLessThan(timeline[0].upper);
    expect(world.logged.findLast(({ metrics }) => metrics).metrics).toEqual({
      LowerBound: timeline.at(-1).lower,
      FrontierMaximum: timeline.at(-1).upper,
    });
  },
);

test('a log line with metrics is in the embedded metric format', () => {
  const event = {
    event: 'RunChecked',
    runId: 'a',
    message: '',
    metrics: { LowerBound: 2, FrontierMaximum: undefined },
  };

  expect(JSON.parse(logLine(event, { now: 5, stack: 'S' }))).toMatchObject({
    Stack: 'S',
    runId: 'a',
    LowerBound: 2,
    _aws: {
      Timestamp: 5,
      CloudWatchMetrics: [
        { Namespace: 'MovingSofa', Dimensions: [['Stack', 'runId']], Metrics: [{ Name: 'LowerBound' }] },
      ],
    },
  });
});

test('every worker leaves a span, and the greatest memory is kept', async () => {
  const { world, ending } = await playOne(stage, AREA);

  const { table } = world.direct;
  const { spans } = await readSpans(table, 'run', await readMeter(table, 'run', world.now), world.now);
  expect(spans).toHaveLength(world.logged.filter(({ event }) => event === 'WorkBegan').length);
  expect(new Set(spans.map(({ kind }) => kind))).toEqual(new Set(['part', 'job', 'batch']));
  expect(ending.output.workers.peakMemoryMb).toBe(Math.max(...spans.map(({ memoryMb }) => memoryMb)));
});

test('a long run keeps an even sample of its spans and of its checks', async () => {
  const { table } = (await World.create(stage, 'long')).direct;
  for (let count = 1; count <= 1000; count++) {
    await noteSpan(table, 'long', 0, count, { from: count });
    await noteMoment(table, 'long', { seconds: count });
  }

  const { spans, stride } = await readSpans(
    table,
    'long',
    { signedOut: [1000], working: [], overdue: [] },
    0,
  );
  const times = (await readTimeline(table, 'long')).map(({ seconds }) => seconds);

  expect(spans.map(({ from }) => from / stride)).toEqual(Array.from({ length: 31 }, (_, place) => place + 1));
  expect([times.length, times[0], times.at(-1)]).toEqual([120, 1, 1000]);
  expect(Math.max(...times.slice(1).map((time, place) => time - times[place]))).toBeLessThanOrEqual(20);
});

test.each([
  ['work that keeps failing', AREA, { kills: () => true }, 1],
  ['a typo', { prove: { arae: '2.4' } }, {}, 0],
  [
    'a claim out of reach',
    AREA,
    { engine: { runTask: () => ({ outcome: { failure: 'no', badInput: true } }) } },
    0,
  ],
])('the alarm for failed runs counts %s: %#', async (_, input, schedule, count) => {
  const { world, ending } = await playOne(stage, input, schedule);

  expect(ending.error).toBeDefined();
  expect(world.logged.filter(({ metrics }) => metrics?.RunsFailed)).toHaveLength(count);
});

test('the alarm for failed runs counts one that could not even start', async () => {
  const { world, ending } = await playOne(stage, AREA, { rates: { outage: 1 } });

  expect(ending.error).toBe('InternalServerError');
  expect(world.logged.filter(({ metrics }) => metrics?.RunsFailed)).toHaveLength(1);
});

test('the alarm for dead letters counts each once, at its last delivery', async () => {
  const world = await World.create(stage, 'run');
  await world.send(['not json']);

  await world.play(() => world.isQuiet);

  expect(world.logged.map(({ metrics }) => metrics.DeadLetters ?? 0)).toEqual([0, 0, 0, 0, 1]);
});

describe('scratch objects', () => {
  async function scratchOf({ direct: { bucket } }: World): Promise<string[]> {
    const keys = [];
    for (let page = await bucket.list('v1/'); page.length > 0; page = await bucket.list('v1/', page.at(-1)))
      keys.push(...page);
    return keys.filter(isScratch);
  }

  test.each([
    [AREA, 0],
    [SWEEP, 0],
    [PROFILE, 1],
  ])('of %j are counted while it can go on, and removed once it has finished', async (input, kept) => {
    const { world, ending } = await playOne(
      stage,
      { ...input, budget: { batches: 2 } },
      { lastsMs: () => 9000 },
    );
    expect(ending.output.scratchBytes).toBeGreaterThan(0);
    expect((await scratchOf(world)).length).toBeGreaterThan(kept);

    const resumed = world.execute('again', { resume: 'run', budget: { batches: 1e6 } });
    await world.play();

    await expectCertificate(world, resumed.ending);
    expect(await scratchOf(world)).toHaveLength(kept);
    expect([resumed.ending.output.scratchBytes, (await watched(world)).scratchBytes]).toEqual([0, 0]);
    if ('prove' in input)
      expect((await readResult(world.direct, await readRun(world.direct.table, 'run'))).status).toBe(
        'certified',
      );
  });

  test('that cannot be removed do not fail the run, and stay in its report', async () => {
    const world = await World.create(stage, 'run');
    const execution = world.execute('run', AREA);
    await world.play(() => hasLogged('RunEnded')(world));
    world.dice.rates = { outage: 1 };
    await world.play();

    await expectCertificate(world, execution.ending);
    expect((await watched(world)).scratchBytes).toBeGreaterThan(0);
  });
});
