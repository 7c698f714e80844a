import { PutItemCommand } from '@aws-sdk/client-dynamodb';
import { readResult } from '../../shared/cloud/client/result';
import { deleteRun } from '../../shared/cloud/control/delete-run';
import { Objects } from '../../shared/cloud/ledger/objects';
import { readProbe } from '../../shared/cloud/ledger/probe';
import { findRun, isTheorem, readRun } from '../../shared/cloud/ledger/runs';
import { readMeter } from '../../shared/cloud/ledger/usage';
import { parseMessage } from '../../shared/cloud/message';
import { readReport } from '../../shared/cloud/report';
import { pageOf } from '../../shared/cloud-api/page';
import sample from '../fixtures/cloud/version-1.json';
import second from '../fixtures/cloud/version-2.json';
import ladders from '../fixtures/cloud/version-2-ladders.json';
import third from '../fixtures/cloud/version-3.json';
import fourth from '../fixtures/cloud/version-4.json';
import widths from '../fixtures/cloud/version-5-widths.json';
import sharp from '../fixtures/cloud/version-6-sharp.json';
import oneWay from '../fixtures/cloud/version-6-way.json';
import { TABLE } from './support/emulators';
import { expectCertificate, verdictOn } from './support/expectations';
import { useStage } from './support/stage';
import { World } from './support/world';

// Each sample is what one release wrote. It must open in every later one, so it is never regenerated.

const stage = useStage();
const putItem = (Item) => stage.emulators.dynamo.send(new PutItemCommand({ TableName: TABLE, Item }));
let world: World;

beforeAll(async () => {
  world = await World.create(stage, 'formats');
  world.now += 86_400_000;
  // Past the names of the samples' own attempts.
  world.ids = 1000;
  for (const item of [
    ...sample.items,
    ...second.items,
    ...ladders.items,
    ...third.items,
    ...fourth.items,
    ...widths.items,
    ...sharp.items,
    ...oneWay.items,
  ])
    await putItem(item);
  for (const [key, bytes] of Object.entries({
    ...sample.objects,
    ...second.objects,
    ...ladders.objects,
    ...third.objects,
    ...fourth.objects,
    ...widths.objects,
    ...sharp.objects,
    ...oneWay.objects,
  }))
    await world.direct.bucket.put(key, Buffer.from(bytes, 'base64'));
});

test('a certified run of version 1 gives its output and a certificate that verifies', async () => {
  const output = await readReport(world.direct, await readRun(world.direct.table, sample.output.runId));

  expect(output).toMatchObject({ ...sample.output, checked: false });
  await expectCertificate(world, { output });
});

test.each([
  ['sample-certified', ['curve upper']],
  ['sweep', ['80°', 'not measured']],
  ['grid', ['60°, widths 2 and 3', 'Corridors']],
  ['reverse-sweep', ['110°, reverse']],
  ['tidied', ['curve upper', 'curve dollars', 'bar batch']],
  ['amid-deaths', ['bar overdue', 'bar failed']],
])('the stored run %s has a page', async (runId, parts) => {
  const run = await readRun(world.direct.table, runId);
  // The samples' clock is ahead of today's.
  const page = await pageOf(world.direct.table, run, await readReport(world.direct, run), world.now);

  for (const part of parts) expect(page).toContain(part);
  expect(page).not.toMatch(/NaN|undefined|Infinity/);
});

test('counters of version 2 give the workers signed in, the peak memory and the last failure', async () => {
  expect(await readMeter(world.direct.table, 'amid-deaths', world.now)).toMatchObject(fourth.meter);
});

test('inputs of version 1 start a run and resume a stopped one', async () => {
  const executions = [
    world.execute('started', sample.startInput),
    world.execute('resumed', sample.resumeInput),
  ];
  await world.play();

  for (const { ending } of executions) await expectCertificate(world, ending);
});

test('a message of version 1 is read', () => {
  const { runId, batchId } = sample.message;

  expect(parseMessage(JSON.stringify(sample.message))).toEqual({ runId, kind: 'batch', id: batchId });
});

test.each([
  ...second.outputs,
  ...ladders.outputs,
  ...third.outputs,
  ...fourth.outputs,
  ...widths.outputs,
  ...sharp.outputs,
  ...oneWay.outputs,
])('the stored run $runId gives its output, and any certificates verify', async (stored) => {
  const output = await readReport(world.direct, await readRun(world.direct.table, stored.runId));

  expect(output).toMatchObject(stored);
  if (stored.status === 'certified') await expectCertificate(world, { output });
  for (const [place, { status, statement }] of (stored.bends ?? []).entries())
    if (status === 'certified')
      expect(await verdictOn(world, stored.runId, place)).toMatchObject({ valid: true, statement });
  const run = await readRun(world.direct.table, stored.runId);
  if (isTheorem(run)) expect((await readResult(world.direct, run)).status).not.toBe('failed');
});

test('a stored request starts a run, and stopped runs of later versions resume', async () => {
  const executions = [
    world.execute('proved', second.proveInput),
    world.execute('with-widths', widths.proveInput),
    world.execute('sharp-corner', sharp.proveInput),
    ...widths.stopped.map((resume) => world.execute(`${resume}-again`, { resume, budget: { batches: 1e6 } })),
    ...[...second.stopped, ...ladders.stopped, ...third.stopped, ...fourth.stopped].map((resume) =>
      world.execute(`${resume}-again`, { resume }),
    ),
  ];
  await world.play();

  for (const { ending } of executions) await expectCertificate(world, ending);
});

test.each(second.messages)('a message of version 2 for a $kind is read', ({ version, ...message }) => {
  expect(parseMessage(JSON.stringify({ version, ...message }))).toEqual(message);
});

test('a probe is read, from the queue and from the table', async () => {
  const { version, ...probe } = third.probe;

  expect(parseMessage(JSON.stringify(third.probe))).toEqual(probe);
  expect(await readProbe(world.direct.table, probe.runId)).toMatchObject({ waitedMs: expect.any(Number) });
});

test('a stored run with widths can be deleted', async () => {
  const { table } = world.direct;

  await deleteRun(world.direct, await readRun(table, 'grid'), { now: () => world.now, pause: jest.fn() });

  expect(await findRun(table, 'grid')).toBeUndefined();
});

test('newer items, objects and messages are refused', async () => {
  const { table, bucket } = world.direct;
  const refusal = 'has format version 9, and this release reads up to version';
  await putItem({ pk: { S: 'runs' }, sk: { S: 'newer' }, version: { N: '9' } });
  await bucket.put('v1/runs/newer/seed.boxes.json', Buffer.from('{"version":9}'));

  await expect(readRun(table, 'newer')).rejects.toThrow(refusal);
  await expect(new Objects(bucket, 'newer').read('seed', 'boxes')).rejects.toThrow(refusal);
  expect(() => parseMessage(JSON.stringify({ ...sample.message, version: 9 }))).toThrow(refusal);
});
