// Which final angles the lemmas of an upper bound cover, and which need none.

import {
  type CoverGoal,
  coverGoalOf,
  finishingDegrees,
  forcesTheTurn,
  freeDegrees,
  fullTurnIn,
  openWays,
} from '../kernel/claims/cover';
import { PUBLISHED } from '../kernel/claims/published';
import type { Corridor } from '../kernel/corridor/corridor';
import { type Exact, exactText, toExact } from '../kernel/exact/rational';
import type { Header } from '../kernel/format/header';
import { degreesOf } from '../kernel/problem/angle';
import { isSharp, type Way, wayOf } from '../kernel/problem/problem';
import { wordsFor } from './corridors';
import { type CoverPart, coverChart } from './cover-chart';
import type { LemmaView } from './lemma-figures';
import { type Markup, markup } from './markup';

const LEMMA_BARS = markup`Each <b class="upper">lemma</b> bounds the sofas whose final angle lies in its bar.`;
const AXIS = 'The axis may start above 0°. Degrees are rounded here; the check compares exact angles.';

const freePart = (to: number): CoverPart[] =>
  to > 0 ? [{ name: 'No search needed', from: 0, to, isFree: true }] : [];

/** Says that a sofa's two strips settle the first final angles. `fullTurn` is a letter, and what it means. */
function freeRule(
  area: Exact,
  { widths, hasWidths, corner, margin }: Corridor,
  fullTurn = ['b', 'the bend'],
) {
  const sentence = (limit: string, end: string): Markup =>
    markup`Its area is at most ${limit}, which settles the angles <b class="free">up to ${end}</b>.`;
  if (!corner.bend && !hasWidths) return sentence('sec β', `arcsec ${exactText(area)}`);
  const [product, divisor] = [toExact(widths[0].mul(widths[1])), area].map((value) =>
    exactText(value).replace(/.*\/.*/, '($&)'),
  );
  if (!corner.bend) return sentence(`${product}/cos β`, `arccos(${product}/${divisor})`);
  const [letter, meaning] = fullTurn;
  return sentence(
    `${product}/sin(${letter} − β) for ${meaning} ${letter}`,
    `${margin ? 'about ' : ''}${letter} − arcsin(${product}/${divisor})`,
  );
}

const FULL_TURNS: Record<Way, string> = {
  forward: 'A forward sofa turns with the corridor by some final angle β. Its full turn Ω is the bend.',
  reverse:
    'A reverse sofa turns against the corridor by some final angle β. Its full turn Ω is 180° less the bend.',
};

/** One way round a bend above 90°. */
function wayFigure(area: Exact, goal: CoverGoal, views: LemmaView[]): Markup {
  const way = wayOf(goal);
  const fullTurn = degreesOf(fullTurnIn(goal));
  const own = views.filter(({ lemma }) => wayOf(lemma.problem) === way).map(({ cover }) => cover);
  const isOpen = openWays(goal).includes(way);
  const reason = isOpen
    ? markup`${freeRule(area, goal.corridor, ['Ω', 'the full turn'])} ${LEMMA_BARS} Together they cover every final angle up to Ω. ${AXIS}`
    : markup`At width 1, no such sofa has area above sec(b/2) for the bend b. That is below this bound, so this way <b class="free">needs no lemma</b>.`;
  return markup`<h3>The ${way} way</h3>
<figure>${coverChart([...freePart(isOpen ? freeDegrees(goal) : fullTurn), ...own], fullTurn)}
<figcaption>${FULL_TURNS[way]} ${reason}</figcaption></figure>\n`;
}

export function coverFigure({ claim, lemmas }: Header, views: LemmaView[], corridor: Corridor): Markup {
  const area = 'area' in claim ? claim.area : lemmas[0].bound;
  const goal = coverGoalOf({ ...corridor.course, kind: 'area', area });
  if (isSharp(corridor.corner))
    return markup`${corridor.ways.map((way) => wayFigure(area, { ...goal, way }, views))}`;
  const bend = degreesOf(corridor.bend);
  const free = forcesTheTurn(goal) ? freePart(freeDegrees(goal)) : [];
  const finishesFrom = Math.max(0, finishingDegrees(corridor));
  const canFinish = corridor.exitWidth.gt(1);
  const finishing = canFinish
    ? [{ name: 'Can finish its turn', from: finishesFrom, to: bend, isFree: true }]
    : [];
  const degrees = PUBLISHED.kallusRomikDegrees;
  const mark =
    claim.kind === 'rotation'
      ? { degrees: Number(degrees), name: `${degrees}° (Kallus and Romik)` }
      : undefined;
  const fullTurn = corridor.corner.bend ? 'the bend' : '90°';
  const conclusion =
    claim.kind === 'bound'
      ? 'This certificate claims only the bound on G, and nothing about the angles left uncovered.'
      : `Together they cover every final angle up to ${claim.kind === 'rotation' ? `${exactText(claim.degrees)}°` : fullTurn}.`;
  return markup`<figure>${coverChart([...free, ...finishing, ...views.map(({ cover }) => cover)], bend, mark)}
<figcaption>${wordsFor(corridor).finalAngle} ${free.length > 0 && freeRule(area, corridor)}
${canFinish && markup`From ${finishesFrom.toFixed(2)}° on, the wider arm leaves a sofa room to <b class="free">finish its turn</b>, so it counts as one that ends at ${fullTurn}.`}
${LEMMA_BARS} ${conclusion} ${AXIS}</figcaption></figure>`;
}
