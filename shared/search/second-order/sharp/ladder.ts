import type { Exact } from '../../../kernel/exact/rational';
import { compareAngles } from '../../../kernel/problem/angle';
import { type Problem, wayOf } from '../../../kernel/problem/problem';
import { LEFT, type Order, RIGHT } from '../../../kernel/second-order/points';
import { clamp } from '../../grid';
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
import {
  footWishes,
  middleAnchorWishes,
  outerAnchorWishes,
  reachedAnchorWishes,
  tailWishes,
  type Wish,
} from './wishes';

/** In stations: how close the tails need be for the first blocks, and for the last. */
const TAIL_SPACINGS = { early: 3, late: 0.5 };
/** The last tails have little margin, so they get one try more than other orders. */
const WISH_SPACINGS = [...ORDER_SPACINGS, 0.75];
/**
 * In stations. A forward lemma whose hallways are closer than this has so little room that its ridge must come
 * very near the core's start, and its tails the bend. Those facts get finer tries.
 */
const FINE_LEMMA = 0.04;
const FINER_SHARES = [1 / 2, 1 / 4];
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
  /** That of the lemma's hallways, in stations. */
  private readonly spacing: number;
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
    const { members, stations } = attempts.outlooks[0].family;
    this.spacing = (stations[outermost(members, RIGHT)] - stations[members[0]]) / members.length;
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
    const { members } = attempts.outlooks[0].family;
    const lemma = () => attempts.lemma(this.footing(), [0], allowanceAt(this.spacing));
    while (yield* this.round(members.length <= FEW_HALLWAYS ? [lemma()] : [])) if (book.isLemmaProved) return;
    if (!known.every((_, view) => this.hasRidge(view))) return;
    const wishes = this.halves().flatMap((front) => this.lastWishesOf(front));
    yield* book.attempt(
      this.untried(
        wishes.flatMap(({ orders }) => orders),
        this.footing(),
        this.finer(WISH_SPACINGS),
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
      const from = front.reached;
      if (book.has(end) && blocks.every((block) => this.join(front, block))) front.succeed();
      // With new facts, the same blocks deserve another try. In a half, any block is one.
      else if (!hasGained && !(front.outlook.isHalf && front.reached !== from))
        front.fail(blocks.find((block) => !book.has({ block })) ?? blocks[0]);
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

  /** Before it has passed all its anchors, a half's ridge serves up to the last that it has passed. */
  private footing(): Footing {
    const facts = structuredClone(this.known).map((known, view): ViewFacts => {
      const fronts = this.frontsOf(view);
      const ends = fronts.map(({ reached }) => reached);
      const [front] = fronts;
      const { isHalf, cut } = front.outlook;
      if (this.hasRidge(view))
        return { ...known, anchors: isHalf ? [cut, ...ends] : ends, ridgeEnd: ends.at(-1) };
      const passed = known.anchors.findLast((anchor) => front.lead(front.reached, anchor) >= 0);
      return isHalf && passed !== cut ? { ...known, ridgeEnd: passed } : known;
    });
    return { facts, blocks: facts.some(({ ridgeEnd }) => ridgeEnd !== undefined) ? [...this.blocks] : [] };
  }

  /** How far a front may go for now. In a half, its walls must be steeper than the other's footed one. */
  private limitOf(front: Front): number {
    const { outlook, goal } = front;
    if (!outlook.isHalf) return goal;
    const inside = outlook.family.beyond(this.known[1 - outlook.index].foot as number, LEFT);
    return front.lead(goal, inside) > 0 ? inside : goal;
  }

  /** All the blocks between the anchors at once, and after that one at a time. A half first tries just one. */
  private moveOf(front: Front): Move | undefined {
    const { index, isHalf, cut } = front.outlook;
    const hasRidge = this.hasRidge(index);
    const isEager = !hasRidge && !(isHalf && front.reached === cut);
    const blocks = front.blocksTo(hasRidge ? [this.limitOf(front)] : this.known[index].anchors, isEager);
    const last = blocks.at(-1);
    return last && { front, blocks, end: front.endOrder(front.outerEnd(last)) };
  }

  private attemptsAt({ front, blocks, end }: Move, footing: Footing): Attempt<SharpRung>[] {
    return [
      ...blocks
        .filter((block) => !this.book.has({ block }))
        .map((block) => this.attempts.block(block, footing, this.finer(front.blockSpacings(block)))),
      ...this.untried([end], footing, front.spacingsAt(front.outerEnd(blocks[blocks.length - 1]))),
    ];
  }

  private wishesOf(front: Front, { anchors }: ViewFacts): Wish[] {
    const { outlook } = front;
    const known = this.known[outlook.index];
    const isStalled = front.reached === outlook.cut && (front.hasFailed || anchors.length === 1);
    const { early, late } = TAIL_SPACINGS;
    const spacing = this.hasRidge(outlook.index) ? clamp(TAIL_SPARSITY * this.spacing, late, early) : early;
    return [
      ...tailWishes(outlook, known, anchors, spacing),
      ...footWishes(outlook, known, footFor(outlook, this.fronts[1 - outlook.index].goal)),
      ...(isStalled
        ? [...outerAnchorWishes(front, known, this.limitOf(front)), ...middleAnchorWishes(outlook, known)]
        : reachedAnchorWishes(front, known)),
    ];
  }

  /** The lemma's own tails and foot. */
  private lastWishesOf({ outlook, reached }: Front): Wish[] {
    const known = this.known[outlook.index];
    const spacing = TAIL_SPARSITY * this.spacing;
    const foot = lastFootFor(outlook, this.attempts.problem, this.fronts[1 - outlook.index].goal);
    return [
      ...(spacing < TAIL_SPACINGS.late ? tailWishes(outlook, known, [outlook.cut, reached], spacing) : []),
      ...footWishes(outlook, known, foot, [Number.POSITIVE_INFINITY]),
    ];
  }

  private finer(spacings: number[]): number[] {
    const last = spacings[spacings.length - 1];
    const isFine = this.halves().length > 0 && this.spacing < FINE_LEMMA;
    return isFine ? [...spacings, ...FINER_SHARES.map((share) => share * last)] : spacings;
  }

  private untried(orders: Order[], footing: Footing, spacings = WISH_SPACINGS): Attempt<SharpRung>[] {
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
