import { createHash } from 'node:crypto';
import type { SofaClaim } from '../kernel/format/header';
import type { Sofa } from '../kernel/sofa/sofa';
import { ANIMATION_SECONDS, animationOf, animationText } from './animation';
import { type Markup, markup } from './markup';
import { inlineSvg } from './svg-file';

/** The page's only script. It steers the drawing's own clock, so without it the sofa still moves. */
export const PLAYER_SCRIPT = markup`
const [svg, controls, button, slider] = ['svg', '.controls', 'button', 'input'].map((part) => document.querySelector('#sofa ' + part));
function follow() {
  if (svg.animationsPaused()) return;
  slider.value = svg.getCurrentTime() % ${ANIMATION_SECONDS};
  requestAnimationFrame(follow);
}
function play(isOn) {
  if (isOn) svg.unpauseAnimations();
  else svg.pauseAnimations();
  button.textContent = isOn ? 'Pause' : 'Play';
  follow();
}
button.addEventListener('click', () => play(svg.animationsPaused()));
slider.addEventListener('input', () => {
  play(false);
  svg.setCurrentTime(Number(slider.value));
});
controls.hidden = false;
svg.classList.add('steered');
play(!matchMedia('(prefers-reduced-motion: reduce)').matches);
`;

/** What a content security policy must allow for that script to run. */
export const playerPolicy = (): string =>
  `script-src 'sha256-${createHash('sha256').update(PLAYER_SCRIPT.source).digest('base64')}'`;

/** For an element with the id `sofa`. */
export function playerFigure(sofa: Sofa, claim: SofaClaim): Markup {
  const text = animationText(sofa, claim);
  return markup`<figure>${inlineSvg(animationOf(sofa, claim), text)}
<div class="controls" hidden><button type="button">Pause</button>
<input type="range" min="0" max="${ANIMATION_SECONDS - 0.01}" step="0.01" value="0" aria-label="Position along the corridor"></div>
<figcaption>${text} The check shows that it stays in the corridor at every moment, also between the steps.
<details><summary>Exact values</summary><dl><dt>Area</dt><dd><code>${sofa.area}</code></dd>
<dt>Vertices</dt><dd><code>npx sofa picture FILE --out sofa.csv</code></dd></dl></details></figcaption></figure>`;
}
