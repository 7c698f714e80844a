import type { Verdict } from '../kernel/check/verify';
import { type Corridor, corridorIn } from '../kernel/corridor/corridor';
import { exactText, toExact } from '../kernel/exact/rational';
import type { Header } from '../kernel/format/header';
import { answerHeader, answerOf } from './answer';
import { checkersSection } from './checkers';
import { arxiv, wordsFor } from './corridors';
import { lemmaSections } from './lemma-sections';
import { type Markup, markup, unbroken } from './markup';
import { PLAYER_SCRIPT, playerFigure, playerPolicy } from './player';
import { PAGE_STYLE } from './style';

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
${!corridor.unitArea.equals(1) && corridor.exitWidth.equals(1) && 'These areas are for a corridor of width 1.'}</p>
${'area' in claim && markup`<p id="credit">${credit}</p>`}</section>`;
}

/**
 * One HTML page about a valid certificate. It loads nothing, and has a script only to steer a moving sofa.
 */
export function reportPage(
  proof: Extract<Verdict, { valid: true }>,
  fileName: string,
  version: string,
): string {
  const { header, sofa } = proof;
  const { claim, lemmas } = header;
  const corridor = corridorIn(header);
  const { subject, figure } = answerOf(header);
  const player = sofa && 'atLeast' in claim && playerFigure(sofa, claim);
  const result = markup`${answerHeader(proof)}
<main>${player && markup`<section id="sofa">${player}</section>`}
${lemmas.length > 0 && lemmaSections(header, corridor)}`;
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'${player && `; ${playerPolicy()}`}">
<title>${subject}: ${figure}</title>
<style>${PAGE_STYLE}</style></head>
<body>${unbroken(result)}
${checkersSection(proof, fileName, version)}
${unbroken(closingSections(header, corridor))}</main>
${player && markup`<script>${PLAYER_SCRIPT}</script>`}</body></html>
`.source;
}
