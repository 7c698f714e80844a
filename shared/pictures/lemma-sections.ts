import type { Corridor } from '../kernel/corridor/corridor';
import { decimalBelow, exactText, fromExact, toDouble, toExact } from '../kernel/exact/rational';
import type { Header } from '../kernel/format/header';
import { degreesOf } from '../kernel/problem/angle';
import { fullTurnOf, isSharp, wayOf } from '../kernel/problem/problem';
import { coverPlaces } from './cover-chart';
import { coverFigure } from './cover-figure';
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

function lemmaTable(views: LemmaView[]): Markup {
  const degreePlaces = Math.max(
    ...views.map(({ cover, lemma }) => coverPlaces([cover], degreesOf(fullTurnOf(lemma.problem)))),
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
      `${isSharp(lemma.problem) ? `${wayOf(lemma.problem)}, ` : ''}${rangeText(cover.from, cover.to, degreePlaces)}`,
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

/** The lemma that stands for the whole proof, and its shape. */
function decisiveSection(decisive: LemmaView, count: number, unit: Markup, hasSofa: boolean) {
  const figure = shapeFigure(decisive) ?? sketchFigure(decisive);
  const { problem } = decisive.lemma;
  const name = decisive.cover.name.toLowerCase();
  const which = isSharp(problem)
    ? `This is ${name}, which has the last range of the ${wayOf(problem)} way.`
    : `This is the shape of ${name}, which has the last range, and decides the bound.`;
  const role =
    count > 1 &&
    markup`<p>The proof has ${count} lemmas, each for the sofas that end their turn in one range of final angles.
${which}</p>`;
  // With no sofa above it, the shape is the page's opening picture, and needs no heading.
  const heading = hasSofa && 'The upper bound';
  return section('shape', heading, markup`${figure}${unit}${role}${lemmaStatement(decisive)}`);
}

/** The sections of a report on an upper bound. One with nothing to show is left out. */
export function lemmaSections(header: Header, corridor: Corridor): Markup {
  const { claim } = header;
  const views = viewsOf(header);
  const cover = section('cover', 'The cover of final angles', coverFigure(header, views, corridor));
  // The reverse way may need no lemma.
  if (views.length === 0) return markup`${cover}`;
  const decisive = decisiveView(views);
  const published = publishedLevels(corridor);
  const scaling = standardCorridorText(corridor);
  const unit = markup`${scaling && markup`<p class="aside">On this page ${scaling}.</p>`}`;
  const details = views
    .filter((view) => view !== decisive)
    .map(
      (view) => markup`<details><summary>${view.cover.name} in detail</summary>
${lemmaStatement(view)}${shapeFigure(view)}${boundsFigure(view, published)}</details>\n`,
    );
  const boundsSofas = claim.kind === 'area' || claim.kind === 'enclosure';
  return markup`${[
    decisiveSection(decisive, views.length, unit, claim.kind === 'enclosure'),
    section('bounds', 'Bounds against time', boundsFigure(decisive, published)),
    boundsSofas &&
      section('gap', 'The gap to the best known sofa', gapFigure(claim.area, corridor, published)),
    cover,
    section('lemmas', 'Lemmas', markup`${unit}${lemmaTable(views)}${details}`),
  ]}`;
}
