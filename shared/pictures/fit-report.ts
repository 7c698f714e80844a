// The page and the picture of a certificate that says whether a polygon fits.

import { SHORTEST_Z } from '../kernel/corridor/corridor';
import { animationOf } from './animation';
import { type FitView, fitJourneys } from './fit-view';
import {
  fitAnswer,
  fitCaption,
  scaleTexts,
  sizeWords,
  stickingText,
  verdictText,
  widthsAdvice,
} from './fit-words';
import { type Markup, markup, unbroken } from './markup';
import { type Page, section, statementMarkup } from './page';
import { playerSection } from './player';
import { ringChart } from './ring-chart';
import { stickingOf } from './sticking';
import { inlineSvg, svgFile } from './svg-file';
import { countText, withoutSubscripts } from './words';

function routeText(view: FitView): string {
  const { fit, corridor } = view;
  const steps = fit.route.passages.reduce((sum, passage) => sum + passage.length - 1, 0);
  const height = corridor.kind === 'z' ? ` The corners are drawn ${SHORTEST_Z} widths apart.` : '';
  return `The outline of ${countText(fit.vertices.length)} vertices, ${sizeWords(view)}, gets through in ${countText(steps)} ${steps > 1 ? 'steps' : 'step'}.${height}`;
}

function stickingFigure(view: FitView): Markup {
  const sticking = stickingOf(view);
  const text = stickingText(view, sticking);
  return markup`<figure>${inlineSvg(animationOf([sticking.journey]), text)}
<figcaption>${text} That point is <b class="mirrored">ringed</b>.</figcaption></figure>`;
}

/** Why the ring's copy does not get through. A ring whose ranges are all marked alike needs no block. */
function obstacleText({ fit, corners }: FitView): Markup | string {
  const marks = new Set(fit.ring.ranges.flatMap((range) => range.corners.map(({ reached }) => reached)));
  if (marks.size === 1)
    return `the outline is too wide for the ${marks.has(true) ? 'arm after the corner' : 'first arm'} at every angle.`;
  return markup`the outline cannot lie in the corner at a <b class="mirrored">blocked</b> angle, wherever it is put.
So it cannot turn out of the <b class="plain">angles that it may reach</b>, which hold all those at which it can start.
${corners.length > 1 ? 'These never take it all the way: where it would have to lie in an arm, it is too wide.' : 'At each of them it is too wide for the second arm.'}`;
}

function ringFigure(view: FitView): Markup {
  const [atLeast, atMost] = scaleTexts(view);
  const [outer, inner] = view.corners;
  return markup`<figure class="dial">${ringChart(view)}
<figcaption><p>The dial shows every angle to which the outline can be turned, with small copies of it around the rim.
${inner && `The outer band is for ${outer.name}, and the inner one for ${inner.name}.`}</p>
<p>At the scale ${atMost} ${obstacleText(view)}</p>
<p>At the scale ${atLeast} it gets through by the angles of the <b class="free">route</b>.</p></figcaption></figure>`;
}

/** @param checkers The section that names the file. */
export function fitPage(view: FitView, statement: string, checkers: Markup): Page {
  const isStuck = view.status === 'stuck';
  const heading = view.status !== 'fits' && 'A smaller copy gets through';
  const proved = markup`<p>${statementMarkup(statement)}</p>
<p class="aside">A copy at the scale k is the outline enlarged k times. It may be moved and turned, but not turned over.</p>`;
  const result = markup`${[
    isStuck && section('sticking', 'Where it sticks', stickingFigure(view)),
    playerSection(animationOf(fitJourneys(view)), routeText(view), { heading }),
    section('ring', 'Why nothing larger gets through', ringFigure(view)),
    section('statement', 'What is proved', proved),
  ]}`;
  return {
    answer: fitAnswer(view),
    lead: markup`<p id="verdict">${verdictText(view)} ${widthsAdvice(view)}</p>`,
    sections: markup`${unbroken(result)}${checkers}`,
    hasPlayer: true,
  };
}

/** An SVG file of the polygon in motion. One that is stuck also stands where it sticks. */
export function fitPicture(view: FitView, statement: string): { file: string; summary: string } {
  const [atLeast] = scaleTexts(view);
  const label = view.status === 'fits' ? undefined : `At the scale ${atLeast}`;
  const moving = fitJourneys(view).map((journey) => ({ ...journey, label }));
  const standing = view.status === 'stuck' ? [{ ...stickingOf(view).journey, label: 'At its own size' }] : [];
  const file = svgFile(animationOf([...standing, ...moving]), fitCaption(view), withoutSubscripts(statement));
  return { file, summary: routeText(view) };
}
