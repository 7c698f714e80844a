import fc from 'fast-check';
import Fraction from 'fraction.js';
import { larger, smaller } from '../shared/kernel/exact/rational';
import { cos, sin } from '../shared/kernel/problem/angle';
import { fNormal, hallwayCount, hasButterfly } from '../shared/kernel/problem/problem';
import { boundOf } from '../shared/kernel/second-order/bound';
import { chordConditions } from '../shared/kernel/second-order/chord-conditions';
import { Lines } from '../shared/kernel/second-order/lines';
import { meaningOf, pointCount } from '../shared/kernel/second-order/points';
import {
  anyDice,
  bareSide,
  countStretches,
  expectBounded,
  raisedValues,
  randomSide,
  trueOrders,
  unlessRejected,
} from './random-layouts';
import { anyShape, satisfies, supportsOf, unitFramePoint } from './shapes';

/** The variables of a shape, centred, and slid up to the ceiling if asked. */
function variablesOf(problem, vertices, slide) {
  const [xs, ys] = [0, 1].map((axis) => vertices.map((vertex) => vertex[axis]));
  const [left, right] = [xs.reduce(smaller), xs.reduce(larger)];
  const lift = slide ? ys.reduce(larger).neg().add(1) : 0;
  const moved = vertices.map(([x, y]) => [x.sub(left.add(right).div(2)), y.add(lift)]);
  const supports = supportsOf(problem, moved);
  const normal = fNormal(problem, problem.final.max);
  const strip = moved.map(([x, y]) => x.mul(cos(normal)).add(y.mul(sin(normal)))).reduce(larger);
  return [new Fraction(1), right.sub(left).div(2), ...supports, ...(hasButterfly(problem) ? [strip] : [])];
}

test('on exact shapes, every layout that the kernel allows bounds the area, and its conditions hold', () => {
  const seen = { corner: 0, raised: 0, touching: 0 };
  const property = fc.property(
    anyShape,
    anyDice,
    fc.boolean(),
    ({ problem, area, vertices }, newDice, slide) => {
      const [lines, dice] = [new Lines(problem), newDice()];
      const points = [...Array(pointCount(hallwayCount(problem))).keys()].filter(
        (point) => !slide || meaningOf(point).kind !== 'foot',
      );
      const values = variablesOf(problem, vertices, slide);
      const scene = { problem, lines, points, ...trueOrders(lines, points, values) };
      const bare = bareSide(0, lines);
      const layout = [0, 1].map((side) =>
        randomSide(dice, side, scene, (candidate) =>
          unlessRejected(() => boundOf(lines, scene.orders, [bare, bare].with(side, candidate))),
        ),
      );
      const all = [...values, ...layout.flatMap((each, side) => raisedValues(side, each, scene, values))];

      expectBounded(problem, boundOf(lines, scene.orders, layout), all, area);
      countStretches(seen, layout);
    },
  );
  fc.assert(property, { seed: 16, numRuns: 80 });
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(25);
});

test('an order means the same to a tree of chords as to a second-order leaf', () => {
  const property = fc.property(anyShape, ({ problem, vertices }) => {
    const points = [...Array(pointCount(hallwayCount(problem))).keys()];
    const { orders } = trueOrders(new Lines(problem), points, variablesOf(problem, vertices, false));
    const point = unitFramePoint(problem, vertices);
    const holding = (list) =>
      chordConditions(problem, list).filter((condition) => satisfies(condition, point)).length;
    expect(holding(orders)).toBe(orders.length);
    expect(holding(orders.map((order) => order.toReversed()))).toBe(0);
  });
  fc.assert(property, { seed: 11, numRuns: 40 });
});
