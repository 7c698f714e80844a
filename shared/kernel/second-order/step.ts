import { checkChordTree } from '../check/tree';
import { fromExact } from '../exact/rational';
import type { Lemma } from '../format/header';
import { PieceReader } from '../format/piece-reader';
import { compareAngles, type Triple } from '../problem/angle';
import {
  type Corner,
  cornerIn,
  type Hallway,
  hallwayCount,
  hallwaysOf,
  MAX_HALLWAYS,
  MAX_TREE_HALLWAYS,
  type Problem,
  problemFault,
  withoutButterfly,
} from '../problem/problem';
import { demand } from '../rejection';
import { chordConditions } from './chord-conditions';
import { Form } from './form';
import { checkSecondOrderLeaf } from './leaf';
import { Lines } from './lines';
import { LEFT, meaningOf, type Order, type Point, pointCount } from './points';
import { readBelow, readList } from './read';
import { type Block, speedsOf } from './ridge';

/** With Lemma 6's conditions, these still have numbers of one byte. */
const MAX_CHORD_ORDERS = 128;

export const GoalTag = { lemma: 0, fact: 1, block: 2 } as const;
export const ProofTag = { chords: 0, secondOrder: 1 } as const;

/**
 * What a step says: among the shapes of these hallways that meet `given`, those above the bound meet `fact`,
 * or have the corners of `block` in order. With neither, there are no such shapes.
 */
export interface Step {
  problem: Problem;
  given: Order[];
  fact?: Order;
  block?: Block;
}

/** All that a step takes from its lemma. */
export type StepContext = Pick<Lemma, 'floor' | 'bound'> &
  Pick<Problem, 'final'> &
  Corner & { allowsRidges?: true };

/** A step that holds, in names that do not depend on its own numbering of the hallways. */
export interface StepReport {
  hallways: string[];
  given: string[];
  /**
   * The given orders that blocks could justify, which `given` leaves out: two places in `hallways`, by
   * falling angle.
   */
  descents?: [high: number, low: number][];
  fact?: string;
  /** The places in `hallways` of its first and its last angle. */
  block?: [first: number, last: number];
  leaves: number;
}

export function stepContextOf({ floor, bound, method, problem }: Lemma): StepContext {
  return {
    floor,
    bound,
    final: problem.final,
    ...cornerIn(problem),
    ...(method === 'ridge' && { allowsRidges: true }),
  };
}

export const hallwayName = ({ angle, mirrored }: Hallway): string =>
  `${mirrored ? 'mirrored ' : ''}(${angle})`;

export const cornerOrderName = (left: string, right: string): string => `corner ${left} ≤ corner ${right}`;

/** What a step's proof may assume: the given orders, then the reverse of the fact. */
export const ordersOf = ({ given, fact }: Step): Order[] => (fact ? [...given, [fact[1], fact[0]]] : given);

/** For each of a step's leaves, what it may assume to be at least 0 beside the orders. */
export function suppositionsOf({ block }: Step, lines: Lines): Form[][] {
  return block ? speedsOf(lines, block).map((speed) => [Form.ZERO.minus(speed)]) : [[]];
}

function readStep(reader: PieceReader, context: StepContext): Step {
  const { final, allowsRidges } = context;
  const entry = () => Number(reader.natural());
  const readAngles = () => readList(reader, MAX_HALLWAYS, (): Triple => [entry(), entry(), entry()]);
  const whole = { angles: readAngles(), mirroredAngles: readAngles(), final, ...cornerIn(context) };
  const count = hallwayCount(whole);
  const point = () => readBelow(reader, pointCount(count));
  const hallway = () => readBelow(reader, count);
  const given = readList(reader, pointCount(count), (): Order => [point(), point()]);
  const goal = readBelow(reader, 1 + (allowsRidges ? GoalTag.block : GoalTag.fact));
  const problem = allowsRidges && goal !== GoalTag.lemma ? withoutButterfly(whole) : whole;
  const fault = problemFault(problem);
  demand(!fault, `${fault?.field}: ${fault?.reason}`);
  if (goal === GoalTag.block) return { problem, given, block: [hallway(), hallway(), hallway(), hallway()] };
  return goal === GoalTag.fact ? { problem, given, fact: [point(), point()] } : { problem, given };
}

function checkProof(reader: PieceReader, step: Step, { bound, floor, allowsRidges }: StepContext): number {
  const { problem } = step;
  const orders = ordersOf(step);
  const target = fromExact(bound);
  if (step.block || readBelow(reader, 2) === ProofTag.secondOrder) {
    const lines = new Lines(problem);
    return suppositionsOf(step, lines)
      .map((supposed) =>
        checkSecondOrderLeaf(reader, { problem, lines, orders, supposed, target, allowsRidges }),
      )
      .reduce((sum, cells) => sum + cells);
  }
  const fits = hallwayCount(problem) <= MAX_TREE_HALLWAYS && orders.length <= MAX_CHORD_ORDERS;
  demand(fits, 'a tree has too many hallways or facts');
  return checkChordTree(reader, problem, chordConditions(problem, orders), target, fromExact(floor));
}

/** The two hallways, if the order is between corners of one family and its angles fall. */
function descentOf(order: Order, hallways: Hallway[]): [high: number, low: number] | undefined {
  const [left, right] = order.map(meaningOf);
  if (left.kind !== 'corner' || right.kind !== 'corner') return undefined;
  const [high, low] = [hallways[left.hallway], hallways[right.hallway]];
  const falls = high.mirrored === low.mirrored && compareAngles(high.angle, low.angle) > 0;
  return falls ? [left.hallway, right.hallway] : undefined;
}

function reportOn(
  { problem, given, fact, block }: Step,
  { allowsRidges }: StepContext,
): Omit<StepReport, 'leaves'> {
  const hallways = hallwaysOf(problem);
  const names = hallways.map(hallwayName);
  const pointName = (point: Point): string => {
    const meaning = meaningOf(point);
    if (meaning.kind === 'corner') return `corner ${names[meaning.hallway]}`;
    const hand = meaning.hand === LEFT ? 'left' : 'right';
    return meaning.kind === 'end' ? `${hand} end` : `${hand} foot ${names[meaning.hallway]}`;
  };
  const orderName = (order: Order): string => order.map(pointName).join(' ≤ ');
  const descents = given.map((order) => allowsRidges && descentOf(order, hallways));
  return {
    hallways: names,
    given: given.filter((_, index) => !descents[index]).map(orderName),
    ...(allowsRidges && { descents: descents.filter((descent) => descent !== undefined) }),
    ...(fact && { fact: orderName(fact) }),
    ...(block && { block: [block[1], block[2]] }),
  };
}

/**
 * Checks one piece of a lemma of steps. It needs no other piece; the ledger sees to what it takes as given.
 */
export function checkStep(context: StepContext, piece: Uint8Array): StepReport {
  const reader = new PieceReader(piece);
  const step = readStep(reader, context);
  const leaves = checkProof(reader, step, context);
  demand(reader.isDone, 'a step goes on after its proof');
  return { ...reportOn(step, context), leaves };
}
