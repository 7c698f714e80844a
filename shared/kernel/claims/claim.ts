import { checkCorridor, corridorOf } from '../corridor/corridor';
import { fromExact } from '../exact/rational';
import type { Claim, CoverClaim, FitClaim, Header, Lemma } from '../format/header';
import { angleText, compareAngles, type Triple } from '../problem/angle';
import { reachesDegrees } from '../problem/degrees';
import { isSharp } from '../problem/problem';
import { demand } from '../rejection';
import { checkSharpCover, coveredUpTo, coverGoalOf } from './cover';
import { PUBLISHED } from './published';

function checkBound(lemmas: Lemma[]): void {
  demand(lemmas.length === 1, 'a bound on G needs exactly one lemma');
  demand(!isSharp(lemmas[0].problem), 'a bound on G needs a bend of at most 90°');
  demand(lemmas[0].method !== 'ridge', 'a ridge lemma does not bound G');
}

function checkCover(claim: CoverClaim, lemmas: Lemma[], isFarEnough: (covered: Triple) => boolean): void {
  const covered = coveredUpTo(coverGoalOf(claim), lemmas);
  demand(isFarEnough(covered), `the final angles above ${angleText(covered)} are not covered`);
}

function checkRotation(claim: Extract<Claim, { kind: 'rotation' }>, lemmas: Lemma[]): void {
  const degrees = fromExact(claim.degrees);
  demand(fromExact(claim.area).lt(PUBLISHED.gerver), "the area is not below that of Gerver's sofa");
  demand(degrees.lt(90) && degrees.d < 10n ** 20n, 'the rotation is not below 90°, or has too many digits');
  checkCover(claim, lemmas, (covered) => reachesDegrees(covered, degrees));
}

/** The order of its scales depends on its outline, so `checkFit` looks at that. */
function checkFitClaim({ mirrored, ambidextrous, corridor }: FitClaim, lemmas: Lemma[]): void {
  demand(lemmas.length === 0, 'a fit has no lemmas');
  demand(!(mirrored && ambidextrous && !corridor), 'a claim on both turns has no mirror image');
}

/** Rejects a claim that would not follow from its sections, were they all proved. */
export function checkClaim({ claim, lemmas }: Header): void {
  if (claim.kind === 'bound') checkBound(lemmas);
  else if (claim.kind === 'rotation') checkRotation(claim, lemmas);
  else {
    const corridor = corridorOf(claim);
    checkCorridor(corridor);
    if (claim.kind === 'fit') checkFitClaim(claim, lemmas);
    else if (claim.kind === 'at-least') demand(lemmas.length === 0, 'a lower bound has no lemmas');
    else if (corridor.kind === 'sharpBend') checkSharpCover(coverGoalOf(claim), lemmas);
    else checkCover(claim, lemmas, (covered) => compareAngles(covered, corridor.bend) === 0);
    if (claim.kind === 'enclosure') {
      demand(fromExact(claim.atLeast).lte(fromExact(claim.area)), 'the lower bound is above the upper bound');
    }
  }
}
