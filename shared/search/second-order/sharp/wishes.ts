// The orders that would make a half's leaves tighter, beside its blocks.

import { cornerOf, type Order, RIGHT } from '../../../kernel/second-order/points';
import { outermost } from '../leaf/knowledge';
import type { Outlook, ViewFacts } from './facts';
import type { Front } from './front';

export interface Wish {
  orders: Order[];
  /** Adds what they say to the facts, once they are proved. */
  grant(): void;
}

/** In stations. */
const ANCHOR_STRIDE = 5;
const FOOT_STRIDE = 10;

/** Tails this many stations apart, as obstacles right of an anchor. */
export function tailWishes(outlook: Outlook, { tails }: ViewFacts, anchor: number, spacing: number): Wish[] {
  const { stations } = outlook.family;
  const known = new Set(tails.map(({ hallway }) => hallway));
  return outlook.family
    .gridded(spacing)
    .filter((hallway) => stations[hallway] < stations[outlook.cut] - spacing / 2 && !known.has(hallway))
    .map((hallway) => ({
      orders: [outlook.tailOrder({ hallway, anchor })],
      grant: () => tails.push({ hallway, anchor }),
    }));
}

/** The foot of a flatter wall, on the way to that of `goal`. */
export function footWishes(outlook: Outlook, facts: ViewFacts, goal: number, stride = FOOT_STRIDE): Wish[] {
  const { family } = outlook;
  const station = family.stations[facts.foot as number];
  const foot = family.nearest(Math.max(family.stations[goal], station - stride)) as number;
  const grant = () => Object.assign(facts, { foot });
  return family.stations[foot] < station ? [{ orders: [outlook.footOrder(outlook.cut, foot)], grant }] : [];
}

/** An anchor further out, on the way to `limit`. */
export function anchorWishes(front: Front, { anchors }: ViewFacts, limit: number): Wish[] {
  const { outlook } = front;
  const { stations } = outlook.family;
  const last = outermost(anchors, RIGHT);
  const next = outlook.family.nearest(Math.min(stations[last] + ANCHOR_STRIDE, stations[limit])) as number;
  const orders = [outlook.order(cornerOf(last), cornerOf(next)), front.endOrder(next)];
  return stations[next] > stations[last] ? [{ orders, grant: () => anchors.push(next) }] : [];
}
