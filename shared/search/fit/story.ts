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
  const atCorners = legs.flatMap((leg, passage) =>
    indicesOf(circle, leg).map((index) => {
      const { need, block } = circle.arcAt(index).from.contacts[leg.corner];
      return { need, tightest: { passage, radians: circle.radiansAt(index), block } };
    }),
  );
  const { tightest } = [...inArms, ...atCorners].reduce((worst, next) =>
    next.need > worst.need * (1 + ROUNDING) ? next : worst,
  );
  return { passages, tightest };
}
