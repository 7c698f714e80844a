// The bound of a leaf for a bend above 90° (docs/sharp-corners.md, "Leaves").

import { Fraction } from '../exact/fraction';
import { ceilOf } from '../exact/rational';
import { angleDifference, compareAngles, directionOf, type Triple } from '../problem/angle';
import { fullTurnOf, type Problem, wayOf } from '../problem/problem';
import { demand } from '../rejection';
import { type Bound, BoundBuilder, type Layout } from './bound';
import { Form } from './form';
import { depthAt, FLOOR, HALF_LENGTH, type Lines, lineOf } from './lines';
import { cornerOf, LEFT, type Order } from './points';
import { convexityOf } from './ridge';
import type { Views } from './views';

export interface SharpLayout {
  /** For the forward way: the hallway at whose corner the halves part. */
  cut?: number;
  /** Each is three numbers of walls in the first view, by rising lean. */
  triples: (readonly number[])[];
  /** By view, in its own numbers. */
  views: Layout[];
}

const ONE = Form.constant([1n, 1n]);
const FORWARD_REACH = 10n;

/** Lemma T9. */
export function sharpReachOf(problem: Problem): bigint {
  if (wayOf(problem) === 'forward') return FORWARD_REACH;
  const turn = fullTurnOf(problem);
  // The cotangent of half the smaller angle is least where that angle is greatest.
  const [sine, cosine, hypotenuse] = problem.angles
    .map((angle) => [directionOf(angle), angleDifference(turn, angle)].sort(compareAngles)[0])
    .reduce((most, next) => (compareAngles(next, most) > 0 ? next : most));
  return ceilOf(new Fraction(hypotenuse + cosine, sine)) + 4n;
}

function tripleCondition(lines: Lines, walls: readonly number[]): Form {
  const [first, second, third] = walls.map((wall) => lines.supportAt(wall));
  const rises = [
    [first, second],
    [second, third],
    [first, third],
  ].every(([low, high]) => angleDifference(high.lean, low.lean)[0] > 0n);
  demand(rises, 'the leans of a triple of walls do not rise within a half turn');
  return convexityOf(first, second, third);
}

/** Lemma T8: the triangle above the cut's corner, which neither half holds. */
function addFan(
  builder: BoundBuilder,
  { lines }: Views,
  cut: number,
  [sine, cosine, hypotenuse]: Triple,
): void {
  for (const half of lines) {
    const angle = half.angles[cut];
    demand(
      compareAngles(angle, angleDifference(half.bend, angle)) >= 0,
      'the cut is too far from the middle',
    );
  }
  const x = lines[0].place(cornerOf(cut));
  const y = depthAt(lines[0].at(FLOOR, lineOf(cut, LEFT)), x);
  const headroom = ONE.minus(y.times([BigInt(cosine), BigInt(hypotenuse)])).plus(
    x.times([BigInt(sine), BigInt(hypotenuse)]),
  );
  builder.addProduct(headroom, headroom.times([BigInt(sine), BigInt(cosine)]));
}

/** As `boundOf`. The orders are in the step's numbers. */
export function sharpBoundOf(
  views: Views,
  orders: readonly Order[],
  { cut, triples, views: layouts }: SharpLayout,
  supposed: readonly Form[] = [],
): Bound {
  const [first] = views.lines;
  const builder = new BoundBuilder(first.variableCount);
  for (const order of orders) builder.addCondition(views.conditionOf(order));
  for (const form of supposed) builder.addCondition(form);
  if (first.view.kind === 'half') addFan(builder, views, cut as number, first.view.tilt);
  else {
    // Like the depth of a raised edge, the slack makes the bound convex.
    builder.addCondition(Form.variable(HALF_LENGTH));
    builder.bound.edges.push(HALF_LENGTH);
  }
  for (const walls of triples) builder.addCondition(tripleCondition(first, walls));
  const start = first.view.kind === 'half' ? cornerOf(cut as number) : LEFT;
  for (const [view, lines] of views.lines.entries())
    builder.addSlices(lines, views.ordersIn(view, orders), layouts[view], start);
  return builder.bound;
}
