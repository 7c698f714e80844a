import { buffer } from 'node:stream/consumers';
import fc from 'fast-check';
import { verifyCertificate } from '../shared/kernel';
import { corridorOf } from '../shared/kernel/corridor/corridor';
import { fromExact, toDouble } from '../shared/kernel/exact/rational';
import { preciseAngle, radiansOf } from '../shared/kernel/problem/angle';
import { Rejection } from '../shared/kernel/rejection';
import { checkSofa } from '../shared/kernel/sofa/check';
import { findSofa, sofaOf } from '../shared/search/sofa';
import { Hull } from '../shared/search/sofa/hull';
import { heightOf } from '../shared/search/sofa/walls';
import { sofaPiece } from '../shared/search/sofa/write';
import { encodeCertificate } from '../shared/theorems/results/encode';
import { forge } from './forge';
import { deepestClip } from './sofa-sampling';

const UNIT = 2 ** -40;
const ONE_CORNER = { ambidextrous: false };
const BOTH_WAYS = { ambidextrous: true };
const Z = { ambidextrous: true, corridor: 'z' };
const bent = (degrees) => ({ ambidextrous: false, bend: preciseAngle(degrees) });
const bendOf = ({ bend }) => (bend ? radiansOf(bend) : Math.PI / 2);

function verdictOn(sofa, claim = ONE_CORNER, version = undefined) {
  try {
    checkSofa({ atLeast: '0', ...claim }, sofa instanceof Uint8Array ? sofa : sofaPiece(sofa), version);
    return 'valid';
  } catch (error) {
    if (!(error instanceof Rejection)) throw error;
    return error.message;
  }
}

const column = (x, floor, ceiling) => ({ x, floor, ceiling });
const unturned = (u, v) => ({ p: 0, q: 1, u, v });
const halfTurned = (u, v) => ({ p: 2, q: 5, u, v });
const turned = (u, v) => ({ p: 1, q: 1, u, v });

/** A square of side 1/4 that slides into the corner, spins there, and slides out. */
const SQUARE = [column(-1 / 8, 3 / 8, 5 / 8), column(1 / 8, 3 / 8, 5 / 8)];
const SPIN = [unturned(2, 0), unturned(-0.5, 0), halfTurned(-1 / 8, -1 / 8), turned(0, -0.5), turned(0, 2)];
const square = (changes = {}) => ({ columns: SQUARE, turns: [SPIN], ...changes });

describe('the kernel', () => {
  test('accepts a square, with its exact area, and returns it', () => {
    const claim = { ...ONE_CORNER, atLeast: '1/16' };
    expect(checkSofa(claim, sofaPiece(square()))).toEqual({ ...square(), area: '1/16' });
    expect(verdictOn(square(), { ...claim, atLeast: `${2n ** 200n + 1n}/${2n ** 204n}` })).toMatch(
      /below the area/,
    );
  });

  test.each([
    [
      'the inner corner',
      [SPIN[0], unturned(0.5, 0), unturned(-0.25, 1), ...SPIN.slice(1)],
      /step 2 .* inner corner/,
    ],
    ['an outer wall', [unturned(-0.85, 0), turned(0, -0.85)], /step 1 .* outer wall/],
  ])('rejects a shape that clips %s only between two placements', (_wall, turn, reason) => {
    const sofa = square({ turns: [turn] });
    expect(deepestClip(sofa, Math.PI / 2, 1)).toBeLessThan(0);
    expect(deepestClip(sofa)).toBeGreaterThan(0.01);
    expect(verdictOn(sofa)).toMatch(reason);
  });

  test('rejects an edge across the inner corner, though every vertex is clear', () => {
    const columns = [column(-0.9, 0, 0.01), column(0.9, 0, 0.01)];
    const turn = [unturned(0.5, 0), halfTurned(0.1, 0.1), turned(0, 0.5)];
    expect(verdictOn({ columns, turns: [turn] })).toMatch(/inner corner/);
  });

  test('lets a shape graze a wall or the corner, and not one unit more', () => {
    const via = (...placements) => verdictOn(square({ turns: [[SPIN[0], ...placements, ...SPIN.slice(1)]] }));
    const cutting = (by) => via(unturned(1 / 8 + by, 0), unturned(-1 / 2 + by, 5 / 8), SPIN[1]);
    const pushing = (by) => via(unturned(-7 / 8 - by, 0), SPIN[1]);
    expect([cutting(1 / 8), pushing(0)]).toEqual(['valid', 'valid']);
    expect(cutting(1 / 8 + UNIT)).toMatch(/inner corner/);
    expect(pushing(UNIT)).toMatch(/outer wall/);
  });

  test.each([
    [
      'is in two parts',
      [column(-0.1, 0.5, 0.5), column(0.1, 0.5, 0.5)],
      /parts or crosses itself at column 2/,
    ],
    ['crosses itself', [column(0, 0.55, 0.45)], /parts or crosses itself at column 2/],
    ['covers itself twice', [column(0.1, 0.4, 0.6), column(-0.1, 0.4, 0.6)], /doubles back at column 3/],
    ['has an upright slab', [column(-1 / 8, 0.4, 0.6)], /doubles back at column 2/],
    ['is under the floor', [column(0, -UNIT, 0.6)], /leaves the first arm/],
    ['is over the ceiling', [column(0, 0.4, 1 + UNIT)], /leaves the first arm/],
  ])('rejects a polygon that %s', (_fault, middle, reason) => {
    expect(verdictOn(square({ columns: [SQUARE[0], ...middle, SQUARE[1]] }))).toMatch(reason);
  });

  test.each([
    ['jumps from one arm to the other', [SPIN[0], SPIN[4]], /step 1 .* is not clear/],
    ['stops short', SPIN.slice(0, 3), /does not end/],
    ['stops just short', [...SPIN, { p: 2 ** 52 - 1, q: 2 ** 52, u: 0, v: 2 }], /does not end/],
    ['ends beside the arm', [...SPIN, turned(UNIT, 2)], /does not end/],
    ['starts late', [halfTurned(0, 0), ...SPIN.slice(2)], /does not start/],
    ['starts beside the arm', [unturned(2, UNIT), ...SPIN], /does not start/],
    ['has an angle of 0/0', [...SPIN, { p: 0, q: 0, u: 0, v: 0 }], /denominator 0/],
  ])('rejects a motion that %s', (_fault, turn, reason) => {
    expect(verdictOn(square({ turns: [turn] }))).toMatch(reason);
  });

  test('holds a sofa to the course claimed', () => {
    const plain = sofaOf(corridorOf(ONE_CORNER), 8);
    const [turn] = plain.turns;
    expect(verdictOn(plain)).toBe('valid');
    expect(verdictOn(plain, bent(89))).toMatch(/does not end/);
    expect(verdictOn(plain, BOTH_WAYS)).toMatch(/cut short/);
    expect(verdictOn({ ...plain, turns: [turn, turn] })).toMatch(/bytes follow/);
    expect(verdictOn({ ...plain, turns: [turn, turn] }, BOTH_WAYS)).toMatch(/of the mirrored turn/);
    expect(verdictOn(plain, { ...Z, ambidextrous: false })).toMatch(/must be ambidextrous/);
    expect(verdictOn(plain, { ...bent(60), ambidextrous: true })).toMatch(/one turn only/);
  });

  test.each([
    ['first', (far) => [[...SPIN, turned(0, far)], SPIN]],
    ['second', (far) => [SPIN, [unturned(far, 0), ...SPIN]]],
  ])('keeps the %s turn of a Z within 7 of its corner', (_which, turnsTo) => {
    const [near, far] = [7 - 1 / 8, 7 - 1 / 8 + UNIT].map((reach) => square({ turns: turnsTo(reach) }));
    expect([verdictOn(near, Z), verdictOn(far, BOTH_WAYS)]).toEqual(['valid', 'valid']);
    expect(verdictOn(far, Z)).toMatch(/too far from the corner/);
  });

  test.each([
    [2, 2 ** 15, 2 ** 13, 2 ** 11],
    [3, 2 ** 17, 2 ** 14, 2 ** 14],
  ])(
    'refuses sizes past the limits of version %i before it reads that far',
    (version, most, steps, fewer) => {
      const verdict = (sofa) => verdictOn(sofa, ONE_CORNER, version);
      const columns = (count) => Array.from({ length: count }, (_, index) => column(index * UNIT, 0.4, 0.6));
      const claiming = (count) => ({ length: count, *[Symbol.iterator]() {} });
      expect(verdict({ columns: claiming(most + 1), turns: [] })).toMatch(`${most + 1} columns`);
      expect(verdict({ columns: columns(1), turns: [SPIN] })).toMatch(/1 columns/);
      expect(verdict(square({ turns: [claiming(steps + 1)] }))).toMatch(`from 2 to ${steps}`);
      expect(verdict({ columns: columns(most), turns: [claiming(fewer + 1)] })).toMatch(`from 2 to ${fewer}`);
    },
  );

  test.each([
    [2 ** 13, 2],
    [2 ** 13 + 1, 3],
  ])('takes a turn of %i placements from version %i on, which the writer chooses', async (count, version) => {
    const header = { claim: { kind: 'at-least', atLeast: '1/16', ...ONE_CORNER }, lemmas: [] };
    const piece = sofaPiece(square({ turns: [[...Array(count - SPIN.length).fill(SPIN[0]), ...SPIN]] }));
    const bytes = await buffer(encodeCertificate(header, () => [piece]));
    expect([bytes[8], (await verifyCertificate([bytes])).valid]).toEqual([version, true]);
    const { valid } = await verifyCertificate([forge(2, JSON.stringify(header), [piece])]);
    expect(valid).toBe(version === 2);
  });

  test('rejects every piece that is cut short', () => {
    const piece = sofaPiece(square());
    for (let length = 0; length < piece.length; length++)
      expect(verdictOn(piece.subarray(0, length))).toMatch(/cut short/);
  });
});

describe.each([
  ['one corner', ONE_CORNER],
  ['the Z', Z],
  ['a bend of 25°', bent(25)],
])('sofas for %s, dented and pushed at random', (_name, course) => {
  const base = sofaOf(corridorOf(course), 6);
  const nudges = (count) =>
    fc.array(fc.integer({ min: -100, max: 100 }), { minLength: count, maxLength: count });
  const sofas = fc
    .tuple(
      fc.integer({ min: 0, max: 100 }),
      nudges(2 * base.columns.length),
      nudges(14 * base.turns.length),
      fc.constantFrom(0, 1e-4, 4e-4),
    )
    .map(([shave, dents, pushes, strength]) => {
      const columns = base.columns.map(({ x, floor, ceiling }, index) => {
        const inset = (dent) => Math.min(0.45 * (ceiling - floor), (shave + dent / 10) / 4000);
        const [up, down] = [dents[2 * index], dents[2 * index + 1]].map(inset);
        return column(x, Math.max(0, floor + up), Math.min(1, ceiling - down));
      });
      const turns = base.turns.map((turn, which) =>
        turn.map((placement, index) => {
          const push = (at) => (index > 1 && index < 5 ? pushes[14 * which + 2 * index + at] * strength : 0);
          return { ...placement, u: placement.u + push(0), v: placement.v + push(1) };
        }),
      );
      return { columns, turns };
    });
  const samples = fc.sample(sofas, { seed: 7, numRuns: 80, unbiased: true });

  test('none that is accepted touches a wall in a dense sampling', () => {
    const valid = samples.filter((sofa) => verdictOn(sofa, course) === 'valid');
    const clipping = samples.filter((sofa) => deepestClip(sofa, bendOf(course), 16) > 1e-11);
    expect(Math.min(valid.length, clipping.length)).toBeGreaterThan(5);
    expect(valid.filter((sofa) => clipping.includes(sofa))).toEqual([]);
  });

  test('covers change no verdict: a polygon passes just when each of its slabs does', () => {
    for (const { columns, turns } of samples.slice(0, 30)) {
      const passes = (part) => verdictOn({ columns: part, turns }, course) === 'valid';
      expect(passes(columns)).toBe(columns.slice(1).every((right, index) => passes([columns[index], right])));
    }
  });
});

describe('the search', () => {
  const numberOf = (exact) => toDouble(fromExact(exact));

  test.each([
    ['one corner', ONE_CORNER, '2219/1000', 2.21953167],
    ['both turns', BOTH_WAYS, '16445/10000', 1.64495522],
    ['the Z', Z, '16449/10000', 1.64495522],
  ])('comes near the best sofa known for %s', (_name, course, atLeast, known) => {
    const { area, piece } = findSofa(course, { atLeast });
    expect(fromExact(area).gte(fromExact(atLeast))).toBe(true);
    expect(numberOf(area)).toBeLessThan(known);
    expect(deepestClip(checkSofa({ ...course, atLeast: area }, piece), Math.PI / 2, 2)).toBeLessThan(0);
  });

  // Upper estimates of the optimum, from 1,599 hallways.
  test.each([
    [75, 2.470699],
    [45, 3.679672],
    [15, 10.456289],
  ])('comes within the distance asked for a bend of %i°', (degrees, above) => {
    const course = bent(degrees);
    const { area, piece } = findSofa(course, { within: '1/100' });
    expect(numberOf(area)).toBeGreaterThan(above - 0.01);
    expect(numberOf(area)).toBeLessThan(above);
    expect(deepestClip(checkSofa({ ...course, atLeast: area }, piece), bendOf(course), 3)).toBeLessThan(0);
  });

  test('settles five decimals of one corner with a few hundred steps', () => {
    const { area, piece } = findSofa(ONE_CORNER, { within: '1/40000' });
    expect(2.21953167 - numberOf(area)).toBeLessThan(1e-5);
    expect(checkSofa({ ...ONE_CORNER, atLeast: area }, piece).turns[0].length).toBeLessThan(700);
  });

  test('reaches an area at an exact bend, after the shrinking', () => {
    const course = { ...bent(30), bendDegrees: '30' };
    const { piece } = findSofa(course, { atLeast: '533308/100000' });
    expect(verdictOn(piece, { ...course, atLeast: '533308/100000' })).toBe('valid');
  });

  test('finds the sides and the supports of a hull as a scan of all its walls does', () => {
    const wall = fc
      .tuple(fc.integer({ min: -31, max: 31 }), fc.integer({ min: 40, max: 80 }))
      .map(([tilt, reach]) => {
        const [a, b] = [Math.sin, Math.cos].map((part) => part(tilt / 10));
        return { a, b, offset: b / 2 + reach / 100 };
      });
    const sides = [-0.8, 0.8].map((a) => ({ a, b: 0.6, offset: 1.6 }));
    const places = Array.from({ length: 4000 }, (_, index) => (index + 0.5) / 1000 - 2);
    const agrees = (some, normal) => {
      const walls = [...some, ...sides];
      const hull = new Hull(walls, false);
      const heights = (x, sign) => walls.filter(({ b }) => sign * b > 0).map((one) => heightOf(one, x));
      const columns = places
        .map((x) => column(x, Math.max(0, ...heights(x, -1)), Math.min(1, ...heights(x, 1))))
        .filter(({ floor, ceiling }) => floor <= ceiling);
      const errors = columns.map(({ x, floor, ceiling }) =>
        Math.hypot(hull.floorAt(x) - floor, hull.ceilingAt(x) - ceiling),
      );
      expect(Math.max(...errors)).toBeLessThan(1e-12);
      const reaches = columns.map(
        ({ x, floor, ceiling }) => normal.a * x + normal.b * (normal.b > 0 ? ceiling : floor),
      );
      expect(Math.abs(hull.supports()(normal) - Math.max(...reaches))).toBeLessThan(0.04);
    };
    fc.assert(fc.property(fc.array(wall, { maxLength: 20 }), wall, agrees), { seed: 3, numRuns: 30 });
  });

  test('gives up on an area out of sight, with the best sofa that it has', () => {
    const course = bent(60);
    const { area, piece } = findSofa(course, { atLeast: '3' });
    expect(numberOf(area)).toBeCloseTo(2.896, 2);
    expect(verdictOn(piece, { ...course, atLeast: area })).toBe('valid');
  });
});
