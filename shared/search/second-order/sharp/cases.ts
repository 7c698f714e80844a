// Proves a reverse step by the cases of how far its corners lie in order between the shape's ends.

import { hasButterfly } from '../../../kernel/problem/problem';
import { FINAL_STRIP, lineOf } from '../../../kernel/second-order/lines';
import {
  cornerOf,
  type Hand,
  LEFT,
  meaningOf,
  type Order,
  otherHand,
  RIGHT,
} from '../../../kernel/second-order/points';
import { ordersOf } from '../../../kernel/second-order/step';
import type { LeafProof } from '../leaf/step-writer';
import type { LeafFinder } from './leaves';

interface Case {
  orders: Order[];
  /** From left to right, and so by falling number. */
  anchors: number[];
  /** The corners that are still to place, in that order. */
  open: number[];
}

/** The corner that an order puts beyond an end, and that end. */
function strayOf([low, high]: Order): { hallway: number; hand: Hand } | undefined {
  const hand = low === RIGHT ? RIGHT : high === LEFT ? LEFT : undefined;
  const meaning = meaningOf(hand === RIGHT ? high : low);
  return hand === undefined || meaning.kind !== 'corner' ? undefined : { hallway: meaning.hallway, hand };
}

const liesWithin = (corner: number, limit: number, hand: Hand): boolean =>
  hand === LEFT ? corner < limit : corner > limit;

/**
 * With no anchor, the floor follows lines that are obstacles everywhere: the final strip's, and that towards
 * the shape of a corner beyond an end. More than one on each hand would cost the bound's concavity.
 */
function leafFor(finder: LeafFinder, { orders, anchors }: Case): LeafProof | undefined {
  const leafWith = (lines: number[]) => finder.leaf([{ anchors, tails: [] }], [], orders, lines);
  if (anchors.length > 0) return leafWith([]);
  const strays = orders.flatMap((order) => strayOf(order) ?? []);
  const lastOn = (end: Hand) =>
    strays
      .filter(({ hand }) => hand === end)
      .slice(-1)
      .map(({ hallway }) => lineOf(hallway, otherHand(end)));
  const rising = lastOn(RIGHT);
  const falling = [...lastOn(LEFT), ...(hasButterfly(finder.step.problem) ? [FINAL_STRIP] : [])];
  const floors = [
    ...[...rising, ...falling].map((line) => [line]),
    ...rising.flatMap((up) => falling.map((down) => [down, up])),
  ];
  return floors.reduce<LeafProof | undefined>((found, lines) => found ?? leafWith(lines), undefined);
}

function close(finder: LeafFinder, known: Case): LeafProof | undefined {
  const { orders, anchors } = known;
  const leaf = leafFor(finder, known);
  const strays = orders.flatMap((order) => strayOf(order) ?? []);
  const [corner, ...open] = known.open.filter(
    (each) =>
      strays.every(({ hallway, hand }) => liesWithin(each, hallway, hand)) &&
      !(each <= anchors[0] && each >= anchors[anchors.length - 1]),
  );
  if (leaf || corner === undefined) return leaf;
  const place = corner > anchors[0] ? 0 : anchors.length;
  const marks = [LEFT, ...anchors.map(cornerOf), RIGHT];
  const needed: Order[] = [
    [marks[place], cornerOf(corner)],
    [cornerOf(corner), marks[place + 1]],
  ];
  const split = (given: Order[], [order, ...others]: Order[]): LeafProof | undefined => {
    if (!order) return close(finder, { orders: given, anchors: anchors.toSpliced(place, 0, corner), open });
    const holds = split([...given, order], others);
    const fails = holds && close(finder, { orders: [...given, [order[1], order[0]]], anchors, open });
    return fails && { split: order, cases: [holds, fails] };
  };
  return split(orders, needed);
}

/** @param corners From the anchors outward, or with none from the middle. */
export const byCases = (finder: LeafFinder, anchors: number[], corners: number[]): LeafProof | undefined =>
  close(finder, { orders: ordersOf(finder.step), anchors, open: corners });
