import type { Verdict } from '../kernel/check/verify';
import type { Course, Header } from '../kernel/format/header';
import { answerHeader, answerOf } from './answer';
import { checkersSection } from './checkers';
import { arxiv, creditText, knownText } from './known';
import { lemmaSections } from './lemma-sections';
import { type Markup, markup, unbroken } from './markup';
import { PLAYER_SCRIPT, playerFigure, playerPolicy } from './player';
import { PAGE_STYLE } from './style';

const Z_CORRIDOR = markup`<p>The corridor Z<sub>D</sub>, of height D, is the union of ${[
  '(−∞, 1] × [0, 1],',
  '[0, 1] × [0, D + 1]',
  'and [0, ∞) × [D, D + 1].',
].map((arm) => markup`<span class="formula">${arm}</span> `)}</p>`;

const LEMMA_TERMS = markup`<p>Seen from a sofa, the corridor turns. The sofa stays in a level <i>strip</i>, and lies in a <i>hallway</i>,
a turned copy of the corner, for each angle that it passes. Its <i>final angle</i> is how far it has turned in the end.</p>
<p><i>G</i> is the largest area of a connected shape that fits the strip, hallways of given angles, and the <i>butterfly</i>,
which holds the corridor’s last arm for a range of final angles. It was defined by Kallus and Romik (${arxiv('1706.06630')}).
An angle (a,b,c) has sine a/c and cosine b/c. A <i>leaf</i> is one inequality of the proof.</p>`;

/** The course that a certificate is about, or for a bound on G, the one that it bears on. */
function courseIn({ claim, lemmas }: Header): Course {
  if (claim.kind === 'rotation') return { ambidextrous: false };
  if (claim.kind !== 'bound') return claim;
  const [{ problem }] = lemmas;
  return { ambidextrous: problem.mirroredAngles.length > 0, bend: problem.bend };
}

function closingSections({ claim, lemmas }: Header, course: Course): Markup {
  return markup`<section id="terms"><h2>Terms</h2>
<p>The corridor has width 1. A <i>sofa</i> is a closed, connected shape that can be moved through it.
${course.bend && markup`The <i>bend</i> is the angle by which the corridor turns.`}
${course.ambidextrous && !course.corridor && markup`An <i>ambidextrous</i> sofa can turn both left and right from one start.`}</p>
${course.corridor && Z_CORRIDOR}${lemmas.length > 0 && LEMMA_TERMS}</section>
<section id="sources"><h2>Earlier work</h2><p id="known">${knownText(course)}</p>
${'area' in claim && markup`<p id="credit">${creditText(course)}</p>`}</section>`;
}

/** One HTML page about a valid certificate. It loads nothing, and has a script only to steer a moving sofa. */
export function reportPage(
  proof: Extract<Verdict, { valid: true }>,
  fileName: string,
  version: string,
): string {
  const { header, sofa } = proof;
  const { claim, lemmas } = header;
  const course = courseIn(header);
  const { subject, figure } = answerOf(header);
  const player = sofa && 'atLeast' in claim && playerFigure(sofa, claim);
  const result = markup`${answerHeader(proof)}
<main>${player && markup`<section id="sofa">${player}</section>`}
${lemmas.length > 0 && lemmaSections(header, course)}`;
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'${player && `; ${playerPolicy()}`}">
<title>${subject}: ${figure}</title>
<style>${PAGE_STYLE}</style></head>
<body>${unbroken(result)}
${checkersSection(proof, fileName, version)}
${unbroken(closingSections(header, course))}</main>
${player && markup`<script>${PLAYER_SCRIPT}</script>`}</body></html>
`.source;
}
