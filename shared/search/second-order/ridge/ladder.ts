import type { Exact } from '../../../kernel/exact/rational';
import { hallwayCount, type Problem, withoutButterfly } from '../../../kernel/problem/problem';
import { cornerOf, type Hand, LEFT, type Order, otherHand, RIGHT } from '../../../kernel/second-order/points';
import { type Attempt, alongside, type Climb, type Fact, FactBook, type LadderEnd } from '../climb/fact-book';
import { type AnchorRange, firstAnchors } from '../climb/first-anchors';
import { familiesOf } from '../leaf/family';
import {
  HANDS,
  type Knowledge,
  outerMark,
  outermost,
  outward,
  type SideFacts,
  type Tail,
  tailOrder,
} from '../leaf/knowledge';
import { FIRST_GAP } from '../shape/selection';
import type { Survey } from '../shape/survey';
import { AttemptMaker } from './attempts';
import { surveyedPartOf } from './best-shape';
import { Front, type Stride } from './front';
import type { RidgeRung } from './rung';
import { simplestOf } from './selection';

/** Where the chord bound is to place corners and feet, whatever the best shape. */
const FIRST_EXTENT: Record<'oneWay' | 'bothWays', AnchorRange> = {
  oneWay: { core: [9, 81], feet: [] },
  // A tree for the gap from 20 to 30 has thirty times the leaves of one from 20 to 40.
  bothWays: { core: [19, 71], feet: [21, 21], skipped: [30, 60] },
};
/** Leaves without a ridge prove blocks up to this many stations short of their outermost anchor. */
const ANCHOR_MARGIN = 3;
const MIDDLE_ROUNDS = 2;
/**
 * The feet belong to walls this many stations flatter than the core's, so that no neighbour of a ridge is
 * raised.
 */
const FOOT_MARGIN = 3;
/** Tails beyond the core are this many times as far apart as the hallways. They err far less. */
const TAIL_SPARSITY = 3;
/** The survey places the core's ends to within this share of its spacing. */
const SURVEY_ERROR = 0.25;
/** A lemma with so few hallways costs no more than a block, so it is tried in every round. */
const FEW_HALLWAYS = 130;
/**
 * So is any lemma once the blocks that are left are this tight beside its spacing. It then has room to spare
 * for them.
 */
const NEAR_REST = 0.45;
/**
 * Tails within the core serve only while the ridge is short, so they are as far apart as the hallways of its
 * early steps.
 */
const SHORT_RIDGE_TAIL_SPACING = 2.5;

const blockOf = ({ hand }: Front, { inner, outer }: Stride) =>
  hand === LEFT ? ([inner, outer] as const) : ([outer, inner] as const);

/** Sorts each family's corners from the middle out to the ends of the core, block by block. */
class RidgeLadder {
  private readonly maker: AttemptMaker;
  private readonly fronts: Front[];
  /** The blocks that have joined a sorted range. */
  private readonly blocks: Fact[] = [];

  constructor(
    private readonly book: FactBook<RidgeRung>,
    private readonly problem: Problem,
    target: Exact,
    private readonly survey: Survey,
  ) {
    this.maker = new AttemptMaker(problem, target, survey.sketch);
    this.fronts = this.maker.families.flatMap((family, side) => {
      const start = family.nearest(45);
      if (start === undefined) return [];
      return HANDS.map((hand) => {
        const ends = { start, goal: this.goalOf(side, hand) };
        return new Front(family, side, hand, ends, survey.sketch.paths[side], problem);
      });
    });
  }

  /** @param anchored The first anchors, which chords have proved. Leaves that rest on them have no ridge. */
  *climb(anchored: Knowledge): Climb<RidgeRung, void> {
    yield* this.fillGaps(anchored);
    for (let round = 0; round < MIDDLE_ROUNDS; round++) yield* this.sortMiddle(anchored);
    const knowledge = yield* this.firstRidges(anchored);
    if (!knowledge) return;
    const { book, maker, blocks } = this;
    const lemma = () => [maker.lemma(structuredClone(knowledge), blocks)];
    while (this.fronts.some(({ ahead }) => ahead.length > 0)) {
      const strides = this.fronts.flatMap(({ ahead }) => ahead.slice(0, 1));
      const isWorthTrying =
        hallwayCount(this.problem) <= FEW_HALLWAYS ||
        strides.every(({ tightSpacing }) => tightSpacing < NEAR_REST * maker.spacing);
      yield* this.extend(knowledge, isWorthTrying ? lemma() : []);
      if (book.isLemmaProved) return;
    }
    yield* book.attempt(lemma());
  }

  /** Adds an anchor in the middle of each gap that the chord bound has left wide. */
  private *fillGaps(anchored: Knowledge): Climb<RidgeRung, void> {
    const { book, maker } = this;
    const fillings = anchored.flatMap(({ anchors }, side) => {
      const family = maker.families[side];
      return anchors.slice(1).flatMap((right, index) => {
        const [from, to] = [anchors[index], right].map((anchor) => family.stations[anchor]);
        return family.dividing(from, to, to - from > 1.5 * FIRST_GAP ? 2 : 1).map((middle) => {
          const [first, second, third] = [anchors[index], middle, right].map(cornerOf);
          const orders: Order[] = [
            [first, second],
            [second, third],
          ];
          return { anchors, right, middle, orders };
        });
      });
    });
    yield* book.attempt(
      fillings.flatMap(({ orders }) => orders.map((order) => maker.order(order, anchored, []))),
    );
    for (const { anchors, right, middle, orders } of fillings)
      if (orders.every((order) => book.has(order))) anchors.splice(anchors.indexOf(right), 0, middle);
  }

  /** The hallway just past the core's end, or the last that has a neighbour. */
  private goalOf(side: number, hand: Hand): number {
    const family = this.maker.families[side];
    const { terrains, spacing } = this.survey;
    const inner = family.only(family.members.slice(1, -1));
    const end = terrains[side]?.core[hand] ?? 45;
    const beyond = SURVEY_ERROR * spacing;
    return inner.nearest(hand === LEFT ? end - beyond : end + beyond) ?? family.members[0];
  }

  private *sortMiddle(anchored: Knowledge): Climb<RidgeRung, void> {
    const isInReach = ({ side, hand }: Front, { outer }: Stride) => {
      const family = this.maker.families[side];
      const anchor = outermost(anchored[side].anchors, hand);
      return family.tiltOf(anchor, hand) - family.tiltOf(outer, hand) > ANCHOR_MARGIN;
    };
    const strides = this.fronts.map((front) => front.ahead.filter((stride) => isInReach(front, stride)));
    yield* this.book.attempt(
      this.fronts.flatMap((front, index) =>
        strides[index].flatMap((stride) => this.blockAttempts(front, stride, anchored, [])),
      ),
    );
    for (const [index, front] of this.fronts.entries()) {
      if (!strides[index].every((stride) => this.join(front, stride))) front.split();
    }
  }

  /** Proves the orders that a ridge over the sorted ranges needs, and those of all tails. */
  private *firstRidges(anchored: Knowledge): Climb<RidgeRung, Knowledge | undefined> {
    const { book, maker, fronts } = this;
    const knowledge = anchored.map((known, side): SideFacts => {
      const own = fronts.filter((front) => front.side === side);
      if (own.length === 0) return known;
      const feet = known.feet.map((_, hand) => this.footOf(side, hand as Hand));
      const tails = own.flatMap((front) => this.tailsOf(front));
      return { anchors: own.map(({ reached }) => reached), feet, tails, isRidge: true };
    });
    const ends = fronts.map((front) => this.endOrder(knowledge, front, front.reached));
    const orders = [...ends, ...knowledge.flatMap(({ tails }) => tails.map(tailOrder))];
    yield* book.attempt(
      orders.filter((order) => !book.has(order)).map((order) => maker.order(order, anchored, [])),
    );
    for (const known of knowledge) known.tails = known.tails.filter((tail) => book.has(tailOrder(tail)));
    const hasRidges = knowledge.every(({ anchors, isRidge }) => !isRidge || anchors[LEFT] !== anchors[RIGHT]);
    return hasRidges && ends.every((order) => book.has(order)) ? knowledge : undefined;
  }

  private *extend(knowledge: Knowledge, besides: Attempt<RidgeRung>[]): Climb<RidgeRung, void> {
    const { book, blocks } = this;
    const moves = this.fronts.flatMap((front) =>
      front.ahead
        .slice(0, 1)
        .map((stride) => ({ front, stride, order: this.endOrder(knowledge, front, stride.outer) })),
    );
    yield* book.attempt([
      ...besides,
      ...moves.flatMap(({ front, stride }) => this.blockAttempts(front, stride, knowledge, blocks)),
      ...moves.flatMap(({ order }) => (book.has(order) ? [] : this.maker.order(order, knowledge, blocks))),
    ]);
    for (const { front, stride, order } of moves) {
      if (book.has(order) && this.join(front, stride))
        knowledge[front.side].anchors[front.hand] = stride.outer;
      else if (!front.split()) front.giveUp();
    }
  }

  private blockAttempts(
    front: Front,
    stride: Stride,
    knowledge: Knowledge,
    given: Fact[],
  ): Attempt<RidgeRung>[] {
    const block = blockOf(front, stride);
    return this.book.has({ block }) ? [] : [this.maker.block(block, stride, knowledge, given)];
  }

  /** Moves a front over its next block, if that is proved. */
  private join(front: Front, stride: Stride): boolean {
    const fact = { block: blockOf(front, stride) };
    if (!this.book.has(fact)) return false;
    // In the certificate, each block must meet those before it.
    this.book.putLast(fact);
    this.blocks.push(fact);
    front.advance();
    return true;
  }

  private endOrder(knowledge: Knowledge, { side, hand }: Front, end: number): Order {
    return outward(hand, outerMark(knowledge[side], hand), cornerOf(end));
  }

  private footOf(side: number, hand: Hand): number {
    const tilt = this.survey.terrains[side]?.feet[hand] ?? 0;
    return this.maker.families[1 - side].steepestUpTo(tilt - Math.max(FOOT_MARGIN, this.maker.spacing), hand);
  }

  /**
   * The corners that the front has not sorted are tails on the other hand: close beyond its goal, and sparse
   * before.
   */
  private tailsOf({ side, hand, reached }: Front): Tail[] {
    const family = this.maker.families[side];
    const tailHand = otherHand(hand);
    const flatterThan = (hallway: number, spacing: number) =>
      family
        .gridded(spacing)
        .filter((member) => family.tiltOf(member, tailHand) < family.tiltOf(hallway, tailHand));
    const hallways = new Set([
      ...flatterThan(reached, SHORT_RIDGE_TAIL_SPACING),
      ...flatterThan(this.goalOf(side, hand), TAIL_SPARSITY * this.maker.spacing),
    ]);
    const across = this.fronts.find((front) => front.side === side && front.hand === tailHand) as Front;
    return [...hallways].map((hallway) => ({ hallway, hand: tailHand, anchor: across.reached }));
  }
}

/**
 * Plans the proof that no smooth shape exceeds the target, as rounds of independent rungs. It does no heavy
 * work itself, and the same outcomes always give the same rungs.
 */
export function* climbRidgeLadder(problem: Problem, target: Exact): Climb<RidgeRung, LadderEnd<RidgeRung>> {
  const book = new FactBook<RidgeRung>();
  const families = familiesOf(problem).map((family) => simplestOf(family, problem));
  const extent = FIRST_EXTENT[problem.mirroredAngles.length > 0 ? 'bothWays' : 'oneWay'];
  const extents = families.map(({ members }) => (members.length > 0 ? extent : null));
  const [{ survey }, anchored] = yield* alongside<RidgeRung, Knowledge | undefined>(
    { kind: 'survey', problem: surveyedPartOf(problem), target },
    firstAnchors(book, { problem: withoutButterfly(problem), target }, families, extents),
  );
  if (survey && anchored) yield* new RidgeLadder(book, problem, target, survey).climb(anchored);
  return book.end();
}
