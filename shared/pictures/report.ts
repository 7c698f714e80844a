import type { ValidVerdict } from '../kernel/check/verify';
import { type Corridor, corridorIn } from '../kernel/corridor/corridor';
import { exactText, toExact } from '../kernel/exact/rational';
import type { Fit } from '../kernel/fit/fit';
import type { Header } from '../kernel/format/header';
import { isSharp } from '../kernel/problem/problem';
import { answerOf, statementParagraph } from './answer';
import { checkersSection } from './checkers';
import { arxiv, wordsFor } from './corridors';
import { fitPage } from './fit-report';
import { fitViewOf } from './fit-view';
import { lemmaSections } from './lemma-sections';
import { type Markup, markup, unbroken } from './markup';
import { sofaSection } from './moving-sofa';
import { pageText } from './page';

const LEMMA_TERMS = markup`<p>Seen from a sofa, the corridor turns. The sofa stays in a level <i>strip</i>, and lies in a <i>hallway</i>,
a turned copy of the corner, for each angle that it passes. Its <i>final angle</i> is how far it has turned in the end.</p>
<p><i>G</i> is the largest area of a connected shape that fits the strip, hallways of given angles, and the <i>butterfly</i>,
which holds the corridor’s last arm for a range of final angles. It was defined by Kallus and Romik (${arxiv('1706.06630')}).
An angle (a,b,c) has sine a/c and cosine b/c. A <i>leaf</i> is one inequality of the proof.</p>`;

function widthsSentence({ widths, unitArea }: Corridor): string {
  const [entry, exit] = widths.map((width) => exactText(toExact(width)));
  const sentence =
    entry === exit
      ? `The corridor has width ${entry}.`
      : `The corridor’s first arm has width ${entry}, and its second ${exit}.`;
  return unitArea.equals(1) ? sentence : `${sentence} Areas are in the square of that unit of length.`;
}

function closingSections({ claim, lemmas }: Header, corridor: Corridor): Markup {
  const { terms, known, credit } = wordsFor(corridor);
  return markup`<section id="terms"><h2>Terms</h2>
<p>${widthsSentence(corridor)} A <i>sofa</i> is a closed, connected shape that can be moved through it. ${terms}</p>
${lemmas.length > 0 && LEMMA_TERMS}</section>
<section id="sources"><h2>Earlier work</h2><p id="known">${known}
${!corridor.unitArea.equals(1) && corridor.exitWidth.equals(1) && !isSharp(corridor.corner) && 'These areas are for a corridor of width 1.'}</p>
${'area' in claim && markup`<p id="credit">${credit}</p>`}</section>`;
}

/** One HTML page about a valid certificate. */
export function reportPage(proof: ValidVerdict, fileName: string, version: string): string {
  const { header, sofa, fit } = proof;
  const { claim, lemmas } = header;
  const checkers = checkersSection(proof, fileName, version);
  if (claim.kind === 'fit') return pageText(fitPage(fitViewOf(claim, fit as Fit), proof.statement, checkers));
  const corridor = corridorIn(header);
  const player = sofa && 'atLeast' in claim && sofaSection(sofa, claim);
  const result = markup`${player}${claim.kind !== 'at-least' && lemmaSections(header, corridor)}`;
  return pageText({
    answer: answerOf(claim, lemmas),
    lead: statementParagraph(claim, proof),
    sections: markup`${unbroken(result)}\n${checkers}\n${unbroken(closingSections(header, corridor))}`,
    hasPlayer: Boolean(player),
  });
}
