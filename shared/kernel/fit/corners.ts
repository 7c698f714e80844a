// What the corridors of a fit differ in: the tables of docs/fit-proof.md.

import type { Corridor, CorridorKind } from '../corridor/corridor';
import { smaller } from '../exact/rational';
import type { Arms } from '../sofa/step';

export type Arm = 'first' | 'second';

/** One of the normals f and h of a turn to the right, or its opposite. */
export type Side = readonly [normal: 'f' | 'h', sign: 1 | -1];
/** A corner's own normals. */
export type CornerSides = Record<'f' | 'h', Side>;

const TO_THE_RIGHT: CornerSides = { f: ['f', 1], h: ['h', 1] };
const TO_THE_LEFT: CornerSides = { f: ['f', 1], h: ['h', -1] };
const BACK_TO_THE_RIGHT: CornerSides = { f: ['h', 1], h: ['f', -1] };

export interface Layout {
  corners: CornerSides[];
  /** Whether the corners follow each other along one corridor. Otherwise each has its own, from one start. */
  isChain: boolean;
  /** The arms across which a range with these marks must have a pair. */
  pairsFor(reached: boolean[]): Record<Arm, boolean>;
}

const fromOneStart = (...corners: CornerSides[]): Layout => ({
  corners,
  isChain: false,
  pairsFor: (reached) => ({ first: !reached.includes(true), second: reached.includes(true) }),
});

const LAYOUTS: Record<CorridorKind, Layout> = {
  rightAngle: fromOneStart(TO_THE_RIGHT),
  bend: fromOneStart(TO_THE_RIGHT),
  sharpBend: fromOneStart(TO_THE_RIGHT),
  unequalArms: fromOneStart(TO_THE_RIGHT),
  ambidextrous: fromOneStart(TO_THE_RIGHT, TO_THE_LEFT),
  z: {
    corners: [TO_THE_LEFT, BACK_TO_THE_RIGHT],
    isChain: true,
    pairsFor: ([atFirst, atSecond]) => ({ first: !atFirst || atSecond, second: atFirst !== atSecond }),
  },
};

export const layoutOf = ({ kind }: Corridor): Layout => LAYOUTS[kind];

/** Unlike a sofa, a fit keeps its arms in the order of the claim. */
export function armsOf({ widths, armLength }: Corridor): Arms {
  const [firstWidth, secondWidth] = widths.map((width) => width.div(smaller(...widths)));
  return { firstWidth, secondWidth, armLength };
}
