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
/** Anchors closer than half of this have no more margin than a block. */
const WIDE_GAP = 3;
/** A very flat wall's foot has little margin, so a short stride is tried beside the long one. */
const FOOT_STRIDES = [2, 10];

/** Tails this many stations apart. Those that overhang are wished for only once a leader is in reach. */
export function tailWishes(outlook: Outlook, facts: ViewFacts, anchors: number[], spacing: number): Wish[] {
  const { stations } = outlook.family;
  const { tails } = facts;
  const known = new Set(tails.map(({ hallway }) => hallway));
  return outlook.family
    .gridded(spacing)
    .filter((hallway) => stations[hallway] < stations[outlook.cut] - spacing / 2 && !known.has(hallway))
    .flatMap((hallway) => {
      const anchor = outlook.anchorFor(hallway, { ...facts, anchors });
      if (anchor === undefined) return [];
      return {
        orders: [outlook.tailOrder({ hallway, anchor })],
        grant: () => tails.push({ hallway, anchor }),
      };
    });
}

/** The feet of flatter walls, on the way to that of `goal`. The flattest that is proved is granted last. */
export function footWishes(outlook: Outlook, facts: ViewFacts, goal: number, strides = FOOT_STRIDES): Wish[] {
  const { family } = outlook;
  const station = family.stations[facts.foot as number];
  const feet = strides.map(
    (stride) => family.nearest(Math.max(family.stations[goal], station - stride)) as number,
  );
  return [...new Set(feet)]
    .filter((foot) => family.stations[foot] < station)
    .map((foot) => ({
      orders: [outlook.footOrder(outlook.cut, foot)],
      grant: () => Object.assign(facts, { foot }),
    }));
}

/** An anchor further out, on the way to `limit`. */
export function outerAnchorWishes(front: Front, { anchors }: ViewFacts, limit: number): Wish[] {
  const { outlook } = front;
  const { stations } = outlook.family;
  const last = outermost(anchors, RIGHT);
  const next = outlook.family.nearest(Math.min(stations[last] + ANCHOR_STRIDE, stations[limit])) as number;
  const orders = [outlook.order(cornerOf(last), cornerOf(next)), front.endOrder(next)];
  return stations[next] > stations[last] ? [{ orders, grant: () => anchors.push(next) }] : [];
}

/** An anchor in the middle of each wide gap between two, which makes the teeth smaller. */
export function middleAnchorWishes(outlook: Outlook, { anchors }: ViewFacts): Wish[] {
  const { family } = outlook;
  return anchors.slice(1).flatMap((right, gap) => {
    const [from, to] = [family.stations[anchors[gap]], family.stations[right]];
    return (to - from > WIDE_GAP ? family.dividing(from, to, 2) : []).map((middle) => ({
      orders: [
        outlook.order(cornerOf(anchors[gap]), cornerOf(middle)),
        outlook.order(cornerOf(middle), cornerOf(right)),
      ],
      grant: () => anchors.splice(anchors.indexOf(right), 0, middle),
    }));
  });
}

/** The ridge's end, if it lies between two anchors, so that leaves can follow the ridge that far. */
export function reachedAnchorWishes(front: Front, { anchors }: ViewFacts): Wish[] {
  const { outlook, reached } = front;
  const place = anchors.findIndex((anchor) => front.lead(anchor, reached) >= 0);
  if (place < 0 || anchors[place] === reached) return [];
  const orders = [outlook.order(cornerOf(reached), cornerOf(anchors[place]))];
  return [{ orders, grant: () => anchors.splice(place, 0, reached) }];
}
