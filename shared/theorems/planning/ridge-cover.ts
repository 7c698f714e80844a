// Covers the last final angles by ridge lemmas. The checker trusts none of this.

import type { CoverGoal } from '../../kernel/claims/cover';
import { toDouble } from '../../kernel/exact/rational';
import { compareAngles, degreesOf, simplestAngleBetween, type Triple } from '../../kernel/problem/angle';
import type { Problem } from '../../kernel/problem/problem';
import { SmoothAreas } from '../../search/second-order';
import { corridorFacts } from '../corridors';
import { cheapChordCover, reachNeededFor } from './chord-cover';
import { FEWEST_PARTS, mostParts, ridgeProbe, ridgeProblem } from './ridge-grid';

/**
 * The share of the room below the target that the hallways' spacing may use up. Tails take some of the rest.
 */
const SPENT = 0.76;
const PROBE_PARTS = 18;
/** A probe foretells the limit to within this share of its own excess. */
const PROBE_ERROR = 0.12;
/** A lemma with a butterfly that needs more parts than this is cheaper as two. */
const MOST_BUTTERFLY_PARTS = 600;
const MOST_BUTTERFLIES = 6;
/** The share of the room that the last lemma may lose by ending short of the bend. */
const END_COST = 0.12;
/** So many more parts in the last lemma cost less than one more lemma. */
const PARTS_PER_LEMMA = 500;
/** Lemmas by chords go only this far. One with more hallways costs more than a ridge lemma does. */
const MOST_CHORD_HALLWAYS = 6;
/** The last lemma must hold the hallways of its first anchors. */
const WIDEST_END_GAP = 0.09;

/** With k parts, the bound is close to limit + excess / k². */
interface Forecast {
  limit: number;
  excess: number;
}

function angleShortOf(bend: Triple, gap: number): Triple {
  return simplestAngleBetween(degreesOf(bend) - gap, degreesOf(bend) - 0.95 * gap);
}

/**
 * Probes ever finer lemmas until it is plain how much room the target leaves.
 * @param lemmaOf Gives the lemma for a number of parts.
 * @returns undefined if there is none, or too little for `most` parts.
 */
function forecast(
  lemmaOf: (parts: number) => Problem,
  target: number,
  most: number,
  known?: number,
): Forecast | undefined {
  const areas = new SmoothAreas();
  const [coarse, fine] = [PROBE_PARTS, 2 * PROBE_PARTS].map((parts) => areas.of(lemmaOf(parts)));
  const excess = ((coarse - fine) * 4 * PROBE_PARTS ** 2) / 3;
  for (let parts = 2 * PROBE_PARTS, area = fine; ; parts *= 2, area = areas.of(lemmaOf(parts))) {
    const [limit, error] = known
      ? [known, 0]
      : [area - excess / parts ** 2, (PROBE_ERROR * excess) / parts ** 2];
    if (!(partsFor({ limit: limit - error, excess }, target) <= most)) return undefined;
    if (target - limit > 3 * error) return { limit: limit + error, excess };
    if (parts > most / 2) return undefined;
  }
}

const partsFor = ({ limit, excess }: Forecast, target: number): number =>
  Math.sqrt(excess / (SPENT * (target - limit)));

/**
 * Lemmas with butterflies. Hallways that end closer to the bend are tighter, so a range that fails is cut in
 * two.
 */
function butterflyCover(
  goal: CoverGoal,
  min: Triple,
  max: Triple,
  most = MOST_BUTTERFLIES,
): Problem[] | undefined {
  if (compareAngles(min, max) >= 0) return [];
  const { corridor } = goal;
  const { bend } = corridor;
  const target = toDouble(goal.area);
  const gapOf = (angle: Triple) => degreesOf(bend) - degreesOf(angle);
  for (let start = min; (most > 0 && gapOf(start) > 1.2 * gapOf(max)) || start === min; ) {
    const slot = { corridor, final: { min: start, max } };
    const found = forecast((parts) => ridgeProbe(slot, start, parts), target, MOST_BUTTERFLY_PARTS);
    if (found) {
      const below = butterflyCover(goal, min, start, most - 1);
      return below && [...below, ridgeProblem(slot, start, partsFor(found, target))];
    }
    start = angleShortOf(bend, gapOf(start) ** 0.75 * gapOf(max) ** 0.25);
  }
  return undefined;
}

/**
 * Lemmas, by rising final angle, that cover all up to `upTo`, which may be the bend.
 * @param best About the area of the best sofa, and no less, if that is known. It saves probes.
 * @returns undefined if some lemma would need more hallways than a problem can have.
 */
export function ridgeCover(goal: CoverGoal, upTo: Triple, best?: number): Problem[] | undefined {
  const { corridor } = goal;
  const coverUpTo = (end: Triple, cheap = cheapChordCover(goal, end, MOST_CHORD_HALLWAYS)) => {
    const above = butterflyCover(goal, cheap.reached, end);
    return above && [...cheap.problems, ...above];
  };
  if (compareAngles(upTo, corridor.bend) < 0) return coverUpTo(upTo);

  const slot = { corridor, final: { min: upTo, max: upTo } };
  const target = toDouble(goal.area);
  const probe = (parts: number) => ridgeProbe(slot, angleShortOf(upTo, degreesOf(upTo) / (2 * parts)), parts);
  const found = forecast(probe, target, mostParts(slot), best);
  if (!found) return undefined;
  const { limit, excess } = found;
  const { endLoss } = corridorFacts(corridor);
  const partsUpTo = (end: Triple) =>
    partsFor({ limit: limit + endLoss(degreesOf(upTo) - degreesOf(end), excess), excess }, target);
  let gap = WIDEST_END_GAP * degreesOf(upTo);
  while (endLoss(gap, excess) > END_COST * (target - limit)) gap *= 0.95;
  const wanted = angleShortOf(upTo, gap);
  const needed = reachNeededFor(wanted, corridor);
  const cheap = cheapChordCover(goal, needed, MOST_CHORD_HALLWAYS);
  const isNearEnough =
    needed === wanted &&
    degreesOf(cheap.reached) >= (1 - WIDEST_END_GAP) * degreesOf(upTo) &&
    partsUpTo(cheap.reached) <
      partsUpTo(wanted) + Math.min(partsUpTo(wanted) + FEWEST_PARTS, PARTS_PER_LEMMA);
  const last = isNearEnough ? cheap.reached : wanted;
  const below = isNearEnough ? cheap.problems : coverUpTo(needed, cheap);
  return below && [...below, ridgeProblem(slot, last, Math.min(partsUpTo(last), mostParts(slot)))];
}
