// The head of a report: what is proved, in a few words and then in full.
import type { Conclusion } from '../kernel/claims/statement';
import { corridorOfClaim } from '../kernel/corridor/corridor';
import { decimalAbove, decimalBelow, type Exact, exactText, fromExact } from '../kernel/exact/rational';
import type { Claim, FitClaim, Lemma } from '../kernel/format/header';
import { sofaWords } from './corridors';
import { gapText, placesFor } from './digits';
import { type Markup, markup } from './markup';
import { type Answer, statementMarkup } from './page';
import { problemWords } from './words';

const ROUNDED_PLACES = 12;

/** A bound as a decimal: exact if a short one is, and else rounded outward. */
function boundText(bound: Exact, rounded: typeof decimalAbove): string {
  const text = exactText(bound);
  return text.includes('/') ? rounded(bound, placesFor(bound, ROUNDED_PLACES)) : text;
}

export function answerOf(claim: Exclude<Claim, FitClaim>, lemmas: Lemma[]): Answer {
  if (claim.kind === 'bound') {
    const [{ problem, bound }] = lemmas;
    return {
      subject: `The largest area G in the strip, for ${problemWords(problem)}`,
      figure: `G ≤ ${boundText(bound, decimalAbove)}`,
    };
  }
  const subject = `The largest ${sofaWords(corridorOfClaim(claim))}`;
  if (claim.kind === 'rotation')
    return { subject, figure: `rotation ≥ ${boundText(claim.degrees, decimalBelow)}°` };
  if (claim.kind === 'at-least')
    return { subject, figure: `area ≥ ${boundText(claim.atLeast, decimalBelow)}` };
  const lowerEnd = claim.kind === 'enclosure' ? `${boundText(claim.atLeast, decimalBelow)} ≤ ` : '';
  return { subject, figure: `${lowerEnd}area ≤ ${boundText(claim.area, decimalAbove)}` };
}

/** The statement of a bound on G lists its angles, so it stands further down, with its lemma. */
export function statementParagraph(claim: Claim, { statement, assumptions }: Conclusion): Markup | false {
  if (claim.kind === 'bound') return false;
  const width =
    claim.kind === 'enclosure' &&
    ` The bounds are within ${gapText(fromExact(claim.area).sub(fromExact(claim.atLeast)))} of each other.`;
  return markup`<p id="statement">${statementMarkup(statement)}${width}
${assumptions.map((assumption) => `It assumes: ${assumption}`)}</p>`;
}
