// Lemmas 21 and 22 against plain geometry. Neither needs more of a set than its supports, so any polygon will do.

import fc from 'fast-check';
import Fraction from 'fraction.js';
import { larger } from '../shared/kernel/exact/rational';
import { angleNear, cos, degreesOf, RIGHT_ANGLE, sin } from '../shared/kernel/problem/angle';
import { exitWidthOf, fNormal } from '../shared/kernel/problem/problem';
import { Lines } from '../shared/kernel/second-order/lines';
import { ridgePieces, speedsOf } from '../shared/kernel/second-order/ridge';
import { ROUNDING, valueAt } from './forms';
import { normalisedPoint, supportsOf, upsideDown } from './shapes';

const ONE = new Fraction(1);
const dot = ([a, b], [x, y]) => a.mul(x).add(b.mul(y));
const mix = (first, second, share) =>
  first.map((value, axis) => value.add(second[axis].sub(value).mul(share)));

/** From a point to a dozen corners, squeezed to a needle or not, along a line of any slope. */
const anyPolygon = fc
  .record({
    points: fc.array(fc.tuple(fc.integer({ min: -300, max: 300 }), fc.nat(100)), {
      minLength: 1,
      maxLength: 12,
    }),
    squeeze: fc.constantFrom(1, 1, 10, 1000),
    tilt: fc.integer({ min: -20, max: 20 }),
  })
  .map(({ points, squeeze, tilt }) =>
    points.map(([x, y]) => [new Fraction(x, 100), new Fraction(y, 100 * squeeze).add(x * tilt, 10_000)]),
  );

/** That many hallways by rising angle, wide apart or crowded, in either family. */
const anyFamily = (count) =>
  fc
    .record({
      bend: fc.constantFrom(90, 90, 75, 60, 30, 10),
      isMirrored: fc.boolean(),
      exitWidth: fc.constantFrom(undefined, undefined, '11/10', '4'),
      cuts: fc.uniqueArray(fc.integer({ min: 1, max: 59 }), { minLength: count, maxLength: count }),
      crowding: fc.constantFrom(1, 3, 20),
      start: fc.nat(10),
    })
    .map(({ bend: degrees, isMirrored, exitWidth, cuts, crowding, start }) => {
      const bend = degrees === 90 ? RIGHT_ANGLE : angleNear(degrees);
      const shares = cuts
        .sort((a, b) => a - b)
        .map((cut) => (cut / 60 + ((crowding - 1) * start) / 10) / crowding);
      const angles = shares.map((share) => angleNear(share * degreesOf(bend), 1e-3));
      const mirrored = isMirrored && degrees === 90 && !exitWidth;
      const problem = {
        angles: mirrored ? [] : angles,
        mirroredAngles: mirrored ? angles : [],
        final: { min: bend, max: bend },
        bend,
        exitWidth,
      };
      return { problem, angles, mirrored };
    });

function sceneOf({ problem, angles, mirrored }, polygon) {
  const offsets = normalisedPoint(problem, polygon);
  const hallways = angles.map((angle, index) => {
    const normal = fNormal(problem, angle);
    const [f, h] = [
      [cos(normal), sin(normal)],
      [sin(angle).neg(), cos(angle)],
    ];
    const [u, v] = offsets.slice(2 * index);
    const corner = [u.mul(h[1]).sub(v.mul(f[1])), v.mul(f[0]).sub(u.mul(h[0]))];
    return { f, h, corner: corner.map((value) => value.div(sin(problem.bend))) };
  });
  const values = [ONE, ONE, ...supportsOf(problem, polygon)];
  return { hallways, values, lines: new Lines(problem), seen: mirrored ? upsideDown(polygon) : polygon };
}

/** Whether a point is further than `width` from the wall that touches the polygon with this normal. */
function isBehind(normal, width, polygon, point) {
  const distance = polygon
    .map((vertex) => dot(normal, vertex))
    .reduce(larger)
    .sub(dot(normal, point));
  return distance.gt(0) && distance.mul(distance).gt(dot(normal, normal).mul(width).mul(width));
}

test('no point under a ridge survives the hallways in between, though some under its chord do', () => {
  let chordSurvivors = 0;
  const property = fc.property(anyFamily(4), anyPolygon, fc.nat(16), (family, polygon, sixteenths) => {
    const { hallways, values, lines, seen } = sceneOf(family, polygon);
    const [, low, high] = hallways;
    const [[width, depth]] = ridgePieces(lines, Number(family.mirrored), [3, 2, 1, 0]);
    const sag = low.corner[1].add(high.corner[1]).div(2).sub(valueAt(depth, values)).mul(6);
    const share = new Fraction(sixteenths, 16);
    const [x, y] = mix(low.corner, high.corner, share);
    const survives = (drop) =>
      !['f', 'h'].every((wall) =>
        isBehind(mix(low[wall], high[wall], share), wall === 'f' ? exitWidthOf(family.problem) : 1, seen, [
          x,
          y.sub(drop).sub(ROUNDING),
        ]),
      );

    expect(valueAt(width, values).sub(low.corner[0]).add(high.corner[0]).abs().lt(ROUNDING)).toBe(true);
    expect(survives(sag.mul(share).mul(ONE.sub(share)))).toBe(false);
    if (survives(0)) chordSurvivors++;
  });
  fc.assert(property, { seed: 21, numRuns: 600 });
  expect(chordSurvivors).toBeGreaterThan(20);
});

test('the corners of a block are in order wherever both its speeds are at least 0', () => {
  const seen = { sorted: 0, unsorted: 0 };
  const property = fc.property(anyFamily(7), anyPolygon, (family, polygon) => {
    const { hallways, values, lines } = sceneOf(family, polygon);
    const places = hallways.slice(1, -1).map(({ corner }) => corner[0]);
    const isSorted = places.slice(1).every((x, index) => x.lte(places[index]));
    const isFast = speedsOf(lines, [0, 1, 5, 6]).every((speed) => valueAt(speed, values).gt(ROUNDING));

    expect(isFast && !isSorted).toBe(false);
    if (isFast) seen.sorted++;
    if (!isSorted) seen.unsorted++;
  });
  fc.assert(property, { seed: 22, numRuns: 600 });
  expect(Math.min(seen.sorted, seen.unsorted)).toBeGreaterThan(50);
});
