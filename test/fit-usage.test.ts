import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fit as fitOf, InputError, verify } from '../dist/index.js';
import { fromExact, toDouble } from '../shared/kernel/exact/rational';
import { scratch, sofa } from './support';

const TRIANGLE = [
  [0, 0],
  [2, 0],
  [0, 0.5],
];

describe('the command', () => {
  test('says where a rectangle sticks and what it needs, and writes a certificate and a page', () => {
    const { code, stdout } = sofa([
      'fit',
      '--rectangle',
      '2x0.5',
      '--out',
      'box.sofa',
      '--report',
      'box.html',
    ]);
    expect(code).toBe(1);
    expect(stdout).toMatch(/^Stuck: no motion takes the outline round the corner\./);
    expect(stdout).toMatch('at the inner corner, after turning 45°, at its point (1, 0)');
    expect(stdout).toMatch('a corridor of width 1.06066');
    const { json } = sofa(['verify', 'box.sofa', '--json']);
    expect(json).toMatchObject({ valid: true, claim: { kind: 'fit' }, scaleAtMost: json.claim.scaleAtMost });
    expect(json.statement).toMatch(
      /^The polygon \(0 0, 2 0, 2 0\.5, 0 0\.5\) gets round a bend of 90° to the right/,
    );
    expect(stdout).toMatch(json.statement);
    expect(readFileSync(join(scratch, 'box.html'), 'utf8')).toMatch('<svg');
  });

  test.each([
    [['--rectangle', '1.5×0.5', '--corridor', 'z', '--turn', 'right'], 0, 'fits', /mirror image of the Z/],
    [['--rectangle', '1x1', '--ambidextrous', '--turn', 'left'], 3, 'borderline', /turns either way/],
    [
      ['-', '--bend', '60', '--width', '0.4', '--turn', 'left'],
      1,
      'stuck',
      /60° to the left in a corridor of/,
    ],
  ])('%j exits with %i', (args, code, status, statement) => {
    const run = sofa(['fit', ...args, '--json'], JSON.stringify(TRIANGLE));
    expect([run.code, run.json.status, run.json.statement]).toEqual([
      code,
      status,
      expect.stringMatching(statement),
    ]);
  });

  test('says for which Z a long outline is stuck', () => {
    expect(sofa(['fit', '--rectangle', '8x0.1', '--corridor', 'z']).stdout).toMatch(
      /^Stuck: .*, if D ≥ 9\.1\./,
    );
  });

  test.each([
    [[], /nothing to fit/],
    [['shape.csv', '--rectangle', '2x1'], /not both/],
    [['--rectangle', '2x1x1'], /--rectangle: expected two sides/],
    [['--rectangle', '2x1', '--bend', '120', '--way', 'reverse'], /--way does not go with fit/],
    [['--rectangle', '2x1', '--report', 'page.png'], /only \.html/],
    [['shape.csv', '--out', 'shape.csv'], /cannot write shape\.csv/],
  ])('refuses %j', (args, message) => {
    writeFileSync(join(scratch, 'shape.csv'), '0,0\n1,0\n0,1\n');
    expect(sofa(['fit', ...args])).toMatchObject({
      code: 2,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
  });

  test('takes back our own sofa for one corner at the scale 1', () => {
    expect(sofa(['prove', '--at-least', '2.2195', '--out', 'ours.sofa']).code).toBe(0);
    expect(sofa(['export', 'ours.sofa', '--out', 'ours.csv']).code).toBe(0);
    const { scaleAtLeast, scaleAtMost } = sofa(['fit', 'ours.csv', '--json']).json;
    for (const scale of [scaleAtLeast, scaleAtMost]) expect(toDouble(fromExact(scale))).toBeCloseTo(1, 5);
  });
});

describe('the library', () => {
  test('takes vertices with options, or one request, and writes what verify accepts', async () => {
    const out = join(scratch, 'triangle.sofa');
    const { scaleAtLeast, scaleAtMost, statement } = await fitOf(TRIANGLE, { width: 0.9, out });
    expect(await verify(out)).toMatchObject({ valid: true, scaleAtLeast, scaleAtMost, statement });
    expect(await fitOf({ outline: TRIANGLE, width: 0.9 })).toMatchObject({ statement });
    expect(await fitOf({ rectangle: [1, 0.5] }, { bend: 30 })).toMatchObject({ status: 'fits' });
  });

  test.each([
    [{ rectangle: '1/3x1' }, {}, /as a decimal/],
    [{ rectangle: '0x1' }, {}, /above 0/],
    [{ rectangle: '1e-20x1e-20' }, {}, /one unit/],
    [{ rectangle: '2x1', width: 1 }, { width: 2 }, /width is given twice/],
    [{ vertices: TRIANGLE, width: 2 }, {}, /width belongs in the options/],
    [TRIANGLE, { turn: 'up' }, /turn: expected right or left/],
    [TRIANGLE, { corridorWidth: 2 }, /may be meant to change the corridor/],
    [TRIANGLE, { bend: '30,60' }, /not a list/],
  ])('refuses %j with %j', async (outline, options, message) => {
    const error = await fitOf(outline, options).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
  });

  test('writes nothing once it is aborted', async () => {
    const out = join(scratch, 'aborted.sofa');
    await expect(fitOf(TRIANGLE, { out, signal: AbortSignal.abort('no') })).rejects.toBe('no');
    expect(existsSync(out)).toBe(false);
  });
});
