import fc from 'fast-check';
import Fraction from 'fraction.js';
import { larger, smaller } from '../shared/kernel/exact/rational';
import { cos, sin } from '../shared/kernel/problem/angle';
import { fNormal, hallwayCount, hasButterfly } from '../shared/kernel/problem/problem';
import { Rejection } from '../shared/kernel/rejection';
import { boundOf } from '../shared/kernel/second-order/bound';
import { chordConditions } from '../shared/kernel/second-order/chord-conditions';
import { reachOf } from '../shared/kernel/second-order/leaf';
import { FINAL_STRIP, Lines } from '../shared/kernel/second-order/lines';
import { Marks, PARTS } from '../shared/kernel/second-order/marks';
import { LEFT, meaningOf, pointCount, RIGHT } from '../shared/kernel/second-order/points';
import { ROUNDING, ratio, roundedValueAt, valueAt } from './forms';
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

/** Every order among the points that the shape meets with room to spare. */
function trueOrders(lines, points, values) {
  const x = new Map(points.map((point) => [point, valueAt(lines.place(point), values)]));
  const isBefore = (low, high) => x.get(low).add(ROUNDING).lt(x.get(high));
  const orders = points.flatMap((low) =>
    points.filter((high) => isBefore(low, high)).map((high) => [low, high]),
  );
  return { x, isBefore, orders };
}

/** A side of random stretches. Each line of a chain is kept, and left unraised, if the kernel allows it. */
function randomSide(dice, side, { problem, lines, points, x, isBefore, orders }, isAllowed) {
  const inside = points.filter((point) => isBefore(LEFT, point) && isBefore(point, RIGHT) && dice(3) > 0);
  const sorted = inside.sort((a, b) => x.get(a).compare(x.get(b)));
  const marks = sorted.filter((point, index) => index === 0 || isBefore(sorted[index - 1], point));
  const end = new Marks(marks, orders, lines).end;
  const cuts = Array.from({ length: dice(4) }, () => (dice(4 * (marks.length + 1) + 1) * PARTS) / 4);
  const edge = [{ line: 0, raised: false }];
  const layout = {
    marks,
    stretches: [...cuts.sort((a, b) => a - b), end].map((to) => ({ to, chain: edge })),
  };
  const tryOut = (index, stretch) => {
    const stretches = layout.stretches.with(index, { to: layout.stretches[index].to, ...stretch });
    const allowed = isAllowed({ marks, stretches });
    if (allowed) layout.stretches = stretches;
    return allowed;
  };
  const numbers = [...Array(2 + 2 * hallwayCount(problem)).keys()].filter(
    (line) => line !== FINAL_STRIP || hasButterfly(problem),
  );
  numbers.sort((a, b) => ratio(lines.at(side, a).slope).compare(ratio(lines.at(side, b).slope)));
  for (const index of layout.stretches.keys()) {
    if (dice(3) === 0 && tryOut(index, { corner: dice(hallwayCount(problem)) })) continue;
    let chain = [];
    for (const line of numbers.filter(() => dice(4) > 0)) {
      if (tryOut(index, { chain: [...chain, { line, raised: true }] })) chain.push({ line, raised: true });
    }
    for (const [place, { line }] of [...chain.entries()]) {
      const lowered = chain.with(place, { line, raised: false });
      if (tryOut(index, { chain: lowered })) chain = lowered;
    }
  }
  return layout;
}

/** How far each raised line of a side goes, found from the envelope's corners. */
function raisedValues(side, { marks, stretches }, { lines, orders }, values) {
  const positions = new Marks(marks, orders, lines);
  return stretches.flatMap(({ to, chain = [] }, index) => {
    const [a, b] = [stretches[index - 1]?.to ?? 0, to].map((position) =>
      valueAt(positions.placeAt(position), values),
    );
    const given = chain.map(({ line, raised }) => {
      const { slope, height, secant } = lines.at(side, line);
      return { slope: ratio(slope), height: valueAt(height, values), secant: ratio(secant), raised };
    });
    const crossings = given.flatMap((first, place) =>
      given
        .slice(place + 1)
        .map((second) => first.height.sub(second.height).div(second.slope.sub(first.slope))),
    );
    const envelope = [a, b, ...crossings.filter((x) => x.gt(a) && x.lt(b))].map((x) => [
      x,
      given.map(({ height, slope }) => height.add(slope.mul(x))).reduce(larger, new Fraction(-1e9)),
    ]);
    return given
      .filter(({ raised }) => raised)
      .map(({ slope, secant }) =>
        envelope
          .map(([x, depth]) => depth.sub(slope.mul(x)))
          .reduce(smaller)
          .div(secant),
      );
  });
}

const anyDice = fc.array(fc.nat(1 << 20), { minLength: 300, maxLength: 300 }).map((rolls) => () => {
  let used = 0;
  return (sides) => rolls[used++ % rolls.length] % sides;
});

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
      const bare = { marks: [], stretches: [{ to: PARTS, chain: [{ line: 0, raised: false }] }] };
      const layout = [0, 1].map((side) =>
        randomSide(dice, side, scene, (candidate) => {
          try {
            return Boolean(boundOf(lines, scene.orders, [bare, bare].with(side, candidate)));
          } catch (error) {
            if (error instanceof Rejection) return false;
            throw error;
          }
        }),
      );
      const all = [...values, ...layout.flatMap((each, side) => raisedValues(side, each, scene, values))];
      const { products, conditions, edges, variableCount } = boundOf(lines, scene.orders, layout);
      const bound = products.reduce(
        (sum, [a, b]) => sum.add(roundedValueAt(a, all).mul(roundedValueAt(b, all))),
        ROUNDING,
      );

      expect(all).toHaveLength(variableCount);
      expect(bound.gte(area)).toBe(true);
      expect(conditions.filter((condition) => roundedValueAt(condition, all).add(ROUNDING).lt(0))).toEqual(
        [],
      );
      expect(edges.filter((edge) => all[edge].sub('1/2').abs().gt(ROUNDING.add('1/2')))).toEqual([]);
      expect(all.filter((value) => value.abs().gt(reachOf(problem)))).toEqual([]);
      for (const { chain } of layout.flatMap(({ stretches }) => stretches)) {
        if (!chain) seen.corner++;
        else if (chain.length > 1) for (const { raised } of chain) seen[raised ? 'raised' : 'touching']++;
      }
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
