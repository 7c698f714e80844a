import { Cloud } from '../../shared/cloud-api';
import { runSofa } from './support/run-sofa';
import { OFFLINE } from './support/template';

// What the commands do on a stack is tested in client.test.ts and test/e2e/deploy.test.ts.

test.each([
  [
    'credentials',
    { AWS_ACCESS_KEY_ID: undefined, AWS_SECRET_ACCESS_KEY: undefined },
    'no AWS credentials were found',
  ],
  ['region', { AWS_REGION: undefined }, 'no AWS region is set'],
  ['emulator', {}, 'cannot reach http://127.0.0.1:1'],
])('missing %s: the command says so', async (_, changes, reason) => {
  const { code, stderr } = await runSofa({ ...OFFLINE, ...changes }, ['cloud', 'list']);

  expect({ code, stderr }).toEqual({ code: 4, stderr: expect.stringMatching(`^sofa: ${reason}`) });
});

test.each([
  [['start', 'thm9-bound1', '--target', 'low'], 'target: "low" is not a number'],
  [['start', 'thm9-bound1', '--max-dollars', '0'], 'above 0'],
  [['start', 'thm9-bound1', '--out', 'no/such/folder.sofa'], 'cannot write'],
  [['start', 'thm9-bound1', '--out', 'a.sofa', '--detach'], 'cannot go with --detach'],
  [['start', 'thm9-bound1', '--name', '-x'], '--name: use up to 80'],
  [['report', 'run', '--out', 'run.svg'], 'only .html'],
  [['report', 'run', '--out', 'no/such/folder.html'], 'cannot write'],
  [['logs', 'run', '--max-lines', '1.5'], 'expected a whole number'],
  [['list', '--table', 'ledger'], 'give both --table and --bucket'],
  [['list', '--stack', 'a b'], 'not the name of a stack'],
])('%j is refused before any call to AWS', async (args, reason) => {
  const { code, stderr } = await runSofa(OFFLINE, ['cloud', ...args]);

  expect({ code, stderr }).toEqual({ code: 2, stderr: expect.stringContaining(reason) });
});

test.each([
  [['--area', '2.5', '--detach'], '--detach goes with --cloud'],
  [['--area', '2.2', '--cloud'], 'the claim is false'],
  [['--area', '2.5', '--cloud', '--detach', '--out', 'a.sofa'], 'cannot go with --detach'],
])('prove %j is refused before any call to AWS', async (args, reason) => {
  const { code, stderr } = await runSofa(OFFLINE, ['prove', ...args]);

  expect({ code, stderr }).toEqual({ code: 2, stderr: expect.stringContaining(reason) });
});

test('an estimate has the cost of storage and download', async () => {
  const { json } = await runSofa(OFFLINE, ['prove', '--area', '2.6', '--estimate', '--json']);

  const gigabytes = json.bytes / 2 ** 30;
  expect(json.storageDollarsPerMonth / gigabytes).toBeCloseTo(0.023, 3);
  expect(json.downloadDollars / gigabytes).toBeCloseTo(0.09, 3);
});

test.each([
  ['request', (cloud) => cloud.prove({ enclose: '0.5', angle: 60 })],
  ['request', (cloud) => cloud.prove({ enclose: '0.5', angles: [60] })],
  ['options', (cloud) => cloud.prove({ enclose: '0.5' }, { corridorWidth: 2 })],
  ['options', (cloud) => cloud.start('example-45', { bend: 60 })],
])('a key of the %s that would change the question is refused: %#', async (name, call) => {
  await expect(call(new Cloud({ table: '?', bucket: '?' }))).rejects.toThrow(`${name}: unknown key`);
});

describe('a limit that a program gives in the wrong place', () => {
  // The table's name is refused at the first step towards AWS.
  const place = { table: '?', bucket: '?' };
  const request = { area: '2.5' };

  test.each([
    ['request', () => new Cloud(place).prove({ ...request, budget: { dollars: 0.01 } })],
    ['request', () => new Cloud(place).prove({ ...request, maxDollars: 0.01 }, { maxDollars: 5 })],
    ['options', () => new Cloud(place).prove(request, { budget: { dollars: 0.01 } })],
    ['options', () => new Cloud(place).start('example-45', { dollars: 0.01 })],
    ['options', () => new Cloud(place).prove(request, { maxCost: 0.01 })],
    ['options', () => new Cloud(place).resume('run', { timeout: 1 })],
    ['request', () => new Cloud(place).prove({ ...request, budgte: 0.01 })],
    ['place', () => new Cloud({ ...place, timeout: 1 }).prove(request)],
    ['place', () => new Cloud({ ...place, maxDollars: 0.01 }).resume('run')],
  ])('is refused in the %s', async (name, call) => {
    await expect(call()).rejects.toThrow(
      new RegExp(`^${name}: unknown key .*(in the options|did you mean max)`),
    );
  });

  test('is let be if one object serves for every argument', async () => {
    const all = { ...place, ...request, maxDollars: 0.01, maxSeconds: '1m', patienceSeconds: 5 };

    const cloud = new Cloud(all);

    for (const call of [
      () => cloud.prove(all, all),
      () => cloud.resume('a', all),
      () => cloud.watch('a', all),
    ])
      await expect(call()).rejects.toThrow('is not the name of a table');
  });
});
