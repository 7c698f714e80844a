import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { estimate, evaluate, InputError, prove, run, verify } from '../shared';
import { fromExact } from '../shared/kernel/exact/rational';
import { widthsFor } from '../shared/theorems/planning/best-widths';
import { planText } from '../shared/theorems/planning/plan';
import { checkRequest } from '../shared/theorems/requests/request';
import { FIXTURES, polygonIn, scratch, sofa } from './support';

const at = (...names) => join(scratch, ...names);
const read = (...names) => readFileSync(at(...names), 'utf8');
const command = (text, input) => sofa(text.split(' '), input);
const boundsOf = ({ lowerBound, upperBound }) =>
  [lowerBound, upperBound].map((end) => fromExact(end).valueOf());

/** The largest area at a right angle from width 1 into width 1.5, by an optimisation in floating point. */
const BEST = 2.845072;

function expectEnclosed(result, area, gap) {
  const [low, high] = boundsOf(result);
  expect([low < area, area < high, high - low <= 1.000001 * gap]).toEqual([true, true, true]);
}

describe('a request', () => {
  test.each([
    [{ area: 3 }, '{"kind":"area","area":"3","ambidextrous":false}'],
    [{ enclose: 0.1, corridor: 'z' }, '{"kind":"enclose","width":"1/10","ambidextrous":true,"corridor":"z"}'],
    [
      { enclose: 2, bend: [90] },
      '{"kind":"sweep","bends":[{"degrees":"90","request":{"kind":"enclose","width":"2","ambidextrous":false}}]}',
    ],
  ])('%j keeps the form that checkpoints store, also with the width 1', (request, stored) => {
    for (const width of [undefined, '1.0'])
      expect(JSON.stringify(checkRequest({ ...request, width }))).toBe(stored);
  });

  test.each([
    [{ width: 0 }, 'width: must be above 0'],
    [{ exitWidth: -1 }, 'exitWidth: must be above 0'],
    [{ width: '900mm' }, 'width: "900mm" is not a number'],
    [{ width: '1,2' }, 'width: "1,2" is not a number'],
    [{ width: '1e30' }, 'width: must be from 1e-9 to 1e9'],
    [{ exitWidth: `1.${'3'.repeat(30)}` }, 'exitWidth: it is too finely given'],
    [{ exitWidth: 4.01 }, 'at most 4 times as wide'],
    [{ width: 900, exitWidth: 200 }, 'arms of width 900 and 200 are not supported'],
    [{ exitWidth: [1, 5] }, 'arms of width 1 and 5 are not supported'],
    [{ exitWidth: '0:2:1' }, 'exitWidth: must be above 0'],
    [{ exitWidth: '2:1:0.5' }, 'must rise'],
    [{ exitWidth: '1:2:0.01', bend: '10:90:1' }, 'at most 1000 corridors, not 81 bends by 101 exit widths'],
    [{ exitWidth: 2, corridor: 'z' }, 'an exit width with two turns is not supported'],
    [{ width: 900 }, 'the tightest that works for this corridor is enclose 0.0405'],
    [{ enclose: null, area: 3, exitWidth: '1,2' }, 'a list of exit widths goes with enclose'],
    [{ enclose: null, area: 8, width: 2 }, "Gerver's sofa has area 8.878"],
    [{ enclose: null, rotation: 80, width: 2 }, 'width goes with area, atLeast or enclose'],
    [{ enclose: null, scheme: 3, exitWidth: 2 }, 'exitWidth goes with area, atLeast or enclose'],
    [{ enclose: null, best: true, exitWidth: [1, 2] }, 'best takes one exit width'],
  ])('%j is refused', async (fields, reason) => {
    const refusal = prove({ enclose: 0.01, ...fields });
    await expect(refusal).rejects.toThrow(InputError);
    await expect(refusal).rejects.toThrow(reason);
  });

  test('with no goal gets an example in its own unit', () => {
    const { code, stderr } = command('prove --width 900 --exit-width 1200');
    expect(code).toBe(2);
    expect(stderr).toContain('sofa prove --enclose 800 --width 900 --exit-width 1200');
  });
});

describe('an enclosure in millimetres, with the wider arm first', () => {
  const flags = 'prove --enclose 40000 --width 1350 --exit-width 900';
  let stdout: string;
  beforeAll(() => {
    ({ stdout } = command(`${flags} --out mm.sofa --save-plan mm.json`));
  });

  test('has the widths as typed, and holds the best sofa', async () => {
    const verdict = await verify(at('mm.sofa'), { workers: 1 });
    expect(verdict.statement).toMatch(/^Some .* 90° from an arm of width 1350 into one of width 900 has/);
    expectEnclosed(verdict, BEST * 900 ** 2, 40000);
    expect(JSON.parse(read('mm.json'))).toMatchObject({
      version: 4,
      claim: { entryWidth: '1350', exitWidth: '900' },
    });
  });

  test('says how its lemmas are to be read', () => {
    expect(command('report mm.sofa --out mm.html').code).toBe(0);
    for (const text of [stdout, command('verify mm.sofa').stdout, read('mm.html')])
      expect(text).toMatch(/taken in reverse and scaled .* multiply their areas by 810000/);
    expect(stdout).toContain('final angles from 41.81° on count as the bend');
    expect(read('mm.html')).toContain('Can finish its turn: 41.81° to 90.00°');
    expect(read('mm.html')).toMatch(/<title>[^<]*width 1350[^<]*900.*area at least 230\d{4}\./s);
  });

  test('gives its vertices in millimetres, counterclockwise', () => {
    command('picture mm.sofa --out mm.txt');
    const { vertices, area } = polygonIn(read('mm.txt'));
    expect(area / 900 ** 2).toBeCloseTo(BEST, 1);
    expect(Math.max(...vertices.map(([, y]) => y))).toBeCloseTo(900, 0);
  });

  test('is not replaced by the best enclosure for other widths', async () => {
    cpSync(at('mm.sofa'), at('kept.sofa'));
    const stop = new AbortController();
    const options = { out: at('kept.sofa'), signal: stop.signal, onEnclosure: () => stop.abort() };
    const result = await prove({ best: true, width: 900, exitWidth: 1350 }, options);
    expect(result.certificate).toBe(at('kept.sofa.stopped'));
    expectEnclosed(result, BEST * 900 ** 2, 300_000);
  });
});

test('in kilometres, a gap that dwarfs the area gives an enclosure, and a plan that can be followed', async () => {
  const result = await prove({ enclose: 1, width: 0.001, exitWidth: 0.0015 });
  expectEnclosed(result, BEST * 1e-6, 1e-6);
  expect((await prove({ plan: JSON.parse(planText(result.plan)) })).upperBound).toBe(result.upperBound);
});

test.each([
  [{ area: 7.5, corridor: 'z', width: 2 }, /Z_D, scaled to width 2, for some D ≥ 7 has area ≤ 7\.5\./],
  [
    { atLeast: 0.4, ambidextrous: true, width: 0.5 },
    /ambidextrous sofa in a corridor of width 0\.5 has area ≥ 0\.4\./,
  ],
  [
    { atLeast: 3.7, area: 3.9, bend: 60, exitWidth: 1.5 },
    /60° from an arm of width 1 into one of width 1\.5/,
  ],
])('proves %j', async (request, statement) => {
  await prove(request, { out: at('one.sofa') });
  expect((await verify(at('one.sofa'), { workers: 1 })).statement).toMatch(statement);
});

test('the best enclosures narrow in the unit of the widths', () => {
  const gaps = widthsFor({ ambidextrous: false, entryWidth: '1000', exitWidth: '1500' });
  expect([gaps[0], gaps[1], gaps.at(-1)]).toEqual(['500000', '300000', '1']);
});

test('follows the stored version 4 plan', async () => {
  const text = readFileSync(join(FIXTURES, 'plans/v4.json'), 'utf8');
  const { statement, plan } = await prove({ plan: JSON.parse(text) });
  expect(statement).toMatch(/width 1\.2 into one of width 0\.9 has area ≤ 2\.5\./);
  expect(planText(plan)).toBe(text);
});

describe('a profile with an exit width', () => {
  const SAMPLE = join(FIXTURES, 'profiles/version-2.json');
  // One hallway at α leaves at most 1/sin α + w/cos α of the strip, and that much if it is high enough.
  const MOST = 5 / 3 + (3 / 2) * (5 / 4);

  test('is run from the stored sample of version 2, and its problem is a profile', async () => {
    const result = await run(SAMPLE, { out: at('profile.sofa') });
    expectEnclosed(
      { ...result, lowerBound: fromExact(result.lowerBound).sub('0.000000001').toFraction() },
      MOST,
      0.0011,
    );
    expect((await verify(at('profile.sofa'))).statement).toMatch(/^G\[angles \(3,4,5\); exit width 1\.5\] ≤/);
    const { g } = evaluate(
      result.problem,
      result.witness.map((value) => [value, value]),
    );
    expect(g).toBe(result.lowerBound);
  });

  test('of 1 is a profile without one', () => {
    expect(
      evaluate({ angles: [[3, 4, 5]], exitWidth: 1 }, [
        [0, 0],
        [1.25, 1.25],
      ]).g,
    ).toBe('35/12');
  });

  test('is refused by the shell, by the method of the paper, and for the witness of another width', () => {
    expect(sofa(['run', SAMPLE, '--method', 'paper']).stderr).toContain('only arms of one width');
    const { stdout, stderr } = sofa(['shell'], `load ${SAMPLE}\nquit\n`);
    expect(stdout + stderr).toContain('the shell takes only arms of one width');
    const other = JSON.stringify({ problem: { angles: [[3, 4, 5]] }, witness: ['0', '1'] });
    expect(sofa(['picture', SAMPLE, '--witness', '-', '--out', 'other.svg'], other).code).toBe(2);
  });
});

describe('a sweep over bends and exit widths', () => {
  const request = { enclose: 0.4, bend: [90, 60], exitWidth: '1.5,1' };
  const POINTS = ['60', '90'].flatMap((bend) =>
    ['1', '1.5'].map((exitWidth) => ({ bend, width: '1', exitWidth })),
  );

  test('is stopped and resumed, but not for other widths', async () => {
    const stop = new AbortController();
    const onProgress = jest.fn(() => stop.abort());
    const options = { out: at('grid'), workers: 1 };
    const first = await prove(request, { ...options, signal: stop.signal, onProgress });
    expect(first).toMatchObject({ status: 'stopped', checkpoint: at('grid.checkpoint') });
    expect(onProgress.mock.calls[0][0]).toMatchObject({ width: '1', exitWidth: expect.any(String) });
    await expect(prove({ ...request, exitWidth: '1,2' }, { ...options, resume: true })).rejects.toThrow(
      'another request',
    );

    const result = await prove(request, { ...options, resume: true });

    expect(result).toMatchObject({
      statement: 'The largest area is enclosed for 4 of 4 corridors.',
      bends: POINTS,
    });
    expectEnclosed(result.bends[3], BEST, 0.4);
    expect(existsSync(at('grid.checkpoint'))).toBe(false);
  });

  test('has a file and a row for each corridor, and a chart of both', () => {
    const names = POINTS.map(({ bend, exitWidth }) => `bend-${bend}-width-1-exit-${exitWidth}.sofa`);
    expect(readdirSync(at('grid')).sort()).toEqual([...names, 'sweep.csv', 'sweep.svg'].sort());
    expect(read('grid', 'sweep.csv')).toMatch(
      /^bend,width,exitWidth,status,lowerBound,upperBound,certificate,statement\n.*^90,1,1\.5,certified,2\.8\d*,3\.\d+,bend-90-width-1-exit-1\.5\.sofa,/ms,
    );
    expect(read('grid', 'sweep.svg')).toContain('against the bend and the exit width');
    expect(command('verify grid').stdout).toContain('Valid certificates: 4 of 4.');
  });

  test('does not verify with a certificate for other widths, though its bounds would do', () => {
    cpSync(at('grid'), at('mixed'), { recursive: true });
    writeFileSync(at('mixed', 'sweep.csv'), read('grid', 'sweep.csv').replace('90,1,1.5,', '90,1,2,'));
    cpSync(at('grid', 'bend-90-width-1-exit-1.5.sofa'), at('mixed', 'bend-90-width-1-exit-2.sofa'));
    const { code, stdout } = command('verify mixed');
    expect([code, stdout]).toEqual([
      1,
      expect.stringContaining('for 90°, widths 1 and 2, but this file proves'),
    ]);
  });

  test('is estimated from a few of its corridors', async () => {
    const { bends } = await estimate({ enclose: 0.1, bend: [60, 90], exitWidth: '2:4:0.5' });
    const sizes = bends.map(({ bytes }) => bytes);
    expect(bends[6]).toMatchObject({ bend: '90', width: '1', exitWidth: '2.5' });
    expect(Math.min(...sizes)).toBeGreaterThan(0);
    expect(sizes[6]).toBe(Math.round((sizes[5] + sizes[7]) / 2));
  });
});
