import { createHash } from 'node:crypto';
import { ANIMATION_SECONDS } from './animation';
import { type Markup, markup } from './markup';
import { type Drawing, inlineSvg } from './svg-file';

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

/** The section that the script steers. `text` says what moves in the drawing. */
export function playerSection(
  drawing: Drawing,
  text: string,
  { heading, values }: { heading?: string | false; values?: Markup },
): Markup {
  return markup`<section id="sofa">${heading && markup`<h2>${heading}</h2>`}<figure>${inlineSvg(drawing, text)}
<div class="controls" hidden><button type="button">Pause</button>
<input type="range" min="0" max="${ANIMATION_SECONDS - 0.01}" step="0.01" value="0" aria-label="Position along the corridor"></div>
<figcaption>${text} The check shows that it stays in the corridor at every moment, also between the steps.
${values}</figcaption></figure></section>\n`;
}
