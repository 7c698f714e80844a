import { Fraction } from '../exact/fraction';
import { type Angle, angleDifference, compareAngles } from '../problem/angle';
import { bendOf, hallwaysOf, hasButterfly, type Problem } from '../problem/problem';
import { bodyCount, type Obstacle, obstaclesOf } from './unit-frame';

/** constant + Σ coefficient · coordinate ≥ 0, in the unit frame. A coordinate may occur more than once. */
export interface Condition {
  constant: Fraction;
  terms: { coordinate: number; coefficient: Fraction }[];
}

const ZERO = new Fraction(0);
const ONE = new Fraction(1);

/**
 * Inequalities that every shape can be taken to satisfy. Certificates name them by their place in this list.
 */
export function sideConditions(problem: Problem): Condition[] {
  return [...symmetryConditions(problem), ...supportConditions(problem)];
}

/** The condition Σ weight · (the wall's depth at x) ≥ 0. Of a corner it takes the left line. */
function weightedDepths(problem: Problem, x: Fraction, ...parts: [Obstacle, Fraction][]): Condition {
  return {
    constant: parts.reduce((sum, [wall, weight]) => sum.add(weight.mul(wall.left).mul(x)), ZERO),
    terms: parts.flatMap(([wall, weight]) => [
      { coordinate: 2 * wall.body, coefficient: weight.mul(wall.left).neg() },
      { coordinate: 2 * wall.body + 1, coefficient: weight.mul(wall.lift) },
      { coordinate: 2 * bodyCount(problem), coefficient: weight.mul(wall.offset) },
    ]),
  };
}

/**
 * Each outer wall touches the shape, so it reaches at least as deep as its neighbours' crossing (Lemma 6).
 */
export function supportConditions(problem: Problem): Condition[] {
  return obstaclesOf(problem).flatMap(([edge, ...others]) => {
    const walls = [edge, ...others.filter(({ lift }) => lift < 0)].sort((a, b) => a.left.compare(b.left));
    return walls.flatMap((wall, index) => {
      if (wall === edge) return [];
      const [before, after] = [walls[index - 1], walls[index + 1]];
      if (!before) return weightedDepths(problem, ZERO, [wall, ONE], [after, ONE.neg()]);
      if (!after) return weightedDepths(problem, ONE, [wall, ONE], [before, ONE.neg()]);
      const share = after.left.sub(wall.left).div(after.left.sub(before.left));
      return weightedDepths(problem, ZERO, [wall, ONE], [before, share.neg()], [after, share.sub(1)]);
    });
  });
}

function sameAngles(first: Angle[], second: Angle[]): boolean {
  const inSecond = (angle: Angle) => second.some((other) => compareAngles(angle, other) === 0);
  return first.length === second.length && first.every(inSecond);
}

/** Of two mirror images one is enough (Lemma 7). */
function symmetryConditions(problem: Problem): Condition[] {
  if (hasButterfly(problem) || problem.exitWidth) return [];
  const { angles, mirroredAngles } = problem;
  const hallways = hallwaysOf(problem);
  const cornerSum = (mirroredSign: number) =>
    hallways.map(({ mirrored }, body) => ({
      coordinate: 2 * body,
      coefficient: new Fraction(mirrored ? mirroredSign : 1),
    }));
  const conditions: Condition[] = [];
  if (
    [angles, mirroredAngles].every((list) =>
      sameAngles(
        list,
        list.map((angle) => angleDifference(bendOf(problem), angle)),
      ),
    )
  ) {
    conditions.push({ constant: new Fraction(-hallways.length, 2), terms: cornerSum(1) });
  }
  if (sameAngles(angles, mirroredAngles)) conditions.push({ constant: ZERO, terms: cornerSum(-1) });
  return conditions;
}
