// The head of a report: what is proved, in a few words and then in full.
import type { Conclusion } from '../kernel/claims/statement';
import { corridorOfClaim } from '../kernel/corridor/corridor';
import { decimalAbove, decimalBelow, type Exact, exactText, fromExact } from '../kernel/exact/rational';
import type { Header } from '../kernel/format/header';
import { sofaWords } from './corridors';
import { gapText, placesFor } from './digits';
import { type Markup, markup } from './markup';
import { problemWords } from './words';

/** The figure is true of the subject, so the two can stand alone as a title. */
export interface Answer {
  subject: string;
  figure: string;
}

const ROUNDED_PLACES = 12;

/** A bound as a decimal: exact if a short one is, and else rounded outward. */
function boundText(bound: Exact, rounded: typeof decimalAbove): string {
  const text = exactText(bound);
  return text.includes('/') ? rounded(bound, placesFor(bound, ROUNDED_PLACES)) : text;
}

export function answerOf({ claim, lemmas }: Header): Answer {
  if (claim.kind === 'bound') {
    const [{ problem, bound }] = lemmas;
    return {
      subject: `The largest area G in the strip, for ${problemWords(problem)}`,
      figure: `G ≤ ${boundText(bound, decimalAbove)}`,
    };
  }
  const subject = `The largest ${sofaWords(corridorOfClaim(claim))}`;
  if (claim.kind === 'fit')
    return { subject: 'The largest scale', figure: `scale ≥ ${boundText(claim.scaleAtLeast, decimalBelow)}` };
  if (claim.kind === 'rotation')
    return { subject, figure: `rotation ≥ ${boundText(claim.degrees, decimalBelow)}°` };
  if (claim.kind === 'at-least')
    return { subject, figure: `area ≥ ${boundText(claim.atLeast, decimalBelow)}` };
  const lowerEnd = claim.kind === 'enclosure' ? `${boundText(claim.atLeast, decimalBelow)} ≤ ` : '';
  return { subject, figure: `${lowerEnd}area ≤ ${boundText(claim.area, decimalAbove)}` };
}

const withSubscripts = (statement: string): Markup =>
  markup`${statement.split(/(Z_D)/).map((part) => (part === 'Z_D' ? markup`Z<sub>D</sub>` : part))}`;

/** The statement of a bound on G lists its angles, so it stands further down, with its lemma. */
export function answerHeader({ header, statement, assumptions }: Conclusion & { header: Header }): Markup {
  const { claim } = header;
  const { subject, figure } = answerOf(header);
  const width =
    claim.kind === 'enclosure' &&
    ` The bounds are within ${gapText(fromExact(claim.area).sub(fromExact(claim.atLeast)))} of each other.`;
  const inFull = markup`<p id="statement">${withSubscripts(statement)}${width}
${assumptions.map((assumption) => `It assumes: ${assumption}`)}</p>`;
  return markup`<header><h1 class="answer" style="--characters:${figure.length}"><small>${subject}</small> ${figure}</h1>
<p class="status"><span class="verdict">✓ Checked in exact arithmetic</span> <span class="aside">Not peer reviewed</span></p>
${claim.kind !== 'bound' && inFull}</header>`;
}
