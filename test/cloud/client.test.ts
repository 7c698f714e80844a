import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ScanCommand } from '@aws-sdk/client-dynamodb';
import { ListObjectsV2Command, S3Client } from '@aws-sdk/client-s3';
import { listLines, reportLines } from '../../cli/cloud/text';
import { resultLines } from '../../cli/prove-text';
import { expire } from '../../functions/expire';
import { S3Bucket } from '../../shared/cloud/aws/s3-bucket';
import { LostContact, patiently } from '../../shared/cloud/client/patience';
import { deleteRun } from '../../shared/cloud/control/delete-run';
import { findRun, haltRun, readRun } from '../../shared/cloud/ledger/runs';
import { NO_USAGE, signOut } from '../../shared/cloud/ledger/usage';
import { verifyCertificate } from '../../shared/kernel';
import { degreesOf } from '../../shared/kernel/problem/angle';
import { FIXTURES, scratch } from '../support';
import { Account, refuse } from './support/account';
import { BUCKET, TABLE } from './support/emulators';
import { runSofa } from './support/run-sofa';
import { useStage } from './support/stage';
import { World } from './support/world';

const stage = useStage();

const PROFILE = { angles: [30, 60], gap: '0.001', tuning: { nodesPerBatch: 2, childrenPerBatch: 2 } };
const DAY_MS = 86_400_000;

let world: World;
let account: Account;
let env: NodeJS.ProcessEnv;
let worlds = 0;

beforeEach(async () => {
  world = await World.create(stage, `client${worlds++}`);
  world.now = Date.now() - DAY_MS;
  account = new Account(world, stage.emulators.endpoints);
  env = await account.open();
});
afterEach(() => account.close());

const sofa = (...args: string[]) => runSofa(env, args);
const cloud = (...args: string[]) => sofa('cloud', ...args);
const verdictOn = (file: string) => verifyCertificate([readFileSync(join(scratch, file))]);
const piecesAsked = () =>
  account.calls.filter(({ path }) => path.endsWith('.pieces')).map(({ path }) => path);

async function certify(name: string, input: object = PROFILE): Promise<void> {
  account.executions.set(name, world.execute(name, input));
  await world.play();
}

async function storedOf(runId: string) {
  const { dynamo, s3 } = stage.emulators;
  const { Items } = await dynamo.send(new ScanCommand({ TableName: TABLE }));
  const { Contents = [] } = await s3.send(
    new ListObjectsV2Command({ Bucket: BUCKET, Prefix: `v1/runs/${runId}/` }),
  );
  const items = Items.filter(({ pk, sk }) => pk.S.startsWith(`${runId}/`) || sk.S === runId);
  return { items: items.length, objects: Contents.length };
}

function cutOff(response): true {
  response.writeHead(200, { 'content-length': 1000 }).write('a start', () => response.destroy());
  return true;
}

test('what a destroyed stack has left is listed and fetched by the names of its table and bucket', async () => {
  await certify('left');
  account.hasStack = false;
  const stores = ['--table', TABLE, '--bucket', BUCKET];

  expect(await cloud('list')).toMatchObject({
    code: 4,
    stderr: expect.stringContaining('--table and --bucket'),
  });
  expect((await cloud('list', ...stores)).stdout).toMatch(/^left +certified/m);
  expect((await cloud('fetch', 'left', ...stores)).code).toBe(0);
  expect(await verdictOn('left.sofa')).toMatchObject({ valid: true });
  expect((await cloud('list', '--table', 'other', '--bucket', BUCKET)).stderr).toContain('no table "other"');
});

describe('a download', () => {
  test('that is cut is retried, and a second fetch goes on from what the first has', async () => {
    await certify('cut');
    const seen = [];
    // Every object is cut once, and the twelfth for good.
    account.tamper = ({ path }, response) => {
      if (!path.endsWith('.pieces')) return false;
      const isNew = !seen.includes(path) && seen.push(path);
      return Boolean(isNew || path === seen[11]) && cutOff(response);
    };

    const first = await cloud('fetch', 'cut');

    expect(first).toMatchObject({
      code: 4,
      stderr: expect.stringMatching(/broke off 5 times.*again to go on/),
    });
    expect(existsSync(join(scratch, 'cut.sofa'))).toBe(false);

    const journal = readFileSync(join(scratch, 'cut.sofa.partial.journal'), 'utf8').trim().split('\n');
    const [[spoiled, position], ...kept] = journal.map((line) => line.split(' '));
    const partial = readFileSync(join(scratch, 'cut.sofa.partial'));
    partial[Number(position) + 5] ^= 1;
    writeFileSync(join(scratch, 'cut.sofa.partial'), partial);
    account.tamper = () => false;
    account.calls.length = 0;

    expect((await cloud('fetch', 'cut')).code).toBe(0);
    expect(await verdictOn('cut.sofa')).toMatchObject({ valid: true });
    expect(kept.length).toBeGreaterThan(3);
    expect(kept.filter(([key]) => piecesAsked().includes(`/${BUCKET}/${key}`))).toEqual([]);
    expect(piecesAsked()).toContain(`/${BUCKET}/${spoiled}`);
    expect(readdirSync(scratch).filter((name) => name.startsWith('cut'))).toEqual(['cut.sofa']);
  });

  test('that stalls is retried', async () => {
    await world.direct.bucket.put('slow', Buffer.from('whole'));
    account.tamper = (_, response) =>
      account.calls.length === 1 && (response.writeHead(200, { 'content-length': 5 }).write('w') || true);
    const credentials = { accessKeyId: 'test', secretAccessKey: 'test' };
    const client = new S3Client({
      endpoint: env.AWS_ENDPOINT_URL,
      region: 'us-east-1',
      credentials,
      forcePathStyle: true,
    });

    const bytes = await new S3Bucket(client, BUCKET, 500).get('slow');

    expect(Buffer.from(bytes).toString()).toBe('whole');
    client.destroy();
  });

  test('of a missing piece says so, also when AWS answers 403', async () => {
    await certify('hidden');
    account.tamper = ({ path }, response) =>
      path.endsWith('.pieces') && refuse(response, 403, 'AccessDenied', true);

    const { code, stderr } = await cloud('fetch', 'hidden');

    expect({ code, stderr }).toEqual({
      code: 4,
      stderr: expect.stringMatching(/\.pieces is missing, or you lack s3:GetObject/),
    });
    expect(readdirSync(scratch).filter((name) => name.startsWith('hidden'))).toEqual([]);
  });
});

describe('a watch', () => {
  const dynamoCalls = () => account.calls.filter(({ service }) => service === 'dynamodb').length;

  test('outlasts a network that is down', async () => {
    await certify('offline');
    // More than the SDK's own retries.
    account.tamper = ({ service }, response) =>
      service === 'dynamodb' && dynamoCalls() <= 7 && Boolean(response.destroy());

    const { code, stderr } = await cloud('status', 'offline', '--watch');

    expect({ code, stderr }).toEqual({
      code: 0,
      stderr: expect.stringContaining('the run continues, and this waits'),
    });
  });

  test('that has to give up says that the run continues, and does not exit as if it had failed', async () => {
    account.tamper = ({ service }, response) =>
      service === 'dynamodb' && refuse(response, 400, 'ExpiredTokenException');

    const { code, stderr } = await cloud('status', 'any', '--watch', '--region', 'eu-west-1');

    expect(code).toBe(3);
    expect(stderr).toContain(
      'the run continues. Follow it with: sofa cloud status any --region eu-west-1 --watch',
    );
  });

  test('does not wait for ever', async () => {
    const ask = () => Promise.reject(Object.assign(new Error('down'), { code: 'ENOTFOUND' }));

    await expect(patiently('run', { patienceSeconds: 0 }, ask)).rejects.toThrow(LostContact);
  });
});

describe('start', () => {
  const start = (...args: string[]) => cloud('start', 'example-45', '--json', ...args);

  test('warns if the account runs fewer functions than the stack asks for', async () => {
    expect((await start('--target', '3')).stderr).not.toContain('throttled');
    account.quota = 10;

    const { code, stderr } = await start('--target', '3');

    expect(code).toBe(0);
    expect(stderr).toMatch(
      /asks for 900 workers.*at most 10 .*"npx cdk deploy -c expireDays=7 -c concurrency=8"/,
    );
  });

  test('takes a target of 392 characters, and a profile with tuning', async () => {
    const target = `2.9${'7'.repeat(389)}`;
    writeFileSync(join(scratch, 'tuned.json'), JSON.stringify(PROFILE));

    const { json } = await cloud('start', 'tuned.json', '--target', target, '--name', 'tuned', '--json');

    expect(json).toMatchObject({
      status: 'certified',
      goal: { target: `29${'7'.repeat(389)}/1${'0'.repeat(390)}` },
    });
    expect((await readRun(world.direct.table, 'tuned')).tuning).toMatchObject(PROFILE.tuning);
  });

  test('rounds degrees as it is told to', async () => {
    writeFileSync(join(scratch, 'typed.json'), '{"angles": [37], "target": 4}');

    const { json } = await cloud('start', 'typed.json', '--angle-tolerance', '0.00001', '--json');

    expect(Math.abs(degreesOf(json.problem.angles[0]) - 37)).toBeLessThanOrEqual(0.00001);
  });

  test('refuses the name of a run, and takes that of an execution which left none', async () => {
    await certify('used', { angles: [] });

    expect((await start('--target', '3', '--name', 'used')).json).toMatchObject({
      runId: 'used',
      status: 'certified',
    });
    expect(await start('--name', 'used')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('there is a run "used" already'),
    });
  });

  test('sends a problem that is too large for an input through the bucket', async () => {
    writeFileSync(join(scratch, 'large.json'), JSON.stringify({ angles: '1:89:0.008', target: '2.3' }));
    account.isPaused = true;

    const { json } = await cloud('start', 'large.json', '--detach', '--name', 'large', '--json');

    expect(json).toMatchObject({ status: 'running', goal: { target: '23/10' } });
    expect(account.calls).toContainEqual(
      expect.objectContaining({ method: 'PUT', path: expect.stringContaining('/large/input-') }),
    );
    expect(JSON.stringify(await readRun(world.direct.table, 'large')).length).toBeLessThan(4000);
  });
});

test('a report has the cost of storage and download, and of work that ended after the last check', async () => {
  await certify('late', { ...PROFILE, budget: { batches: 1 } });
  const usage = { ...NO_USAGE, workerMs: 3_600_000, pieceBytes: 100 * 2 ** 30 };
  await signOut(world.direct.table, 'late', 'worker', { usage });

  const { stdout } = await cloud('status', 'late');

  expect(stdout).toContain('about $0.08\n');
  expect(stdout).toContain('about $2.30 a month to store, about $9.00 to download');
});

describe('a run whose execution Step Functions does not know', () => {
  test('is running while its heartbeat lives, and is followed to its end', async () => {
    // A clock that is well ahead keeps the heartbeat alive however slow the test is.
    world.now = Date.now() + DAY_MS;
    account.isPaused = true;
    account.denials = Infinity;
    account.tamper = ({ action }) => {
      const asked = account.calls.filter((call) => call.action === 'DescribeExecution').length;
      if (action === 'DescribeExecution' && asked === 4) account.play();
      return false;
    };

    const { code, json } = await sofa('prove', '--cloud', '--area', '2.6', '--json');

    expect({ code, status: json.status }).toEqual({ code: 0, status: 'certified' });
  });

  test('has stopped once its heartbeat has run out', async () => {
    world.execute('forgotten', PROFILE);
    await world.play(() => world.searches === 1);
    account.denials = Infinity;

    const { json } = await cloud('status', 'forgotten', '--json');

    expect(json).toMatchObject({ status: 'stopped', reason: 'no execution drives it', resumable: true });
  });
});

test.each([
  ['Failed', { worker: { memoryMb: 1 } }, {}],
  ['Stopped', { rates: { drop: 1 } }, { seconds: 1 }],
])('the headline "%s" does not state the claim', async (word, { worker, rates = {} }, budget) => {
  world.schedule.worker = worker;
  world.dice.rates = rates;
  await certify(word, { prove: { area: '2.6' }, budget });

  const [headline, subject] = (await cloud('status', word)).stdout.split('\n');

  expect(headline).toMatch(new RegExp(`^${word}, as `));
  expect(headline).not.toContain('≤');
  expect(subject).toMatch(/^ {2}not proved +Every .* ≤ 2\.6/);
});

test('a request that fails is headed as failed by the command that started it', async () => {
  world.schedule.worker = { memoryMb: 1 };

  const { code, stdout } = await sofa('prove', '--cloud', '--area', '2.6');

  expect({ code, stdout }).toEqual({ code: 4, stdout: expect.stringMatching(/^Failed: /) });
});

test('a sweep has the digits of the local command, and names its execution, dashboard and logs', async () => {
  const bounds = { lowerBound: '22195316/10000000', upperBound: '22195319/10000000' };
  await certify('digits', { prove: { enclose: '0.5', bend: [60, 90] } });
  const { json } = await cloud('status', 'digits', '--json');
  const bends = [{ ...json.bends[1], ...bounds }];

  const lines = reportLines({ ...json, bends }).join('\n');

  const local = resultLines({ lemmas: [], assumptions: [], bends, seconds: 1 }).join('\n');
  for (const text of [lines, local]) expect(text).toContain('2.2195316 ≤ largest area ≤ 2.2195319');
  expect(listLines([{ ...json, ...bounds, bends: undefined }])[1]).toContain('2.2195316 ≤ area ≤ 2.2195319');
  expect((await cloud('status', 'digits')).stdout).toMatch(
    /execution +arn:\S+:digits\n.*dashboard\/Board\n.*sofa cloud logs digits/,
  );
});

describe('report', () => {
  const pageIn = (file: string) => readFileSync(join(scratch, file), 'utf8');

  test('writes one page that loads nothing, with the bounds, workers, cost and places', async () => {
    await certify('shown', { prove: { area: '2.4' } });

    const { code, json } = await cloud('report', 'shown', '--json');

    const page = pageIn('shown.html');
    expect({ code, file: json.file }).toEqual({ code: 0, file: 'shown.html' });
    expect(page.match(/<rect class="bar /g)).toHaveLength(
      world.logged.filter(({ event }) => event === 'WorkBegan').length,
    );
    for (const part of [
      'curve upper',
      'curve lower',
      'curve dollars',
      `${json.workers.peakMemoryMb} MB`,
      json.execution,
      'dashboard/Board',
      'log-group/work',
    ])
      expect(page).toContain(part);
    expect(page).not.toMatch(/<script|src=|NaN|undefined|Infinity/);
  });

  test('of an undecided run does not state its claim, and keeps errors as text', async () => {
    world.schedule.engine = { runTask: () => Promise.reject(new Error('<script>broken')) };
    account.isPaused = true;
    await sofa('prove', '--cloud', '--area', '2.6', '--detach', '--name', 'early');
    await cloud('report', 'early', '--out', 'begun.html');
    await account.play();
    await cloud('report', 'early');

    expect(pageIn('begun.html')).toMatch(/Running: run early.*To prove: Every/s);
    expect(pageIn('early.html')).toMatch(
      /Failed: run early.*Not proved: Every.*&#60;script&#62;broken.*bar failed/s,
    );
    expect(pageIn('begun.html') + pageIn('early.html')).not.toMatch(/<script|NaN|undefined|Infinity/);
  });
});

test("logs has one run's lines in order, and what Lambda says of its dead workers", async () => {
  world.schedule.kills = jest.fn().mockReturnValueOnce(true);
  await certify('logged');
  await certify('logged-too');
  const metrics = { durationMs: 90_000, maxMemoryUsedMB: 321 };
  for (const runId of ['logged', 'logged-too']) {
    const place = world.logged.findIndex((line) => line.event === 'WorkBegan' && line.runId === runId);
    const requestId = `request${place}`;
    const record = { requestId, status: 'timeout', metrics };
    account.platformLines.push({ time: new Date().toISOString(), type: 'platform.report', record });
  }

  const { json } = await cloud('logs', 'logged', '--json');
  const failures = await cloud('logs', 'logged', '--failures');
  const few = await cloud('logs', 'logged', '--max-lines', '2');

  const own = world.logged.filter(({ runId }) => runId === 'logged').map(({ message }) => message);
  expect(json.lines.map(({ message }) => message)).toEqual([...own, expect.stringContaining('timeout')]);
  expect(failures.stdout).toMatch(
    /^\S+ ERROR WorkResent +batch \S+ no worker came back\n\S+ ERROR WorkerDied +batch \S+ timeout after 90 s, 321 MB\n$/,
  );
  expect([few.stdout.trim().split('\n').length, few.stderr]).toEqual([
    2,
    expect.stringContaining('more lines'),
  ]);
  expect(await cloud('logs', 'nothing')).toMatchObject({ code: 2 });
});

test('a sweep that is fetched again downloads only the bends that are missing, spoiled or of another run', async () => {
  await certify('again', { prove: { enclose: '0.5', bend: [60, 70, 80, 90] } });
  const pathOf = (bend: number) => join(scratch, `again/bend-${bend}.sofa`);
  const contents = () => [60, 70, 80, 90].map((bend) => readFileSync(pathOf(bend)));
  const fetchAgain = async () => {
    account.calls.length = 0;
    expect((await cloud('fetch', 'again')).code).toBe(0);
    return piecesAsked().length;
  };
  const all = await fetchAgain();
  const whole = contents();

  expect(await fetchAgain()).toBe(0);

  rmSync(pathOf(60));
  writeFileSync(pathOf(70), whole[1].with(-40, whole[1].at(-40) ^ 1));
  cpSync(pathOf(90), pathOf(80));

  expect(await fetchAgain()).toBeLessThan(all);
  expect(contents()).toEqual(whole);
});

describe('delete', () => {
  test('asks first, removes all that the run stored and nothing else, and frees its name', async () => {
    await certify('gone', { prove: { area: '2.6' } });
    await certify('gone-not');
    const other = await storedOf('gone-not');

    expect(await cloud('delete', 'gone')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('give --yes'),
    });
    expect((await runSofa(env, ['cloud', 'delete', 'gone'], 'n\n')).code).toBe(2);
    expect((await storedOf('gone')).objects).toBeGreaterThan(0);
    expect((await runSofa(env, ['cloud', 'delete', 'gone'], 'y\n')).stdout).toBe('Deleted run gone.\n');

    expect(account.calls.filter(({ action }) => action === 'Scan')).toHaveLength(1);
    expect(await storedOf('gone')).toEqual({ items: 0, objects: 0 });
    expect(await storedOf('gone-not')).toEqual(other);
    expect(await cloud('delete', 'gone', '--yes', '--json')).toMatchObject({
      code: 0,
      json: { deleted: false },
    });
    expect((await cloud('start', 'example-45', '--target', '3', '--name', 'gone')).code).toBe(0);
  });

  test('frees the name for a raw execution, which gives it as runId', async () => {
    await certify('reused');
    await cloud('delete', 'reused', '--yes');

    await certify('reused-2', { ...PROFILE, runId: 'reused' });

    expect(account.executions.get('reused-2').ending.output).toMatchObject({
      runId: 'reused',
      status: 'certified',
    });
  });

  test('is offered in place of a certificate whose pieces were removed by hand, and goes on if cut short', async () => {
    await certify('emptied');
    await world.direct.bucket.removeUnder('v1/runs/emptied/');

    const { stdout } = await cloud('status', 'emptied');

    expect(stdout).toMatch(/the pieces are gone.*sofa cloud delete emptied/s);
    expect(stdout).not.toContain('sofa cloud fetch');

    account.tamper = ({ service }, response) =>
      service === 's3' && refuse(response, 403, 'AccessDenied', true);
    expect((await cloud('delete', 'emptied', '--yes')).code).toBe(4);
    account.tamper = () => false;
    expect((await cloud('status', 'emptied')).stdout).toMatch(/^Partly deleted/);
    expect((await cloud('delete', 'emptied', '--yes')).code).toBe(0);
    expect(await storedOf('emptied')).toEqual({ items: 0, objects: 0 });
  });

  test('refuses a run that is going, and waits for the last workers of one that has stopped', async () => {
    const frozen = world.scheduler.freezeNextCommit();
    account.executions.set('busy', world.execute('busy', PROFILE));
    await world.play(() => world.searches === 1 && world.scheduler.isIdle);
    expect(await cloud('delete', 'busy', '--yes')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('stop it first'),
    });
    const { table } = world.direct;
    const run = await haltRun(
      table,
      { runId: 'busy', owner: (await readRun(table, 'busy')).leg.owner },
      'stopped',
      'asked',
    );
    account.executions.get('busy').abort();
    const pause = jest.fn(async () => {
      (await frozen)();
      await world.play(() => world.workers === 0);
    });

    await deleteRun(world.direct, run, { now: () => world.now, pause });

    expect(pause).toHaveBeenCalledTimes(1);
    expect(await storedOf('busy')).toEqual({ items: 0, objects: 0 });
  });

  test('is done by the expiry to runs that ended long enough ago', async () => {
    world.now -= 30 * DAY_MS;
    await certify('old');
    world.now += 2 * DAY_MS;
    await certify('recent');

    await expire({ days: 3 }, { ...world.direct, now: () => world.now + 2 * DAY_MS });

    expect(await storedOf('old')).toEqual({ items: 0, objects: 0 });
    expect(await findRun(world.direct.table, 'recent')).toMatchObject({ status: 'certified' });
  });
});

describe('prove --cloud', () => {
  const prove = (...args: string[]) => sofa('prove', '--cloud', '--json', ...args);

  test('is one execution with one budget, and downloads no piece without --out', async () => {
    const { code, json } = await prove('--area', '2.6', '--max-seconds', '7200', '--name', 'whole');

    expect(code).toBe(0);
    expect(json).toMatchObject({
      status: 'certified',
      upperBound: '13/5',
      runId: 'whole',
      budget: { seconds: 7200 },
    });
    expect(json.lemmas).toHaveLength(json.plan.problems.length);
    expect([...account.executions.keys()]).toEqual(['whole']);
    expect(piecesAsked()).toEqual([]);
  });

  test('uses the region and the profile that it is given, and can detach', async () => {
    const file = join(scratch, 'credentials');
    writeFileSync(file, '[work]\naws_access_key_id = dummy\naws_secret_access_key = dummy\n');
    env = { ...env, AWS_SHARED_CREDENTIALS_FILE: file };
    account.isPaused = true;

    const { code, json } = await prove(
      '--area',
      '2.6',
      '--detach',
      '--region',
      'eu-west-1',
      '--profile',
      'work',
    );

    expect({ code, status: json.status }).toEqual({ code: 0, status: 'running' });
    expect(new Set(account.calls.map(({ region, accessKey }) => `${region} ${accessKey}`))).toEqual(
      new Set(['eu-west-1 dummy']),
    );
  });

  test('goes on with the same run when it is repeated with --resume', async () => {
    const request = ['--area', '2.5', '--nodes-per-batch', '2', '--out', 'paused.sofa'];
    const stopped = await prove(...request, '--max-batches', '1');
    expect(stopped).toMatchObject({
      code: 3,
      json: { status: 'stopped', checkpoint: 'paused.sofa.checkpoint' },
    });

    const { json } = await prove(...request, '--max-batches', '10000', '--resume');

    expect(json).toMatchObject({
      status: 'certified',
      runId: stopped.json.runId,
      certificate: 'paused.sofa',
    });
    expect(await verdictOn('paused.sofa')).toMatchObject({ valid: true, statement: json.statement });
  });

  test('goes on lemma by lemma from a checkpoint of version 1, with the run that it names', async () => {
    const folder = join(scratch, 'first.sofa.checkpoint');
    cpSync(join(FIXTURES, 'checkpoints/v1-cloud'), folder, { recursive: true });
    const { plan, cloudRun } = JSON.parse(readFileSync(join(folder, 'state.json'), 'utf8')).state;
    await certify(cloudRun, { ...plan.problems[1], target: '1.7', tuning: { oneSearch: true } });

    const { json } = await prove('--area', '1.7', '--ambidextrous', '--out', 'first.sofa', '--resume');

    expect(await verdictOn('first.sofa')).toMatchObject({ valid: true, statement: json.statement });
    expect([...account.executions.keys()]).toEqual([cloudRun]);
  });

  test('writes the folder of a sweep', async () => {
    const { json } = await prove('--enclose', '0.5', '--bend', '60,90', '--out', 'swept');

    expect(readdirSync(join(scratch, 'swept'))).toEqual([
      'bend-60.sofa',
      'bend-90.sofa',
      'sweep.csv',
      'sweep.svg',
    ]);
    for (const { certificate, statement } of json.bends)
      expect(await verdictOn(certificate)).toMatchObject({ valid: true, statement });
    expect(json.bends).toHaveLength(2);
  });
});
