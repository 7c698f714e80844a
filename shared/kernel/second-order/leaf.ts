import type { Fraction } from '../exact/fraction';
import { ceilOf } from '../exact/rational';
import type { PieceReader } from '../format/piece-reader';
import { lengthBound } from '../geometry/root-box';
import { exitWidthOf, type Problem } from '../problem/problem';
import { boundOf, type SideLayout, type Stretch } from './bound';
import { checkCells } from './cells';
import type { Form } from './form';
import type { Lines } from './lines';
import { type Order, pointCount } from './points';
import { MAX_RIDGE_UPDATES, MAX_UPDATES } from './quadratic';
import { readBelow, readList } from './read';

export const StretchTag = { corner: 0, chain: 1, ridge: 2 } as const;

/** No variable of a shape exceeds this in size (docs/second-order.md, Lemma 17). */
export const reachOf = (problem: Problem): bigint =>
  ceilOf(lengthBound(problem).div(2)) + ceilOf(exitWidthOf(problem)) + 2n;

/**
 * What a leaf is to prove: no shape that meets the orders and the suppositions has an area above the target.
 */
export interface LeafGoal {
  problem: Problem;
  lines: Lines;
  orders: readonly Order[];
  supposed: readonly Form[];
  target: Fraction;
  /** Whether it speaks only of the shapes that fit every angle in between. */
  allowsRidges?: true;
}

function readSide(reader: PieceReader, { lines, allowsRidges }: LeafGoal): SideLayout {
  const hallways = lines.hallways.length;
  const hallway = () => readBelow(reader, hallways);
  const marks = readList(reader, pointCount(hallways), () => readBelow(reader, pointCount(hallways)));
  const lineCount = 2 + 2 * hallways;
  let [to, linksLeft] = [0, 4 * lineCount];
  const stretches = readList(reader, 2 * lineCount, (): Stretch => {
    to += Number(reader.natural());
    const tag = readBelow(reader, 1 + (allowsRidges ? StretchTag.ridge : StretchTag.chain));
    if (tag === StretchTag.corner) return { to, corner: hallway() };
    if (tag === StretchTag.ridge) return { to, ridge: [hallway(), hallway()] };
    const codes = readList(reader, linksLeft, () => readBelow(reader, 2 * lineCount));
    linksLeft -= codes.length;
    return { to, chain: codes.map((code) => ({ line: code >> 1, raised: code % 2 === 1 })) };
  });
  return { marks, stretches };
}

/**
 * Reads a second-order leaf, and rejects it unless it proves its goal.
 * @returns the number of its cells.
 */
export function checkSecondOrderLeaf(reader: PieceReader, goal: LeafGoal): number {
  const { problem, lines, orders, supposed, target, allowsRidges } = goal;
  const bound = boundOf(lines, orders, [readSide(reader, goal), readSide(reader, goal)], supposed);
  return checkCells(reader, bound, target, reachOf(problem), allowsRidges ? MAX_RIDGE_UPDATES : MAX_UPDATES);
}
