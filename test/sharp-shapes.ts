// Exact polygons in corners sharper than a right angle, by plain geometry (docs/sharp-corners.md).

import fc from 'fast-check';
import Fraction from 'fraction.js';
import { larger, smaller } from '../shared/kernel/exact/rational';
import {
  angleDifference,
  cos,
  degreesOf,
  negatedAngle,
  simplestAngleBetween,
  sin,
  supplement,
} from '../shared/kernel/problem/angle';
import { hasButterfly } from '../shared/kernel/problem/problem';
import { cornerOf } from '../shared/kernel/second-order/points';
import { Views } from '../shared/kernel/second-order/views';

export const ONE = new Fraction(1);
export const dot = ([a, b], [x, y]) => a.mul(x).add(b.mul(y));
export const opposite = (vector) => vector.map((value) => value.neg());
export const mix = (first, second, share) =>
  first.map((value, axis) => value.add(second[axis].sub(value).mul(share)));
export const reachOf = (normal, points) => points.map((point) => dot(normal, point)).reduce(larger);

const [ALONG, UP] = [
  [1, 0],
  [0, 1],
].map((vector) => vector.map((value) => new Fraction(value)));

const near = (degrees, tolerance) => simplestAngleBetween(degrees - tolerance, degrees + tolerance);

/** The normals h and f of a way's hallway. */
export function normalsOf({ bend, way }, angle) {
  const alpha = way === 'reverse' ? negatedAngle(angle) : angle;
  const gamma = angleDifference(bend, alpha);
  return [
    [sin(alpha).neg(), cos(alpha)],
    [sin(gamma), cos(gamma)],
  ];
}

/** Where a hallway's inner lines cross, if its walls touch the polygon. */
export function cornerAt([h, f], polygon) {
  const [v, u] = [h, f].map((normal) => reachOf(normal, polygon).sub(1));
  const determinant = f[0].mul(h[1]).sub(f[1].mul(h[0]));
  return [u.mul(h[1]).sub(v.mul(f[1])), v.mul(f[0]).sub(u.mul(h[0]))].map((value) => value.div(determinant));
}

/**
 * Each trail (C_F, C_L) of a half, in the half's own numbers, with its `lead` f_L(C_L) − f_L(C_F) for the polygon.
 * The hallways must be by rising angle.
 */
export function trailsOf({ problem, frames }, half, polygon) {
  const normals = problem.angles.map((angle) => normalsOf(problem, angle));
  const corners = normals.map((pair) => cornerAt(pair, polygon));
  const hallways = half === 0 ? [...normals.keys()] : [...normals.keys()].reverse();
  return hallways.flatMap((follower, index) => {
    if (dot(normals[follower][half], frames[half][1]).gt(0)) return [];
    return hallways.slice(0, index).map((leader) => {
      const [behind, ahead] = [follower, leader].map((at) => dot(normals[leader][1 - half], corners[at]));
      return { follower, leader, order: [follower, leader].map(cornerOf), lead: ahead.sub(behind) };
    });
  });
}

/** The axes x′ and y′ of each view. */
function framesOf(tilt) {
  if (!tilt) return [[opposite(UP), ALONG]];
  return [1, -1].map((sign) => [
    [cos(tilt).mul(sign), sin(tilt).neg()],
    [sin(tilt).mul(sign), cos(tilt)],
  ]);
}

/**
 * A way round a bend, with hallways by rising angle at the shares of the turn that `sharesIn` gives. That is
 * told the least share at which a hallway is upright in every view.
 */
export function settingOf({ degrees, way, lean }, sharesIn, finalShares = [1, 1]) {
  const bend = near(degrees, 0.2);
  const full = way === 'reverse' ? supplement(bend) : bend;
  const turn = degreesOf(full);
  // A greater tilt leaves no hallway upright in both halves.
  const tilt = way === 'reverse' ? undefined : near((lean * (180 - degrees)) / 2, 0.2);
  const shares = sharesIn(tilt ? (turn - 90 + degreesOf(tilt)) / turn : 0);
  const closest = Math.min(0.1, ...shares.slice(1).map((share, index) => share - shares[index]));
  const angles = shares.map((share) => near(share * turn, (Math.min(closest, shares[0]) * turn) / 20));
  const [min, max] = finalShares.map((share) => (share < 1 ? near(share * turn, turn / 200) : full));
  const problem = { angles, mirroredAngles: [], final: { min, max }, bend, ...(!tilt && { way }) };
  return { problem, tilt, shares, frames: framesOf(tilt), views: new Views(problem, tilt) };
}

export const anyCorner = (way) =>
  fc.record({
    way: fc.constant(way),
    degrees: fc.constantFrom(91, 100, 120, 137, 150, 169),
    lean: fc.constantFrom(0.1, 0.3, 0.6),
  });

/** Moves a set to where a lemma has it. `values` are its variables there. */
export function placed({ problem, tilt, frames }, points) {
  const reach = (normal) => reachOf(normal, points);
  let shift = [ONE.sub(reach(ALONG)), reach(opposite(UP)).sub(reach(UP)).div(2)];
  if (tilt) {
    const [right, left] = frames.map(([across]) => reach(across));
    shift = [left.sub(right).div(cos(tilt).mul(2)), ONE.sub(reach(UP))];
  }
  const move = (point) => point.map((value, axis) => value.add(shift[axis]));
  const polygon = points.map(move);
  const end = reachOf(frames[0][0], polygon);
  const normals = problem.angles.flatMap((angle) => normalsOf(problem, angle));
  if (hasButterfly(problem)) normals.push(normalsOf(problem, problem.final.max)[1]);
  const supports = normals.map((normal) => reachOf(normal, polygon));
  return { move, polygon, values: [ONE, tilt ? end : ONE.sub(end.mul(2)), ...supports] };
}

/** From a point to a dozen corners: long or short, and from a needle to far taller than the strip. */
export const anyPolygon = fc
  .record({
    points: fc.array(fc.tuple(fc.integer({ min: -100, max: 100 }), fc.nat(100)), {
      minLength: 1,
      maxLength: 12,
    }),
    length: fc.constantFrom(1, 3, 12),
    height: fc.constantFrom(4, 1, 1, '1/10', '1/1000'),
  })
  .map(({ points, length, height }) =>
    points.map(([x, y]) => [new Fraction(x * length, 100), new Fraction(y, 100).mul(height)]),
  );

const edgesOf = (polygon) => polygon.map((vertex, index) => [polygon.at(index - 1), vertex]);
const turnAt = ([a, b], [c, d], [x, y]) =>
  c
    .sub(a)
    .mul(y.sub(b))
    .sub(d.sub(b).mul(x.sub(a)));

/** The part of a convex polygon where normal · point ≤ limit. */
export const clipped = (polygon, normal, limit) =>
  edgesOf(polygon).flatMap(([from, to]) => {
    const [before, after] = [from, to].map((point) => dot(normal, point).sub(limit));
    const crossing = before.mul(after).lt(0) ? [mix(from, to, before.div(before.sub(after)))] : [];
    return after.lte(0) ? [...crossing, to] : crossing;
  });

const beyond = (polygon, normal, limit) => clipped(polygon, opposite(normal), limit.neg());

export const areaOf = (pieces) =>
  pieces
    .flatMap((piece) => edgesOf(piece).map((edge) => turnAt(piece[0], ...edge)))
    .reduce((sum, twice) => sum.add(twice), new Fraction(0))
    .div(2);

const hasArea = (piece) => areaOf([piece]).gt(0);
const holdsAVertex = (piece, other) =>
  other.some((vertex) => edgesOf(piece).every((edge) => turnAt(...edge, vertex).gte(0)));

/** The convex pieces that hang together with the first. */
function componentOf(pieces) {
  const joined = new Set(pieces.slice(0, 1));
  for (const piece of joined) {
    for (const other of pieces)
      if (!joined.has(other) && (holdsAVertex(piece, other) || holdsAVertex(other, piece))) joined.add(other);
  }
  return [...joined];
}

/** What lies in the strip above `bottom`, and in the hallways with these corners, as convex pieces. */
function carved(problem, corners, bottom) {
  const box = [
    [-40, bottom],
    [40, bottom],
    [40, 1],
    [-40, 1],
  ];
  let pieces = [box.map((vertex) => vertex.map((value) => new Fraction(value)))];
  for (const [index, angle] of problem.angles.entries()) {
    const [h, f] = normalsOf(problem, angle);
    const [v, u] = [h, f].map((normal) => dot(normal, corners[index]));
    pieces = pieces
      .map((piece) => clipped(clipped(piece, h, v.add(1)), f, u.add(1)))
      .flatMap((piece) => [beyond(piece, h, v), beyond(clipped(piece, h, v), f, u)])
      .filter(hasArea);
  }
  return pieces;
}

/** What lies in a final strip through the middle of the pieces. */
function inFinalStrip(problem, pieces, angle) {
  const [, f] = normalsOf(problem, angle);
  const ends = pieces.flat().map((vertex) => dot(f, vertex));
  const low = ends.reduce(smaller).add(ends.reduce(larger)).sub(1).div(2).round(2);
  return pieces.map((piece) => beyond(clipped(piece, f, low.add(1)), f, low)).filter(hasArea);
}

/** A shape whose corners follow an arch, roughly as a good sofa's do. */
function shapeOf({ problem, tilt, shares }, { span, rise, noise, bottom, finalEnd }, isSnug) {
  const corners = shares.map((share, index) => {
    const arch = rise * Math.sin(Math.PI * share);
    const corner = tilt ? [span * Math.cos(Math.PI * share), arch] : [2 * arch, share];
    return corner.map((value, axis) => new Fraction(Math.round(50 * value) + noise[2 * index + axis], 50));
  });
  const pieces = carved(problem, corners, isSnug ? 0 : bottom);
  if (pieces.length === 0) return pieces;
  if (hasButterfly(problem)) return componentOf(inFinalStrip(problem, pieces, problem.final[finalEnd]));
  if (!isSnug) return componentOf(pieces);
  const touching = problem.angles.map((angle) => cornerAt(normalsOf(problem, angle), pieces.flat()));
  return componentOf(carved(problem, touching, 0));
}

/**
 * A connected union of convex pieces that fits its problem, placed. Its `middle` hallway may be a cut.
 * @param isSnug Whether it has no butterfly, and is all that the hallways which touch it hold.
 */
export const anySharpShape = (way, isSnug = false) =>
  fc
    .record({
      corner: anyCorner(way),
      others: fc.subarray([0.08, 0.2, 0.35, 0.44, 0.56, 0.65, 0.8, 0.92], { minLength: 2, maxLength: 4 }),
      finalShares: isSnug
        ? fc.constant([1, 1])
        : fc.constantFrom([1, 1], [1, 1], [0.8, 0.9], [0.7, 0.72], [0.7, 0.95]),
      span: fc.constantFrom(0, 0.3, 0.6),
      rise: fc.constantFrom(0.1, 0.3, 0.5),
      bottom: fc.constantFrom(0, 0, '1/5'),
      finalEnd: fc.constantFrom('min', 'max'),
      noise: fc.array(fc.integer({ min: -2, max: 2 }), { minLength: 10, maxLength: 10 }),
    })
    .map(({ corner, others, finalShares, ...arch }) => {
      const shares = [0.5, ...others.filter((share) => share < finalShares[0])].sort();
      const setting = settingOf(corner, () => shares, finalShares);
      return { setting, middle: shares.indexOf(0.5), pieces: shapeOf(setting, arch, isSnug) };
    })
    .filter(({ pieces }) => areaOf(pieces).gt(0.3))
    .map(({ setting, middle, pieces }) => {
      const { move, polygon, values } = placed(setting, pieces.flat());
      return { ...setting, middle, polygon, values, pieces: pieces.map((piece) => piece.map(move)) };
    });
