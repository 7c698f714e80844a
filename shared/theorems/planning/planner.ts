import type { CoverGoal } from '../../kernel/claims/cover';
import { corridorOfClaim, standardCorridorOf } from '../../kernel/corridor/corridor';
import { exactText, fromExact, toDouble, toExact } from '../../kernel/exact/rational';
import { compareAngles, simplestAngleBetween, type Triple } from '../../kernel/problem/angle';
import { bendOf, MAX_HALLWAYS, type Problem } from '../../kernel/problem/problem';
import { InputError } from '../../profile/errors';
import { findSofa } from '../../search/sofa';
import { corridorFacts } from '../corridors';
import { fewestEvenAngles, hallwaysPerAngle } from './angle-sets';
import { areaToReach, cheapChordCover, chordCover } from './chord-cover';
import { mostForChords } from './method';
import { checkPlan, lemmaTargetOf, type Plan, type TheoremClaim } from './plan';
import { ridgeCover } from './ridge-cover';
import { sharpCover } from './sharp-cover';

/** The final angle up to which a claim's lemmas must reach. */
function lastAngleOf(claim: TheoremClaim): Triple {
  if (claim.kind === 'area') return bendOf(claim);
  const degrees = Math.max(toDouble(fromExact(claim.degrees)), 60) + 1e-9;
  return simplestAngleBetween(degrees, degrees + (90 - degrees) / 500);
}

function problemsFor(claim: TheoremClaim, found: number | undefined): Problem[] | undefined {
  const corridor = corridorOfClaim(claim);
  const goal: CoverGoal = { corridor, area: fromExact(lemmaTargetOf(claim)) };
  if (corridor.kind === 'sharpBend') return sharpCover(goal, found);
  const upTo = lastAngleOf(claim);
  const mostAngles = mostForChords(hallwaysPerAngle(corridor)) / hallwaysPerAngle(corridor);
  const suitsChords =
    claim.kind === 'area'
      ? fewestEvenAngles({ corridor, final: { min: upTo, max: upTo } }, areaToReach(goal), mostAngles) !==
        undefined
      : compareAngles(cheapChordCover(goal, upTo).reached, upTo) >= 0;
  return suitsChords ? chordCover(goal, upTo) : ridgeCover(goal, upTo, corridorFacts(corridor).best ?? found);
}

/**
 * Where no best sofa is published the known sofas are not the best, so a false claim gets as far as the
 * planner.
 */
function whyUnplanned(claim: TheoremClaim): string {
  const corridor = corridorOfClaim(claim);
  const target = exactText(claim.area);
  const standard = standardCorridorOf(corridor);
  const atLeast = toExact(fromExact(claim.area).div(corridor.unitArea));
  const found = corridorFacts(corridor).best ? '0' : findSofa(standard.course, { atLeast }).area;
  const area = fromExact(found).mul(corridor.unitArea);
  if (area.gt(fromExact(claim.area)))
    return `the claim is false: a sofa of area ${exactText(toExact(area))}, above ${target}, gets round this bend`;
  return `the claim is out of reach: no lemma with up to ${MAX_HALLWAYS.toLocaleString('en-US')} hallways was found to give ${target}`;
}

/**
 * Chooses the cover of final angles and each lemma's angles.
 * @param best About the area of the best sofa in the standard corridor, and no less, if one has been found.
 * @throws InputError if no lemmas within the limit on hallways reach the claim, which may be false.
 */
export function planProof(claim: TheoremClaim, best?: number): Plan {
  const problems = problemsFor(claim, best);
  if (!problems) throw new InputError(whyUnplanned(claim));
  const plan = { claim, problems };
  checkPlan(plan);
  return plan;
}
