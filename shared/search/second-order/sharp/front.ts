import { type Hand, LEFT, type Order, RIGHT } from '../../../kernel/second-order/points';
import type { Outlook } from './facts';
import type { SortedSpan } from './rung';
import { lastUpright } from './selection';

/** In stations, as all that follow. */
const FIRST_WIDTH = 5;
/** How far apart the hallways are in each try at a block of that width. Narrower blocks have less margin. */
const BLOCK_SPACINGS = [3, 1.5, 0.75];
/** An order has room to spare, so few hallways prove it. */
export const ORDER_SPACINGS = [6, 3, 1.5];
/** Lemma T7 needs a reverse block to be no wider than what is left of the turn beyond it. */
const ROOM_SHARE = 0.35;
/** At r stations from an end of the reverse turn, hallways this times √r apart use up a fact's margin. */
const TIGHT_SPACING = 0.6;
/** The same for a half, times r, where r is counted to the last upright hallway. Margins fall as r³ there. */
const HALF_SPACING = 0.3;
/** A half's block is at most this share of r wide. */
const HALF_ROOM_SHARE = 0.15;
/** After a success. Less than the halving after a failure, so that the two do not just alternate. */
const GROWTH = 1.4;
const MOST_FAILURES = 6;

/** One end of a view's sorted range, on its way to a goal. */
export class Front {
  private width = FIRST_WIDTH;
  private failures = 0;

  constructor(
    readonly outlook: Outlook,
    readonly hand: Hand,
    public reached: number,
    readonly goal: number,
  ) {}

  get hasFailed(): boolean {
    return this.failures > 0;
  }

  /** How many stations one hallway lies beyond another, as this front moves. */
  lead(hallway: number, over: number): number {
    const { stations } = this.outlook.family;
    return (this.hand === LEFT ? -1 : 1) * (stations[hallway] - stations[over]);
  }

  outerEnd(block: SortedSpan): number {
    return block[1 + this.hand];
  }

  /**
   * The blocks from where it stands to the last of the `ends`, or unless `isEager` just the next. A block stops
   * at each end, whose order is known.
   */
  blocksTo(ends: number[], isEager: boolean): SortedSpan[] {
    const blocks: SortedSpan[] = [];
    // After two failures, the rest can wait until it is plain that narrower blocks help.
    const most =
      this.failures >= MOST_FAILURES ? 0 : !isEager ? 1 : this.failures > 1 ? 2 : Number.POSITIVE_INFINITY;
    for (let from = this.reached; blocks.length < most; ) {
      const ahead = ends.filter((end) => this.lead(end, from) > 0);
      if (ahead.length === 0) break;
      const stop = this.stopAfter(from, Math.min(...ahead.map((end) => this.lead(end, from))));
      const { index } = this.outlook;
      blocks.push(this.hand === LEFT ? [index, stop, from] : [index, from, stop]);
      from = stop;
    }
    return blocks;
  }

  /** The order that lets a ridge end at this corner. */
  endOrder(corner: number): Order {
    const orders = this.outlook.ordersOf({ anchors: [corner], tails: [] });
    return orders[this.hand === LEFT ? 0 : orders.length - 1];
  }

  blockSpacings(block: SortedSpan): number[] {
    const share = Math.min(1, 1.3 * Math.sqrt(this.width / FIRST_WIDTH));
    return this.spacingsAt(
      this.outerEnd(block),
      BLOCK_SPACINGS.map((spacing) => share * spacing),
    );
  }

  spacingsAt(hallway: number, usual = ORDER_SPACINGS): number[] {
    const room = this.roomBeyond(hallway);
    const tight = this.outlook.isHalf ? HALF_SPACING * room : TIGHT_SPACING * Math.sqrt(room);
    return tight < usual[0] ? [tight, tight / 2, tight / 4] : usual;
  }

  /** In a half, the margins grow again as the ridge does. */
  succeed(): void {
    if (!this.outlook.isHalf) return;
    this.width = Math.min(FIRST_WIDTH, GROWTH * this.width);
    this.failures = 0;
  }

  /** Makes its blocks half as wide as this one, or gives up if there is no hallway within it. */
  fail([, left, right]: SortedSpan): void {
    this.width = Math.abs(this.lead(left, right)) / 2;
    this.failures = this.outlook.family.beyond(left, RIGHT) === right ? MOST_FAILURES : this.failures + 1;
  }

  private roomBeyond(hallway: number): number {
    const station = this.outlook.family.stations[hallway];
    if (this.outlook.isHalf) return this.outlook.family.stations[lastUpright(this.outlook, RIGHT)] - station;
    return this.hand === LEFT ? station : 90 - station;
  }

  private stopAfter(from: number, distance: number): number {
    const { family } = this.outlook;
    const share = this.outlook.isHalf ? HALF_ROOM_SHARE : ROOM_SHARE;
    const width = distance / Math.ceil(distance / Math.min(this.width, share * this.roomBeyond(from)));
    const stop = family.nearest(family.stations[from] + (this.hand === LEFT ? -width : width)) as number;
    return stop === from ? family.beyond(from, this.hand) : stop;
  }
}
