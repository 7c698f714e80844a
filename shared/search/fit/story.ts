// What a way through looks like, for people. No verdict depends on it.

import type { Block } from '../../kernel/fit/fit';
import type { Circle } from './circle';
import type { Leg } from './paths';
import { indicesOf, needAt, sampleIndexOf } from './route';

/** Where a way through has the least room: at an end of one of its passages, or at the corner. */
export type Tightest = { passage: number; radians: number } & ({ end: 'start' | 'end' } | { block: Block });

export interface Story {
  /** The angles of each passage's two ends, with their whole turns. */
  passages: { start: number; end: number }[];
  tightest: Tightest;
}

/** Where an arm is as tight as the corner, but for rounding, the arm is the plainer cause. */
const ROUNDING = 1e-12;

/** Each leaves two thirds of the bracket, so this many settle all the digits that a need can tell. */
const NARROWINGS = 50;

/** The angle of a leg's greatest need at the corner, sought beside the worst one measured. */
function worstAngleOf(circle: Circle, leg: Leg): number {
  const indices = indicesOf(circle, leg);
  const needs = indices.map((index) => circle.arcAt(index).from.contacts[leg.corner].need);
  const worst = needs.indexOf(needs.reduce((most, need) => Math.max(most, need)));
  let [from, to] = [worst - 1, worst + 1].map((place) => circle.radiansAt(indices[place] ?? indices[worst]));
  for (let round = 0; round < NARROWINGS; round++) {
    const thirds = [(2 * from + to) / 3, (from + 2 * to) / 3];
    const [near, far] = thirds.map((radians) => circle.gauge.contactAt(leg.corner, radians).need);
    if (near < far) from = thirds[0];
    else to = thirds[1];
  }
  return (from + to) / 2;
}

export function storyOf(circle: Circle, legs: Leg[]): Story {
  const passages = legs.map(({ start, end }) => ({
    start: circle.radiansAt(sampleIndexOf(circle, start)),
    end: circle.radiansAt(sampleIndexOf(circle, end)),
  }));
  const inArms = legs.flatMap((leg, passage) =>
    (['start', 'end'] as const).map((end) => ({
      need: needAt(circle, leg[end]),
      tightest: { passage, radians: passages[passage][end], end },
    })),
  );
  const atCorners = legs.map((leg, passage) => {
    const radians = worstAngleOf(circle, leg);
    const { need, block } = circle.gauge.contactAt(leg.corner, radians);
    return { need, tightest: { passage, radians, block } };
  });
  const { tightest } = [...inArms, ...atCorners].reduce((worst, next) =>
    next.need > worst.need * (1 + ROUNDING) ? next : worst,
  );
  return { passages, tightest };
}
