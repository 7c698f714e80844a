import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';
import { CloudFormationClient, DescribeStacksCommand } from '@aws-sdk/client-cloudformation';
import { S3Client } from '@aws-sdk/client-s3';
import {
  DescribeExecutionCommand,
  SFNClient,
  StartExecutionCommand,
  StopExecutionCommand,
} from '@aws-sdk/client-sfn';
import bound1 from '../../profiles/thm9-bound1.json';
import { S3Bucket } from '../../shared/cloud/aws/s3-bucket';
import { OUTPUTS } from '../../shared/cloud/names';
import { cdk, deploy, isMiniStack, openEmulator } from '../cloud/support/emulated-stack';
import { answers, type Emulator } from '../cloud/support/emulator-process';
import { clientSettings, emulatorEnvironment } from '../cloud/support/environment';
import { runSofa } from '../cloud/support/run-sofa';
import { ROOT } from '../cloud/support/template';
import { scratch } from '../support';
import { createStackOf, RELEASES, storeRunsOf } from './deploy-releases';

jest.setTimeout(1_800_000);

// A name of its own, as a LocalStack may hold other stacks and earlier runs.
const STACK = `SofaTest${process.pid}`;
/** Hours of work on one core. */
const ENDLESS = { ...bound1, target: '2.34', method: 'paper' };

let emulator: Emulator;
let executions: SFNClient;
let outputs: Record<string, string>;

const sofa = (...args: string[]) => runSofa(emulatorEnvironment(emulator.endpoint), args);
const cloud = (...args: string[]) => sofa('cloud', ...args, '--stack', STACK, '--json');

async function outputsOf(StackName: string): Promise<Record<string, string>> {
  const { Stacks } = await new CloudFormationClient(clientSettings(emulator.endpoint)).send(
    new DescribeStacksCommand({ StackName }),
  );
  return Object.fromEntries(Stacks[0].Outputs.map(({ OutputKey, OutputValue }) => [OutputKey, OutputValue]));
}

async function startExecution(name: string, input): Promise<string> {
  const stateMachineArn = outputs[OUTPUTS.stateMachine];
  const command = new StartExecutionCommand({ stateMachineArn, name, input: JSON.stringify(input) });
  return (await executions.send(command)).executionArn;
}

async function endOf(executionArn: string) {
  for (;;) {
    const execution = await executions.send(new DescribeExecutionCommand({ executionArn }));
    if (execution.status !== 'RUNNING') return execution;
    await setTimeout(250);
  }
}

async function expectValid(file: string, statement: string): Promise<void> {
  const { json } = await sofa('verify', file, '--json');
  expect(json).toMatchObject({ valid: true, statement: expect.stringContaining(statement) });
}

beforeAll(async () => {
  process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED = 'true';
  emulator = await openEmulator();
  await deploy(emulator, STACK);
  executions = new SFNClient(clientSettings(emulator.endpoint));
  outputs = await outputsOf(STACK);
});
afterAll(() => emulator?.stop());

test('an execution certifies bound 1 in many batches and generations, and its certificate verifies', async () => {
  // The tree is only about ten levels deep, so it is passed down a chain.
  const tuning = { nodesPerBatch: 1, childrenPerBatch: 1 };

  const { status, output } = await endOf(await startExecution('bound1', { ...bound1, tuning }));

  expect(status).toBe('SUCCEEDED');
  const report = JSON.parse(output);
  expect(report).toMatchObject({ status: 'certified', upperBound: '237/100' });
  expect(report.batches).toBeGreaterThanOrEqual(100);
  expect(report.generations).toBeGreaterThan(16);
  expect(await cloud('fetch', 'bound1')).toMatchObject({ code: 0, json: { file: 'bound1.sofa' } });
  await expectValid('bound1.sofa', '2.37');
});

test('a bad profile fails the execution with the reason', async () => {
  const execution = await endOf(await startExecution('bad', { angles: [] }));

  expect(execution).toMatchObject({
    status: 'FAILED',
    error: 'InputError',
    cause: 'angles: at least one angle is needed',
  });
});

test('start follows a run to a certificate or a refutation', async () => {
  const certified = await cloud('start', 'example-30-45-60', '--gap', '0.01', '--out', 'gap.sofa');
  const refuted = await cloud('start', 'thm9-bound1', '--target', '2.3');

  expect(certified).toMatchObject({ code: 0, json: { status: 'certified' } });
  await expectValid('gap.sofa', 'G[');
  expect(refuted).toMatchObject({ code: 1, json: { status: 'refuted' } });
});

test('a run is stopped, listed and resumed', async () => {
  const started = await cloud(
    'start',
    'example-30-45-60',
    '--gap',
    '0.001',
    '--name',
    'paused',
    '--nodes-per-batch',
    '1',
    '--max-batches',
    '1',
  );
  expect(started).toMatchObject({ code: 3, json: { status: 'stopped' } });
  expect(await cloud('fetch', 'paused')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('no certificate'),
  });
  expect((await cloud('list')).json.runs[0]).toMatchObject({ runId: 'paused', status: 'stopped' });

  const resumed = await cloud('resume', 'paused', '--max-batches', '100000', '--out', 'paused.sofa');

  expect(resumed).toMatchObject({ code: 0, json: { status: 'certified' } });
  await expectValid('paused.sofa', 'G[');
});

test('a raw execution proves an area below 2.23, and has checked the proof', async () => {
  const { output } = await endOf(await startExecution('area', { prove: { area: 2.229 } }));

  const { statement, ...report } = JSON.parse(output);
  expect(report).toMatchObject({ status: 'certified', upperBound: '2229/1000', checked: true });
  await cloud('fetch', 'area');
  await expectValid('area.sofa', statement);
});

test('that run has a page and logs, and its scratch objects are gone', async () => {
  const { json } = await cloud('report', 'area', '--out', 'area.html');
  const { lines } = (await cloud('logs', 'area')).json;

  expect(json).toMatchObject({ scratchBytes: 0, failures: 0, workers: { working: 0, overdue: 0 } });
  expect(json.workers.peakMemoryMb).toBeGreaterThan(50);
  expect(readFileSync(join(scratch, 'area.html'), 'utf8')).toMatch(/curve upper.*class="bar part"/s);
  expect(lines.map(({ event }) => event)).toEqual(
    expect.arrayContaining(['RunStarted', 'WorkBegan', 'WorkEnded', 'RunChecked']),
  );
  expect(lines.filter(({ level }) => level !== 'INFO')).toEqual([]);
  const bucket = new S3Client({ ...clientSettings(emulator.endpoint), forcePathStyle: true });
  const keys = await new S3Bucket(bucket, outputs[OUTPUTS.bucket]).list('v1/runs/area/');
  expect(new Set(keys.map((key) => key.replace(/^[^.]*/, '')))).toEqual(
    new Set(['.orders.json', '.result.json', '.pieces']),
  );
});

test('a raw execution sweeps three bends', async () => {
  const { output } = await endOf(
    await startExecution('sweep', { prove: { enclose: 0.1, bend: [45, 60, 75] } }),
  );

  const { status, bends } = JSON.parse(output);
  expect({ status, bends: bends.map(({ bend }) => bend) }).toEqual({
    status: 'certified',
    bends: ['45', '60', '75'],
  });
  await cloud('fetch', 'sweep');
  for (const { bend, statement } of bends) await expectValid(`sweep/bend-${bend}.sofa`, statement);
});

test('prove --cloud gives a theorem that verifies, and its run can be deleted', async () => {
  const { code } = await sofa(
    'prove',
    '--area',
    '2.4',
    '--cloud',
    '--stack',
    STACK,
    '--name',
    'short',
    '--out',
    'short.sofa',
  );

  expect(code).toBe(0);
  await expectValid('short.sofa', '2.4');
  expect((await cloud('delete', 'short', '--yes')).json).toEqual({ runId: 'short', deleted: true });
  expect((await cloud('status', 'short')).stderr).toContain('there is no run');
});

test('the library entry proves a request under a name that was used before', async () => {
  const program = `
    import { Cloud } from 'moving-sofa-prover/cloud';
    const { runId, status } = await new Cloud({ stack: '${STACK}' }).prove({ atLeast: 2 }, { name: 'short' });
    console.log(runId, status);`;
  const options = { cwd: ROOT, env: emulatorEnvironment(emulator.endpoint) };

  const { stdout } = await promisify(execFile)(
    process.execPath,
    ['--input-type=module', '-e', program],
    options,
  );

  expect(stdout).toBe('short certified\n');
});

test('a run that continues in new executions ends by the stop command, or with its first execution', async () => {
  const tuning = { nodesPerBatch: 1, childrenPerBatch: 1, checksPerExecution: 1 };
  const asked = await startExecution('asked', { ...ENDLESS, tuning });
  const aborted = await startExecution('aborted', { ...ENDLESS, tuning });
  for (const runId of ['asked', 'aborted']) {
    while (!((await cloud('status', runId)).json?.seconds > 4)) await setTimeout(500);
  }

  await cloud('stop', 'asked');
  await executions.send(new StopExecutionCommand({ executionArn: aborted }));

  expect(JSON.parse((await endOf(asked)).output)).toMatchObject({ runId: 'asked', status: 'stopped' });
  expect((await cloud('status', 'aborted')).json.status).toBe('stopped');
  // MiniStack cancels no nested execution, so it is that one which writes this for the workers to see.
  while ((await cloud('status', 'aborted')).json.reason !== 'its execution was stopped')
    await setTimeout(500);
});

test('cdk destroy removes the stack, and what it leaves can still be fetched', async () => {
  await cdk(emulator, STACK, 'destroy', '--force');

  expect(await cloud('list')).toMatchObject({
    code: 4,
    stderr: expect.stringContaining(`there is no stack "${STACK}"`),
  });
  // LocalStack deletes the table and the bucket, as it does not know their policy, RetainExceptOnCreate.
  if (!(await isMiniStack(emulator))) return;
  const stores = ['--table', outputs[OUTPUTS.table], '--bucket', outputs[OUTPUTS.bucket]];
  await sofa('cloud', 'fetch', 'bound1', '--out', 'left.sofa', ...stores);
  await expectValid('left.sofa', '2.37');
});

test.each(RELEASES)(
  'deploying over a stack of $commit keeps its table and bucket, and its runs list, fetch and resume',
  async (release) => {
    const stack = `${STACK}Of${release.commit}`;
    const onIt = (...args: string[]) => sofa('cloud', ...args, '--stack', stack, '--json');
    await createStackOf(release, emulator, stack);
    const before = await outputsOf(stack);
    await storeRunsOf(release, emulator, before);

    await cdk(emulator, stack, 'deploy', '--require-approval', 'never');

    expect(await outputsOf(stack)).toMatchObject({
      ...before,
      [OUTPUTS.concurrency]: '2',
      [OUTPUTS.deployCommand]: expect.stringContaining('-c concurrency=2'),
    });
    const { runs } = (await onIt('list')).json;
    expect(runs.map(({ runId, status }) => [runId, status])).toEqual(Object.entries(release.statuses));
    for (const { runId, status } of runs.filter((run) => run.status !== 'refuted')) {
      const command = status === 'stopped' ? ['resume', runId, '--max-batches', '100000'] : ['fetch', runId];
      expect(await onIt(...command, '--out', runId)).toMatchObject({ code: 0 });
    }
    expect(await onIt('report', runs.at(-1).runId)).toMatchObject({ code: 0 });
    for (const [file, statement] of Object.entries(release.certificates)) await expectValid(file, statement);
  },
);

if (process.env.SOFA_EMULATOR === 'localstack' && !process.env.AWS_ENDPOINT_URL) {
  test('LocalStack listens on 127.0.0.1 alone', async () => {
    const health = `${emulator.endpoint}/_localstack/health`;

    expect(await answers(health)).toBe(true);
    // A server on every address would answer on this one of loopback too.
    expect(await answers(health.replace('127.0.0.1', '127.0.0.2'))).toBe(false);
  });

  test('LocalStack has needed nothing from the outside', () => {
    const refused = emulator.log().match(/(?<=refused a call to the outside: )[\w.:-]+/g);

    // It asks whether this name of its own resolves, and does without it. No setting turns that off.
    expect(new Set(refused)).toEqual(new Set(['s3.localhost']));
  });
}
