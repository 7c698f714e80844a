// Ways through the corridor, as walks on the arcs of a circle. They heed the corners only at the measured
// angles, so the true need may be greater, but never less.

import type { Arm, Layout } from '../../kernel/fit/corners';
import type { Circle } from './circle';
import { modulo } from './hull';

/** A walk goes on to a neighbouring arc, slides along the middle arm to the other corner, or ends. */
const MOVES = { back: -1, end: 0, on: 1, slide: 2 } as const;

/** How the parts of a walk are priced, and added up. */
interface Tariff {
  inArm(need: number): number;
  atCorner(need: number, turn: number): number;
  join(first: number, second: number): number;
}

/** For each corner and arc, the cheapest walk from there to the end: its price, and its first move. */
interface Walks {
  prices: Float64Array[];
  moves: Int8Array[];
}

/** Where a passage starts or ends: on an arc, across an arm. Its index keeps count of whole turns. */
export interface Stop {
  index: number;
  arm: Arm;
}

export interface Leg {
  corner: number;
  start: Stop;
  end: Stop;
}

/** The last arm of a chain is parallel to its first. */
const lastArmOf = ({ isChain }: Layout): Arm => (isChain ? 'first' : 'second');

function cheapestWalks({ arcs, gauge: { layout } }: Circle, { inArm, atCorner, join }: Tariff): Walks {
  const count = arcs.length;
  const prices = layout.corners.map((_, corner) =>
    Float64Array.from(arcs, ({ narrowest }) =>
      layout.isChain && corner === 0 ? Infinity : inArm(narrowest[lastArmOf(layout)].need),
    ),
  );
  const moves = prices.map(() => new Int8Array(count));
  let isSettled = false;
  const offer = (corner: number, index: number, price: number, move: number): void => {
    if (price >= prices[corner][index]) return;
    prices[corner][index] = price;
    moves[corner][index] = move;
    isSettled = false;
  };
  while (!isSettled) {
    isSettled = true;
    for (const [corner, own] of prices.entries()) {
      for (const move of [MOVES.back, MOVES.on]) {
        for (let step = 0; step < count; step++) {
          const index = move === MOVES.back ? step : count - 1 - step;
          const { from, to, narrowest } = arcs[index];
          const { need } = (move === MOVES.back ? from : to).contacts[corner];
          const crossing = atCorner(need, move * (to.radians - from.radians));
          offer(corner, index, join(crossing, own[modulo(index + move, count)]), move);
          if (layout.isChain)
            offer(corner, index, join(inArm(narrowest.second.need), prices[1 - corner][index]), MOVES.slide);
        }
      }
    }
  }
  return { prices, moves };
}

/** The corners at which walks begin. */
const firstCornersOf = ({ isChain, corners }: Layout): number[] => (isChain ? [0] : [...corners.keys()]);

/** The price of getting through from a start on each arc. */
function startPrices({ arcs, gauge }: Circle, { prices }: Walks, { inArm, join }: Tariff): number[] {
  const corners = firstCornersOf(gauge.layout);
  return arcs.map(({ narrowest }, index) =>
    corners.reduce((sum, corner) => join(sum, prices[corner][index]), inArm(narrowest.first.need)),
  );
}

const GREATEST_NEED: Tariff = { inArm: (need) => need, atCorner: (need) => need, join: Math.max };

/** The least need of any way through, and for each corner and arc that of the rest of the way. */
export function leastNeed(circle: Circle): { need: number; toEnd: Float64Array[] } {
  const walks = cheapestWalks(circle, GREATEST_NEED);
  const need = startPrices(circle, walks, GREATEST_NEED).reduce((least, next) => Math.min(least, next));
  return { need, toEnd: walks.prices };
}

/**
 * Prices in radians of turning, which choose among ways that are all good enough. A polygon should lie flat
 * in an arm, as people carry it; turn clockwise; and start as it was drawn.
 */
const PREFERENCES = { fullArm: 3, anticlockwise: 1.1, turnedStart: 0.1 };

/** The plainest way through whose need is at most `level`. There must be one. */
export function plainestWay(circle: Circle, level: number): Leg[] {
  const { arcs, gauge } = circle;
  const tariff: Tariff = {
    // The 1 keeps the price of a slide above 0, so that no walk goes round in a circle.
    inArm: (need) => (need > level ? Infinity : 1 + (PREFERENCES.fullArm * need) / level),
    atCorner: (need, turn) => (need > level ? Infinity : Math.max(turn, -turn * PREFERENCES.anticlockwise)),
    join: (first, second) => first + second,
  };
  const walks = cheapestWalks(circle, tariff);
  const prices = startPrices(circle, walks, tariff).map(
    (price, index) => price + PREFERENCES.turnedStart * Math.abs(arcs[index].from.radians),
  );
  const first = prices.indexOf(prices.reduce((least, next) => Math.min(least, next)));

  const legsFrom = (corner: number, start: Stop): Leg[] => {
    const moveAt = (index: number) => walks.moves[corner][modulo(index, arcs.length)];
    let { index } = start;
    while (Math.abs(moveAt(index)) === 1) index += moveAt(index);
    if (moveAt(index) === MOVES.end) return [{ corner, start, end: { index, arm: lastArmOf(gauge.layout) } }];
    const end: Stop = { index, arm: 'second' };
    return [{ corner, start, end }, ...legsFrom(1 - corner, end)];
  };
  return firstCornersOf(gauge.layout).flatMap((corner) => legsFrom(corner, { index: first, arm: 'first' }));
}
