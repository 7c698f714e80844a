import { Fraction } from '../exact/fraction';
import { larger, smaller } from '../exact/rational';
import { cos, cot, csc, sec, sin, tan } from '../problem/angle';
import {
  bendOf,
  exitWidthOf,
  fNormal,
  hallwayCount,
  hallwaysOf,
  hasButterfly,
  type Problem,
} from '../problem/problem';
import type { Box, Interval } from './region';
import { butterflyWindow, lengthBound } from './root-box';

// In the unit frame a shape is scaled and shifted to span 0 ≤ x ≤ 1, and the strip has width σ.
// The coordinates are X₁, Y₁, X₂, …, σ: the inner corner (X, Y) of each body, then the width.
// The bodies are the hallways, then the butterfly if there is one. See docs/mathematics.md.

/**
 * A wall or a corner that reaches into the strip from one side, at x to the depth
 * lift · Y + offset · σ + min(left · (x − X), right · (x − X)), with left ≥ right.
 */
export interface Obstacle {
  body: number;
  lift: -1 | 0 | 1;
  offset: Fraction;
  left: Fraction;
  right: Fraction;
}

const ZERO = new Fraction(0);
const ONE = new Fraction(1);

export const bodyCount = (problem: Problem): number => hallwayCount(problem) + Number(hasButterfly(problem));

const finalNormals = (problem: Problem) =>
  [problem.final.min, problem.final.max].map((angle) => fNormal(problem, angle));

/** Where the two upper lines of the butterfly cross, from its centre, for σ = 1. */
export function butterflyApex(problem: Problem): { x: Fraction; y: Fraction } {
  const [min, max] = finalNormals(problem);
  const scale = cos(min)
    .mul(cos(max))
    .add(sin(min).mul(sin(max)))
    .add(1)
    .div(exitWidthOf(problem));
  return { x: cos(min).add(cos(max)).div(scale), y: sin(min).add(sin(max)).div(scale) };
}

const wall = (body: number, lift: Obstacle['lift'], offset: Fraction, slope: Fraction): Obstacle => ({
  body,
  lift,
  offset,
  left: slope,
  right: slope,
});

/** The obstacles on the floor and on the ceiling. The first on each side is the strip's edge. */
export function obstaclesOf(problem: Problem): [Obstacle[], Obstacle[]] {
  const [floor, ceiling] = [[wall(0, 0, ZERO, ZERO)], [wall(0, 0, ZERO, ZERO)]];
  const hallways = hallwaysOf(problem);
  for (const [body, { angle, mirrored }] of hallways.entries()) {
    const [inner, outer] = mirrored ? [ceiling, floor] : [floor, ceiling];
    const normal = fNormal(problem, angle);
    inner.push({ body, lift: 1, offset: ZERO, left: tan(angle), right: cot(normal).neg() });
    outer.push(
      wall(body, -1, ONE.sub(csc(normal).mul(exitWidthOf(problem))), cot(normal)),
      wall(body, -1, ONE.sub(sec(angle)), tan(angle).neg()),
    );
  }
  if (hasButterfly(problem)) {
    const body = hallways.length;
    const apex = butterflyApex(problem);
    const [min, max] = finalNormals(problem);
    floor.push(wall(body, 0, apex.x.mul(cot(max)).neg(), cot(max).neg()));
    ceiling.push({ body, lift: 0, offset: ONE.sub(apex.y), left: cot(min), right: cot(max) });
  }
  return [floor, ceiling];
}

/** A box that holds every normalised shape of area above `floor` (docs/mathematics.md, Lemma 5). */
export function unitRootBox(problem: Problem, floor: Fraction): Box {
  const narrowest = lengthBound(problem).inverse();
  const widths: Interval = [narrowest, larger(narrowest, floor.inverse())];

  /** All values of constant + σ · factor, for a factor from `least` to `most`. */
  const span = (constant: Fraction, least: Fraction, most: Fraction): Interval => [
    constant.add(widths.map((width) => width.mul(least)).reduce(smaller)),
    constant.add(widths.map((width) => width.mul(most)).reduce(larger)),
  ];
  const w = exitWidthOf(problem);
  const bendSine = sin(bendOf(problem));
  const box = hallwaysOf(problem).flatMap(({ angle }) => {
    const normal = fNormal(problem, angle);
    const [s, c, fs, fc] = [sin(angle), cos(angle), sin(normal), cos(normal)];
    const [middle, reach] = [fs.sub(c.mul(w)), fs.mul(c)];
    const lowest = s.mul(w).add(fc).neg();
    return [
      span(fc.mul(c), middle.sub(reach), middle.add(reach)),
      span(fc.mul(s), lowest, lowest.add(bendSine)),
    ].map(([lo, hi]): Interval => [lo.div(bendSine), hi.div(bendSine)]);
  });
  if (hasButterfly(problem)) {
    const [left, right] = butterflyWindow(problem);
    const apex = butterflyApex(problem);
    const [least] = span(ONE, apex.x.sub(right), ZERO);
    const [, most] = span(ZERO, ZERO, apex.x.sub(left));
    box.push([least, most], [ZERO, ZERO]);
  }
  return [...box, widths];
}
