// The two rules of docs/ridge.md, as forms in a leaf's variables.

import { angleDifference, compareAngles, directionOf } from '../problem/angle';
import { demand } from '../rejection';
import { difference, Form, type Ratio } from './form';
import { crossing, depthAt, type Lines, lineOf, type Side, supportOf } from './lines';
import { cornerOf, type Hand, LEFT, RIGHT } from './points';

/**
 * Four hallways of one family, by rising angle. The corners of all angles from `first` to `last` are in
 * order.
 */
export type Block = readonly [before: number, first: number, last: number, after: number];

const ONE: Ratio = [1n, 1n];

function demandRising(lines: Lines, hallways: readonly number[], what: string): void {
  for (let index = 1; index < hallways.length; index++) {
    const [low, high] = [lines.hallways[hallways[index - 1]], lines.hallways[hallways[index]]];
    demand(low.mirrored === high.mirrored, `${what} mixes the two families`);
    demand(compareAngles(low.angle, high.angle) < 0, `the angles of ${what} are out of order`);
  }
}

/** By Lemma 20, how far the point at which the `middle` wall touches can be from the wall `across`. */
function clearance(lines: Lines, hand: Hand, behind: number, middle: number, across: number): Form {
  const [a, b, c] = [behind, middle, across].map((hallway) => directionOf(lines.hallways[hallway].angle));
  const sign = compareAngles(a, b) < 0 ? 1n : -1n;
  const [[near], [far], [whole]] = [angleDifference(b, a), angleDifference(c, b), angleDifference(c, a)];
  return Form.sum(
    [behind, middle, across].map((hallway) => supportOf(hallway, hand)),
    [sign * far * a[2], -sign * whole * b[2], sign * near * c[2]],
    sign * near * c[2],
  );
}

/** D of Lemma 21. */
function sagOf(lines: Lines, side: Side, [before, low, high, after]: Block): Form {
  const [, cosine, hypotenuse] = angleDifference(lines.hallways[high].angle, lines.hallways[low].angle);
  const shrinkage = Form.constant(difference(ONE, [cosine, hypotenuse]));
  const lowering = (hand: Hand, steeper: number) =>
    shrinkage
      .times(lines.widths[hand])
      .plus(clearance(lines, hand, before, low, high))
      .plus(clearance(lines, hand, after, high, low))
      .times(lines.at(side, lineOf(steeper, hand)).secant);
  return lowering(RIGHT, low).plus(lowering(LEFT, high));
}

/**
 * Lemma 21: the width and the mean depth of each piece of a ridge. The caller must know the corners to be in
 * order.
 * @param hallways The left neighbour, those of the corners from left to right, and the right neighbour.
 */
export function* ridgePieces(lines: Lines, side: Side, hallways: readonly number[]): Generator<[Form, Form]> {
  const rising = hallways.toReversed();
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
    yield [low.x.minus(high.x), mean.minus(sag.times([1n, 6n]))];
    low = high;
  }
}

/** V of Lemma 22, at the block's first angle and at its last. */
export function speedsOf(lines: Lines, block: Block): [Form, Form] {
  demandRising(lines, block, 'a block');
  const [before, first, last, after] = block;
  const [right, left] = [lines.wall(last, RIGHT), lines.wall(first, LEFT)];
  const [rightX, leftX] = [
    crossing(lines.wall(after, RIGHT), right),
    crossing(left, lines.wall(before, LEFT)),
  ];
  // A wall's depth counts from the other side, so it falls as y rises.
  const width = rightX.minus(leftX);
  const rise = depthAt(left, leftX).minus(depthAt(right, rightX));
  const speedAt = (hallway: number): Form => {
    const alpha = directionOf(lines.hallways[hallway].angle);
    const gamma = angleDifference(lines.bend, alpha);
    const [sine, cosine, hypotenuse] = angleDifference(alpha, gamma);
    const needed = Form.constant([alpha[0], alpha[2]])
      .times(lines.widths[RIGHT])
      .plus(Form.constant([gamma[0], gamma[2]]));
    return width
      .times([cosine, hypotenuse])
      .plus(rise.times([sine, hypotenuse]))
      .minus(needed);
  };
  return [speedAt(first), speedAt(last)];
}
