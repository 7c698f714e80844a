import type { ValidVerdict } from '../kernel/check/verify';
import { type Markup, markup } from './markup';
import { countText } from './words';

/** A name that every shell and checker takes as it stands. */
const PLAIN_NAME = /^\w[\w.+-]*\.sofa$/;

/** The section of a report that names the file, and the three ways to check it. */
export function checkersSection(
  { header: { lemmas }, leaves, bytes, sha256 }: ValidVerdict,
  fileName: string,
  version: string,
): Markup {
  const file = PLAIN_NAME.test(fileName) ? fileName : 'FILE';
  const coqNote = lemmas.some(({ method }) => method === 'paper')
    ? 'It cannot check this file, which has a lemma by the paper’s method.'
    : markup`Proved sound from the definition of a sofa on. <code>make -C formal</code> builds it.`;
  const checker = (language: string, command: string, note: Markup | string) =>
    markup`<dt>${language}</dt><dd><code class="command">${command} ${file}</code><span class="aside">${note}</span></dd>\n`;
  return markup`<section id="certificate"><h2>Check it yourself</h2>
<p>The proof is the certificate, and not this page. The project moving-sofa-prover has three checkers for it, which share no code.
Run them in the project’s folder.</p>
<dl>${[
    checker('TypeScript', 'npx sofa verify', `Version ${version} accepted the file for this page.`),
    checker('Python', 'python3 referee/verify.py', 'It needs Python alone.'),
    checker('Coq', 'formal/verify', coqNote),
  ]}
<dt>File</dt><dd>${fileName}</dd>
<dt>Size</dt><dd>${countText(bytes)} bytes${lemmas.length > 0 && `, ${countText(leaves)} leaves`}</dd>
<dt>SHA-256</dt><dd><code>${sha256}</code></dd></dl></section>`;
}
