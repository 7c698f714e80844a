// Both checkers get the same files, and must give the same verdicts and statements.
// For a longer campaign, set REFEREE_SCALE to a multiple of the random cases, and REFEREE_SEED.

import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { verify } from '../../dist/index.js';
import { verifyCertificate } from '../../shared/kernel';
import { HANG_GUARD } from '../hang-guard';
import { FORGED_BENDS } from './referee/forged-bends';
import { FORGED_CLAIMS } from './referee/forged-claims';
import { FORGED_FILES } from './referee/forged-files';
import { FORGED_FITS } from './referee/forged-fits';
import { FORGED_PARTS } from './referee/forged-parts';
import { FORGED_RIDGES } from './referee/forged-ridges';
import { FORGED_SHARP } from './referee/forged-sharp';
import { FORGED_SOFAS } from './referee/forged-sofas';
import { FORGED_STEPS } from './referee/forged-steps';
import { FORGED_TREES } from './referee/forged-trees';
import { FORGED_WIDTHS } from './referee/forged-widths';
import { claiming } from './referee/forging';
import { edited, naturals, naturalsOf, partsOf, SAMPLES, sample, samplePath } from './referee/format';
import { mutantOf, mutantShareOf } from './referee/mutants';
import { Random, range } from './referee/random';
import {
  blockStep,
  fastTree,
  paperTree,
  ridgeStep,
  secondOrderStep,
  treeStep,
} from './referee/random-proofs';
import {
  sharpBlockStep,
  sharpLeafStep,
  sharpTreeStep,
  trailLeafStep,
  trailTreeStep,
} from './referee/random-sharp';
import { testSources } from './referee/sources';

const REFEREE = join(__dirname, '../../referee');
const SEED = Number(process.env.REFEREE_SEED ?? 1);
const SCALE = Number(process.env.REFEREE_SCALE ?? 1);
const MUTANTS = 40;
jest.setTimeout(120_000 * SCALE);

let python: ChildProcess;
let answers: AsyncIterator<string>;
const counts = {};

beforeAll(() => {
  python = spawn('python3', [join(__dirname, 'referee/batch.py')], {
    env: { ...process.env, PYTHONPATH: REFEREE },
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  answers = createInterface({ input: python.stdout })[Symbol.asyncIterator]();
});

afterAll(async () => {
  python.stdin.end();
  if (python.exitCode === null) await once(python, 'exit');
  if (SCALE > 1) console.table(counts);
});

async function secondVerdict(file) {
  python.stdin.write(`${file.toString('base64')}\n`);
  const { done, value } = await answers.next();
  if (done) throw new Error('The second checker crashed.');
  return JSON.parse(value);
}

/** Whether the file is valid, which both checkers must agree on. */
async function agreed(group, file, expectedReasons = []) {
  const [first, second] = await Promise.all([verifyCertificate([file]), secondVerdict(file)]);
  // The wording of reasons differs, and they are here only to explain a failure.
  const reasons = [first.reason, second.reason];
  expect({ valid: second.valid, statement: second.statement, reasons }).toEqual({
    valid: first.valid,
    statement: first.statement,
    reasons,
  });
  for (const [index, pattern] of expectedReasons.slice(0, 2).entries())
    expect(reasons[index]).toMatch(pattern);
  counts[group] ??= { valid: 0, invalid: 0 };
  counts[group][first.valid ? 'valid' : 'invalid']++;
  return first.valid;
}

/**
 * Bisects between a whole number whose file is valid and one whose file is not. Both checkers must change their verdict
 * between the same two neighbours, so that they agree on the number that decides it and not only on its sign.
 */
async function expectSameThreshold(group, fileAt, valid, invalid) {
  while (Math.abs(valid - invalid) > 1) {
    const middle = Math.floor((valid + invalid) / 2);
    if ((await secondVerdict(fileAt(middle))).valid) valid = middle;
    else invalid = middle;
  }
  expect([await agreed(group, fileAt(valid)), await agreed(group, fileAt(invalid))]).toEqual([true, false]);
}

test.each(SAMPLES)('both accept %s', async (name) => {
  expect(await agreed('samples', readFileSync(samplePath(name)))).toBe(true);
});

const FORGERIES = [
  ...FORGED_BENDS,
  ...FORGED_CLAIMS,
  ...FORGED_FILES,
  ...FORGED_FITS,
  ...FORGED_PARTS,
  ...FORGED_RIDGES,
  ...FORGED_SHARP,
  ...FORGED_SOFAS,
  ...FORGED_STEPS,
  ...FORGED_TREES,
  ...FORGED_WIDTHS,
];
test.each(FORGERIES)('%s is valid: %s', async (_name, isValid, makeFile, reasons = []) => {
  expect(await agreed('forgeries', makeFile(), reasons)).toBe(isValid);
});

test.each(SAMPLES)('both judge mutants of %s alike', async (name) => {
  const random = new Random(SEED * 1000 + SAMPLES.indexOf(name));
  const verdicts = [];
  for (const _ of range(MUTANTS * mutantShareOf(name) * SCALE))
    verdicts.push(await agreed('mutants', mutantOf(random, sample(name))));
  expect(verdicts).toContain(false);
});

// These files are small, so a change is far likelier than in a sample to hit a ridge or a block.
test('both judge mutants of the honest ridges and blocks alike', async () => {
  const random = new Random(SEED);
  const files = FORGED_RIDGES.filter(([, isValid]) => isValid).map(([, , makeFile]) => makeFile());
  const verdicts = new Set();
  for (const _ of range(3 * MUTANTS * SCALE))
    verdicts.add(await agreed('mutants', mutantOf(random, partsOf(random.pick(files)))));
  expect(verdicts).toEqual(new Set([true, false]));
});

test('both judge mutants of random sharp proofs alike', async () => {
  const random = new Random(SEED);
  const verdicts = new Set();
  for (const _ of range(MUTANTS * SCALE)) {
    const file = random.pick([sharpTreeStep, sharpLeafStep, sharpBlockStep])(random)('10000000');
    verdicts.add(await agreed('mutants', mutantOf(random, partsOf(file))));
  }
  expect(verdicts).toEqual(new Set([true, false]));
});

test.each([
  ['paper trees', paperTree, 10],
  ['fast trees', fastTree, 20],
  ['steps with a tree', treeStep, 10],
  ['second-order leaves', secondOrderStep, 50],
  ['leaves with ridges', ridgeStep, 6],
  ['blocks', blockStep, 6],
  ['sharp trees', sharpTreeStep, 2],
  ['sharp leaves', sharpLeafStep, 4],
  ['sharp blocks', sharpBlockStep, 3],
  ['trees with trails', trailTreeStep, 3],
  ['leaves with trails', trailLeafStep, 2],
])('both find the same least bound for random %s', async (group, generate, cases) => {
  const random = new Random(SEED);
  const [unit, greatest] = [2 ** 28, 2 ** 51];
  for (const _ of range(cases * SCALE)) {
    const fileWith = generate(random);
    const fileAt = (bound) => fileWith(`${bound}/${unit}`);
    if ((await secondVerdict(fileAt(greatest))).valid) await expectSameThreshold(group, fileAt, greatest, 1);
    else await agreed(group, fileAt(greatest));
  }
  expect(counts[group].valid).toBeGreaterThan(0);
});

test.each(['v2-at-least-z', 'v2-enclosure-bend'])(
  'both let the sofa of %s stray equally far',
  async (name) => {
    const random = new Random(SEED);
    const { header, sections } = sample(name);
    const values = naturalsOf(sections.at(-1)[0]);
    const turn = 1 + 3 * values[0];
    for (const _ of range(3 * SCALE)) {
      const column = 1 + 3 * random.below(values[0]);
      const placement = turn + 1 + 4 * (1 + random.below(values[turn] - 2));
      const at = random.pick([column + 1, column + 2, placement + 2, placement + 3]);
      // An even change keeps a length's sign.
      const [start, sign] = [Math.floor(values[at] / 2), values[at] % 2];
      const fileAt = (size) =>
        edited(name, (parts) => {
          parts.header = { claim: { ...header.claim, kind: 'at-least', area: undefined }, lemmas: [] };
          parts.sections = [[naturals(values.with(at, 2 * size + sign))]];
        });
      const far = random.oneIn(2) && !(await secondVerdict(fileAt(0))).valid ? 0 : 2 ** 44;
      await expectSameThreshold('sofas', fileAt, start, far);
    }
  },
);

test.each(['v4-fit-bend', 'v4-fit-z'])('both let the scales of %s come equally close', async (name) => {
  const unit = 2 ** 40;
  const [least, greatest] = [unit / 2, 2 * unit];
  const withScale = (key) => (scale) => claiming(name, { [key]: `${scale}/${unit}` })();
  await expectSameThreshold('fits', withScale('scaleAtLeast'), least, greatest);
  await expectSameThreshold('fits', withScale('scaleAtMost'), greatest, least);
});

describe('the command', () => {
  // -S hides installed packages, and the locale is one that cannot write the statement.
  const run = (...words) =>
    spawnSync('python3', ['-S', join(REFEREE, 'verify.py'), ...words], {
      ...HANG_GUARD,
      encoding: 'utf8',
      env: { ...process.env, PYTHONIOENCODING: 'ascii' },
    });

  testSources('python3', join(REFEREE, 'verify.py'));

  test('prints the statement, with the pieces checked in other processes', async () => {
    const path = samplePath('v2-rotation-steps');
    const { statement } = await verify(path);
    expect(run(path, '--workers', '2', '--max-seconds', '1e300')).toMatchObject({
      status: 0,
      stdout: `${statement}\n`,
      stderr: '',
    });
  });

  test('prints the place of a fault that another process found', () => {
    const folder = mkdtempSync(join(tmpdir(), 'referee-'));
    const path = join(folder, 'forged.sofa');
    writeFileSync(
      path,
      edited('v2-rotation-steps', ({ sections }) =>
        sections[1].splice(1, 1, Buffer.concat([sections[1][1], Buffer.of(0)])),
      ),
    );
    const result = run(path, '--workers', '2');
    rmSync(folder, { recursive: true });
    expect(result).toMatchObject({
      status: 1,
      stdout: 'Nothing is proved.\nlemma 2: piece 2: bytes follow the proof\n',
      stderr: '',
    });
  });

  test.each([
    [[], 'FILE'],
    [['any.sofa', '--workers', '0'], '--workers'],
    ...['0', 'nan', 'soon'].map((text) => [['any.sofa', `--max-seconds=${text}`], 'above 0']),
  ])('exits with 2 for %j', (words, cause) => {
    expect(run(...words)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(cause) });
  });
});

describe('the command, within a piece that never ends', () => {
  let child: ChildProcess;
  let isOver: boolean;
  const busy = [];

  /** Its workers share its output, so `closed` comes only when they have all ended too. */
  function start(...words) {
    const script = join(__dirname, 'referee/endless.py');
    child = spawn('python3', [script, samplePath('v2-bound-steps'), ...words], {
      env: { ...process.env, PYTHONPATH: REFEREE },
    });
    [isOver, busy.length] = [false, 0];
    const lines = createInterface({ input: child.stdout }).on('line', (line) => busy.push(line));
    const errors = [];
    child.stderr.on('data', (data) => errors.push(data));
    const closed = once(child, 'close').then(([status, signal]) => {
      isOver = true;
      return { status, signal, stderr: errors.join('') };
    });
    return { lines, closed };
  }

  afterEach(() => {
    if (isOver) return;
    child.kill('SIGKILL');
    for (const id of busy.map(Number).filter((id) => id !== child.pid)) process.kill(id, 'SIGKILL');
  });

  test.each(['1', '2'])('gives up at --max-seconds with no verdict, on %s workers', async (workers) => {
    const { closed } = start('--workers', workers, '--max-seconds', '0.5');
    expect(await closed).toMatchObject({ status: 3, stderr: expect.stringContaining('No verdict') });
    expect(busy.filter((line) => !/^\d+$/.test(line))).toEqual([]);
  });

  test.each(['SIGTERM', 'SIGKILL'])('leaves no worker behind after %s', async (signal) => {
    const { lines, closed } = start('--workers', '2');
    while (busy.length < 2) await once(lines, 'line');
    expect(busy).not.toContain(String(child.pid));
    child.kill(signal);
    expect(await closed).toMatchObject({ signal });
  });
});
