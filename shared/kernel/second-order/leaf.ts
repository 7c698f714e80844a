import type { Fraction } from '../exact/fraction';
import { ceilOf } from '../exact/rational';
import type { PieceReader } from '../format/piece-reader';
import { lengthBound } from '../geometry/root-box';
import { exitWidthOf, hallwayCount, isSharp, type Problem, wayOf } from '../problem/problem';
import { type Bound, boundOf, type Layout, type SideLayout, type Stretch } from './bound';
import { checkCells } from './cells';
import type { Form } from './form';
import type { Order } from './points';
import { MAX_RIDGE_UPDATES, MAX_UPDATES } from './quadratic';
import { readBelow, readList } from './read';
import { sharpBoundOf, sharpReachOf } from './sharp-bound';
import type { Views } from './views';

export const StretchTag = { corner: 0, chain: 1, ridge: 2 } as const;

/** No variable of a shape exceeds this in size (docs/second-order.md, Lemma 17). */
export const reachOf = (problem: Problem): bigint =>
  isSharp(problem)
    ? sharpReachOf(problem)
    : ceilOf(lengthBound(problem).div(2)) + ceilOf(exitWidthOf(problem)) + 2n;

/**
 * What a leaf is to prove: no shape that meets the orders and the suppositions has an area above the target.
 */
export interface LeafGoal {
  problem: Problem;
  views: Views;
  orders: readonly Order[];
  supposed: readonly Form[];
  target: Fraction;
  /** Whether it speaks only of the shapes that fit every angle in between. */
  allowsRidges?: true;
}

function readSide(reader: PieceReader, { problem, views, allowsRidges }: LeafGoal, view: number): SideLayout {
  const hallways = hallwayCount(problem);
  const hallway = () => readBelow(reader, hallways);
  const marks = readList(reader, views.stride, () =>
    views.pointIn(view, readBelow(reader, views.pointCount)),
  );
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

function readBound(reader: PieceReader, goal: LeafGoal): Bound {
  const { problem, views, orders, supposed } = goal;
  const readLayout = (view: number): Layout => [readSide(reader, goal, view), readSide(reader, goal, view)];
  if (!isSharp(problem)) return boundOf(views.lines[0], orders, readLayout(0), supposed);
  const cut = wayOf(problem) === 'forward' ? readBelow(reader, hallwayCount(problem)) : undefined;
  const lineCount = 2 + 2 * hallwayCount(problem);
  const wall = () => readBelow(reader, lineCount);
  const triples = readList(reader, lineCount, () => [wall(), wall(), wall()]);
  const layouts = views.lines.map((_, view) => readLayout(view));
  return sharpBoundOf(views, orders, { cut, triples, views: layouts }, supposed);
}

/**
 * Reads a second-order leaf, and rejects it unless it proves its goal.
 * @returns the number of its cells.
 */
export function checkSecondOrderLeaf(reader: PieceReader, goal: LeafGoal): number {
  const { problem, target, allowsRidges } = goal;
  const bound = readBound(reader, goal);
  return checkCells(reader, bound, target, reachOf(problem), allowsRidges ? MAX_RIDGE_UPDATES : MAX_UPDATES);
}
