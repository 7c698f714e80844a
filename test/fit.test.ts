import fc from 'fast-check';
import { corridorOf } from '../shared/kernel/corridor/corridor';
import { fromExact, toDouble } from '../shared/kernel/exact/rational';
import { layoutOf } from '../shared/kernel/fit/corners';
import { fitOutline } from '../shared/local/fit';
import { leastNeed, plainestWay } from '../shared/search/fit/paths';
import { deepestClipOf, sampledScale } from './fit-sampling';

const L_SHAPE = [
  [0, 0],
  [2, 0],
  [2, 0.4],
  [0.4, 0.4],
  [0.4, 0.9],
  [0, 0.9],
];

async function fitted(fields) {
  const { result, verdict } = await fitOutline({ ...fields, onNotice: () => undefined });
  const [least, most] = [result.scaleAtLeast, result.scaleAtMost].map((scale) => toDouble(fromExact(scale)));
  expect(most - least).toBeLessThanOrEqual(1e-6 * Math.min(1, least));
  return { ...result, least, most, fit: verdict.fit };
}

function expectEnclosed({ least, most }, scale, tolerance = 1e-12) {
  expect(least).toBeLessThanOrEqual(scale + tolerance);
  expect(most).toBeGreaterThanOrEqual(scale - tolerance);
}

const between = (least, most) =>
  fc.integer({ min: Math.round(1000 * least), max: Math.round(1000 * most) }).map((count) => count / 1000);
const forAll = (arbitrary, numRuns, check) =>
  fc.assert(fc.asyncProperty(arbitrary, check), { seed: 23, numRuns, unbiased: true, endOnFailure: true });

test.each([
  [{ rectangle: '2x0.5' }, 0.942809, { status: 'stuck', tightest: { place: 'inner corner' } }],
  [{ rectangle: '2x0.5', bend: 60 }, 1.071797, { status: 'fits', passages: [{ turnDegrees: 60 }] }],
  [{ rectangle: '2x0.5', bend: 150 }, 1.313804, { way: 'reverse', passages: [{ turnDegrees: -30 }] }],
  [{ rectangle: '2.1x0.45', width: 0.9, exitWidth: 1.2 }, 0.984282, { status: 'stuck' }],
  [{ rectangle: '1x1' }, 1, { status: 'borderline', passages: [{ startDegrees: 0, turnDegrees: 0 }] }],
  [{ outline: L_SHAPE, exitWidth: 1.3 }, 1.111111, { tightest: { place: 'first arm' } }],
  [{ outline: L_SHAPE, exitWidth: 1.3, turn: 'left' }, 1.015346, { passages: [{ corner: 'left' }] }],
])('%j has the largest scale %f', async (fields, scale, expected) => {
  const result = await fitted(fields);
  expectEnclosed(result, scale, 5e-7);
  expect(result).toMatchObject(expected);
});

describe('rectangles', () => {
  test('one that backs out of a bend of 150° sticks where a vertex meets the inner corner', async () => {
    // Turned back by t, both outer walls are equally far from it: 2 sin t = 2 sin(30° − t) + cos(30° − t)/2.
    const t = Math.atan((4 + Math.sqrt(3)) / (7 + 4 * Math.sqrt(3)));
    expectEnclosed(await fitted({ rectangle: '2x0.5', bend: 150 }), 1 / (2 * Math.sin(t)));
  });

  test('at a right angle, they slide or turn as the closed form says, for one corner or two', () =>
    forAll(
      fc.tuple(
        between(0.2, 5),
        between(0.01, 2),
        fc.constantFrom({}, { ambidextrous: true }, { corridor: 'z' }),
      ),
      30,
      async ([a, b, course]) => {
        const [long, short] = [Math.max(a, b), Math.min(a, b)];
        const scale = Math.max(1 / long, Math.min(1 / short, Math.sqrt(8) / (long + 2 * short)));
        expectEnclosed(await fitted({ rectangle: [a, b], ...course }), scale);
      },
    ));

  test('long ones reach the closed form of any bend up to 90°, and any two widths', () =>
    forAll(
      fc.tuple(between(3, 9), between(0.01, 0.6), between(10, 90), between(0.5, 1.9), between(0.5, 1.9)),
      30,
      async ([long, short, bend, width, exitWidth]) => {
        const b = (bend * Math.PI) / 180;
        // The long side touches the inner corner, and the other two vertices touch the outer walls.
        const scaleAt = (t) =>
          (width / Math.sin(t) + exitWidth / Math.sin(b - t)) /
          (long + short / Math.tan(t) + short / Math.tan(b - t));
        const turning = Array.from({ length: 19_999 }, (_, index) => scaleAt((b * (index + 1)) / 20_000));
        const scale = Math.min(width / short, exitWidth / short, ...turning);
        expectEnclosed(await fitted({ rectangle: [long, short], bend, width, exitWidth }), scale, 1e-7);
      },
    ));

  test.each([
    ['0.99999999x0.99999999', 'fits'],
    ['1.00000001x1.00000001', 'stuck'],
    ['1.828427x0.5', 'fits'],
    ['1.82842713x0.5', 'stuck'],
  ])('%s, which nearly touches, is decided: %s', async (rectangle, status) => {
    expect((await fitted({ rectangle })).status).toBe(status);
  });

  test.each([
    [{ rectangle: '2000x500' }, 1e-3],
    [{ rectangle: '2x0.5', width: 900 }, 900],
  ])('%j is enclosed both absolutely and relatively', async (fields, factor) => {
    expectEnclosed(await fitted(fields), (factor * Math.sqrt(8)) / 3);
  });
});

const polar = (radius, radians) => [radius * Math.cos(radians), radius * Math.sin(radians)];
const stars = fc
  .array(between(0.2, 1), { minLength: 3, maxLength: 14 })
  .map((radii) => radii.map((radius, index) => polar(radius, (2 * Math.PI * index) / radii.length)));

const SHAPES = {
  stars,
  'thin polygons': fc
    .tuple(stars, between(0.002, 0.3))
    .map(([star, depth]) => star.map(([x, y]) => [x, depth * y])),
  spirals: fc.tuple(between(2, 12), between(0.4, 1)).map(([radians, depth]) => {
    const side = (offset) =>
      Array.from({ length: 25 }, (_, index) => polar(offset + index / 30, (radians * index) / 24));
    return [...side(0.2), ...side(0.23).reverse()].map(([x, y]) => [x, depth * y]);
  }),
  'hooks that nearly touch themselves': fc.tuple(between(1, 2.5), between(0.3, 0.9)).map(([x, y]) => [
    [0, 0],
    [x, 0],
    [x, y],
    [0.5, y],
    [0.5, 0.1 + 1e-9],
    [0.6, y - 0.1],
    [x - 0.1, y - 0.1],
    [x - 0.1, 0.1],
    [0, 0.1],
  ]),
};

const courses = fc.oneof(
  fc.record({ bend: between(10, 170), exitWidth: between(1, 2) }),
  fc.record({ exitWidth: between(1, 4) }),
  fc.constant({ ambidextrous: true }),
  fc.constant({ corridor: 'z' }),
);

describe.each(Object.entries(SHAPES))('%s', (_name, shapes) => {
  test('agree with plain sampling, and their routes touch no wall', () =>
    forAll(fc.tuple(shapes, courses), 10, async ([outline, course]) => {
      const { least, fit } = await fitted({ outline, ...course });
      expect(Math.abs(sampledScale(outline, course) / least - 1)).toBeLessThan(0.03);
      expect(deepestClipOf(fit, course)).toBeLessThan(1e-12);
    }));

  test('fit when smaller and stick when larger, however they are drawn', () =>
    forAll(fc.tuple(shapes, courses, between(0, 6)), 4, async ([outline, course, radians]) => {
      const { least, most } = await fitted({ outline, ...course });
      const statusAt = async (scale) => {
        const [cos, sin] = polar(scale, radians);
        const copy = outline.map(([x, y]) => [7 + cos * x - sin * y, sin * x + cos * y - 3]);
        return (await fitted({ outline: copy.reverse(), ...course })).status;
      };
      const scales = [least / 2, least * (1 - 1e-7), most * (1 + 1e-7)];
      expect(await Promise.all(scales.map(statusAt))).toEqual(['fits', 'fits', 'stuck']);
    }));
});

test('a turn to the left is the mirror image’s to the right, and a motion can be taken backwards', () =>
  forAll(fc.tuple(stars, between(10, 170), between(1, 3)), 8, async ([outline, bend, wide]) => {
    const left = await fitted({ outline, bend, exitWidth: wide, turn: 'left' });
    const mirrored = await fitted({ outline: outline.map(([x, y]) => [-x, y]), bend, exitWidth: wide });
    const backwards = await fitted({ outline, bend, width: wide, exitWidth: 1 });
    for (const other of [mirrored, backwards]) expectEnclosed(other, left.least, 1e-6);
  }));

test('a way through the Z may go back to the first corner', () => {
  // Of 8 arcs, the first corner joins 0 to 1, and 2 to 3. The second joins 1 to 2, and 3 to 4.
  const samples = [
    [2, 2],
    [1, 2],
    [2, 1],
    [1, 2],
    [2, 1],
    [2, 2],
    [2, 2],
    [2, 2],
    [2, 2],
  ].map((needs, index) => ({
    radians: (index * Math.PI) / 4 - Math.PI,
    contacts: needs.map((need) => ({ need })),
  }));
  const arcs = samples.slice(1).map((to, index) => ({
    from: samples[index],
    to,
    narrowest: { first: { need: index % 4 === 0 ? 1 : 2 }, second: { need: index % 4 === 0 ? 2 : 1 } },
  }));
  const circle = { arcs, gauge: { layout: layoutOf(corridorOf({ ambidextrous: true, corridor: 'z' })) } };

  const legs = plainestWay(circle, leastNeed(circle).need);

  expect(legs.map(({ corner, start, end }) => [corner, start.index, end.index])).toEqual([
    [0, 0, 1],
    [1, 1, 2],
    [0, 2, 3],
    [1, 3, 4],
  ]);
});
