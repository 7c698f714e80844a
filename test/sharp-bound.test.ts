// Whole leaves for a bend above 90° against exact shapes, and stored proofs against checked sofas.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { checkPiece, contextOf } from '../shared/kernel';
import { fromExact, roundedDown, toExact } from '../shared/kernel/exact/rational';
import { degreesOf } from '../shared/kernel/problem/angle';
import { hasButterfly, wayOf } from '../shared/kernel/problem/problem';
import { BoundBuilder } from '../shared/kernel/second-order/bound';
import { CEILING, depthAt, EDGE, FLOOR, lineOf } from '../shared/kernel/second-order/lines';
import { Marks, PARTS } from '../shared/kernel/second-order/marks';
import { cornerOf, heelOf, LEFT, RIGHT } from '../shared/kernel/second-order/points';
import { sharpBoundOf } from '../shared/kernel/second-order/sharp-bound';
import { findSofa } from '../shared/search/sofa';
import { partsOf } from './forge';
import { ROUNDING, ratio, roundedValueAt, valueAt } from './forms';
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
import { anySharpShape, areaOf, clipped, cornerAt, dot, normalsOf, trailsOf } from './sharp-shapes';
import { FIXTURES } from './support';

const bareLayout = (lines) => [FLOOR, CEILING].map((side) => bareSide(side, lines));

/** For each view: its points, and the orders among them that the shape meets. */
function scenesOf({ problem, views, values, tilt, middle }) {
  return views.lines.map((lines) => {
    const points = [...Array(views.stride).keys()].filter((point) =>
      unlessRejected(() => lines.place(point)),
    );
    const start = tilt ? cornerOf(middle) : LEFT;
    return { problem, lines, points, start, ...trueOrders(lines, points, values) };
  });
}

const numbered = (scenes, { stride }) =>
  scenes.flatMap(({ orders }, view) => orders.map((order) => order.map((point) => point + view * stride)));

/** A shape for which a leaf exists: its cut's corner is left of its right end. */
const anyCase = (way, isSnug) =>
  anySharpShape(way, isSnug)
    .map((shape) => ({ ...shape, scenes: scenesOf(shape) }))
    .filter(({ scenes }) => scenes.every(({ isBefore, start }) => isBefore(start, RIGHT)));

function randomLayout(dice, scene) {
  const { lines, orders, start } = scene;
  const isAllowed = (side) => (candidate) =>
    unlessRejected(() => {
      const layout = bareLayout(lines).with(side, candidate);
      new BoundBuilder(lines.variableCount).addSlices(lines, orders, layout, start);
      return true;
    });
  return [FLOOR, CEILING].map((side) => randomSide(dice, side, scene, isAllowed(side)));
}

/** A side that follows the deepest obstacles between each two points, so that Φ has no room for a fault. */
function closestSide(side, { lines, points, x, isBefore, orders, start, trails = [] }, values) {
  const marks = points
    .filter((point) => isBefore(start, point) && isBefore(point, RIGHT))
    .sort((a, b) => x.get(a).compare(x.get(b)))
    .filter((point, index, sorted) => index === 0 || isBefore(sorted[index - 1], point));
  const positions = new Marks(marks, orders, lines, start);
  const all = [...Array(2 + 2 * lines.hallways.length).keys()]
    .flatMap((line) => unlessRejected(() => ({ line, ...lines.at(side, line) })) ?? [])
    .sort((a, b) => ratio(a.slope).compare(ratio(b.slope)));
  const stretches = [start, ...marks].map((_, index) => {
    const [from, to] = [index, index + 1].map((mark) => mark * PARTS);
    const depthOf = (line) => valueAt(depthAt(line, positions.placeAt(from + PARTS / 2)), values);
    const obstacles = [];
    for (const candidate of all) {
      const { line, guard } = candidate;
      const leaders = trails.filter(({ follower }) => line === lineOf(follower, RIGHT));
      const follows = leaders.some(({ leader }) =>
        obstacles.some((each) => each.line === lineOf(leader, RIGHT)),
      );
      if (!guard || follows || positions.liesOn(guard.hand, guard.point, from, to)) obstacles.push(candidate);
    }
    const movable = obstacles.filter(({ line }) => side === FLOOR || line !== EDGE);
    const isOnEdge =
      side === CEILING && movable.every((wall) => depthOf(wall).lt(depthOf(lines.at(side, EDGE))));
    if (isOnEdge || movable.length === 0) return { ...bareSide(side, lines).stretches[0], to };
    return { to, chain: movable.map(({ line }) => ({ line, raised: true })) };
  });
  return { marks, stretches };
}

/** @returns how far Φ is above the shape's area, as a share of it. */
function excessOf({ problem, views, values, scenes, pieces, middle }, layouts) {
  const raised = layouts.flatMap((layout, view) =>
    layout.flatMap((each, side) => raisedValues(side, each, scenes[view], values)),
  );
  const bound = sharpBoundOf(views, numbered(scenes, views), { cut: middle, triples: [], views: layouts });
  const area = areaOf(pieces);
  return expectBounded(problem, bound, [...values, ...raised], area)
    .div(area)
    .sub(1)
    .valueOf();
}

describe.each(['forward', 'reverse'])('on exact shapes of the %s way', (way) => {
  test('every layout that the kernel allows bounds the area, and its conditions hold', () => {
    const seen = { corner: 0, raised: 0, touching: 0 };
    const property = fc.property(anyCase(way), anyDice, (shape, newDice) => {
      const dice = newDice();
      const layouts = shape.scenes.map((scene) => randomLayout(dice, scene));
      expect(excessOf(shape, layouts)).toBeGreaterThan(0);
      countStretches(seen, layouts.flat());
    });
    fc.assert(property, { seed: 8, numRuns: 20 });
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(3);
  });

  test('the closest layout bounds the area, and for some shapes equals it', () => {
    let exact = 0;
    const property = fc.property(anyCase(way, true), (shape) => {
      const layouts = shape.scenes.map((scene) =>
        [FLOOR, CEILING].map((side) => closestSide(side, scene, shape.values)),
      );
      if (excessOf(shape, layouts) < 1e-12) exact++;
    });
    fc.assert(property, { seed: 8, numRuns: 12 });
    expect(exact).toBeGreaterThan(2);
  });

  test('every triple of walls that the kernel allows has a condition that holds', () => {
    const seen = { allowed: 0, refused: 0, tight: 0 };
    const property = fc.property(anyCase(way), anyDice, ({ views, values, scenes, middle }, newDice) => {
      const dice = newDice();
      const orders = scenes.flatMap(({ start }, view) => [
        [start, RIGHT].map((at) => at + view * views.stride),
      ]);
      for (let round = 0; round < 40; round++) {
        const triples = [[0, 1, 2].map(() => dice(2 + 2 * views.lines[0].hallways.length))];
        const layout = { cut: middle, triples, views: views.lines.map(bareLayout) };
        const bound = unlessRejected(() => sharpBoundOf(views, orders, layout));
        seen[bound ? 'allowed' : 'refused']++;
        if (!bound) continue;
        // Before it come the two orders of the halves, or the reverse view's one and its slack.
        const value = roundedValueAt(bound.conditions[2], values);
        expect(value.add(ROUNDING).gt(0)).toBe(true);
        if (value.lt(ROUNDING)) seen.tight++;
      }
    });
    fc.assert(property, { seed: 20, numRuns: 15 });
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(0);
  });
});

test('without heels, the closest layout with trails bounds the area, and some better than without', () => {
  let better = 0;
  const property = fc.property(anyCase('forward', true), (shape) => {
    const { problem, polygon, values } = shape;
    const degrees = problem.angles.map(degreesOf);
    const isNear = ({ follower, leader }) =>
      Math.abs(degrees[follower] - degrees[leader]) < 180 - degreesOf(problem.bend);
    const heels = degrees.map((_, hallway) => heelOf(hallway));
    const excessWith = (isUsed) => {
      const scenes = shape.scenes.map((scene, half) => {
        const points = scene.points.filter((point) => !heels.includes(point));
        const trails = trailsOf(shape, half, polygon).filter((trail) => trail.lead.gte(0) && isUsed(trail));
        const { orders } = trueOrders(scene.lines, points, values);
        return { ...scene, points, trails, orders: [...orders, ...trails.map(({ order }) => order)] };
      });
      const layouts = scenes.map((scene) => [FLOOR, CEILING].map((side) => closestSide(side, scene, values)));
      return excessOf({ ...shape, scenes }, layouts);
    };
    if (excessWith(isNear) < excessWith(() => false) - 1e-9) better++;
  });
  fc.assert(property, { seed: 9, numRuns: 12 });
  expect(better).toBeGreaterThan(2);
});

test('the fan holds what neither half does, and some shapes fill it', () => {
  let filled = 0;
  const property = fc.property(anyCase('forward'), (shape) => {
    const { problem, views, frames, scenes, middle, polygon, pieces, values } = shape;
    const layout = { cut: middle, triples: [], views: views.lines.map(bareLayout) };
    const [factors] = sharpBoundOf(views, numbered(scenes, views), layout).products;
    const fan = roundedValueAt(factors[0], values).mul(roundedValueAt(factors[1], values));
    const corner = cornerAt(normalsOf(problem, problem.angles[middle]), polygon);
    const outsideHalves = (piece) =>
      frames.reduce((rest, [across]) => clipped(rest, across, dot(across, corner)), piece);
    const spare = fan.sub(areaOf(pieces.map(outsideHalves)));

    expect(spare.add(ROUNDING).gt(0)).toBe(true);
    if (spare.lt(ROUNDING)) filled++;
  });
  fc.assert(property, { seed: 8, numRuns: 20 });
  expect(filled).toBeGreaterThan(3);
});

describe.each([
  ['forward', 'v4-sharp-forward-ridge'],
  ['forward', 'v4-sharp-trails-ridge'],
  ['reverse', 'v4-sharp-reverse-ridge'],
])('the last step of a true proof for the %s way, %s', (way, name) => {
  const { header, sections } = partsOf(readFileSync(join(FIXTURES, `certificates/${name}.sofa`)));
  const index = header.lemmas.findIndex(({ problem }) => wayOf(problem) === way && !hasButterfly(problem));
  const lemma = header.lemmas[index];
  const reasonAt = (bound) =>
    checkPiece(contextOf({ ...lemma, bound, floor: bound }), sections[index].at(-1)).reason;

  test('proves nothing under a checked sofa, with all its facts for free', () => {
    const course = { ambidextrous: false, bend: lemma.problem.bend, way };
    const sofa = fromExact(findSofa(course, { within: '1/1000' }).area);
    expect(reasonAt(lemma.bound)).toBeUndefined();
    for (const places of [1, 3, 9])
      expect(reasonAt(toExact(roundedDown(sofa.sub(1, 10 ** places), 9)))).toMatch(
        /does not prove the bound/,
      );
  });
});
