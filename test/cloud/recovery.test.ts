import { MOST_ATTEMPTS } from '../../shared/cloud/limits';
import { expectCertificate, expectSoundLedger } from './support/expectations';
import { playOne } from './support/schedules';
import { useStage } from './support/stage';
import { World } from './support/world';

// How soon a run gets over a fault, by the world's clock.

const stage = useStage({ emulated: false });

const PROFILE = { angles: [30, 60], gap: '0.001', tuning: { nodesPerBatch: 4, childrenPerBatch: 2 } };
const SMALL_SOFA = { prove: { atLeast: '2' } };
/** Its task is a job of its own. */
const SOFA = { ...SMALL_SOFA, tuning: { secondsPerBundle: 0 } };
const MINUTE_MS = 60_000;

/** Lets the first message of a run meet with a fault. @returns the time from then until the run's first step. */
async function timeToRecover(fault: string, isWatching: boolean): Promise<number> {
  const world = await World.create(stage, 'run', { rates: { [fault]: 1 } });
  world.isWatching = isWatching;
  const execution = world.execute('run', PROFILE);
  await world.play(() => world.dice.dealt[fault]);
  world.dice.rates = {};
  const struckAt = world.now;
  await world.play(() => world.searches > 0);
  const tookMs = world.now - struckAt;
  world.isWatching = true;
  await world.play();
  await expectCertificate(world, execution.ending);
  return tookMs;
}

test('a message that fails before its claim returns within seconds, with no repair', async () => {
  expect(await timeToRecover('earlyFailure', false)).toBeLessThan(3000);
});

test.each(['earlyDeath', 'drop', 'deadLetter'])(
  'a message lost by %s is sent again within a minute',
  async (fault) => {
    expect(await timeToRecover(fault, true)).toBeLessThan(MINUTE_MS);
  },
);

test('messages that only wait behind other work are not sent again', async () => {
  const world = await World.create(stage, 'run', { rates: { neighbour: 1 } });
  const startedAt = world.now;
  world.execute('run', PROFILE);

  await world.play(() => world.now > startedAt + 10 * MINUTE_MS);

  expect(world.mailbox.held.filter(({ Body }) => !Body.includes('probe'))).toHaveLength(1);
});

describe('work that always kills its worker', () => {
  const worker = { seconds: 900, deployCommand: 'npx cdk deploy -c concurrency=2' };

  test.each([
    ['job', SOFA, MOST_ATTEMPTS, /^job \S+ failed 5 times: no worker came back from sofa-\w+; /],
    ["task of a part's worker", SMALL_SOFA, 1 + MOST_ATTEMPTS, /^job \S+ failed 5 times: .* from sofa-/],
    ['batch', PROFILE, MOST_ATTEMPTS, /^batch \S+ failed 5 times: no worker came back; /],
  ])('fails its run by name within five minutes, if it is a small %s', async (_, input, deaths, cause) => {
    const kills = jest.fn(() => true);

    const { world, ending, tookMs } = await playOne(stage, input, { worker, kills });

    expect(ending).toEqual({ error: 'RunFailed', cause: expect.stringMatching(cause) });
    expect(ending.cause).toContain('"npx cdk deploy -c concurrency=2 -c memoryMb=3008"');
    expect(ending.cause).toContain('it may have run out of time or memory');
    expect(kills).toHaveBeenCalledTimes(deaths);
    expect(tookMs).toBeLessThan(5 * MINUTE_MS);

    world.schedule.kills = undefined;
    const resumed = world.execute('again', { resume: 'run' });
    await world.play();
    await expectCertificate(world, resumed.ending);
  });

  test('is named by a stop for the budget', async () => {
    const { ending } = await playOne(
      stage,
      { ...SOFA, budget: { seconds: 90 } },
      { worker, kills: () => true },
    );

    expect(ending.output).toMatchObject({
      status: 'stopped',
      reason: expect.stringMatching(
        /^its budget of 90 seconds is spent; job \S+ has failed \d times: no worker came back from sofa-\w+$/,
      ),
    });
  });
});

describe('a job that outlasts its claim', () => {
  test('is committed all the same, and once', async () => {
    const { world, ending } = await playOne(stage, SOFA, { lastsMs: () => 80_000 });

    await expectCertificate(world, ending);
    expectSoundLedger(world, 'run');
    expect(world.seen.some(({ value }) => value.attempts > 1)).toBe(true);
  });

  test('five times over is not done again by the resumption', async () => {
    const lastsMs = jest.fn(() => 10 * MINUTE_MS);
    const world = await World.create(stage, 'run', { lastsMs, worker: { seconds: 900 }, workers: 10 });
    const first = world.execute('run', SOFA);
    await world.play();
    const tries = lastsMs.mock.calls.length;
    const resumed = world.execute('again', { resume: 'run' });
    await world.play();

    expect(first.ending.error).toBe('RunFailed');
    await expectCertificate(world, resumed.ending);
    expect(lastsMs).toHaveBeenCalledTimes(tries);
  });
});

test('a run goes on in a nested execution while Step Functions denies that the first one exists', async () => {
  const input = { ...PROFILE, tuning: { ...PROFILE.tuning, checksPerExecution: 1 } };

  const { world, execution, ending } = await playOne(stage, input, {
    rates: { unknownExecution: 1, drop: 0.4 },
  });

  await expectCertificate(world, ending);
  expect(execution.continuations).toBeGreaterThan(0);
});
