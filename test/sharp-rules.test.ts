// The rules of docs/sharp-corners.md against plain geometry. Most need only a set's supports, so any polygon
// will do.

import fc from 'fast-check';
import Fraction from 'fraction.js';
import { smaller } from '../shared/kernel/exact/rational';
import { hasButterfly } from '../shared/kernel/problem/problem';
import { chordConditions } from '../shared/kernel/second-order/chord-conditions';
import { CEILING, EDGE, FINAL_STRIP, FLOOR, lineOf } from '../shared/kernel/second-order/lines';
import { cornerOf, footOf, LEFT, meaningOf, RIGHT } from '../shared/kernel/second-order/points';
import { ridgePieces, speedsOf } from '../shared/kernel/second-order/ridge';
import { ROUNDING, ratio, valueAt } from './forms';
import { unlessRejected } from './random-layouts';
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
} from './sharp-shapes';

/** That many hallways, wide apart or crowded, over the whole turn or only where they are upright. */
const anySetting = (way, count, isUpright) =>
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
          .map((share) => (isUpright ? least + share * (1 - 2 * least) : share)),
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

test("a tree's condition is a leaf's, in the unit frame", () => {
  const property = fc.property(anySetting('forward', 2, true), anyPolygon, (setting, points) => {
    const { problem, tilt, views } = setting;
    const { polygon, values } = placed(setting, points);
    // Any scale and any shift sideways must do.
    const scale = new Fraction(2, 7);
    const corners = problem.angles.map((angle) => cornerAt(normalsOf(problem, angle), polygon));
    const unit = [...corners.flatMap(([x, y]) => [x.add(3), y]), ONE].map((value) => value.mul(scale));
    const named = [cornerOf(0), cornerOf(1), footOf(0, RIGHT), footOf(1, RIGHT)];
    const orders = [0, views.stride].flatMap((offset) =>
      named.map((point, index) => [offset + point, offset + named.at(index - 1)]),
    );
    for (const [index, { constant, terms }] of chordConditions(problem, orders, tilt).entries()) {
      const value = terms.reduce(
        (sum, term) => sum.add(term.coefficient.mul(unit[term.coordinate])),
        constant,
      );
      expect(isNear(value, valueAt(views.conditionOf(orders[index]), values).mul(scale))).toBe(true);
    }
  });
  fc.assert(property, { seed: 11, numRuns: 40 });
});
