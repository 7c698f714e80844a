import type { Exact } from '../../../kernel/exact/rational';
import { type Problem, wayOf } from '../../../kernel/problem/problem';
import { cornerOf, type Hand, LEFT, type Order, RIGHT } from '../../../kernel/second-order/points';
import { type Attempt, type Climb, type Fact, FactBook, type LadderEnd } from '../climb/fact-book';
import { HANDS, outermost } from '../leaf/knowledge';
import { allowanceAt } from '../ridge/rung';
import { type Block, type Footing, SharpAttempts } from './attempts';
import { footFor, goalOf, tiltFor } from './core';
import type { Outlook, ViewFacts } from './facts';
import { attemptByCases, firstHalves, firstReverse } from './first-facts';
import { TAIL_SPARSITY } from './layout';
import { FEW_HALLWAYS, type SharpRung, surveyOf } from './rung';

/** In stations, as all that follow. */
const FIRST_WIDTH = 5;
const ANCHOR_STRIDE = 5;
const EARLY_TAIL_SPACING = 3;
const ORDER_SPACINGS = [6, 3, 1.5];
const BLOCK_SPACINGS = [3, 1.5, 0.75];
const MOST_FAILURES = 6;
/** A reverse lemma with fewer hallways has so much room that cases may prove it at once. */
const FEWEST_FOR_A_LADDER = 36;

/** One end of a view's sorted range, on its way to a goal. */
interface Front {
  outlook: Outlook;
  hand: Hand;
  reached: number;
  goal: number;
  width: number;
  failures: number;
}

const signOf = (hand: Hand): number => (hand === LEFT ? -1 : 1);

/** How many stations one hallway lies beyond another, as a front moves. */
const leadOf = ({ outlook: { family }, hand }: Front, hallway: number, over: number): number =>
  signOf(hand) * (family.stations[hallway] - family.stations[over]);

class SharpLadder {
  private readonly fronts: Front[];
  private readonly blocks: Fact[] = [];
  /** The orders that have been tried since the last fact was proved. */
  private tried = new Set<string>();
  private readonly spacing: number;

  constructor(
    private readonly book: FactBook<SharpRung>,
    private readonly attempts: SharpAttempts,
    /** By view: the corners that are in order without a ridge, the foot and the tails. */
    private readonly known: ViewFacts[],
    goals: number[],
  ) {
    const { members, stations } = attempts.outlooks[0].family;
    this.spacing = (stations[members[members.length - 1]] - stations[members[0]]) / members.length;
    this.fronts = attempts.outlooks.flatMap((outlook, view) => {
      const { anchors } = known[view];
      const start = { outlook, width: FIRST_WIDTH, failures: 0 };
      if (outlook.isHalf) return { ...start, hand: RIGHT as Hand, reached: anchors[0], goal: goals[view] };
      const reached = anchors[anchors.length >> 1];
      return HANDS.map((hand) => ({ ...start, hand, reached, goal: outermost(members.slice(1, -1), hand) }));
    });
  }

  *climb(): Climb<SharpRung, void> {
    const { book, attempts } = this;
    const lemma = () => attempts.lemma(this.footing(), [0], allowanceAt(this.spacing));
    const isSmall = attempts.outlooks[0].family.members.length <= FEW_HALLWAYS;
    while (yield* this.round(isSmall ? [lemma()] : [])) if (book.isLemmaProved) return;
    if (book.isLemmaProved) return;
    if (!this.known.every((_, view) => this.hasRidge(view))) return;
    yield* this.addTails(TAIL_SPARSITY * this.spacing);
    yield* book.attempt([lemma()]);
  }

  private frontsOf(view: number): Front[] {
    return this.fronts.filter(({ outlook }) => outlook.index === view);
  }

  /** A ridge serves once it has passed all of its view's anchors. */
  private hasRidge(view: number): boolean {
    const fronts = this.frontsOf(view);
    return (
      this.blocks.length > 0 &&
      fronts.every(
        (front) => leadOf(front, front.reached, outermost(this.known[view].anchors, front.hand)) >= 0,
      ) &&
      fronts.some(({ reached }) => reached !== this.known[view].anchors[0])
    );
  }

  private footing(): Footing {
    const facts = this.known.map((known, view): ViewFacts => {
      if (!this.hasRidge(view)) return structuredClone(known);
      const ends = this.frontsOf(view).map(({ reached }) => reached);
      return {
        ...structuredClone(known),
        anchors: ends.length > 1 ? ends : [known.anchors[0], ...ends],
        isRidge: true,
      };
    });
    return { facts, blocks: facts.some(({ isRidge }) => isRidge) ? [...this.blocks] : [] };
  }

  /** In reverse, how many stations are left of the turn beyond a hallway. */
  private roomBeyond({ outlook, hand }: Front, hallway: number): number {
    const station = outlook.family.stations[hallway];
    return outlook.isHalf ? Number.POSITIVE_INFINITY : hand === LEFT ? station : 90 - station;
  }

  /** How far a front may go for now. In a half, its walls must stay steeper than the other half's footed one. */
  private limitOf(front: Front): number {
    const { outlook, goal } = front;
    if (!outlook.isHalf) return goal;
    const inside = outlook.family.beyond(this.known[1 - outlook.index].foot as number, LEFT);
    return leadOf(front, goal, inside) > 0 ? inside : goal;
  }

  /** The outer end of the block after a hallway. Blocks end on anchors, whose orders are known. */
  private stopAfter(front: Front, from: number): number | undefined {
    const {
      outlook: { family, index },
      hand,
    } = front;
    const ends = [...this.known[index].anchors, this.limitOf(front)].filter(
      (end) => leadOf(front, end, from) > 0,
    );
    if (ends.length === 0 || front.failures >= MOST_FAILURES) return undefined;
    const end = ends.reduce((near, next) => (leadOf(front, next, near) < 0 ? next : near));
    const left = leadOf(front, end, from);
    // Lemma T7 needs a block to be no wider than the room beyond it.
    const most = Math.min(front.width, 0.35 * this.roomBeyond(front, from));
    const stop = family.nearest(
      family.stations[from] + (signOf(hand) * left) / Math.ceil(left / most),
    ) as number;
    return stop === from ? family.beyond(from, hand) : stop;
  }

  /** All the blocks up to the last anchor, or once there is a ridge the next one. */
  private stridesOf(front: Front): Block[] {
    const { index } = front.outlook;
    const limit = outermost(this.known[index].anchors, front.hand);
    const strides: Block[] = [];
    for (
      let from = front.reached;
      leadOf(front, limit, from) > 0 || (strides.length === 0 && this.hasRidge(index));
    ) {
      const stop = this.stopAfter(front, from);
      // After a failure, the rest can wait until it is plain that narrower blocks help.
      if (stop === undefined || (front.failures > 1 && strides.length === 2)) break;
      strides.push(front.hand === LEFT ? [index, stop, from] : [index, from, stop]);
      from = stop;
    }
    return strides;
  }

  private endOrder({ outlook, hand }: Front, end: number): Order {
    const orders = outlook.ordersOf({ anchors: [end], tails: [] });
    return orders[hand === LEFT ? 0 : orders.length - 1];
  }

  /** Close to the ends of the reverse turn, margins shrink with the room, and so must the hallways' error. */
  private spacingsAt(front: Front, hallway: number, usual: number[]): number[] {
    const tight = 0.6 * Math.sqrt(this.roomBeyond(front, hallway));
    return tight < usual[0] ? [tight, tight / 2, tight / 4] : usual;
  }

  private newOrders(orders: Order[], footing: Footing, spacings = ORDER_SPACINGS): Attempt<SharpRung>[] {
    const untried = orders.filter((order) => !this.book.has(order) && !this.tried.has(String(order)));
    for (const order of untried) this.tried.add(String(order));
    return untried.map((order) => this.attempts.order(order, footing, spacings));
  }

  /** @returns whether another round is worth its while. */
  private *round(besides: Attempt<SharpRung>[]): Climb<SharpRung, boolean> {
    const { book, attempts, fronts } = this;
    const footing = this.footing();
    const wishes = fronts.flatMap((front) => (front.outlook.isHalf ? this.wishesOf(front, footing) : []));
    const moves = fronts.map((front) => {
      const strides = this.stridesOf(front);
      const outer = strides.at(-1)?.[1 + front.hand];
      return { front, strides, end: outer === undefined ? undefined : this.endOrder(front, outer), outer };
    });
    const tries = [
      ...moves.flatMap(({ front, strides, end, outer }) => [
        ...strides
          .filter((block) => !book.has({ block }))
          .map((block) =>
            attempts.block(
              block,
              footing,
              this.spacingsAt(
                front,
                block[1 + front.hand],
                BLOCK_SPACINGS.map(
                  (spacing) => spacing * Math.min(1, Math.sqrt(front.width / FIRST_WIDTH) * 1.3),
                ),
              ),
            ),
          ),
        ...(end
          ? this.newOrders([end], footing, this.spacingsAt(front, outer as number, ORDER_SPACINGS))
          : []),
      ]),
      ...this.newOrders(
        wishes.flatMap(({ orders }) => orders),
        footing,
      ),
    ];
    if (tries.length === 0) return false;
    yield* book.attempt([...besides, ...tries]);
    const granted = wishes.filter(({ orders }) => orders.every((order) => book.has(order)));
    for (const { grant } of granted) grant();
    const before = this.blocks.length;
    for (const { front, strides, end } of moves) {
      const isWhole = end && book.has(end) && strides.every((block) => this.join(front, block));
      if (isWhole || !end || granted.length > 0) continue;
      const [, left, right] = strides.find((block) => !book.has({ block })) ?? strides[0];
      front.width = Math.abs(leadOf(front, left, right)) / 2;
      front.failures =
        front.outlook.family.beyond(left, RIGHT) === right ? MOST_FAILURES : front.failures + 1;
    }
    if (granted.length > 0 || this.blocks.length > before) this.tried = new Set();
    return true;
  }

  private join(front: Front, block: Block): boolean {
    if (!this.book.has({ block })) return false;
    // In the certificate, each block must meet those before it.
    this.book.putLast({ block });
    this.blocks.push({ block });
    front.reached = block[1 + front.hand];
    return true;
  }

  /** The orders that would make a half's leaves tighter: a flatter foot, tails, and an anchor further out. */
  private wishesOf(front: Front, { facts }: Footing): { orders: Order[]; grant(): void }[] {
    const { outlook } = front;
    const { family, index } = outlook;
    const { stations } = family;
    const known = this.known[index];
    const { anchors, isRidge } = facts[index];
    const last = anchors[anchors.length - 1];
    const wishes = this.tailWishes(outlook, last, EARLY_TAIL_SPACING);

    const foot = family.nearest(
      Math.max(
        stations[footFor(outlook, this.fronts[1 - index].goal)],
        stations[known.foot as number] - 2 * ANCHOR_STRIDE,
      ),
    ) as number;
    if (stations[foot] < stations[known.foot as number])
      wishes.push({
        orders: [outlook.footOrder(anchors[0], foot)],
        grant: () => {
          known.foot = foot;
        },
      });

    const next = family.nearest(
      Math.min(stations[last] + ANCHOR_STRIDE, stations[this.limitOf(front)]),
    ) as number;
    const isStalled = front.failures > 0 || anchors.length === 1;
    if (!isRidge && isStalled && stations[next] > stations[last]) {
      const orders = [outlook.order(cornerOf(last), cornerOf(next)), this.endOrder(front, next)];
      wishes.push({
        orders,
        grant: () => {
          known.anchors.push(next);
        },
      });
    }
    return wishes;
  }

  private tailWishes(outlook: Outlook, anchor: number, spacing: number) {
    const { tails } = this.known[outlook.index];
    const { stations } = outlook.family;
    const known = new Set(tails.map(({ hallway }) => hallway));
    return outlook.family
      .gridded(spacing)
      .filter((hallway) => stations[hallway] < stations[outlook.cut] - spacing / 2 && !known.has(hallway))
      .map((hallway) => ({
        orders: [outlook.tailOrder({ hallway, anchor })],
        grant: () => {
          tails.push({ hallway, anchor });
        },
      }));
  }

  private *addTails(spacing: number): Climb<SharpRung, void> {
    const footing = this.footing();
    const wishes = this.attempts.outlooks.flatMap((outlook, view) =>
      outlook.isHalf && spacing < EARLY_TAIL_SPACING
        ? this.tailWishes(outlook, outermost(footing.facts[view].anchors, RIGHT), spacing)
        : [],
    );
    yield* this.book.attempt(
      this.newOrders(
        wishes.flatMap(({ orders }) => orders),
        footing,
      ),
    );
    for (const { orders, grant } of wishes) if (this.book.has(orders[0])) grant();
  }
}

/** Plans the proof of a ridge lemma for a bend above 90°, as `climbRidgeLadder` does for the others. */
export function* climbSharpLadder(problem: Problem, target: Exact): Climb<SharpRung, LadderEnd<SharpRung>> {
  const book = new FactBook<SharpRung>();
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
