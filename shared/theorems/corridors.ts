// All that is known or tuned for each kind of corridor. It only refuses claims and sizes lemmas, so none of
// it needs trust.

import { PUBLISHED } from '../kernel/claims/published';
import type { Corridor, CorridorKind } from '../kernel/corridor/corridor';
import { Fraction } from '../kernel/exact/fraction';
import { fromDouble, roundedDown, roundedUp, toDouble } from '../kernel/exact/rational';
import { degreesOf, isObtuse, radiansOf } from '../kernel/problem/angle';
import type { Way } from '../kernel/problem/problem';
import { BEND_TOLERANCE } from '../profile/bend';
import { modelAreaOf } from '../search/sofa/model';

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

/** An area, and what has it. */
interface Figure {
  area: number;
  words: string;
}

/** For each way round a bend of b radians into an arm of width w: a sofa, and a hallway that bounds all. */
const WAY_FACTS: Record<Way, (b: number, w: number) => { sofa: Figure; hallway: Figure }> = {
  forward: (b, w) => ({
    // Above 90° the niche of Hammersley's sofa would overhang, and its formula fails.
    sofa:
      b > Math.PI / 2
        ? { area: Math.PI / 2, words: 'a half disc' }
        : {
            area: b + 1 / Math.tan(b) + Math.sin(b) ** 2 / (b - Math.sin(b) * Math.cos(b)),
            words: "a sofa of Hammersley's kind",
          },
    hallway: { area: (1 + w) / Math.sin(b / 2), words: 'the hallway at half the bend' },
  }),
  reverse: (b, w) => ({
    sofa: { area: w / Math.sin(b), words: 'the part that both arms share' },
    hallway: {
      area: Math.sqrt(1 + w ** 2 - 2 * w * Math.cos(b)) / Math.sin(b),
      words: 'the hallway in which it points into the corner',
    },
  }),
};

const greatest = (figures: Figure[]): Figure =>
  figures.reduce((most, next) => (next.area > most.area ? next : most));

function factsOfOneCorner({ bend, exitWidth, ways, course }: Corridor): CorridorFacts {
  const facts = ways.map((way) => WAY_FACTS[way](radiansOf(bend), toDouble(exitWidth)));
  const sofa = greatest(facts.map((each) => each.sofa));
  const hallway = greatest(facts.map((each) => each.hallway));
  const subject = course.way ? 'this bend and way' : 'this bend';
  const otherWay = isObtuse(bend) && !course.way ? ', or else a tighter one' : '';
  return {
    lowerBound: {
      area: roundedDown(fromDouble(sofa.area), 4),
      source: (area) => `for ${subject}, ${sofa.words} has area ${area}…`,
    },
    upperBound: {
      area: roundedUp(fromDouble(hallway.area), 4),
      source: (area) =>
        `no sofa for ${subject} has area above ${area}, as it must fit ${hallway.words}${otherWay}`,
    },
    reach: { enclose: '0.000001' },
    endLoss: (gap, excess) => 0.27 * excess * (gap / degreesOf(bend)) ** 2,
  };
}

/** The narrowest enclosure above 90°, by the ways of a claim. A row holds from its bend up to the next. */
const SHARP_REACH: Record<Way | 'both', [fromDegrees: number, enclose: string][]> = {
  // The last blocks lose their margin by 138°. The last row is what the hallway at half the bend leaves.
  forward: [
    [90, '0.000001'],
    [136.680001, '0.0001'],
    [137.000001, '0.05'],
    [138.000001, '0.3'],
  ],
  reverse: [[90, '0.000001']],
  // Where the forward way gives out, the reverse sofa is far enough ahead.
  both: [[90, '0.000001']],
};

/** An enclosure's sofa and its rounding leave at least this share of its width above the best sofa. */
const UPPER_SHARE = 0.85;

function sharpReach(corridor: Corridor): Reach {
  const { bend, course, ways } = corridor;
  const rows = SHARP_REACH[course.way ?? 'both'];
  const [, enclose] = rows.findLast(([from]) => degreesOf(bend) + BEND_TOLERANCE >= from) ?? rows[0];
  return {
    enclose,
    // The model takes a moment, so it runs only for a request that names an area.
    get area() {
      const best = Math.max(...ways.map((way) => modelAreaOf(corridor, way) ?? 0));
      const places = 1 - Math.floor(Math.log10(Number(enclose)));
      return (best + UPPER_SHARE * Number(enclose)).toFixed(places);
    },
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
  sharpBend: (corridor) => ({ ...factsOfOneCorner(corridor), reach: sharpReach(corridor) }),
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
