// All that is known or tuned for each kind of corridor. It only refuses claims and sizes lemmas, so none of it needs trust.

import { PUBLISHED } from '../kernel/claims/published';
import type { Corridor, CorridorKind } from '../kernel/corridor/corridor';
import { Fraction } from '../kernel/exact/fraction';
import { degreesOf, radiansOf } from '../kernel/problem/angle';

/** A bound on the largest area, and a clause that says where it is from. */
export interface KnownBound {
  area: Fraction;
  source: string;
}

/** The tightest requests that work, as measured. The best area for some corridors is known only once a sofa is found. */
export interface Reach {
  enclose: string;
  area?: string;
  atLeast?: string;
}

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

function published(sofa: string, area: string, proof: string) {
  const source = `${sofa} has area ${area}…`;
  const above = new Fraction(area).add(LAST_PLACE);
  return {
    lowerBound: { area: new Fraction(area), source },
    upperBound: { area: above, source: `${source}, and is the largest by ${proof}` },
    best: Number(area) + Number(LAST_PLACE),
  };
}

// At a right angle the core ends early, and only flat walls are missed until then.
const BOTH_WAYS: CorridorFacts = {
  ...published("Romik's ambidextrous sofa", PUBLISHED.romik, 'a proof in Lean'),
  reach: { enclose: '0.00000006', area: '1.6449553', atLeast: '1.6449552' },
  endLoss: (gap) => 2.3e-7 * gap ** 3,
};

function factsOfBend({ bend }: Corridor): CorridorFacts {
  const b = radiansOf(bend);
  const hammersleys = b + 1 / Math.tan(b) + Math.sin(b) ** 2 / (b - Math.sin(b) * Math.cos(b));
  const lower = (Math.floor(hammersleys * 1e4) / 1e4).toFixed(4);
  const upper = (Math.ceil(2e4 / Math.sin(b / 2)) / 1e4).toFixed(4);
  return {
    lowerBound: {
      area: new Fraction(lower),
      source: `for this bend, a sofa of Hammersley's kind has area ${lower}…`,
    },
    upperBound: {
      area: new Fraction(upper),
      source: `no sofa for this bend has area above ${upper} = 2/sin(bend/2)`,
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
  bend: factsOfBend,
  ambidextrous: () => BOTH_WAYS,
  z: () => ({
    ...BOTH_WAYS,
    upperBound: {
      area: new Fraction(Z_RECORD).add(LAST_PLACE),
      source: `no sofa for this corridor has area above ${Z_RECORD}, by a certificate of this program (docs/records.md)`,
    },
  }),
};

export const corridorFacts = (corridor: Corridor): CorridorFacts => FACTS[corridor.kind](corridor);
