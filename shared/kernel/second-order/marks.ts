import { demand } from '../rejection';
import type { Form } from './form';
import type { Lines } from './lines';
import { type Hand, LEFT, meaningOf, type Order, type Point, RIGHT } from './points';

/** A position on a side counts in these parts of the way from one mark to the next. */
export const PARTS = 2 ** 30;

function isFoot(point: Point, hand: Hand): boolean {
  const meaning = meaningOf(point);
  return meaning.kind === 'foot' && meaning.hand === hand;
}

/** The orders that every shape meets (docs/second-order.md, Lemma 11). */
export function alwaysHolds([low, high]: Order): boolean {
  return low === LEFT ? high === RIGHT || isFoot(high, LEFT) : high === RIGHT && isFoot(low, RIGHT);
}

/**
 * Points that are known to be in order, from the shape's left end to its right. Only the constructor can make
 * them, and it demands each order, so rising positions among them are rising places.
 */
export class Marks {
  private readonly points: readonly Point[];
  /** The position of the right end. */
  readonly end: number;
  private readonly places: Form[];
  /** For each point, the last position known to be at most it, and the first known to be at least it. */
  private readonly lastBefore = new Map<Point, number>();
  private readonly firstAfter = new Map<Point, number>();

  /** @param start The first mark: the left end, or in a half the corner at which the shape is cut. */
  constructor(between: readonly Point[], orders: readonly Order[], lines: Lines, start: Point = LEFT) {
    const points = [start, ...between, RIGHT];
    const positions = new Map(points.map((point, index) => [point, index * PARTS]));
    demand(positions.size === points.length, 'a leaf names a mark twice');
    const known = new Set(orders.map(String));
    for (let index = 1; index < points.length; index++) {
      const order = [points[index - 1], points[index]] as const;
      demand(alwaysHolds(order) || known.has(String(order)), "no fact puts a leaf's marks in order");
    }
    this.points = points;
    this.end = (points.length - 1) * PARTS;
    this.places = points.map((point) => lines.place(point));
    for (const [low, high] of [...orders, ...points.map((point): Order => [point, point])]) {
      this.lastBefore.set(high, Math.max(this.lastBefore.get(high) ?? -1, positions.get(low) ?? -1));
      this.firstAfter.set(
        low,
        Math.min(this.firstAfter.get(low) ?? Infinity, positions.get(high) ?? Infinity),
      );
    }
  }

  /** The x at a position from 0 to `end`. */
  placeAt(position: number): Form {
    const [index, parts] = [Math.floor(position / PARTS), position % PARTS];
    const low = this.places[index];
    if (parts === 0) return low;
    return low
      .times([BigInt(PARTS - parts), BigInt(PARTS)])
      .plus(this.places[index + 1].times([BigInt(parts), BigInt(PARTS)]));
  }

  /** The marks from one position to another, both included. */
  between(from: number, to: number): Point[] {
    return this.points.slice(Math.ceil(from / PARTS), Math.floor(to / PARTS) + 1);
  }

  /** Whether the stretch between two positions is known to lie wholly on that hand of a point. */
  liesOn(hand: Hand, point: Point, from: number, to: number): boolean {
    return hand === LEFT
      ? to <= (this.lastBefore.get(point) ?? -1)
      : from >= (this.firstAfter.get(point) ?? Infinity);
  }
}
