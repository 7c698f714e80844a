// The facts from which a ladder for a sharp corner starts. They rest on no others.

import { degreesOf } from '../../../kernel/problem/angle';
import { bendOf, type Problem } from '../../../kernel/problem/problem';
import { cornerOf, type Order } from '../../../kernel/second-order/points';
import type { Attempt, Climb, FactBook } from '../climb/fact-book';
import type { SharpAttempts } from './attempts';
import type { Outlook, ViewFacts } from './facts';
import type { SharpRung } from './rung';

/** A tree's hallways, as shares of the way from the middle to where they would overhang. */
const TREE_SHARES = [0.24, 0.48, 0.72, 0.94];
/** A reverse step by cases has hallways at this many even parts of the lemma's angles. */
const CASE_PARTS = 16;
/** Its anchors are this many of those parts from the middle. Orders further out have too little margin. */
const FIRST_ANCHORS = [-2, 0, 2];

/** How far from the middle a forward hallway is still upright. */
export function uprightStationsOf(problem: Problem): number {
  const bend = degreesOf(bendOf(problem));
  return ((90 - bend / 2) * 90) / bend;
}

/** Gives up what an unproved order would place. @returns whether anything is left to try. */
function retreat(book: FactBook<SharpRung>, outlook: Outlook, facts: ViewFacts, feet: number[]): boolean {
  const { anchors, foot } = facts;
  if (!book.has(outlook.footOrder(outlook.cut, foot as number))) {
    facts.foot = feet[feet.indexOf(foot as number) - 1];
    return facts.foot !== undefined;
  }
  const failed = anchors.findIndex(
    (anchor, place) => place > 0 && !book.has(outlook.order(cornerOf(anchors[place - 1]), cornerOf(anchor))),
  );
  // Corners that are further apart have more margin, and the outermost is worth the most.
  if (failed > 0) anchors.splice(failed > 1 && failed === anchors.length - 1 ? failed - 1 : failed, 1);
  else if (!outlook.ordersOf(facts).every((order) => book.has(order))) anchors.pop();
  return anchors.length > 0;
}

/** By trees of upright hallways: the cut, a few anchors beyond it, a foot and a few tails, in each half. */
export function* firstHalves(
  book: FactBook<SharpRung>,
  attempts: SharpAttempts,
  problem: Problem,
  goals: number[],
): Climb<SharpRung, ViewFacts[] | undefined> {
  const { outlooks } = attempts;
  const uprightStations = uprightStationsOf(problem);
  const outward = outlooks.map(({ family, cut }) => [
    ...new Set([cut, ...TREE_SHARES.map((share) => family.nearest(45 + share * uprightStations) as number)]),
  ]);
  const tried = new Set<string>();
  const attempt = (orders: Order[]) => {
    const fresh = orders.filter((order) => !tried.has(String(order)));
    for (const order of fresh) tried.add(String(order));
    return book.attempt(fresh.map((order) => attempts.fromNothing(order, outward.flat())));
  };
  const wanted = outward.map(
    (anchors, view): ViewFacts => ({ anchors, foot: outward[1 - view].at(-1), tails: [] }),
  );
  for (;;) {
    for (const [view, facts] of wanted.entries()) {
      const { stations } = outlooks[view].family;
      // A corner whose other wall is flatter than the other half's footed one would make the bound convex.
      const limit = Math.min(stations[goals[view]], stations[wanted[1 - view].foot as number]);
      facts.anchors = facts.anchors.filter((anchor) => stations[anchor] <= limit);
    }
    const orders = outlooks.flatMap((outlook, view) => outlook.ordersOf(wanted[view]));
    if (orders.every((order) => book.has(order))) break;
    yield* attempt(orders);
    if (!outlooks.every((outlook, view) => retreat(book, outlook, wanted[view], outward[1 - view])))
      return undefined;
  }
  const tails = outlooks.map((outlook, view) =>
    outward[1 - view].slice(1).flatMap((hallway) => {
      const anchor = outlook.anchorFor(hallway, wanted[view]);
      return anchor === undefined ? [] : { hallway, anchor };
    }),
  );
  yield* attempt(outlooks.flatMap((outlook, view) => tails[view].map((tail) => outlook.tailOrder(tail))));
  return wanted.map((facts, view) => ({
    ...facts,
    tails: tails[view].filter((tail) => book.has(outlooks[view].tailOrder(tail))),
  }));
}

/** From left to right; and the place of the most central one that has room for anchors about it. */
function caseHallways({ outlooks: [{ family }] }: SharpAttempts): { hallways: number[]; middle: number } {
  const steep = family.steepEnough();
  const [first] = steep.members;
  const even = steep.only([
    first,
    ...steep.dividing(family.stations[first], 90, CASE_PARTS),
    ...steep.members.slice(-1),
  ]);
  const middle = even.members.indexOf(even.nearest(45) as number);
  return { hallways: even.members, middle: Math.max(middle, 1 - FIRST_ANCHORS[0]) };
}

/** Places the corners from the middle outward. The outermost hallways are only a ridge's neighbours. */
export function attemptByCases(attempts: SharpAttempts, fact?: Order): Attempt<SharpRung> {
  const { hallways, middle } = caseHallways(attempts);
  const places = [...hallways.keys()]
    .slice(1, -1)
    .sort((first, second) => Math.abs(first - middle) - Math.abs(second - middle));
  return attempts.fromNothing(
    fact,
    places.map((place) => hallways[place]),
    hallways,
  );
}

/** By cases: the longest run of corners about the middle that lie in order between the two ends. */
export function* firstReverse(
  book: FactBook<SharpRung>,
  attempts: SharpAttempts,
): Climb<SharpRung, ViewFacts[] | undefined> {
  const [outlook] = attempts.outlooks;
  const { hallways, middle } = caseHallways(attempts);
  let anchors = FIRST_ANCHORS.flatMap((offset) => hallways.slice(0, -1)[middle + offset] ?? []);
  while (anchors.length > 1) {
    const orders = outlook.ordersOf({ anchors, tails: [] });
    yield* book.attempt(
      orders.filter((order) => !book.has(order)).map((order) => attemptByCases(attempts, order)),
    );
    const failed = orders.map((order) => !book.has(order));
    if (!failed.includes(true)) return [{ anchors, tails: [] }];
    const half = failed.length / 2;
    anchors = anchors.slice(
      failed.slice(0, half).includes(true) ? 1 : 0,
      failed.slice(half).includes(true) ? -1 : undefined,
    );
  }
  return undefined;
}
