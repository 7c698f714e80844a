import { coverGoalOf, finishingDegrees, forcesTheTurn, freeDegrees } from '../kernel/claims/cover';
import { PUBLISHED } from '../kernel/claims/published';
import type { Corridor } from '../kernel/corridor/corridor';
import { decimalBelow, type Exact, exactText, fromExact, toDouble, toExact } from '../kernel/exact/rational';
import type { Header } from '../kernel/format/header';
import { degreesOf } from '../kernel/problem/angle';
import { wordsFor } from './corridors';
import { coverChart, coverPlaces } from './cover-chart';
import { placesApart, rangeText } from './digits';
import { gapFigure } from './gap-chart';
import {
  boundsFigure,
  decisiveView,
  type LemmaView,
  shapeFigure,
  sketchFigure,
  viewsOf,
} from './lemma-figures';
import { type Markup, markup } from './markup';
import { section } from './page';
import { kallusRomikBound, publishedLevels } from './published-figures';
import { hallwayCountText, lemmaText, standardCorridorText } from './words';

const RIDGE = markup`<p class="aside">A lemma with “all between” is a ridge lemma. A sofa passes every angle between those of two hallways,
and such a lemma uses that. It bounds those shapes alone, and not G, which may be larger.</p>`;

/** The bound on a sofa's area by its final angle, and the angle up to which that is below the area. */
function freeRuleTexts(
  area: Exact,
  { widths, hasWidths, corner, margin }: Corridor,
): [limit: string, end: string] {
  if (!corner.bend && !hasWidths) return ['sec β', `arcsec ${exactText(area)}`];
  const [product, divisor] = [toExact(widths[0].mul(widths[1])), area].map((value) =>
    exactText(value).replace(/.*\/.*/, '($&)'),
  );
  return corner.bend
    ? [`${product}/sin(b − β) for the bend b`, `${margin ? 'about ' : ''}b − arcsin(${product}/${divisor})`]
    : [`${product}/cos β`, `arccos(${product}/${divisor})`];
}

function coverFigure({ claim, lemmas }: Header, views: LemmaView[], corridor: Corridor): Markup {
  const area = 'area' in claim ? claim.area : lemmas[0].bound;
  const bend = degreesOf(corridor.bend);
  const goal = coverGoalOf({ ...corridor.course, kind: 'area', area });
  const freeUpTo = freeDegrees(goal);
  const hasFreePart = forcesTheTurn(goal) && freeUpTo > 0;
  const free = hasFreePart ? [{ name: 'No search needed', from: 0, to: freeUpTo, isFree: true }] : [];
  const finishesFrom = Math.max(0, finishingDegrees(corridor));
  const canFinish = corridor.exitWidth.gt(1);
  const finishing = canFinish
    ? [{ name: 'Can finish its turn', from: finishesFrom, to: bend, isFree: true }]
    : [];
  const [limit, freeEnd] = freeRuleTexts(area, corridor);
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
<figcaption>${wordsFor(corridor).finalAngle}
${hasFreePart && markup`Its area is at most ${limit}, which settles the angles <b class="free">up to ${freeEnd}</b>.`}
${canFinish && markup`From ${finishesFrom.toFixed(2)}° on, the wider arm leaves a sofa room to <b class="free">finish its turn</b>, so it counts as one that ends at ${fullTurn}.`}
Each <b class="upper">lemma</b> bounds the sofas whose final angle lies in its bar. ${conclusion}
The axis may start above 0°. Degrees are rounded here; the check compares exact angles.</figcaption></figure>`;
}

function lemmaTable(views: LemmaView[], corridor: Corridor): Markup {
  const degreePlaces = coverPlaces(
    views.map(({ cover }) => cover),
    degreesOf(corridor.bend),
  );
  const bounds = views.flatMap(({ lemma, scene }) =>
    scene ? [[toDouble(scene.largest.area), toDouble(fromExact(lemma.bound))] as const] : [],
  );
  const areaPlaces = placesApart(bounds, 5) + 1;
  const hasRidge = views.some(({ lemma }) => lemma.method === 'ridge');
  const headings = ['Lemma', 'Final angles', 'Hallways', 'G ≥', hasRidge ? 'Area ≤' : 'G ≤'];
  const row = ({ lemma, cover, scene }: LemmaView, index: number) => {
    const cells = [
      index + 1,
      rangeText(cover.from, cover.to, degreePlaces),
      `${hallwayCountText(lemma.problem)}${lemma.method === 'ridge' ? ', and all between' : ''}`,
      scene ? decimalBelow(toExact(scene.largest.area), areaPlaces) : '–',
      exactText(lemma.bound),
    ];
    return markup`<tr>${cells.map((cell, column) => markup`<td data-heading="${headings[column]}">${cell}</td>`)}</tr>\n`;
  };
  return markup`<table><thead><tr>${headings.map((heading) => markup`<th>${heading}</th>`)}</tr></thead>
<tbody>${views.map(row)}</tbody></table>
${hasRidge && RIDGE}`;
}

function lemmaStatement({ lemma }: LemmaView): Markup {
  if (lemma.method === 'ridge') return markup`<p>The lemma proves ${lemmaText(lemma)}.</p>`;
  const earlier = kallusRomikBound(lemma.problem);
  return markup`<p>The lemma proves <code>${lemmaText(lemma)}</code>, by the ${lemma.method} method.
${earlier && `For this very G, Kallus and Romik proved G ≤ ${earlier}.`}</p>`;
}

/**
 * The sections of a report on an upper bound, which has at least one lemma. One with nothing to show is left
 * out.
 */
export function lemmaSections(header: Header, corridor: Corridor): Markup {
  const { claim } = header;
  const views = viewsOf(header);
  const decisive = decisiveView(views);
  const published = publishedLevels(corridor);
  const role =
    views.length > 1 &&
    markup`<p>The proof has ${views.length} lemmas, each for the sofas that end their turn in one range of final angles.
This is the shape of ${decisive.cover.name.toLowerCase()}, which has the last range, and decides the bound.</p>`;
  const scaling = standardCorridorText(corridor);
  const unit = scaling && markup`<p class="aside">On this page ${scaling}.</p>`;
  const shape = markup`${shapeFigure(decisive) ?? sketchFigure(decisive)}${unit}${role}${lemmaStatement(decisive)}`;
  const details = views
    .filter((view) => view !== decisive)
    .map(
      (view) => markup`<details><summary>${view.cover.name} in detail</summary>
${lemmaStatement(view)}${shapeFigure(view)}${boundsFigure(view, published)}</details>\n`,
    );
  const boundsSofas = claim.kind === 'area' || claim.kind === 'enclosure';
  return markup`${[
    // With no sofa above it, the shape is the page's opening picture, and needs no heading.
    section('shape', claim.kind === 'enclosure' && 'The upper bound', shape),
    section('bounds', 'Bounds against time', boundsFigure(decisive, published)),
    boundsSofas &&
      section('gap', 'The gap to the best known sofa', gapFigure(claim.area, corridor, published)),
    section('cover', 'The cover of final angles', coverFigure(header, views, corridor)),
    section('lemmas', 'Lemmas', markup`${unit}${lemmaTable(views, corridor)}${details}`),
  ]}`;
}
