import type { Corridor } from '../kernel/corridor/corridor';
import { type Exact, exactText, fromExact, roundedUp, toDouble, toExact } from '../kernel/exact/rational';
import type { Level } from './bounds-chart';
import { gapText } from './digits';
import { type Markup, markup } from './markup';

/** Gaps beyond these are drawn as long as these. */
const [NARROWEST, WIDEST] = [1e-12, 1e6];

/** How far an upper bound and the published ones lie above the best known sofa. Nothing if there is none. */
export function gapFigure(bound: Exact, { unitArea }: Corridor, published: Level[]): Markup | undefined {
  const sofa = published.find(({ side }) => side === 'lower');
  if (!sofa) return undefined;
  const standard = fromExact(bound).div(unitArea);
  const rows = [
    ...published
      .filter(({ side }) => side === 'upper')
      .map(({ name, area }) => ({ kind: 'earlier', name, area })),
    {
      kind: 'upper',
      name: unitArea.equals(1)
        ? `this certificate: ≤ ${exactText(bound)}`
        : `this certificate, at width 1: ≤ ${exactText(toExact(roundedUp(standard, 9)))}`,
      area: standard,
    },
  ].map((row) => ({ ...row, gap: row.area.sub(sofa.area) }));
  const decades = rows.map(({ gap }) => Math.log10(Math.min(Math.max(toDouble(gap), NARROWEST), WIDEST)));
  const [least, most] = [Math.min(...decades) - 1, Math.max(...decades)];
  const bars = rows.map(
    ({ kind, name, gap }, index) => markup`<li>${name}, a gap of at most ${gapText(gap)}
<span class="gap ${kind}" style="width:${(100 * (decades[index] - least)) / (most - least)}%"></span></li>\n`,
  );
  return markup`<figure><ul class="gaps">${bars}</ul>
<figcaption>How far each upper bound lies above ${exactText(toExact(sofa.area))}…, the area of ${sofa.by}’s sofa, on a logarithmic scale.</figcaption></figure>`;
}
