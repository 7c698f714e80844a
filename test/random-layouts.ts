// Random layouts of a leaf for a given shape, and the values of the variables that they add.

import fc from 'fast-check';
import Fraction from 'fraction.js';
import { larger, smaller } from '../shared/kernel/exact/rational';
import { hallwayCount } from '../shared/kernel/problem/problem';
import { Rejection } from '../shared/kernel/rejection';
import { reachOf } from '../shared/kernel/second-order/leaf';
import { EDGE, FLOOR } from '../shared/kernel/second-order/lines';
import { Marks, PARTS } from '../shared/kernel/second-order/marks';
import { LEFT, RIGHT } from '../shared/kernel/second-order/points';
import { ROUNDING, ratio, roundedValueAt, valueAt } from './forms';

export function unlessRejected(attempt) {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof Rejection) return undefined;
    throw error;
  }
}

/** A side that follows its edge, or the first corner if it has none. */
export function bareSide(side, { view }) {
  const hasEdge = side !== FLOOR || view.kind !== 'reverse';
  const course = hasEdge ? { chain: [{ line: EDGE, raised: false }] } : { corner: 0 };
  return { marks: [], stretches: [{ to: PARTS, ...course }] };
}

/** Every order among the points that the shape meets with room to spare. */
export function trueOrders(lines, points, values) {
  const x = new Map(points.map((point) => [point, valueAt(lines.place(point), values)]));
  const isBefore = (low, high) => x.get(low).add(ROUNDING).lt(x.get(high));
  const orders = points.flatMap((low) =>
    points.filter((high) => isBefore(low, high)).map((high) => [low, high]),
  );
  return { x, isBefore, orders };
}

/** A side of random stretches. Each line of a chain is kept, and left unraised, if the kernel allows it. */
export function randomSide(dice, side, scene, isAllowed) {
  const { problem, lines, points, x, isBefore, orders, start = LEFT } = scene;
  const inside = points.filter((point) => isBefore(start, point) && isBefore(point, RIGHT) && dice(3) > 0);
  const sorted = inside.sort((a, b) => x.get(a).compare(x.get(b)));
  const marks = sorted.filter((point, index) => index === 0 || isBefore(sorted[index - 1], point));
  const end = new Marks(marks, orders, lines, start).end;
  const cuts = Array.from({ length: dice(4) }, () => (dice(4 * (marks.length + 1) + 1) * PARTS) / 4);
  const [bare] = bareSide(side, lines).stretches;
  const layout = {
    marks,
    stretches: [...cuts.sort((a, b) => a - b), end].map((to) => ({ ...bare, to })),
  };
  const tryOut = (index, stretch) => {
    const stretches = layout.stretches.with(index, { to: layout.stretches[index].to, ...stretch });
    const allowed = isAllowed({ marks, stretches });
    if (allowed) layout.stretches = stretches;
    return allowed;
  };
  const numbers = [...Array(2 + 2 * hallwayCount(problem)).keys()].filter((line) =>
    unlessRejected(() => lines.at(side, line)),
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
export function raisedValues(side, { marks, stretches }, { lines, orders, start }, values) {
  const positions = new Marks(marks, orders, lines, start);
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

export const anyDice = fc.array(fc.nat(1 << 20), { minLength: 300, maxLength: 300 }).map((rolls) => () => {
  let used = 0;
  return (sides) => rolls[used++ % rolls.length] % sides;
});

/** Lemmas 16 and 17, for a shape whose variables are `all`. @returns Φ. */
export function expectBounded(problem, { products, conditions, edges, variableCount }, all, area) {
  const bound = products.reduce(
    (sum, [a, b]) => sum.add(roundedValueAt(a, all).mul(roundedValueAt(b, all))),
    ROUNDING,
  );
  expect(all).toHaveLength(variableCount);
  expect(bound.gte(area)).toBe(true);
  expect(conditions.filter((condition) => roundedValueAt(condition, all).add(ROUNDING).lt(0))).toEqual([]);
  expect(edges.filter((edge) => all[edge].sub('1/2').abs().gt(ROUNDING.add('1/2')))).toEqual([]);
  expect(all.filter((value) => value.abs().gt(reachOf(problem)))).toEqual([]);
  return bound;
}

/** Counts the corners of some sides, and the lines of their chains that have company. */
export function countStretches(seen, sides) {
  for (const { chain } of sides.flatMap(({ stretches }) => stretches)) {
    if (!chain) seen.corner++;
    else if (chain.length > 1) for (const { raised } of chain) seen[raised ? 'raised' : 'touching']++;
  }
}
