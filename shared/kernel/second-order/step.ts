import { checkChordTree } from '../check/tree';
import { fromExact } from '../exact/rational';
import type { Lemma } from '../format/header';
import { PieceReader, signedOf } from '../format/piece-reader';
import { compareAngles, type Triple, tripleFault } from '../problem/angle';
import {
  type Corner,
  cornerIn,
  type Hallway,
  hallwayCount,
  hallwaysOf,
  hasButterfly,
  isSharp,
  isUpright,
  MAX_HALLWAYS,
  MAX_TREE_HALLWAYS,
  type Problem,
  problemFault,
  wayOf,
  withoutButterfly,
} from '../problem/problem';
import { demand } from '../rejection';
import { chordConditions } from './chord-conditions';
import { Form } from './form';
import { checkSecondOrderLeaf } from './leaf';
import type { Lines } from './lines';
import { LEFT, meaningOf, type Order, type Point, pointCount } from './points';
import { readBelow, readList } from './read';
import { type Block, speedsOf } from './ridge';
import { Views } from './views';

/** With Lemma 6's conditions, these still have numbers of one byte. */
const MAX_CHORD_ORDERS = 128;
const MAX_CASE_SPLITS = 255;

export const GoalTag = { lemma: 0, fact: 1, block: 2 } as const;
export const ProofTag = { chords: 0, secondOrder: 1, cases: 2 } as const;

/**
 * What a step says: among the shapes of these hallways that meet `given`, those above the bound meet `fact`,
 * or have the corners of `block` in order. With neither, there are no such shapes.
 */
export interface Step {
  problem: Problem;
  given: Order[];
  fact?: Order;
  block?: Block;
  /** For the forward way round a sharp corner: the tilt of its halves, and the view of its block. */
  tilt?: Triple;
  blockView?: number;
}

/** All that a step takes from its lemma. */
export type StepContext = Pick<Lemma, 'floor' | 'bound'> &
  Pick<Problem, 'final'> &
  Corner & { allowsRidges?: true };

export type Span = [first: number, second: number, view?: number];

/** A step that holds, in names that do not depend on its own numbering of the hallways. */
export interface StepReport {
  hallways: string[];
  given: string[];
  /**
   * The given orders that blocks could justify, which `given` leaves out: the places in `hallways` of their
   * two corners, and the view if there are two.
   */
  descents?: Span[];
  fact?: string;
  /** The same of its first and its last angle. */
  block?: Span;
  tilt?: string;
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

const inView = (order: string, view?: number): string =>
  view === undefined ? order : `${order} in the ${view === 0 ? 'right' : 'left'} half`;

export const cornerOrderName = (left: string, right: string, view?: number): string =>
  inView(`corner ${left} ≤ corner ${right}`, view);

/** What a step's proof may assume: the given orders, then the reverse of the fact. */
export const ordersOf = ({ given, fact }: Step): Order[] => (fact ? [...given, [fact[1], fact[0]]] : given);

/** For each of a step's leaves, what it may assume to be at least 0 beside the orders. */
export function suppositionsOf({ block }: Step, lines: Lines): Form[][] {
  return block ? speedsOf(lines, block).map((speed) => [Form.ZERO.minus(speed)]) : [[]];
}

function readStep(reader: PieceReader, context: StepContext): Step {
  const { final, allowsRidges } = context;
  const hasHalves = isSharp(context) && wayOf(context) === 'forward';
  const entry = () => Number(reader.natural());
  const readTriple = (): Triple => [
    entry(),
    isSharp(context) ? Number(signedOf(reader.natural())) : entry(),
    entry(),
  ];
  const readAngles = () => readList(reader, MAX_HALLWAYS, readTriple);
  const whole = { angles: readAngles(), mirroredAngles: readAngles(), final, ...cornerIn(context) };
  const tilt = hasHalves ? readTriple() : undefined;
  demand(!tilt || !tripleFault(tilt), 'the tilt is no triple');
  const count = hallwayCount(whole);
  const point = () => readBelow(reader, (hasHalves ? 2 : 1) * pointCount(count));
  const hallway = () => readBelow(reader, count);
  const given = readList(
    reader,
    (isSharp(context) ? 2 : 1) * pointCount(count),
    (): Order => [point(), point()],
  );
  const goal = readBelow(reader, 1 + (allowsRidges ? GoalTag.block : GoalTag.fact));
  const keepsButterfly = !allowsRidges || goal === GoalTag.lemma || wayOf(context) === 'reverse';
  const problem = keepsButterfly ? whole : withoutButterfly(whole);
  const fault = problemFault(problem);
  demand(!fault, `${fault?.field}: ${fault?.reason}`);
  const step = { problem, given, ...(tilt && { tilt }) };
  if (goal !== GoalTag.block) return goal === GoalTag.fact ? { ...step, fact: [point(), point()] } : step;
  const view = hasHalves && { blockView: readBelow(reader, 2) };
  return { ...step, ...view, block: [hallway(), hallway(), hallway(), hallway()] };
}

function checkTree(reader: PieceReader, step: Step, { bound, floor }: StepContext): number {
  const { problem, tilt } = step;
  const orders = ordersOf(step);
  const fits = hallwayCount(problem) <= MAX_TREE_HALLWAYS && orders.length <= MAX_CHORD_ORDERS;
  demand(fits, 'a tree has too many hallways or facts');
  demand(isUpright(problem), 'a tree has a hallway that is not upright');
  demand(!tilt || !hasButterfly(problem), 'a tree for a sharp corner has a butterfly');
  const conditions = chordConditions(problem, orders, tilt);
  return checkChordTree(reader, problem, conditions, fromExact(bound), fromExact(floor));
}

function checkProof(reader: PieceReader, step: Step, context: StepContext): number {
  const { problem, block } = step;
  const readTag = () => readBelow(reader, 1 + (isSharp(problem) ? ProofTag.cases : ProofTag.secondOrder));
  const firstTag = block ? ProofTag.secondOrder : readTag();
  if (firstTag === ProofTag.chords) return checkTree(reader, step, context);
  const views = new Views(problem, step.tilt);
  const goal = { problem, views, target: fromExact(context.bound), allowsRidges: context.allowsRidges };
  let splits = 0;
  const check = (tag: number, orders: Order[]): number => {
    demand(tag !== ProofTag.chords, 'a case is proved by a tree');
    if (tag === ProofTag.secondOrder)
      return suppositionsOf(step, views.lines[step.blockView ?? 0])
        .map((supposed) => checkSecondOrderLeaf(reader, { ...goal, orders, supposed }))
        .reduce((sum, cells) => sum + cells);
    demand(++splits <= MAX_CASE_SPLITS, 'a step has too many cases');
    const [low, high] = [readBelow(reader, views.pointCount), readBelow(reader, views.pointCount)];
    return check(readTag(), [...orders, [low, high]]) + check(readTag(), [...orders, [high, low]]);
  };
  return check(firstTag, ordersOf(step));
}

/** The step's orders have passed as conditions, so both points of each are of one view. */
function reportOn(step: Step, { allowsRidges }: StepContext): Omit<StepReport, 'leaves'> {
  const { problem, given, fact, block, tilt } = step;
  const hallways = hallwaysOf(problem);
  const names = hallways.map(hallwayName);
  const stride = pointCount(hallways.length);
  const viewOf = ([low]: Order) => tilt && Math.floor(low / stride);
  const spanOf = (first: number, second: number, view?: number): Span =>
    view === undefined ? [first, second] : [first, second, view];
  const pointName = (point: Point): string => {
    const meaning = meaningOf(point % stride);
    if (meaning.kind === 'corner') return `corner ${names[meaning.hallway]}`;
    const hand = meaning.hand === LEFT ? 'left' : 'right';
    if (meaning.kind === 'end') return `${hand} end`;
    return `${tilt && meaning.hand === LEFT ? 'heel' : `${hand} foot`} ${names[meaning.hallway]}`;
  };
  const orderName = (order: Order): string => inView(order.map(pointName).join(' ≤ '), viewOf(order));
  /** An order between two corners of one family, whose angles fall. In the left half's mirror they rise. */
  const descentOf = (order: Order): Span | undefined => {
    const [left, right] = order.map((point) => meaningOf(point % stride));
    if (!allowsRidges || left.kind !== 'corner' || right.kind !== 'corner') return undefined;
    const [first, second] = [hallways[left.hallway], hallways[right.hallway]];
    const falls = compareAngles(first.angle, second.angle) === (viewOf(order) === 1 ? -1 : 1);
    return falls && first.mirrored === second.mirrored
      ? spanOf(left.hallway, right.hallway, viewOf(order))
      : undefined;
  };
  const descents = given.map(descentOf);
  return {
    hallways: names,
    given: given.filter((_, index) => !descents[index]).map(orderName),
    ...(allowsRidges && { descents: descents.filter((descent) => descent !== undefined) }),
    ...(fact && { fact: orderName(fact) }),
    ...(block && { block: spanOf(block[1], block[2], step.blockView) }),
    ...(tilt && { tilt: String(tilt) }),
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
