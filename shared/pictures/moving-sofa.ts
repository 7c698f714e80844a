// The sofa of a lower bound on its way, as a file and as a figure of a page.

import { theoremText } from '../kernel/claims/statement';
import { corridorOf } from '../kernel/corridor/corridor';
import { decimalBelow, exactText, toDouble } from '../kernel/exact/rational';
import type { SofaClaim } from '../kernel/format/header';
import { isObtuse } from '../kernel/problem/angle';
import type { Sofa } from '../kernel/sofa/sofa';
import { animationOf } from './animation';
import { outlineOf } from './boundary';
import { wordsFor } from './corridors';
import { placesInUnit } from './digits';
import { journeysOf } from './journey';
import { type Markup, markup } from './markup';
import { playerSection } from './player';
import { type Drawing, svgFile } from './svg-file';
import { countText, withoutSubscripts } from './words';

const drawingOf = (sofa: Sofa, claim: SofaClaim): Drawing => animationOf(journeysOf(sofa, corridorOf(claim)));

/** What the drawing shows, in the exact terms of the certificate. */
export function animationText(sofa: Sofa, claim: SofaClaim): string {
  const steps = sofa.turns.reduce((sum, turn) => sum + turn.length - 1, 0);
  const corridor = corridorOf(claim);
  const { does } = wordsFor(corridor);
  const area = decimalBelow(sofa.area, placesInUnit(9, toDouble(corridor.unitArea)));
  const text = `A polygon of ${countText(outlineOf(sofa).length)} vertices and area at least ${area} ${does} in ${countText(steps)} steps.`;
  if (!claim.bend || !claim.bendDegrees) return text;
  const arcsine = `${isObtuse(claim.bend) ? '180° − ' : ''}arcsin(${claim.bend[0]}/${claim.bend[2]})`;
  return `${text} That corner bends by ${arcsine}; shrunk a little, the polygon gets round exactly ${exactText(claim.bendDegrees)}°.`;
}

export const animationFile = (sofa: Sofa, claim: SofaClaim): string =>
  svgFile(drawingOf(sofa, claim), withoutSubscripts(theoremText(claim)), animationText(sofa, claim));

export function sofaSection(sofa: Sofa, claim: SofaClaim): Markup {
  const values = markup`<details><summary>Exact values</summary><dl><dt>Area</dt><dd><code>${sofa.area}</code></dd>
<dt>Vertices</dt><dd><code>npx sofa picture FILE --out sofa.csv</code></dd></dl></details>`;
  return playerSection(drawingOf(sofa, claim), animationText(sofa, claim), { values });
}
