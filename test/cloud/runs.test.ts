import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { certificateOf } from '../../shared/cloud/client/certificate';
import { findLiveRun, haltRun, readRun } from '../../shared/cloud/ledger/runs';
import { HEARTBEAT_MS, MOST_ATTEMPTS, STATE_RETRIES } from '../../shared/cloud/limits';
import { fromExact } from '../../shared/kernel/exact/rational';
import { step } from '../../shared/search/engine';
import { scratch, sofa } from '../support';
import { expectCertificate, expectSoundLedger } from './support/expectations';
import { Mailbox } from './support/mailbox';
import { useStage } from './support/stage';
import { World } from './support/world';

const stage = useStage();

const PROFILE = { angles: [30, 60], gap: '0.001', tuning: { nodesPerBatch: 4, childrenPerBatch: 2 } };

async function playOne(name: string, input, schedule = {}) {
  const world = await World.create(stage, name, schedule);
  const execution = world.execute(name, input);
  await world.play();
  return { world, execution, ending: execution.ending };
}

async function expectResumable(world: World, runId: string, budget = {}): Promise<void> {
  const resumed = world.execute(`${runId}-again`, { resume: runId, budget });
  await world.play();
  await expectCertificate(world, resumed.ending);
  expectSoundLedger(world, runId);
}

test('the output gives status, exact bounds, counts, cost and the place of the certificate', async () => {
  const { world, ending } = await playOne('plain', PROFILE);

  await expectCertificate(world, ending);
  const { upperBound, lowerBound, batches, estimatedDollars, certificate } = ending.output;
  expect(fromExact(upperBound).sub(fromExact(lowerBound)).lte('0.001')).toBe(true);
  expect(batches).toBe(world.searches);
  expect(estimatedDollars).toBeGreaterThan(0);
  expect(certificate).toEqual({ location: 's3://pieces/v1/runs/plain/', command: 'sofa cloud fetch plain' });
});

test('a profile with no goal is given a gap, and the output says so', async () => {
  const { world, ending } = await playOne('aimless', { angles: [[3, 4, 5]] });

  await expectCertificate(world, ending);
  expect(ending.output.notices).toEqual([expect.stringContaining('the gap is 1/1000')]);
});

test.each([[{ angles: [[3, 4, 6]] }], [{ angles: [45], targte: 3 }], [{}]])(
  "the bad profile %j fails at once with the local command's message",
  async (profile) => {
    const path = join(scratch, 'bad.json');
    writeFileSync(path, JSON.stringify(profile));

    const { world, ending } = await playOne('bad', profile);

    expect(ending.error).toBe('InputError');
    expect(sofa(['run', path]).stderr).toContain(`: ${ending.cause}\n`);
    expect(world.scheduler.writes).toBe(0);
  },
);

test.each([
  [{ resume: 'nothing' }, 'there is no run "nothing"'],
  [{ continue: { runId: 'nothing', owner: 'nobody' } }, 'there is no run "nothing"'],
  [{ version: 2, resume: 'nothing' }, 'this release reads input version 1'],
  [{ prove: { area: 2.2 } }, "the claim is false: Gerver's sofa"],
  [{ prove: { area: 2.5 }, target: 3 }, 'target'],
  ...['budget', 'max_dollars', 'maxCost', 'timeout', 'budgte'].map((key) => [
    { prove: { area: '2.5', [key]: 0.01 } },
    'may be meant to change a limit; write {"prove": REQUEST, "budget"',
  ]),
  [{ prove: { enclose: '0.5', angle: 60 } }, 'may be meant to change the corridor'],
  [{ prove: { plan: { problems: [{ angles: [45], budget: { seconds: 1 } }] } } }, 'unknown key "budget"'],
  [{ prove: { plan: { problems: [{ angles: [45] }], timeout: 1 } } }, 'unknown key "timeout"'],
  [{ prove: { area: '2.5' }, budget: { cost: 0.01 } }, 'cost'],
  [{ angles: [45], cost: 0.01 }, 'unknown key "cost"'],
  [{ prove: { area: '2.5' }, maxDollars: 0.01 }, 'maxDollars'],
  [{ angles: [45], dollars: 0.01 }, 'unknown key "dollars"'],
  [{ inputKey: 'v1/runs/x/none.json' }, 'none.json is missing'],
  [{ angles: [45], tuning: { nodesPerBatch: 0 } }, 'tuning.nodesPerBatch'],
])('the input %j is refused', async (input, reason) => {
  const { world, ending } = await playOne('refused', input);

  expect(ending).toEqual({ error: 'InputError', cause: expect.stringContaining(reason) });
  expect(world.scheduler.writes).toBe(0);
});

test('a harmless key in a request is a notice', async () => {
  const { world, ending } = await playOne('noted', { prove: { atLeast: '2', costCenter: 'maths' } });

  await expectCertificate(world, ending);
  expect(ending.output.notices).toEqual([expect.stringContaining('"costCenter" is ignored')]);
});

test('an awkward execution name does not reach the keys', async () => {
  const world = await World.create(stage, 'awkward');
  const execution = world.execute("..é'(x)", { angles: [45], target: 3 });
  await world.play();

  await expectCertificate(world, execution.ending);
  expect(execution.ending.output.runId).toMatch(/^[0-9a-f]{16}$/);
});

test.each(['seconds', 'batches', 'dollars'])(
  'a run stops when its %s are spent, and resumes',
  async (unit) => {
    const name = `out-of-${unit}`;
    const world = await World.create(stage, name);
    const execution = world.execute(name, { ...PROFILE, budget: { [unit]: 1e-6 } });
    await world.play(() => world.searches === 2);
    world.dice.rates = { drop: 1 };
    await world.play();
    world.dice.rates = {};

    expect(execution.ending.output).toMatchObject({
      status: 'stopped',
      reason: `its budget of 0.000001 ${unit} is spent`,
    });
    await expect(certificateOf(world.direct, await readRun(world.direct.table, name))).rejects.toThrow(
      'has no certificate',
    );
    await expectResumable(world, name, { [unit]: 1e6 });
  },
);

test.each(['aborted', 'stopped'])(
  'workers drop the messages of a run that was %s, and it resumes',
  async (how) => {
    const world = await World.create(stage, how);
    const execution = world.execute(how, PROFILE);
    await world.play(() => world.searches === 3);

    if (how === 'aborted') {
      execution.abort();
      world.now += HEARTBEAT_MS;
    } else {
      const { leg } = await readRun(world.direct.table, how);
      await haltRun(world.direct.table, { runId: how, owner: leg.owner }, 'stopped', 'asked');
    }
    const underWay = world.workers;
    await world.play(() => execution.ending && world.workers === 0 && world.mailbox.held.length === 0);

    expect(world.searches).toBeLessThanOrEqual(3 + underWay);
    await expectResumable(world, how);
  },
);

test('stopping the first execution stops the workers, though the one in which it continued goes on', async () => {
  const world = await World.create(stage, 'nested', { rates: { drop: 1 } });
  const execution = world.execute('nested', {
    ...PROFILE,
    tuning: { ...PROFILE.tuning, checksPerExecution: 1 },
  });
  await world.play(() => execution.continuations === 2);
  execution.abort({ sparesNested: true });
  const stoppedAt = world.now;

  await world.play(() => world.seen.some(({ value }) => value.status === 'stopped'));

  expect(world.now - stoppedAt).toBeLessThan(HEARTBEAT_MS);
  expect(await findLiveRun(world.direct.table, 'nested', world.now)).toBeUndefined();
});

test("a stopped run's output counts the batches that were under way", async () => {
  const world = await World.create(stage, 'settled');
  const frozen = world.scheduler.freezeNextCommit();
  const execution = world.execute('settled', { ...PROFILE, budget: { seconds: 1 } });
  await world.play(() => world.seen.filter(({ value }) => value.status === 'stopped').length === 2);
  (await frozen)();
  await world.play();

  expect(execution.ending.output).toMatchObject({ status: 'stopped', batches: 1 });
});

test('throttling only slows a run, and its retries do not fill the history', async () => {
  const rates = { throttledFunction: 0.99, throttle: 0.05, drop: 0.5 };
  const world = await World.create({ ...stage, emulators: undefined }, 'throttled', { rates });
  const execution = world.execute('throttled', { ...PROFILE, budget: { seconds: 1e7 } });
  await world.play();

  await expectCertificate(world, execution.ending);
  expect(execution.continuations).toBeGreaterThan(0);
});

test('a throttled attempt does not count against its batch', async () => {
  let throttles = 0;
  const throttledStep = (request) => {
    if (throttles++ >= 2 * MOST_ATTEMPTS) return step(request);
    throw Object.assign(new Error('Please reduce your request rate'), { name: 'SlowDown' });
  };

  const { world, ending } = await playOne('slowed', PROFILE, { engine: { step: throttledStep } });

  await expectCertificate(world, ending);
});

test("messages are grouped by run, which makes SQS's queue a fair one", async () => {
  const world = await World.create(stage, 'fair');
  const sent = jest.spyOn(stage.emulators.sqs, 'send');
  world.execute('fair', PROFILE);
  await world.play(() => world.mailbox.held.length > 0);

  expect(sent.mock.calls.flatMap(([{ input }]) => input.Entries ?? [])).toMatchObject([
    { MessageGroupId: 'fair' },
  ]);
  sent.mockRestore();
});

test('a message that is to come back sooner does so', async () => {
  const world = await World.create(stage, 'sooner');
  await world.send(['a body']);

  await world.direct.queue.redeliver(world.mailbox.take(0).ReceiptHandle, 0);
  await world.mailbox.collect();

  expect(world.mailbox.held).toMatchObject([
    { Body: 'a body', Attributes: { ApproximateReceiveCount: '2' } },
  ]);
});

test('a second execution takes a run over, and the first one steps aside', async () => {
  const world = await World.create(stage, 'shared', { rates: { drop: 1 } });
  const first = world.execute('shared', PROFILE);
  await world.play(() => world.dice.dealt.drop === 1);
  const second = world.execute('shared-again', { resume: 'shared' });
  await world.play(() => first.ending);
  world.dice.rates = {};
  await world.play();

  expect(first.ending.output).toMatchObject({
    status: 'stopped',
    reason: expect.stringContaining('another execution'),
  });
  await expectCertificate(world, second.ending);
});

test('a long run continues in new executions, and the first still gives the result', async () => {
  const input = { ...PROFILE, tuning: { ...PROFILE.tuning, checksPerExecution: 1 } };

  const { world, execution, ending } = await playOne('long', input, { rates: { drop: 0.4 } });

  expect(execution.continuations).toBeGreaterThan(1);
  await expectCertificate(world, ending);
});

test('a batch that keeps failing fails the run by name, and the run resumes', async () => {
  let failures = 0;
  const brokenStep = (request) => {
    if (!request.boxes[0].hint) return step(request);
    failures++;
    throw new Error('the engine broke');
  };

  const chain = { ...PROFILE, tuning: { nodesPerBatch: 4, childrenPerBatch: 1 } };

  const { world, ending } = await playOne('broken', chain, { engine: { step: brokenStep } });

  expect(ending).toEqual({
    error: 'RunFailed',
    cause: expect.stringMatching(/^batch a\d+\.\d failed 5 times: the engine broke/),
  });
  expect(failures).toBe(MOST_ATTEMPTS);
  world.schedule.engine = undefined;
  await expectResumable(world, 'broken');
});

test('a state that uses up its retries fails the run', async () => {
  const world = await World.create(stage, 'refusing', { rates: { drop: 1 } });
  const execution = world.execute('refusing', PROFILE);
  await world.play(() => world.dice.dealt.drop === 1);
  world.dice.rates = { outage: 1 };
  await world.play(() => world.dice.dealt.outage > STATE_RETRIES);
  world.dice.rates = {};
  await world.play();

  expect(execution.ending).toEqual({
    error: 'RunFailed',
    cause: expect.stringContaining('the state machine gave up'),
  });
  await expectResumable(world, 'refusing');
});

test('poison messages go to the dead letters, and harm no run', async () => {
  const world = await World.create(stage, 'poison');
  const poison = [
    'not json',
    'null',
    '{"version":4,"runId":"poison","batchId":"seed.0"}',
    '{"version":1,"runId":"../x","batchId":"seed.0"}',
  ];
  const strays = ['seed.7', 'nobody.0'].map((batchId) =>
    JSON.stringify({ version: 1, runId: 'poison', batchId }),
  );
  const execution = world.execute('poison', PROFILE);
  await world.play(() => world.searches === 1);

  await world.send([...poison, ...strays]);
  await world.play(() => execution.ending && world.isQuiet);

  await expectCertificate(world, execution.ending);
  const deadLetters = new Mailbox(stage.emulators.sqs, world.queues.deadLettersUrl);
  await deadLetters.collect();
  expect(deadLetters.held.map(({ Body }) => Body)).toEqual(expect.arrayContaining(poison));
});
