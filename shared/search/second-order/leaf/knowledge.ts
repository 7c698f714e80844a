import type { Problem } from '../../../kernel/problem/problem';
import { supportOf } from '../../../kernel/second-order/lines';
import { alwaysHolds } from '../../../kernel/second-order/marks';
import {
  cornerOf,
  footOf,
  type Hand,
  LEFT,
  meaningOf,
  type Order,
  type Point,
  RIGHT,
} from '../../../kernel/second-order/points';

export const HANDS = [LEFT, RIGHT] as const;

/**
 * A corner that is known to lie on the far side of an anchor, so that its line on `hand` is an obstacle up to
 * there.
 */
export interface Tail {
  hallway: number;
  hand: Hand;
  anchor: number;
}

/** What facts say of one side. */
export interface SideFacts {
  /** Hallways whose corners are in order, from left to right. */
  anchors: number[];
  /**
   * If the side has walls as well as corners: the hallway whose foot lies beyond the anchors on each hand.
   */
  feet: number[];
  tails: Tail[];
  /** Whether a ridge may run over the anchors. They are then all the hallways between the outermost two. */
  isRidge?: true;
}

/** By side. */
export type Knowledge = SideFacts[];

/** The order in which `outer` lies on that hand of `inner`. */
export const outward = (hand: Hand, outer: Point, inner: Point): Order =>
  hand === LEFT ? [outer, inner] : [inner, outer];

export const tailOrder = ({ hallway, hand, anchor }: Tail): Order =>
  outward(hand, cornerOf(anchor), cornerOf(hallway));

/** The mark beyond the anchors on one hand. */
export const outerMark = ({ feet }: SideFacts, hand: Hand): Point =>
  feet.length > 0 ? footOf(feet[hand], hand) : hand;

export const outermost = (hallways: number[], hand: Hand): number =>
  hallways[hand === LEFT ? 0 : hallways.length - 1];

export function marksOf({ anchors, feet }: SideFacts): Point[] {
  const corners = anchors.map(cornerOf);
  return feet.length > 0 ? [footOf(feet[LEFT], LEFT), ...corners, footOf(feet[RIGHT], RIGHT)] : corners;
}

/** The facts that it stands for. */
export function factsOf(known: SideFacts): Order[] {
  const points = [LEFT, ...marksOf(known), RIGHT];
  const links = points.slice(1).map((point, index): Order => [points[index], point]);
  return [...links.filter((link) => !alwaysHolds(link)), ...known.tails.map(tailOrder)];
}

export const hallwaysIn = (knowledge: Knowledge): number[] =>
  knowledge.flatMap(({ anchors, feet, tails }) => [
    ...anchors,
    ...feet,
    ...tails.map(({ hallway }) => hallway),
  ]);

export const hallwaysNamed = (order: Order): number[] =>
  order.map(meaningOf).flatMap((meaning) => (meaning.kind === 'end' ? [] : meaning.hallway));

/** Some of a problem's hallways as a problem of their own, with their new numbers. */
export class Subset {
  readonly problem: Problem;
  private readonly numbers: Map<number, number>;

  constructor(whole: Problem, hallways: Iterable<number>) {
    const kept = [...new Set(hallways)].sort((a, b) => a - b);
    const plain = whole.angles.length;
    this.problem = {
      ...whole,
      angles: kept.filter((hallway) => hallway < plain).map((hallway) => whole.angles[hallway]),
      mirroredAngles: kept
        .filter((hallway) => hallway >= plain)
        .map((hallway) => whole.mirroredAngles[hallway - plain]),
    };
    this.numbers = new Map(kept.map((hallway, number) => [hallway, number]));
  }

  order([low, high]: Order): Order {
    return [this.point(low), this.point(high)];
  }

  knowledge(knowledge: Knowledge): Knowledge {
    const number = (hallway: number) => this.number(hallway);
    return knowledge.map(({ anchors, feet, tails, ...rest }) => ({
      ...rest,
      anchors: anchors.map(number),
      feet: feet.map(number),
      tails: tails.map(({ hallway, hand, anchor }) => ({
        hallway: number(hallway),
        hand,
        anchor: number(anchor),
      })),
    }));
  }

  private point(point: Point): Point {
    const meaning = meaningOf(point);
    if (meaning.kind === 'end') return point;
    const hallway = this.number(meaning.hallway);
    return meaning.kind === 'corner' ? cornerOf(hallway) : footOf(hallway, meaning.hand);
  }

  number(hallway: number): number {
    const number = this.numbers.get(hallway);
    if (number === undefined) throw new RangeError(`hallway ${hallway} is not in the subset`);
    return number;
  }
}

export const supportsOf = (hallways: number[]): number[] =>
  hallways.flatMap((hallway) => HANDS.map((hand) => supportOf(hallway, hand)));

export const coreVariables = (knowledge: Knowledge): number[] =>
  supportsOf(knowledge.flatMap(({ anchors }) => anchors));
