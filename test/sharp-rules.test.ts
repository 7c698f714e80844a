// The rules of docs/sharp-corners.md against plain geometry. Most need only a set's supports, so any polygon
// will do.

import fc from 'fast-check';
import Fraction from 'fraction.js';
import { smaller } from '../shared/kernel/exact/rational';
import { angleDifference } from '../shared/kernel/problem/angle';
import { hasButterfly, isUpright } from '../shared/kernel/problem/problem';
import { BoundBuilder } from '../shared/kernel/second-order/bound';
import { chordConditions } from '../shared/kernel/second-order/chord-conditions';
import { CEILING, crossing, EDGE, FINAL_STRIP, FLOOR, lineOf } from '../shared/kernel/second-order/lines';
import { PARTS } from '../shared/kernel/second-order/marks';
import { cornerOf, footOf, heelOf, LEFT, meaningOf, RIGHT } from '../shared/kernel/second-order/points';
import { ridgePieces, speedsOf } from '../shared/kernel/second-order/ridge';
import { Views } from '../shared/kernel/second-order/views';
import { ROUNDING, ratio, valueAt } from './forms';
import { bareSide, unlessRejected } from './random-layouts';
import {
  anyCorner,
  anyPolygon,
  anySharpShape,
  cornerAt,
  dot,
  mix,
  normalsOf,
  ONE,
  placed,
  reachOf,
  settingOf,
  trailsOf,
} from './sharp-shapes';

/** That many hallways, wide apart or crowded, over the whole turn or only where they are upright. */
const anySetting = (way, count, areUpright) =>
  fc
    .record({
      corner: anyCorner(way),
      cuts: fc.uniqueArray(fc.integer({ min: 2, max: 58 }), { minLength: count, maxLength: count }),
      crowding: fc.constantFrom(1, 3, 20),
      start: fc.nat(10),
    })
    .map(({ corner, cuts, crowding, start }) =>
      settingOf(corner, (least) =>
        cuts
          .sort((a, b) => a - b)
          .map((cut) => (cut / 60 + ((crowding - 1) * start) / 10) / crowding)
          .map((share) => (areUpright ? least + share * (1 - 2 * least) : share)),
      ),
    );

const fromView = ([across, up], x, y) => across.map((value, axis) => value.mul(x).add(up[axis].mul(y)));
const depthOn = ({ height, slope }, values, x) => valueAt(height, values).add(ratio(slope).mul(x));
const isNear = (first, second) => first.sub(second).abs().lt(ROUNDING);

/** Whether a point is in the hallway that has these normals, of any length, and touches the polygon. */
const survives = (normals, polygon, point) =>
  normals.some((normal) => {
    const distance = reachOf(normal, polygon).sub(dot(normal, point));
    return distance.lte(0) || distance.mul(distance).lte(dot(normal, normal));
  });

/** How far a line stays from a polygon: 0 if it touches. */
function clearanceOf(line, side, [across, up], { polygon, values }) {
  const depthOf = (vertex) => (side === FLOOR ? dot(up, vertex) : ONE.sub(dot(up, vertex)));
  return polygon
    .map((vertex) => depthOf(vertex).sub(depthOn(line, values, dot(across, vertex))))
    .reduce(smaller);
}

describe.each([
  ['the right half', 'forward', 0],
  ['the left half', 'forward', 1],
  ['the reverse view', 'reverse', 0],
])('in %s', (_, way, view) => {
  /** Hallways by rising angle are by rising α′ only in the right half. */
  const byRisingView = (hallways) => (way === 'forward' && view === 0 ? hallways : hallways.toReversed());

  function sceneOf(setting, points) {
    const { problem, frames, views } = setting;
    const shape = placed(setting, points);
    const normals = problem.angles.map((angle) => normalsOf(problem, angle));
    const corners = normals.map((pair) =>
      frames[view].map((axis) => dot(axis, cornerAt(pair, shape.polygon))),
    );
    return { ...shape, normals, corners, frame: frames[view], lines: views.lines[view] };
  }

  test('each wall touches, and no point under a tail survives on the side of its corner or heel', () => {
    const seen = { corner: 0, foot: 0, survivors: 0 };
    const property = fc.property(anySetting(way, 2, false), anyPolygon, (setting, points) => {
      const scene = sceneOf(setting, points);
      const { lines, frame, normals, polygon, values } = scene;
      for (const number of [EDGE, 2, 3, 4, 5]) {
        const wall = unlessRejected(() => lines.at(CEILING, number));
        if (wall) expect(isNear(clearanceOf(wall, CEILING, frame, scene), 0)).toBe(true);
      }
      for (const hand of [LEFT, RIGHT]) {
        const tail = unlessRejected(() => lines.at(FLOOR, lineOf(0, hand)));
        if (!tail) continue;
        const guard = valueAt(lines.place(tail.guard.point), values);
        // The slice under the tail is convex, as is the wedge, so its two ends suffice.
        const isRemoved = (distance) => {
          const x = guard.add(hand === LEFT ? -distance : distance);
          const top = depthOn(tail, values, x).sub(ROUNDING);
          const bottom = setting.tilt ? depthOn(lines.at(FLOOR, EDGE), values, x) : top.sub(100);
          const ends = bottom.lt(top) ? [bottom, top] : [];
          return ends.every((y) => !survives(normals[0], polygon, fromView(frame, x, y)));
        };
        expect([0, 0.25, 3].filter((distance) => !isRemoved(distance))).toEqual([]);
        seen[meaningOf(tail.guard.point).kind]++;
        if (!isRemoved(-0.01)) seen.survivors++;
      }
    });
    fc.assert(property, { seed: 5, numRuns: 100 });
    expect(Math.min(seen.corner, seen.survivors)).toBeGreaterThan(10);
    expect(seen.foot > 5).toBe(way === 'forward');
  });

  test('no point under a ridge survives the hallways in between, though some under its chord do', () => {
    let chordSurvivors = 0;
    const property = fc.property(
      anySetting(way, 4, true),
      anyPolygon,
      fc.nat(8),
      (setting, points, eighths) => {
        const { lines, frame, normals, corners, polygon, values } = sceneOf(setting, points);
        const leftToRight = view === 0 ? [3, 2, 1, 0] : [0, 1, 2, 3];
        const [[width, depth]] = ridgePieces(lines, FLOOR, leftToRight);
        const [left, right] = leftToRight.slice(1, 3);
        const sag = corners[left][1].add(corners[right][1]).div(2).sub(valueAt(depth, values)).mul(6);
        const share = new Fraction(eighths, 8);
        const [x, y] = mix(corners[left], corners[right], share);
        const between = normals[left].map((normal, hand) => mix(normal, normals[right][hand], share));
        const survivesAt = (drop) =>
          survives(between, polygon, fromView(frame, x, y.sub(drop).sub(ROUNDING)));

        expect(isNear(valueAt(width, values), corners[right][0].sub(corners[left][0]))).toBe(true);
        expect(survivesAt(sag.mul(share).mul(ONE.sub(share)))).toBe(false);
        if (survivesAt(0)) chordSurvivors++;
      },
    );
    fc.assert(property, { seed: 6, numRuns: 200 });
    expect(chordSurvivors).toBeGreaterThan(10);
  });

  test('the corners of a block are in order wherever both its speeds are at least 0', () => {
    const seen = { sorted: 0, unsorted: 0 };
    const property = fc.property(anySetting(way, 7, true), anyPolygon, (setting, points) => {
      const { lines, corners, values } = sceneOf(setting, points);
      const speeds = unlessRejected(() => speedsOf(lines, byRisingView([0, 1, 5, 6])));
      const places = corners.slice(1, -1).map(([x]) => (view === 0 ? x : x.neg()));
      const isSorted = places.slice(1).every((x, index) => x.lte(places[index]));
      const isFast = Boolean(speeds?.every((speed) => valueAt(speed, values).gt(ROUNDING)));

      expect(isFast && !isSorted).toBe(false);
      if (isFast) seen.sorted++;
      if (speeds && !isSorted) seen.unsorted++;
    });
    fc.assert(property, { seed: 7, numRuns: 200 });
    expect(Math.min(seen.sorted, seen.unsorted)).toBeGreaterThan(8);
  });

  test("a shape touches the final strip's wall, and stays above its inner line, which some touch", () => {
    let closest = ONE;
    const withStrip = anySharpShape(way).filter(({ problem }) => hasButterfly(problem));
    const property = fc.property(withStrip, (shape) => {
      const [inner, wall] = [FLOOR, CEILING].map((side) =>
        clearanceOf(shape.views.lines[view].at(side, FINAL_STRIP), side, shape.frames[view], shape),
      );
      expect([isNear(wall, 0), inner.add(ROUNDING).gt(0)]).toEqual([true, true]);
      closest = smaller(closest, inner);
    });
    fc.assert(property, { seed: 12, numRuns: 12 });
    expect(closest.valueOf()).toBeLessThan(0.02);
  });
});

test('a reverse block is not fast where a needle turns its corners back only in the middle', () => {
  const seen = { fast: 0, unsorted: 0 };
  for (const degrees of [91, 100, 120]) {
    const setting = settingOf({ degrees, way: 'reverse' }, () => [0.3, 0.35, 0.49, 0.51, 0.65, 0.7]);
    const { problem, views } = setting;
    const speeds = speedsOf(views.lines[0], [5, 4, 1, 0]);
    for (let length = 120; length < 200; length++) {
      const needle = [0, length].map((y) => [new Fraction(0), new Fraction(y, 100)]);
      const { polygon, values } = placed(setting, needle);
      const [first, second] = [2, 3].map(
        (at) => cornerAt(normalsOf(problem, problem.angles[at]), polygon)[1],
      );
      const isFast = speeds.every((speed) => valueAt(speed, values).gte(0));

      expect(isFast && second.lt(first)).toBe(false);
      if (isFast) seen.fast++;
      if (second.lt(first)) seen.unsorted++;
    }
  }
  expect(Math.min(seen.fast, seen.unsorted)).toBeGreaterThan(20);
});

// Any scale and any shift sideways must do.
const SCALE = new Fraction(2, 7);

/** The values of a tree's conditions for a placed polygon, with the scale taken out again. */
function treeValuesOf({ problem, tilt }, { polygon }, orders) {
  const corners = problem.angles.map((angle) => cornerAt(normalsOf(problem, angle), polygon));
  const unit = [...corners.flatMap(([x, y]) => [x.add(3), y]), ONE].map((value) => value.mul(SCALE));
  return chordConditions(problem, orders, tilt).map(({ constant, terms }) =>
    terms.reduce((sum, term) => sum.add(term.coefficient.mul(unit[term.coordinate])), constant).div(SCALE),
  );
}

test("a tree's condition is a leaf's, in the unit frame", () => {
  const property = fc.property(anySetting('forward', 2, true), anyPolygon, (setting, points) => {
    const { views } = setting;
    const { polygon, values } = placed(setting, points);
    const named = [cornerOf(0), cornerOf(1), footOf(0, RIGHT), footOf(1, RIGHT)];
    const orders = [0, views.stride].flatMap((offset) =>
      named.map((point, index) => [offset + point, offset + named.at(index - 1)]),
    );
    for (const [index, value] of treeValuesOf(setting, { polygon }, orders).entries())
      expect(isNear(value, valueAt(views.conditionOf(orders[index]), values))).toBe(true);
  });
  fc.assert(property, { seed: 11, numRuns: 40 });
});

describe.each([
  ['right', 0],
  ['left', 1],
])('trails in the %s half', (_, half) => {
  /** Walks a floor of one chain of these hallways' right inner lines, from the point `start`. */
  function walk(lines, orders, start, hallways, marks = []) {
    const chain = hallways.map((hallway) => ({ line: lineOf(hallway, RIGHT), raised: true }));
    const floor = { marks, stretches: [{ to: (marks.length + 1) * PARTS, chain }] };
    const layout = [floor, bareSide(CEILING, lines)];
    new BoundBuilder(lines.variableCount).addSlices(lines, [[start, RIGHT], ...orders], layout, start);
    return true;
  }

  const leafValuesOf = ({ views }, { values }, orders) =>
    orders.map((order) => valueAt(views.conditionOf(order), values));

  test.each([
    ['leaf', leafValuesOf, () => true],
    ['tree', treeValuesOf, isUpright],
  ])("a %s's condition compares the two corners by the leader's right wall", (_, valuesOf, isAllowed) => {
    const withTrails = anySetting('forward', 3, false).filter(
      (setting) => isAllowed(setting.problem) && trailsOf(setting, half, [[ONE, ONE]]).length > 0,
    );
    const property = fc.property(withTrails, anyPolygon, (setting, points) => {
      const shape = placed(setting, points);
      for (const { order, lead } of trailsOf(setting, half, shape.polygon)) {
        const numbered = order.map((point) => point + half * setting.views.stride);
        const [ahead, behind] = valuesOf(setting, shape, [numbered, numbered.toReversed()]);
        expect([isNear(ahead, lead), isNear(behind, lead.neg())]).toEqual([true, true]);
      }
    });
    fc.assert(property, { seed: 13, numRuns: 25 });
  });

  test("no point between a leader's tail and its follower's survives, if the kernel lets it follow", () => {
    const seen = { allowed: 0, survivesReversed: 0, survivesTooFar: 0 };
    const property = fc.property(anySetting('forward', 4, false), anyPolygon, (setting, points) => {
      const { problem, frames, views } = setting;
      const { polygon, values } = placed(setting, points);
      const lines = views.lines[half];
      for (const { follower, leader, order, lead } of trailsOf(setting, half, polygon)) {
        const tails = unlessRejected(() =>
          [leader, follower].map((at) => lines.at(FLOOR, lineOf(at, RIGHT))),
        );
        if (!tails) continue;
        const met = lead.gte(0) ? order : order.toReversed();
        const isAllowed = unlessRejected(() => walk(lines, [met], tails[0].guard.point, [leader, follower]));
        const normals = normalsOf(problem, problem.angles[follower]);
        // The gap opens to the right of the crossing. It is convex, as is the wedge.
        const hasSurvivor = [0.001, 1, 1000].some((distance) => {
          const x = valueAt(crossing(...tails), values).add(distance);
          const ends = tails.map((tail) => depthOn(tail, values, x).sub(ROUNDING));
          return ends.some((y) => survives(normals, polygon, fromView(frames[half], x, y)));
        });

        expect(Boolean(isAllowed) && hasSurvivor).toBe(false);
        if (isAllowed) seen.allowed++;
        else if (hasSurvivor) seen[lead.gte(0) ? 'survivesTooFar' : 'survivesReversed']++;
      }
    });
    fc.assert(property, { seed: 14, numRuns: 150 });
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(5);
  });

  describe('at a bend of 106.3° and a tilt of 12.7°', () => {
    // As the right half sees them, the angles are 16.3°, 22.6°, 53.1°, 79.6° and 90°. The first is ε below the last.
    const [FAR, NEAR, CUT, MIDDLE, LAST] = [0, 1, 2, 3, 4];
    const bend = [24, -7, 25];
    const angles = [
      [7, 24, 25],
      [5, 12, 13],
      [4, 3, 5],
      [60, 11, 61],
      [1, 0, 1],
    ].map((angle) => (half ? angleDifference(bend, angle).map(Number) : angle));
    const problem = { angles, mirroredAngles: [], final: { min: bend, max: bend }, bend };
    const lines = new Views(problem, [9, 40, 41]).lines[half];
    const order = (...hallways) => hallways.map(cornerOf);
    const walking = (hallways, orders, marks) => () => walk(lines, orders, cornerOf(CUT), hallways, marks);

    test.each([
      ['behind its leader', [CUT, LAST], [order(LAST, CUT)]],
      ['behind a follower', [CUT, MIDDLE, LAST], [order(MIDDLE, CUT), order(LAST, MIDDLE)]],
      ['behind a tail with a heel', [MIDDLE, LAST], [[heelOf(MIDDLE), cornerOf(CUT)], order(LAST, MIDDLE)]],
      ['less than ε behind', [NEAR, LAST], [order(NEAR, CUT), order(LAST, NEAR)]],
    ])('a follower may be %s', (_, hallways, orders) => expect(walking(hallways, orders)()).toBe(true));

    test.each([
      ['no trail', [CUT, LAST], []],
      ['the reversed trail', [CUT, LAST], [order(CUT, LAST)]],
      ['its leader missing', [LAST], [order(LAST, CUT)]],
      ['another line for its leader', [CUT, LAST], [order(LAST, MIDDLE)]],
      ["another follower's trail", [CUT, LAST], [order(MIDDLE, CUT)]],
      ['a leader that is no obstacle', [NEAR, LAST], [order(LAST, NEAR)]],
      ['Δ = ε', [FAR, LAST], [order(FAR, CUT), order(LAST, FAR)]],
      ['α′ < 90°', [FAR, NEAR], [order(FAR, CUT), order(NEAR, FAR)]],
    ])('a follower with %s is rejected', (_, hallways, orders) =>
      expect(walking(hallways, orders)).toThrow(/no fact makes a tail an obstacle/),
    );

    test('trails put no marks in order', () => {
      const through = (hallway) =>
        walking(
          [CUT],
          [order(CUT, hallway), order(hallway, FAR), [cornerOf(FAR), RIGHT]],
          order(hallway, FAR),
        );
      expect(through(NEAR)()).toBe(true);
      expect(through(LAST)).toThrow(/corner of a hallway that overhangs/);
    });
  });
});
