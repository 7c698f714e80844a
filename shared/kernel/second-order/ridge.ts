// The two rules of docs/ridge.md, as forms in a leaf's variables. Angles are those of the leaf's view.

import {
  angleDifference,
  angleSum,
  compareAngles,
  type Direction,
  directionOf,
  isObtuse,
} from '../problem/angle';
import { demand } from '../rejection';
import { difference, Form, type Ratio } from './form';
import { crossing, depthAt, type Lines, lineOf, type Side, type Support } from './lines';
import { cornerOf, type Hand, LEFT, otherHand, RIGHT } from './points';

/**
 * Four hallways of one family, by rising angle. The corners of all angles from `first` to `last` are in
 * order.
 */
export type Block = readonly [before: number, first: number, last: number, after: number];

const ONE: Ratio = [1n, 1n];

function demandRising(lines: Lines, hallways: readonly number[], what: string): void {
  for (const [index, high] of hallways.entries()) {
    demand(lines.isUpright(high), `${what} has a hallway that overhangs`);
    if (index === 0) continue;
    const low = hallways[index - 1];
    demand(lines.cornerSide(low) === lines.cornerSide(high), `${what} mixes the two families`);
    demand(
      compareAngles(lines.angles[low], lines.angles[high]) < 0,
      `the angles of ${what} are out of order`,
    );
  }
}

/** κ of Lemma 20, for three walls by rising lean. */
export function convexityOf(first: Support, second: Support, third: Support): Form {
  const weighted = ({ reach }: Support, high: Support, low: Support) => {
    const [sine, , hypotenuse] = angleDifference(high.lean, low.lean);
    return reach.times([sine, hypotenuse]);
  };
  return weighted(first, third, second)
    .plus(weighted(third, second, first))
    .minus(weighted(second, third, first));
}

/** By Lemma 20, how far the point at which the `middle` wall touches can be from the wall `across`. */
function clearance(lines: Lines, hand: Hand, behind: number, middle: number, across: number): Form {
  const [a, b, c] = [behind, middle, across].map((hallway) => lines.angles[hallway]);
  const sign = compareAngles(a, b) < 0 ? 1n : -1n;
  const [[near], [far], [whole]] = [angleDifference(b, a), angleDifference(c, b), angleDifference(c, a)];
  return Form.sum(
    [behind, middle, across].map((hallway) => lines.supportOf(hallway, hand)),
    [sign * far * a[2], -sign * whole * b[2], sign * near * c[2]],
    sign * near * c[2],
  );
}

/** N·A of Lemma T6, or for the left hand N·B, with `own` for the hallway whose two walls it has. */
function sharpness(lines: Lines, hand: Hand, own: number, other: number, step: Direction): Form {
  const bend = directionOf(lines.bend);
  const [lessSine] = angleDifference(bend, step);
  const bendSine = bend[0] * step[2];
  if (!isObtuse(bend) || lessSine <= bendSine) return Form.ZERO;
  const excess = lessSine - bendSine;
  return Form.sum(
    [lines.supportOf(own, hand), lines.supportOf(own, otherHand(hand)), lines.supportOf(other, hand)],
    [excess * lessSine, excess * step[0] * bend[2], -excess * bendSine],
    bendSine * lessSine,
  );
}

/** D of Lemma 21. */
function sagOf(lines: Lines, side: Side, [before, low, high, after]: Block): Form {
  const step = angleDifference(lines.angles[high], lines.angles[low]);
  const shrinkage = Form.constant(difference(ONE, [step[1], step[2]]));
  const lowering = (hand: Hand, steeper: number, flatter: number) =>
    shrinkage
      .times(lines.widths[hand])
      .plus(clearance(lines, hand, before, low, high))
      .plus(clearance(lines, hand, after, high, low))
      .plus(sharpness(lines, hand, steeper, flatter, step))
      .times(lines.at(side, lineOf(steeper, hand)).secant);
  return lowering(RIGHT, low, high).plus(lowering(LEFT, high, low));
}

/**
 * Lemma 21: the width and the mean depth of each piece of a ridge. The caller must know the corners to be in
 * order.
 * @param hallways The left neighbour, those of the corners from left to right, and the right neighbour.
 */
export function* ridgePieces(lines: Lines, side: Side, hallways: readonly number[]): Generator<[Form, Form]> {
  const movesRight = lines.view.kind === 'reverse';
  const rising = movesRight ? hallways : hallways.toReversed();
  demandRising(lines, rising, 'a ridge');
  demand(lines.cornerSide(rising[0]) === side, 'a ridge runs over corners of the other side');
  const cornerAt = (hallway: number) => {
    const x = lines.place(cornerOf(hallway));
    return { x, y: depthAt(lines.at(side, lineOf(hallway, LEFT)), x) };
  };
  let low = cornerAt(rising[1]);
  for (let index = 2; index + 1 < rising.length; index++) {
    const high = cornerAt(rising[index]);
    const sag = sagOf(lines, side, [rising[index - 2], rising[index - 1], rising[index], rising[index + 1]]);
    const mean = low.y.plus(high.y).times([1n, 2n]);
    yield [movesRight ? high.x.minus(low.x) : low.x.minus(high.x), mean.minus(sag.times([1n, 6n]))];
    low = high;
  }
}

/** For Lemma T7: cos² σ, if the block is no wider than its distance from either end of the turn. */
function reverseShare({ angles, bend }: Lines, [, first, last]: Block): Ratio {
  const span = angleDifference(angles[last], angles[first]);
  const steepest = [angles[last], angleDifference(bend, angles[first])];
  demand(
    steepest.every((angle) => angleSum(angle, span)[1] >= 0n),
    'a block is wider than its distance from the end of the turn',
  );
  return [span[1] * span[1], span[2] * span[2]];
}

/** V of Lemma 22 or T7, at the block's first angle and at its last. */
export function speedsOf(lines: Lines, block: Block): [Form, Form] {
  demandRising(lines, block, 'a block');
  const [, first, last] = block;
  const movesRight = lines.view.kind === 'reverse';
  const [rights, lefts] = movesRight
    ? [block.slice(0, 2), block.slice(2)]
    : [block.slice(2), block.slice(0, 2)];
  const vertexOf = (hand: Hand, [low, high]: number[]) => {
    const wall = lines.wall(low, hand);
    const x = crossing(lines.wall(high, hand), wall);
    return { x, depth: depthAt(wall, x) };
  };
  const [right, left] = [vertexOf(RIGHT, rights), vertexOf(LEFT, lefts)];
  // A wall's depth counts from the other side, so it falls as y rises.
  const width = right.x.minus(left.x);
  const rise = left.depth.minus(right.depth);
  const share = movesRight ? reverseShare(lines, block) : undefined;
  const speedAt = (hallway: number): Form => {
    const alpha = lines.angles[hallway];
    const gamma = angleDifference(lines.bend, alpha);
    const [sine, cosine, hypotenuse] = angleDifference(alpha, gamma);
    const needed = Form.constant([alpha[0], alpha[2]])
      .times(lines.widths[RIGHT])
      .plus(Form.constant([gamma[0], gamma[2]]));
    const spread = width.times([cosine, hypotenuse]).plus(rise.times([sine, hypotenuse]));
    return share ? needed.times(share).minus(spread) : spread.minus(needed);
  };
  return [speedAt(first), speedAt(last)];
}
