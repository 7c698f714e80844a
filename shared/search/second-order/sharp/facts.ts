// What a ladder for a sharp corner knows of each view, and the orders that this stands for.

import { angleDifference, degreesOf, type Triple } from '../../../kernel/problem/angle';
import { hallwayCount, MAX_TREE_HALLWAYS, type Problem, problemFault } from '../../../kernel/problem/problem';
import { alwaysHolds } from '../../../kernel/second-order/marks';
import {
  cornerOf,
  footOf,
  LEFT,
  type Order,
  type Point,
  pointCount,
  RIGHT,
} from '../../../kernel/second-order/points';
import { angleIn, type View, viewsOf } from '../../../kernel/second-order/view';
import { type Family, familiesOf } from '../leaf/family';

/** A leader is at most this share of 180° − b from its tail, which is as far as Lemma T10 allows. */
const LEADER_REACH = 0.98;
/** A trail has most margin if it spans this many times the follower's distance from the bend. */
const LEAD_SHARE = 2;

export interface ViewFacts {
  /** Corners that are known to be in order, from left to right. A half's first is the cut. */
  anchors: number[];
  /** The anchor up to which all corners from the first on are in order too. */
  ridgeEnd?: number;
  /** In a half: the hallway of the flattest right wall whose foot is known to lie right of the cut. */
  foot?: number;
  /**
   * In a half: hallways whose right inner lines are obstacles right of an anchor. For one that overhangs, the
   * `anchor` is its leader, and may be another tail.
   */
  tails: { hallway: number; anchor: number }[];
}

/** A problem's hallways as one view sees them. Their stations rise as their corners move to the right. */
export class Outlook {
  readonly family: Family;
  /** The hallway nearest to the middle of the turn. */
  readonly cut: number;
  private readonly offset: number;

  constructor(
    private readonly problem: Problem,
    readonly view: View,
    readonly index: number,
  ) {
    const [family] = familiesOf(problem);
    this.family = index === 0 ? family : family.reflected();
    this.cut = family.nearest(45) as number;
    this.offset = index * pointCount(hallwayCount(problem));
  }

  get isHalf(): boolean {
    return this.view.kind === 'half';
  }

  hasLeftWall(hallway: number): boolean {
    return this.angleOf(hallway)[1] > 0n;
  }

  hasRightWall(hallway: number): boolean {
    return angleDifference(this.problem.bend as Triple, this.angleOf(hallway))[1] > 0n;
  }

  isUpright(hallway: number): boolean {
    return this.hasLeftWall(hallway) && this.hasRightWall(hallway);
  }

  /** An order of the view's points, in the numbers of a step. */
  order(low: Point, high: Point): Order {
    return [low + this.offset, high + this.offset];
  }

  /** The floor's marks, with its first and its last. In a half, the last anchor's own foot lies beyond it. */
  marksOf({ anchors }: ViewFacts): Point[] {
    const corners = anchors.map(cornerOf);
    return this.isHalf
      ? [...corners, footOf(anchors[anchors.length - 1], RIGHT), RIGHT]
      : [LEFT, ...corners, RIGHT];
  }

  footOrder(cut: number, foot: number): Order {
    return this.order(cornerOf(cut), footOf(foot, RIGHT));
  }

  tailOrder({ hallway, anchor }: ViewFacts['tails'][number]): Order {
    return this.order(cornerOf(hallway), cornerOf(anchor));
  }

  /** What a new tail should rest on: the last anchor. One that overhangs needs a leader, and may find none. */
  anchorFor(tail: number, { anchors, tails }: ViewFacts): number | undefined {
    if (this.hasLeftWall(tail)) return anchors[anchors.length - 1];
    const { stations } = this.family;
    const bend = degreesOf(this.problem.bend as Triple);
    const reach = (LEADER_REACH * (180 - bend) * 90) / bend;
    const leadOf = (hallway: number) => stations[hallway] - stations[tail];
    const missOf = (hallway: number) => Math.abs(leadOf(hallway) - LEAD_SHARE * stations[tail]);
    return [...anchors, ...tails.map(({ hallway }) => hallway)]
      .filter((hallway) => leadOf(hallway) > 0 && leadOf(hallway) < reach)
      .sort((first, second) => missOf(first) - missOf(second))[0];
  }

  ordersOf(facts: ViewFacts): Order[] {
    const marks = this.marksOf(facts);
    const links = marks.slice(1).map((mark, place): Order => [marks[place], mark]);
    return [
      ...links.filter((link) => !alwaysHolds(link)).map((link) => this.order(...link)),
      ...(facts.foot === undefined ? [] : [this.footOrder(facts.anchors[0], facts.foot)]),
      ...facts.tails.map((tail) => this.tailOrder(tail)),
    ];
  }

  private angleOf(hallway: number) {
    return angleIn(this.view, this.problem, this.problem.angles[hallway]);
  }
}

export const outlooksOf = (problem: Problem, tilt?: Triple): Outlook[] =>
  viewsOf(problem, tilt).map((view, index) => new Outlook(problem, view, index));

/** A step with few hallways may have no very flat line, so one that needs such a line takes more of them. */
function padded(whole: Problem, hallways: Set<number>): number[] {
  const { angles } = whole;
  const isFew = () => hallways.size <= MAX_TREE_HALLWAYS && hallways.size < angles.length;
  if (!isFew() || !problemFault({ ...whole, angles: [...hallways].map((hallway) => angles[hallway]) }))
    return [...hallways];
  for (let parts = 2; isFew(); parts *= 2)
    for (let part = 0; part < parts && isFew(); part++)
      hallways.add(Math.floor((part * angles.length) / parts));
  return [...hallways];
}

/** Some of a problem's hallways, numbered anew. */
export class Selection {
  readonly problem: Problem;
  private readonly numbers: Map<number, number>;
  private readonly stride: number;

  constructor(whole: Problem, hallways: Iterable<number>) {
    const kept = padded(whole, new Set(hallways)).sort((first, second) => first - second);
    this.problem = { ...whole, angles: kept.map((hallway) => whole.angles[hallway]) };
    this.numbers = new Map(kept.map((hallway, number) => [hallway, number]));
    this.stride = pointCount(hallwayCount(whole));
  }

  has(hallway: number): boolean {
    return this.numbers.has(hallway);
  }

  number(hallway: number): number {
    return this.numbers.get(hallway) as number;
  }

  order([low, high]: Order): Order {
    return [this.point(low), this.point(high)];
  }

  /** Tails that are not selected are left out. */
  facts({ anchors, foot, tails, ridgeEnd }: ViewFacts): ViewFacts {
    return {
      anchors: anchors.map((anchor) => this.number(anchor)),
      ...(ridgeEnd !== undefined && { ridgeEnd: this.number(ridgeEnd) }),
      ...(foot !== undefined && { foot: this.number(foot) }),
      tails: tails
        .filter(({ hallway }) => this.has(hallway))
        .map(({ hallway, anchor }) => ({ hallway: this.number(hallway), anchor: this.number(anchor) })),
    };
  }

  private point(point: Point): Point {
    const own = point % this.stride;
    const offset = Math.floor(point / this.stride) * pointCount(this.numbers.size);
    return offset + (own <= RIGHT ? own : cornerOf(this.number(hallwayOf(own))) + ((own - cornerOf(0)) % 3));
  }
}

const hallwayOf = (point: Point): number => Math.floor((point - cornerOf(0)) / 3);

export function hallwaysInOrder(problem: Problem, order: Order): number[] {
  const stride = pointCount(hallwayCount(problem));
  return order.flatMap((point) => (point % stride > RIGHT ? hallwayOf(point % stride) : []));
}

/** All that the facts name, but for the tails themselves, which a step may leave out. */
export const hallwaysNeededBy = ({ anchors, foot, tails }: ViewFacts): number[] => [
  ...anchors,
  ...(foot === undefined ? [] : [foot]),
  ...tails.map(({ anchor }) => anchor),
];
