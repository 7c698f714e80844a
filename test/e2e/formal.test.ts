// formal/verify, which is extracted from Coq, must judge files as the kernel does. `make -C formal` builds it.
// REFEREE_SCALE and REFEREE_SEED work as they do for referee.test.ts.

import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { prove } from '../../dist/index.js';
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
import { edited, fileOf, naturals, naturalsOf, partsOf, SAMPLES, sample, samplePath } from './referee/format';
import { mutantOf, mutantShareOf } from './referee/mutants';
import { Random, range } from './referee/random';
import { blockStep, fastTree, ridgeStep, secondOrderStep, treeStep } from './referee/random-proofs';
import {
  sharpBlockStep,
  sharpLeafStep,
  sharpTreeStep,
  trailLeafStep,
  trailTreeStep,
} from './referee/random-sharp';
import { testSources } from './referee/sources';

const FORMAL = join(__dirname, '../../formal');
const SEED = Number(process.env.REFEREE_SEED ?? 1);
const SCALE = Number(process.env.REFEREE_SCALE ?? 1);
jest.setTimeout(300_000 * SCALE);

const folder = mkdtempSync(join(tmpdir(), 'formal-'));
const scratch = join(folder, 'a file.sofa');
afterAll(() => rmSync(folder, { recursive: true }));

const formalVerify = (...words) =>
  spawnSync(join(FORMAL, 'verify'), words, { ...HANG_GUARD, encoding: 'utf8' });
const kernelAccepts = async (file) => (await verifyCertificate([file])).valid;

/** The kernel's verdict, after seeing that formal/verify gives it too, unless it declines the paper's method. */
async function commonVerdict(file, expectedReason?) {
  writeFileSync(scratch, file);
  const { status, stdout, stderr } = formalVerify(scratch);
  const { valid, statement, reason } = await verifyCertificate([file]);
  if (status === 2 && file.includes('"paper"')) expect(stderr).toContain('the method "paper"');
  else {
    const [printed, ownReason] = stdout.split('\n');
    const reasons = [reason, ownReason, stderr];
    expect([status, printed, reasons]).toEqual([valid ? 0 : 1, statement, reasons]);
    if (expectedReason) expect(ownReason).toMatch(expectedReason);
  }
  return valid;
}

/** The verdicts must change between the same two whole numbers, which the kernel finds by bisection. */
async function expectSameEdge(fileAt, accepted, refused) {
  if (Math.abs(accepted - refused) <= 1) {
    expect(await commonVerdict(fileAt(accepted))).toBe(true);
    expect(await commonVerdict(fileAt(refused))).toBe(false);
    return;
  }
  const middle = Math.floor((accepted + refused) / 2);
  const ends = (await kernelAccepts(fileAt(middle))) ? [middle, refused] : [accepted, middle];
  await expectSameEdge(fileAt, ...ends);
}

test.each(SAMPLES)('the sample %s and its mutants', async (name) => {
  expect(await commonVerdict(readFileSync(samplePath(name)))).toBe(true);
  const random = new Random(SEED * 1000 + SAMPLES.indexOf(name));
  for (const _ of range(40 * mutantShareOf(name) * SCALE))
    await commonVerdict(mutantOf(random, sample(name)));
});

test.each(
  [
    FORGED_BENDS,
    FORGED_CLAIMS,
    FORGED_FILES,
    FORGED_FITS,
    FORGED_PARTS,
    FORGED_RIDGES,
    FORGED_SHARP,
    FORGED_SOFAS,
    FORGED_STEPS,
    FORGED_TREES,
    FORGED_WIDTHS,
  ].flat(),
)('forged: %s is valid: %s', async (_name, isValid, makeFile, reasons = []) =>
  expect(await commonVerdict(makeFile(), reasons[2])).toBe(isValid),
);

/** Random steps, in a corridor whose second arm is wider. Those with a mirrored hallway become invalid. */
const widened = (generate) => (random) => {
  const fileWith = generate(random);
  const exitWidth = random.pick(['1001/1000', '6/4', '7/3', '4']);
  return (bound) => {
    const parts = partsOf(fileWith(bound));
    for (const { problem } of parts.header.lemmas) problem.exitWidth = exitWidth;
    parts.header.claim.exitWidth = parts.header.claim.kind === 'bound' ? undefined : exitWidth;
    return fileOf({ ...parts, version: 4 });
  };
};

test.each([
  ['fast trees', fastTree, 20],
  ['steps with a tree', treeStep, 10],
  ['second-order leaves', secondOrderStep, 50],
  ['leaves with ridges', ridgeStep, 6],
  ['blocks', blockStep, 6],
  ['steps with a tree and a wider exit', widened(treeStep), 12],
  ['second-order leaves with a wider exit', widened(secondOrderStep), 50],
  ['leaves with ridges and a wider exit', widened(ridgeStep), 12],
  ['blocks with a wider exit', widened(blockStep), 12],
  ['sharp trees', sharpTreeStep, 2],
  ['sharp leaves', sharpLeafStep, 4],
  ['sharp blocks', sharpBlockStep, 3],
  ['trees with trails', trailTreeStep, 3],
  ['leaves with trails', trailLeafStep, 2],
])('the least bound that random %s prove', async (_name, generate, cases) => {
  const random = new Random(SEED);
  let sound = 0;
  for (const _ of range(cases * SCALE)) {
    const fileWith = generate(random);
    const fileAt = (units) => fileWith(`${units}/${2 ** 28}`);
    if (!(await commonVerdict(fileAt(2 ** 51)))) continue;
    await expectSameEdge(fileAt, 2 ** 51, 1);
    sound++;
  }
  expect(sound).toBeGreaterThan(0);
});

test.each(['v2-at-least-z', 'v2-enclosure-bend'])(
  'how far a number in the sofa of %s may grow',
  async (name) => {
    const random = new Random(SEED);
    const values = naturalsOf(sample(name).sections.at(-1)[0]);
    const [columns, turn] = [values[0], 1 + 3 * values[0]];
    for (const _ of range(3 * SCALE)) {
      const heights = 2 + 3 * random.below(columns);
      const offsets = turn + 3 + 4 * (1 + random.below(values[turn] - 2));
      const index = random.pick([heights, offsets]) + random.below(2);
      const fileAt = (size) =>
        edited(name, ({ sections }) => {
          sections.at(-1)[0] = naturals(values.with(index, 2 * size + (values[index] % 2)));
        });
      await expectSameEdge(fileAt, Math.floor(values[index] / 2), 2 ** 44);
    }
  },
);

test.each(SAMPLES.filter((name) => name.includes('fit')))('the scales that %s proves', async (name) => {
  const unit = 10 ** 13;
  for (const [key, other] of [
    ['scaleAtLeast', 'scaleAtMost'],
    ['scaleAtMost', 'scaleAtLeast'],
  ]) {
    const units = (scale) => {
      const [above, below = 1] = sample(name).header.claim[scale].split('/');
      return Math.round((above * unit) / below);
    };
    const fileAt = (scale) => claiming(name, { [key]: `${scale}/${unit}` })();
    await expectSameEdge(fileAt, units(key), units(other));
  }
});

async function freshCertificate(request) {
  const out = join(folder, 'fresh.sofa');
  await prove(request, { out, workers: 1 });
  return readFileSync(out);
}

test.each([
  { area: '1.66', corridor: 'z' },
  { area: '1.7', ambidextrous: true },
  { area: '2.225' },
  { atLeast: '2.21' },
  { enclose: '0.05', corridor: 'z' },
  { enclose: '0.02', bend: 60 },
  { enclose: '0.01', width: '0.9', exitWidth: '1.8' },
  { rotation: '87' },
  { area: '1.97', bend: 120 },
  { area: '2.8', bend: 150 },
  { enclose: '0.05', exitWidth: '1.05' },
  { enclose: '0.2', bend: 60, width: 3, exitWidth: 2 },
  { enclose: '0.4', ambidextrous: true, width: 2 },
])('a fresh certificate of %j', async (request) =>
  expect(await commonVerdict(await freshCertificate(request))).toBe(true),
);

describe('the command', () => {
  testSources(join(FORMAL, 'verify'));

  test.each([
    [[], 'Usage'],
    [[samplePath('v1-paper')], 'does not support'],
  ])('exits with 2 for %j', (words, cause) => {
    expect(formalVerify(...words)).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(cause),
    });
  });

  test('names the piece that fails', () => {
    writeFileSync(
      scratch,
      edited('v2-rotation-steps', ({ sections }) => sections[1].splice(1, 1, Buffer.of(9))),
    );
    expect(formalVerify(scratch).stdout).toMatch(/^Nothing is proved\.\nlemma 2: piece 2: /);
  });

  test('refuses a terabyte after a certificate without reading it', () => {
    writeFileSync(scratch, readFileSync(samplePath('v1-area')));
    truncateSync(scratch, 2 ** 40);
    expect(formalVerify(scratch)).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('goes on after'),
    });
  });
});

describe('make theorems, which computes inside Coq', () => {
  function theoremOf(file) {
    writeFileSync(scratch, file);
    const words = ['-C', FORMAL, 'theorems', 'FROM=a file.sofa'];
    return spawnSync('make', words, {
      ...HANG_GUARD,
      cwd: folder,
      env: { ...process.env, PWD: folder },
      encoding: 'utf8',
    });
  }

  test('proves the claim of a valid certificate', () => {
    // Left to itself, Coq would print a fraction over a power of 16 in hexadecimal.
    const { status, stdout } = theoremOf(claiming('v3-enclosure-bend', { atLeast: '188609/65536' })());
    expect(stdout).toContain('The audit passed');
    expect(stdout).toMatch(
      /certified\s+: holds\s+\(Enclosure[^)]* 60\)\s+Unit_width\s+\(188609 # 65536\)\s+3\.292\)/,
    );
    expect(stdout).toMatch(/area_at_most S \(?(Q2R )?3\.292/);
    expect(stdout).not.toContain('0x');
    expect(status).toBe(0);
  });

  test('states the widths as the header has them', async () => {
    const { status, stdout } = theoremOf(await freshCertificate({ area: '13', width: 3, exitWidth: 2 }));
    expect(stdout).toMatch(/holds\s+\(Area One_corner\s+\(Two_widths 3 2\)\s+13\)/);
    expect(stdout).toMatch(/gets_round \(PI \/ 2\)\s+\(Q2R 3\)\s+\(Q2R 2\)\s+S/);
    expect(status).toBe(0);
  });

  test('proves that a polygon fits and is stuck', () => {
    const { status, stdout } = theoremOf(readFileSync(samplePath('v4-fit-z')));
    expect(stdout).toMatch(/holds\s+\(Fit Z_corridor\s+\(Width 0\.9\)\s+true\s+\[\(0/);
    expect(stdout).toMatch(/in_open_disc[^~]*~\s+passes_z/);
    expect(status).toBe(0);
  });

  test.each([
    ['a lemma whose steps do not prove it', ({ sections }) => sections[1].pop()],
    ['a claim that its lemmas do not give', ({ header }) => Object.assign(header.claim, { area: '9/4' })],
  ])('proves nothing from %s', (_name, forge) => {
    const { status, stdout, stderr } = theoremOf(edited('v2-area-steps', forge));
    expect([stdout, stderr]).toEqual([
      expect.not.stringContaining('holds'),
      expect.stringContaining('Nothing is proved. A certificate is invalid'),
    ]);
    expect(status).not.toBe(0);
  });
});
