import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { carve, InputError } from '../dist/index.js';
import { corridorOf } from '../shared/kernel/corridor/corridor';
import { fromExact, toDouble } from '../shared/kernel/exact/rational';
import { checkSofa } from '../shared/kernel/sofa/check';
import { carvedAlong } from '../shared/search/carve/along';
import { sofaPiece } from '../shared/search/sofa/write';
import { corridorFacts } from '../shared/theorems/corridors';
import { courseOf } from '../shared/theorems/requests/course';
import { sampledArea } from './motion-sampling';
import { FIXTURES, scratch, sofa } from './support';

const DEGREE = Math.PI / 180;
const numberOf = (exact) => toDouble(fromExact(exact));
const areaOf = async (rows, options = {}) => numberOf((await carve(rows, options)).lowerBound);
const inRadians = (rows) => rows.map(([x, y, degrees]) => [x, y, degrees * DEGREE]);

/** The corner's path as the sofa's poses [angle, x, y], in a corridor that turns left at the origin. */
const leftPoses = (rows) =>
  inRadians(rows).map(([x, y, angle]) => {
    const [cos, sin] = [Math.cos, Math.sin].map((part) => part(angle));
    return [angle, -x * cos - y * sin, y * cos - x * sin];
  });

const WORKED = [
  [0, 0, 0],
  [-0.2, 0.4, 25],
  [-0.6, 0.6, 45],
  [-1, 0.4, 65],
  [-1.2, 0, 90],
];
const WORKED_AREA = 2.14287;

/** Hammersley's motion, a row for each half degree. */
const HAMMERSLEY = Array.from({ length: 181 }, (_, index) => [
  (2 / Math.PI) * Math.cos(index * DEGREE),
  (2 / Math.PI) * Math.sin(index * DEGREE),
  index / 2,
]);
const HAMMERSLEY_AREA = Math.PI / 2 + 2 / Math.PI;

describe.each([
  ['forward', [30, 90, 110, 140]],
  ['reverse', [90, 110, 140, 160]],
])('random motions of the %s way', (way, bends) => {
  const unit = fc.integer({ min: -100, max: 100 }).map((whole) => whole / 100);
  const motions = fc
    .record({
      bend: fc.constantFrom(...bends),
      exitWidth: fc.constantFrom(1, 1, 1.5),
      radius: fc.integer({ min: 0, max: 6 }).map((whole) => whole / 10),
      noise: fc.constantFrom(0.01, 0.05, 0.15),
      nudges: fc.array(fc.tuple(unit, unit, unit), { minLength: 1, maxLength: 6 }),
    })
    .map(({ bend, exitWidth, radius, noise, nudges }) => {
      const rows = [[0, 0, 0], ...nudges, [0, 0, 0]].map(([dx, dy, back], index) => {
        const share = index / (nudges.length + 1);
        const [cos, sin] = [Math.cos, Math.sin].map((part) => radius * part(Math.PI * share));
        const [x, y, turn] =
          way === 'forward'
            ? [cos / Math.tan((bend * DEGREE) / 2), sin, bend]
            : [-sin / 2, share, bend - 180];
        // One decimal makes upright stretches, and the nudged angles go back and forth.
        const [roundX, roundY] = [x + noise * dx, y + noise * dy].map((value) => Math.round(10 * value) / 10);
        return [roundX, roundY, turn * DEGREE * (share + 2 * noise * back)];
      });
      return { bend, exitWidth, rows };
    });

  test.each(fc.sample(motions, { seed: 11, numRuns: 6, unbiased: true }))(
    'motion %# carries what sampling finds, and no more than is possible',
    ({ bend, exitWidth, rows }) => {
      const course = courseOf({ bend, exitWidth });
      const corridor = corridorOf(course);
      const path = rows.map(([x, y, angle]) => ({ x, y, angle }));
      const piece = sofaPiece(carvedAlong(path, corridor, 0.02, 1000).sofa);
      const area = fromExact(checkSofa({ ...course, atLeast: '0' }, piece).area);
      const sampled = sampledArea(rows, bend * DEGREE, { widths: [1, exitWidth], moments: 150 });
      // Sampling keeps the slivers between its moments.
      expect(sampled - toDouble(area)).toBeLessThan(0.01);
      expect(sampled - toDouble(area)).toBeGreaterThan(-0.002);
      expect(area.lt(corridorFacts(corridor).upperBound.area)).toBe(true);
    },
  );
});

describe('carve', () => {
  test.each([
    ['a half disc', [WORKED[0], [0, 0, 90]], Math.PI / 2],
    ["Hammersley's sofa", HAMMERSLEY, HAMMERSLEY_AREA],
  ])('comes within 10⁻⁴ of %s', async (_name, rows, exact) => {
    const area = await areaOf(rows, { motionKind: 'corner' });
    expect(area).toBeLessThan(exact);
    expect(area).toBeGreaterThan(exact - 1e-4);
  });

  test('takes poses that turn left, in another unit and far from the origin', async () => {
    const poses = leftPoses(WORKED.map(([x, y, angle]) => [900 * (x + 500), 900 * y, angle]));
    const { lowerBound, reading } = await carve(poses, { width: 900 });
    expect(reading.settings).toMatchObject({ motionKind: 'pose', turn: 'left', columns: 'angle,x,y' });
    expect(numberOf(lowerBound) / 900 ** 2).toBeCloseTo(WORKED_AREA, 4);
  });

  test.each([
    [1, 1.3],
    [1.3, 1],
  ])('keeps the widths %d and %d in their order', async (width, exitWidth) => {
    const rows = WORKED.with(1, [-0.1, 0.5, 20]);
    const sampled = sampledArea(inRadians(rows), Math.PI / 2, { widths: [width, exitWidth] });
    expect(await areaOf(rows, { width, exitWidth, motionKind: 'corner' })).toBeCloseTo(sampled, 2);
  });

  test.each([
    ['a path that starts late and stops', HAMMERSLEY],
    ['poses that start late and stop', leftPoses(HAMMERSLEY)],
  ])('finishes %s short, and says so', async (_name, rows) => {
    const result = await carve(rows.slice(4, -4));
    expect(result).toMatchObject({ addedStart: true, addedEnd: true, endDegrees: expect.closeTo(88) });
    expect(numberOf(result.lowerBound)).toBeGreaterThan(HAMMERSLEY_AREA - 1e-4);
    expect(result.areaAsItIs).toBeLessThan(HAMMERSLEY_AREA - 0.05);
  });

  test('carves a sofa for two turns from a motion that overshoots', async () => {
    const rows = [WORKED[0], [-0.4, 0.3, 45], [-0.8, 0, 91]];
    const { statement, isClamped, gap } = await carve(rows, { corridor: 'z', motionKind: 'corner' });
    expect(statement).toMatch(/Z-shaped.* ≥ 1\.[2-6]/);
    expect(isClamped).toBe(true);
    expect(numberOf(gap)).toBeGreaterThan(0);
  });

  test('thins a motion that has more rows than there may be placements', () => {
    const path = inRadians(HAMMERSLEY).map(([x, y, angle]) => ({ x, y, angle }));
    const { sofa: thin, area, isFull } = carvedAlong(path, corridorOf(courseOf({})), 0.004, 100);
    expect(isFull).toBe(true);
    expect(thin.turns[0].length).toBeLessThanOrEqual(100);
    expect(area).toBeCloseTo(HAMMERSLEY_AREA, 2);
  });

  test.each([
    [WORKED.map(([x, y, angle]) => [1000 * x, 1000 * y, angle]), {}, /carries no sofa.* unit of the widths/],
    [[WORKED[0], [0, 0, 100], [0, 0, 190]], { motionKind: 'corner' }, /180° or more/],
    [WORKED, { angleUnit: 'turns' }, /angleUnit: expected one of/],
    [WORKED, { bend: '60,70' }, /one value/],
  ])('refuses what it cannot use: %#', async (rows, options, reason) => {
    const error = await carve(rows, options).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(reason);
  });
});

describe('sofa carve', () => {
  test('certifies the worked case, compares it with the upper bound, and writes both files', () => {
    writeFileSync(join(scratch, 'worked.csv'), WORKED.join('\n'));
    const { code, stdout } = sofa(['carve', 'worked.csv', '--out', 'worked.sofa', '--report', 'worked.html']);
    expect(code).toBe(0);
    expect(stdout).toMatch(/area ≥ 2\.1428\d+\.\n.* 0\.0767 .* below the upper bound/);
    expect(stdout).toMatch(/read as the inner corner.*\n.*next best.*--motion-kind pose/);
    expect(sofa(['verify', 'worked.sofa']).stdout).toMatch(/^Valid: .* ≥ 2\.1428/);
    expect(readFileSync(join(scratch, 'worked.html'), 'utf8')).toMatch(/2\.1428/);
  });

  test('asks if two readings carry different sofas, and then follows the flags', () => {
    const rows = [
      [0.05, 0, 0],
      [0, 0.05, 45],
      [-0.05, 0, 90],
    ].join('\n');
    const asked = sofa(['carve', '-'], rows);
    const flags = asked.stderr.match(/--columns.*pose.*/)[0].split(' ');
    expect(asked).toMatchObject({ code: 2, stderr: expect.stringMatching(/more than one reading/) });
    expect(sofa(['carve', '-', '--json', ...flags], rows).json).toMatchObject({
      status: 'certified',
      reading: { flags: flags.join(' ') },
    });
  });

  test('takes back an exported motion with its corridor, and names the command for an upper bound', () => {
    const certificate = join(FIXTURES, 'certificates', 'v4-at-least-reverse-150.sofa');
    sofa(['export', certificate, '--motion', '--out', 'reverse.csv']);
    const { stdout } = sofa(['carve', 'reverse.csv']);
    expect(stdout).toMatch(/bend of 150° has area ≥ 2\.6[34]/);
    expect(stdout).toMatch(/sofa prove --enclose 0\.0001 --bend 150\n/);
  });
});
