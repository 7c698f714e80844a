// All that is known or tuned for each kind of corridor. It only refuses claims and sizes lemmas, so none of
// it needs trust.

import { PUBLISHED } from '../kernel/claims/published';
import type { Corridor, CorridorKind } from '../kernel/corridor/corridor';
import { Fraction } from '../kernel/exact/fraction';
import { fromDouble, roundedDown, roundedUp, toDouble } from '../kernel/exact/rational';
import { degreesOf, radiansOf } from '../kernel/problem/angle';

/** A bound on the largest area. */
export interface KnownBound {
  area: Fraction;
  /** A clause that says where it is from, given `shown` in the user's unit. */
  source(area: string): string;
  /** The figure for that clause, if it is not `area`. */
  shown?: Fraction;
}

/**
 * The tightest requests that work, as measured. The best area for some corridors is known only once a sofa is
 * found.
 */
export interface Reach {
  enclose: string;
  area?: string;
  atLeast?: string;
}

/** Its areas are those of the standard corridor, whose narrower arm has width 1. */
export interface CorridorFacts {
  /** Some sofa has more than this area, and none has as much as `upperBound`. */
  lowerBound: KnownBound;
  upperBound: KnownBound;
  /** About the area of the best sofa, and no less, if that is published. */
  best?: number;
  reach: Reach;
  /**
   * What the last lemma loses if its hallways end `gap` degrees short of the bend, as fitted to probes.
   * @param excess With k even parts, the lemma is this over k² above the best sofa.
   */
  endLoss(gap: number, excess: number): number;
}

/** The published areas are cut off after this place. */
const LAST_PLACE = '0.00000001';
/** The best upper bound for the Z-shaped corridor in docs/records.md. */
const Z_RECORD = '1.6449553';

function published(sofa: string, figure: string, proof: string) {
  const area = new Fraction(figure);
  const source = (text: string) => `${sofa} has area ${text}…`;
  return {
    lowerBound: { area, source },
    upperBound: {
      area: area.add(LAST_PLACE),
      shown: area,
      source: (text: string) => `${source(text)}, and is the largest by ${proof}`,
    },
    best: Number(figure) + Number(LAST_PLACE),
  };
}

// At a right angle the core ends early, and only flat walls are missed until then.
const BOTH_WAYS: CorridorFacts = {
  ...published("Romik's ambidextrous sofa", PUBLISHED.romik, 'a proof in Lean'),
  reach: { enclose: '0.00000006', area: '1.6449553', atLeast: '1.6449552' },
  endLoss: (gap) => 2.3e-7 * gap ** 3,
};

function factsOfOneCorner({ bend, exitWidth }: Corridor): CorridorFacts {
  const b = radiansOf(bend);
  const w = toDouble(exitWidth);
  const hammersleys = b + 1 / Math.tan(b) + Math.sin(b) ** 2 / (b - Math.sin(b) * Math.cos(b));
  const parallelogram = w / Math.sin(b);
  const sofa = parallelogram > hammersleys ? 'the part that both arms share' : "a sofa of Hammersley's kind";
  return {
    lowerBound: {
      area: roundedDown(fromDouble(Math.max(hammersleys, parallelogram)), 4),
      source: (area) => `for this bend, ${sofa} has area ${area}…`,
    },
    upperBound: {
      area: roundedUp(fromDouble((1 + w) / Math.sin(b / 2)), 4),
      source: (area) =>
        `no sofa for this bend has area above ${area}, as it must fit the hallway at half the bend`,
    },
    reach: { enclose: '0.000001' },
    endLoss: (gap, excess) => 0.27 * excess * (gap / degreesOf(bend)) ** 2,
  };
}

const FACTS: Record<CorridorKind, (corridor: Corridor) => CorridorFacts> = {
  rightAngle: () => ({
    ...published("Gerver's sofa", PUBLISHED.gerver, "Baek's proof"),
    reach: { enclose: '0.00000005', area: '2.2195317', atLeast: '2.21953165' },
    // The core ends 2.2° short of the bend.
    endLoss: (gap) => 1.1e-7 * gap ** 3 + 2.5e-5 * Math.max(0, gap - 2.2) ** 2,
  }),
  bend: factsOfOneCorner,
  sharpBend: factsOfOneCorner,
  unequalArms: factsOfOneCorner,
  ambidextrous: () => BOTH_WAYS,
  z: () => ({
    ...BOTH_WAYS,
    upperBound: {
      area: new Fraction(Z_RECORD).add(LAST_PLACE),
      shown: new Fraction(Z_RECORD),
      source: (area) =>
        `no sofa for this corridor has area above ${area}, by a certificate of this program (docs/records.md)`,
    },
  }),
};

export const corridorFacts = (corridor: Corridor): CorridorFacts => FACTS[corridor.kind](corridor);
