import { Fraction } from '../exact/fraction';
import { smaller } from '../exact/rational';
import { cos, directionOf, sec, sin, type Triple, tan } from '../problem/angle';
import { bendOf, exitWidthOf, fNormal, hallwaysOf, hasButterfly, type Problem } from '../problem/problem';
import type { Box, Interval } from './region';

/** The range of v for a shape that touches both outer walls of this hallway, placed at u = 0. */
function anchorOffsets(problem: Problem, angle: Triple): Interval {
  const right = sec(fNormal(problem, angle));
  return [sin(angle).mul(right).mul(exitWidthOf(problem)).neg().sub(1), sin(bendOf(problem)).mul(right)];
}

/** The x-range of such a shape. */
function anchorWindow(problem: Problem, angle: Triple): Interval {
  const left = anchorOffsets(problem, angle)[1].add(1).div(sin(angle)).neg();
  return [left, sec(fNormal(problem, angle)).mul(exitWidthOf(problem))];
}

/** The x-range of strip ∩ butterfly. */
export function butterflyWindow(problem: Problem): Interval {
  const normal = fNormal(problem, problem.final.max);
  return [tan(normal).neg(), sec(normal).mul(exitWidthOf(problem))];
}

/** W: the length of the shortest window, which no shape exceeds (docs/mathematics.md, Lemma 3). */
export function lengthBound(problem: Problem): Fraction {
  const w = exitWidthOf(problem);
  // An anchor's window has the length csc α + cot α + w csc γ + cot γ. Reducing each fraction would be slow.
  const shortest = hallwaysOf(problem)
    .map(({ angle }) => {
      const [s, c, h] = directionOf(angle);
      const [fs, fc, fh] = fNormal(problem, angle);
      return { n: (h + c) * fc * w.d + (fh * w.n + fs * w.d) * s, d: s * fc * w.d };
    })
    .reduce((best, next) => (next.n * best.d < best.n * next.d ? next : best));
  const length = new Fraction(shortest.n, shortest.d);
  if (!hasButterfly(problem)) return length;
  const [left, right] = butterflyWindow(problem);
  return smaller(length, right.sub(left));
}

/** A box in (u, v) that holds every normalised point, up to translation (docs/mathematics.md, Lemma 3). */
export function rootBox(problem: Problem): Box {
  const anchor = hasButterfly(problem) ? undefined : problem.angles.length >> 1;
  const [left, right] =
    anchor === undefined ? butterflyWindow(problem) : anchorWindow(problem, problem.angles[anchor]);
  const w = exitWidthOf(problem);
  return hallwaysOf(problem).flatMap(({ angle }, index): Interval[] => {
    if (index === anchor) return [[new Fraction(0), new Fraction(0)], anchorOffsets(problem, angle)];
    const normal = fNormal(problem, angle);
    return [
      [left.mul(cos(normal)).sub(w), right.mul(cos(normal)).add(sin(normal)).sub(w)],
      [right.mul(sin(angle)).neg().sub(1), left.mul(sin(angle)).neg().add(cos(angle)).sub(1)],
    ];
  });
}
