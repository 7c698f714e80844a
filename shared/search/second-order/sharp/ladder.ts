import type { Exact } from '../../../kernel/exact/rational';
import { compareAngles } from '../../../kernel/problem/angle';
import { type Problem, wayOf } from '../../../kernel/problem/problem';
import { LEFT, type Order, RIGHT } from '../../../kernel/second-order/points';
import { type Attempt, type Climb, type Fact, FactBook, type LadderEnd } from '../climb/fact-book';
import { familiesOf } from '../leaf/family';
import { HANDS, outermost } from '../leaf/knowledge';
import { allowanceAt } from '../ridge/rung';
import { type Footing, SharpAttempts } from './attempts';
import { footFor, goalOf, lastFootFor, tiltFor } from './core';
import type { ViewFacts } from './facts';
import { attemptByCases, firstHalves, firstReverse, uprightStationsOf } from './first-facts';
import { Front, ORDER_SPACINGS } from './front';
import { TAIL_SPARSITY } from './layout';
import { FEW_HALLWAYS, type SharpRung, type SortedSpan, surveyOf } from './rung';
import { anchorWishes, footWishes, tailWishes, type Wish } from './wishes';

/** In stations. The tails that serve the blocks are as far apart as the hallways of a first try. */
const EARLY_TAIL_SPACING = 3;
/** A reverse lemma with fewer hallways has so much room that cases may prove it at once. */
const FEWEST_FOR_A_LADDER = 36;

/** What a front tries in one round: its blocks, and the order that lets a ridge end after them. */
interface Move {
  front: Front;
  blocks: SortedSpan[];
  end: Order;
}

/** Sorts each view's corners from the middle outward, and between the blocks gathers what else helps. */
class SharpLadder {
  private readonly fronts: Front[];
  /** Those that have joined a sorted range. */
  private readonly blocks: Fact[] = [];
  /** The orders that have been tried since the facts last grew. */
  private readonly tried = new Set<string>();

  constructor(
    private readonly book: FactBook<SharpRung>,
    private readonly attempts: SharpAttempts,
    /** By view: the corners that are in order without a block, the foot and the tails. */
    private readonly known: ViewFacts[],
    goals: number[],
  ) {
    this.fronts = attempts.outlooks.flatMap((outlook, view) => {
      if (outlook.isHalf) return new Front(outlook, RIGHT, outlook.cut, goals[view]);
      const { anchors } = known[view];
      const inner = outlook.family.members.slice(1, -1);
      return HANDS.map(
        (hand) => new Front(outlook, hand, anchors[anchors.length >> 1], outermost(inner, hand)),
      );
    });
  }

  *climb(): Climb<SharpRung, void> {
    const { book, attempts, known } = this;
    const { members, stations } = attempts.outlooks[0].family;
    const spacing = (stations[outermost(members, RIGHT)] - stations[members[0]]) / members.length;
    const lemma = () => attempts.lemma(this.footing(), [0], allowanceAt(spacing));
    while (yield* this.round(members.length <= FEW_HALLWAYS ? [lemma()] : [])) if (book.isLemmaProved) return;
    if (!known.every((_, view) => this.hasRidge(view))) return;
    const wishes = this.halves().flatMap((front) => this.lastWishesOf(front, TAIL_SPARSITY * spacing));
    yield* book.attempt(
      this.untried(
        wishes.flatMap(({ orders }) => orders),
        this.footing(),
      ),
    );
    this.grant(wishes);
    yield* book.attempt([lemma()]);
  }

  /** @returns whether there was anything to try. */
  private *round(besides: Attempt<SharpRung>[]): Climb<SharpRung, boolean> {
    const { book } = this;
    const footing = this.footing();
    const wishes = this.halves().flatMap((front) => this.wishesOf(front, footing.facts[front.outlook.index]));
    const moves = this.fronts.flatMap((front) => this.moveOf(front) ?? []);
    const tries = [
      ...moves.flatMap((move) => this.attemptsAt(move, footing)),
      ...this.untried(
        wishes.flatMap(({ orders }) => orders),
        footing,
      ),
    ];
    if (tries.length === 0) return false;
    yield* book.attempt([...besides, ...tries]);
    const hasGained = this.grant(wishes);
    for (const { front, blocks, end } of moves) {
      const isWhole = book.has(end) && blocks.every((block) => this.join(front, block));
      // With new facts, the same blocks deserve another try.
      if (!isWhole && !hasGained) front.fail(blocks.find((block) => !book.has({ block })) ?? blocks[0]);
    }
    return true;
  }

  private halves(): Front[] {
    return this.fronts.filter(({ outlook }) => outlook.isHalf);
  }

  private frontsOf(view: number): Front[] {
    return this.fronts.filter(({ outlook }) => outlook.index === view);
  }

  /** A ridge serves once it has passed all of its view's anchors. */
  private hasRidge(view: number): boolean {
    const { anchors } = this.known[view];
    const fronts = this.frontsOf(view);
    return (
      fronts.every((front) => front.lead(front.reached, outermost(anchors, front.hand)) >= 0) &&
      fronts.some(({ reached }) => reached !== anchors[0])
    );
  }

  private footing(): Footing {
    const facts = structuredClone(this.known).map((known, view): ViewFacts => {
      const ends = this.frontsOf(view).map(({ reached }) => reached);
      const anchors = ends.length > 1 ? ends : [known.anchors[0], ...ends];
      return this.hasRidge(view) ? { ...known, anchors, isRidge: true } : known;
    });
    return { facts, blocks: facts.some(({ isRidge }) => isRidge) ? [...this.blocks] : [] };
  }

  /** How far a front may go for now. In a half, its walls must be steeper than the other's footed one. */
  private limitOf(front: Front): number {
    const { outlook, goal } = front;
    if (!outlook.isHalf) return goal;
    const inside = outlook.family.beyond(this.known[1 - outlook.index].foot as number, LEFT);
    return front.lead(goal, inside) > 0 ? inside : goal;
  }

  /** All the blocks between the anchors at once, and after that one at a time. */
  private moveOf(front: Front): Move | undefined {
    const { index } = front.outlook;
    const hasRidge = this.hasRidge(index);
    const blocks = front.blocksTo(hasRidge ? [this.limitOf(front)] : this.known[index].anchors, !hasRidge);
    const last = blocks.at(-1);
    return last && { front, blocks, end: front.endOrder(front.outerEnd(last)) };
  }

  private attemptsAt({ front, blocks, end }: Move, footing: Footing): Attempt<SharpRung>[] {
    return [
      ...blocks
        .filter((block) => !this.book.has({ block }))
        .map((block) => this.attempts.block(block, footing, front.blockSpacings(block))),
      ...this.untried([end], footing, front.spacingsAt(front.outerEnd(blocks[blocks.length - 1]))),
    ];
  }

  private wishesOf(front: Front, { anchors, isRidge }: ViewFacts): Wish[] {
    const { outlook } = front;
    const known = this.known[outlook.index];
    const isStalled = !isRidge && (front.hasFailed || anchors.length === 1);
    return [
      ...tailWishes(outlook, known, outermost(anchors, RIGHT), EARLY_TAIL_SPACING),
      ...footWishes(outlook, known, footFor(outlook, this.fronts[1 - outlook.index].goal)),
      ...(isStalled ? anchorWishes(front, known, this.limitOf(front)) : []),
    ];
  }

  /** The lemma's own tails and foot. */
  private lastWishesOf({ outlook, reached }: Front, spacing: number): Wish[] {
    const known = this.known[outlook.index];
    const foot = lastFootFor(outlook, this.attempts.problem, this.fronts[1 - outlook.index].goal);
    return [
      ...(spacing < EARLY_TAIL_SPACING ? tailWishes(outlook, known, reached, spacing) : []),
      ...footWishes(outlook, known, foot, [Number.POSITIVE_INFINITY]),
    ];
  }

  private untried(orders: Order[], footing: Footing, spacings = ORDER_SPACINGS): Attempt<SharpRung>[] {
    const open = orders.filter((order) => !this.book.has(order) && !this.tried.has(String(order)));
    for (const order of open) this.tried.add(String(order));
    return open.map((order) => this.attempts.order(order, footing, spacings));
  }

  /** @returns whether any was granted. */
  private grant(wishes: Wish[]): boolean {
    const granted = wishes.filter(({ orders }) => orders.every((order) => this.book.has(order)));
    for (const wish of granted) wish.grant();
    if (granted.length > 0) this.tried.clear();
    return granted.length > 0;
  }

  private join(front: Front, block: SortedSpan): boolean {
    if (!this.book.has({ block })) return false;
    // In the certificate, each block must meet those before it.
    this.book.putLast({ block });
    this.blocks.push({ block });
    this.tried.clear();
    front.reached = front.outerEnd(block);
    return true;
  }
}

/** A forward ladder needs upright hallways all about the middle. The planner's are far closer than this. */
function hasRoomForALadder(problem: Problem): boolean {
  if (wayOf(problem) === 'reverse') return true;
  const [family] = familiesOf(problem);
  const upright = uprightStationsOf(problem);
  return [-3, -2, -1, 0, 1, 2].every(
    (third) => family.within(45 + (third * upright) / 3, 45 + ((third + 1) * upright) / 3).length > 0,
  );
}

/** Plans the proof of a ridge lemma for a bend above 90°, as `climbRidgeLadder` does for the others. */
export function* climbSharpLadder(given: Problem, target: Exact): Climb<SharpRung, LadderEnd<SharpRung>> {
  const book = new FactBook<SharpRung>();
  // A user's own plan may list its angles in any order.
  const problem = { ...given, angles: given.angles.toSorted(compareAngles) };
  if (!hasRoomForALadder(problem)) return book.end();
  const [{ coreStart = 0 }] = wayOf(problem) === 'forward' ? yield [surveyOf(problem, target)] : [{}];
  const tilt = tiltFor(problem, coreStart);
  const attempts = new SharpAttempts(problem, target, tilt);
  const goals = tilt ? attempts.outlooks.map((outlook) => goalOf(outlook, problem, coreStart)) : [];
  if (!tilt && problem.angles.length < FEWEST_FOR_A_LADDER) {
    yield* book.attempt([attemptByCases(attempts)]);
    if (book.isLemmaProved) return book.end();
  }
  const known = yield* tilt ? firstHalves(book, attempts, problem, goals) : firstReverse(book, attempts);
  if (known) yield* new SharpLadder(book, attempts, known, goals).climb();
  return book.end();
}
