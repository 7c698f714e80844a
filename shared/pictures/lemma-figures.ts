import { finalAnglesOf } from '../kernel/claims/cover';
import { type Corridor, corridorIn } from '../kernel/corridor/corridor';
import { exactText, fromExact, toDouble, toExact } from '../kernel/exact/rational';
import type { Header } from '../kernel/format/header';
import { pointBox } from '../kernel/geometry/region';
import { angleDifference, compareAngles, degreesOf } from '../kernel/problem/angle';
import { fullTurnOf, hallwayCount, hasButterfly, type Problem } from '../kernel/problem/problem';
import { boundsChart, type Level, plausibleSamples } from './bounds-chart';
import type { CoverPart } from './cover-chart';
import { type Markup, markup } from './markup';
import { Scene } from './shape';
import { sketchOf } from './sketch';
import { inlineSvg } from './svg-file';

/** A checked lemma, and what can be drawn from its unchecked notes. */
export interface LemmaView {
  lemma: Header['lemmas'][number];
  cover: CoverPart;
  /**
   * Absent unless the notes hold a point with a shape. Such a shape says nothing of what a ridge lemma
   * bounds.
   */
  scene?: Scene;
}

function viewOf(lemma: LemmaView['lemma'], index: number, corridor: Corridor): LemmaView {
  const { problem, method, notes } = lemma;
  const { from, to } = finalAnglesOf(problem, corridor);
  const cover = { name: `Lemma ${index + 1}`, from: degreesOf(from), to: degreesOf(to) };
  if (method === 'ridge' || notes?.witness.length !== 2 * hallwayCount(problem)) return { lemma, cover };
  const scene = new Scene(problem, pointBox(notes.witness.map(fromExact)));
  return { lemma, cover, scene: scene.largest.area.gt(0) ? scene : undefined };
}

export function viewsOf(header: Header): LemmaView[] {
  const corridor = corridorIn(header);
  return header.lemmas.map((lemma, index) => viewOf(lemma, index, corridor));
}

/** The view with the largest shape, of at least one. */
export function largestView(views: LemmaView[]): LemmaView {
  const areaOf = ({ scene }: LemmaView) => (scene ? toDouble(scene.largest.area) : 0);
  return views.reduce((most, view) => (areaOf(view) > areaOf(most) ? view : most));
}

/**
 * The lemma that reaches the last final angle. The best sofas end there, so it sets the bound. Of the two
 * ways, the better needs more hallways.
 */
export function decisiveView(views: LemmaView[]): LemmaView {
  const shortfall = (problem: Problem) => angleDifference(fullTurnOf(problem), problem.final.max);
  const compare = ({ lemma: { problem: first } }: LemmaView, { lemma: { problem: second } }: LemmaView) =>
    compareAngles(shortfall(second), shortfall(first)) || hallwayCount(first) - hallwayCount(second);
  return views.reduce((best, view) => (compare(view, best) > 0 ? view : best));
}

/** Names the lines of a picture in their colours. */
function wallsText(problem: Problem): Markup {
  const mirrored =
    problem.mirroredAngles.length > 0 && markup`, the <b class="mirrored">mirrored hallways</b>`;
  return markup`the <b class="plain">hallways</b>${mirrored}${hasButterfly(problem) && ', the dashed butterfly'} and the strip`;
}

export function sketchFigure({ lemma }: LemmaView): Markup {
  const { drawing, scene, text } = sketchOf(lemma);
  const ridge = markup`The <b class="ridge">ridge</b> is the path of the inner corner, which the proof follows.`;
  return markup`<figure>${inlineSvg(drawing, text)}
<figcaption>${scene && markup`What ${wallsText(lemma.problem)} leave. ${lemma.method === 'ridge' && ridge}`}
${text} ${scene?.omissionText}</figcaption></figure>`;
}

/** Nothing unless the notes hold a shape. */
export function shapeFigure({ lemma: { problem, notes }, scene }: LemmaView): Markup | undefined {
  if (!scene) return undefined;
  const values = markup`<details><summary>Exact values</summary><dl><dt>Area</dt><dd><code>${toExact(scene.largest.area)}</code></dd>
<dt>u₁ v₁ …</dt><dd><code>${notes?.witness.map(exactText).join(' ')}</code></dd></dl></details>`;
  return markup`<figure>${inlineSvg(scene.drawing(), `Hallways around ${scene.areaText}`)}
<figcaption>Here ${wallsText(problem)} leave ${scene.areaText}, so G is at least that.
The certificate records where the hallways lie; the area was computed anew for this page, ${scene.isExact ? 'exactly' : 'rounding down'}.
It need not be a sofa, as it fits only these hallways. ${scene.omissionText}
${scene.isExact && values}</figcaption></figure>`;
}

/** Nothing if the upper bound fell in one step, or is not one on G. */
export function boundsFigure({ lemma, scene }: LemmaView, published: Level[]): Markup | undefined {
  const samples = plausibleSamples(lemma.notes?.history ?? []);
  if (lemma.method === 'ridge' || new Set(samples.map(({ upper }) => upper)).size < 3) return undefined;
  const upper = toDouble(fromExact(lemma.bound));
  const lower = scene ? toDouble(scene.largest.area) : upper;
  return markup`<figure>${boundsChart(samples, { lower, upper }, published)}
<figcaption>The <b class="upper">upper</b> and the <b class="lower">lower</b> bound on this G, as the search recorded them, on a scale that is stretched near their last values.
The record is no part of the proof, which gives G ≤ ${exactText(lemma.bound)}.
${published.length > 0 && markup`The dashed figures are published bounds on the largest sofa, <b>not on this G</b>.`}</figcaption></figure>`;
}
