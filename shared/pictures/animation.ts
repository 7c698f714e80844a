import { theoremText } from '../kernel/claims/statement';
import { corridorOf } from '../kernel/corridor/corridor';
import { decimalBelow, exactText, toDouble } from '../kernel/exact/rational';
import type { SofaClaim } from '../kernel/format/header';
import type { Sofa } from '../kernel/sofa/sofa';
import { wordsFor } from './corridors';
import { placesInUnit } from './digits';
import { type Journey, journeysOf } from './journey';
import { type Markup, markup, pointList } from './markup';
import { extentOf, type PlanePoint } from './polygon';
import { type Drawing, svgFile, WIDTH } from './svg-file';
import { thinned } from './thin';
import { countText, withoutSubscripts } from './words';

/** How long one pass takes. */
export const ANIMATION_SECONDS = 10;
/** The share of that time for which the sofa rests at each end. */
const REST = 0.04;
// In pixels.
const TALLEST = 600;
const MARGIN = 24;
const TOLERANCE = 0.08;

/** Draws a journey, given the map from its plane to pixels and that map's scale. */
function journeyMarkup(
  { vertices, poses, walls }: Journey,
  pixel: (point: PlanePoint) => PlanePoint,
  scale: number,
): Markup {
  const outline = thinned(
    vertices.map(([x, y]) => [x * scale, -y * scale]),
    TOLERANCE,
  );
  // An angle counts by how far it moves the farthest vertex, both for the thinning and for an even speed.
  const [, radius] = extentOf(outline.map((point) => Math.hypot(1, ...point)));
  const frames = thinned(
    poses.map(([x, y, angle]) => [...pixel([x, y]), angle * radius]),
    TOLERANCE,
  );
  let way = 0;
  const ways = frames.map((frame, index) => {
    if (index > 0) way += Math.hypot(...frame.map((value, axis) => value - frames[index - 1][axis]));
    return way;
  });
  const keyTimes = [0, ...ways.map((part) => (REST + ((1 - 2 * REST) * part) / way).toFixed(5)), 1].join(';');
  const rested = [frames[0], ...frames, frames[frames.length - 1]];
  const shifts = rested.map(([x, y]) => markup`${x},${y}`.source);
  const turns = rested.map(([, , arc]) => ((-arc / radius) * (180 / Math.PI)).toFixed(3));
  // A viewer that shows no animation, or a reader who wants no motion, gets a frame from within the first
  // turn.
  const still = Math.floor(rested.length / 3);
  const moving = (type: string, values: string[], content: Markup) =>
    markup`<g transform="${type}(${values[still]})"><animateTransform attributeName="transform" type="${type}" dur="${ANIMATION_SECONDS}s" repeatCount="indefinite"
keyTimes="${keyTimes}"
values="${values.join(';')}"/>
${content}</g>`;
  const polygon = (kind: string) => markup`<polygon class="sofa ${kind}" points="${pointList(outline)}"/>`;
  const [first, second] = walls.map((wall) => wall.map(pixel));
  return markup`<polygon class="corridor" points="${pointList([...first, ...second.toReversed()])}"/>
${[first, second].map((wall) => markup`<polyline class="corridor-wall" points="${pointList(wall)}"/>\n`)}
<g class="motion">${moving('translate', shifts, moving('rotate', turns, polygon('moving')))}</g>
<g class="still" transform="translate(${shifts[still]}) rotate(${turns[still]})">${polygon('resting')}</g>\n`;
}

/** The sofa on its way, animated without scripts. */
export function animationOf(sofa: Sofa, claim: SofaClaim): Drawing {
  const journeys = journeysOf(sofa, corridorOf(claim));
  const corners = journeys.flatMap(({ walls }) => walls.flat());
  const [[left, right], [bottom, top]] = [0, 1].map((axis) =>
    extentOf(corners.map((corner) => corner[axis])),
  );
  const scale = Math.min((WIDTH - 2 * MARGIN) / (right - left), (TALLEST - 2 * MARGIN) / (top - bottom));
  const pixel = ([x, y]: PlanePoint): PlanePoint => [
    WIDTH / 2 + (x - (left + right) / 2) * scale,
    MARGIN + (top - y) * scale,
  ];
  return {
    usedWidth: Math.ceil((right - left) * scale + 2 * MARGIN),
    height: Math.ceil((top - bottom) * scale + 2 * MARGIN),
    content: markup`${journeys.map((journey) => journeyMarkup(journey, pixel, scale))}`,
  };
}

/** What the drawing shows, in the exact terms of the certificate. */
export function animationText({ columns, turns, area }: Sofa, claim: SofaClaim): string {
  const steps = turns.reduce((sum, turn) => sum + turn.length - 1, 0);
  const corridor = corridorOf(claim);
  const { does } = wordsFor(corridor);
  const places = placesInUnit(9, toDouble(corridor.unitArea));
  const text = `A polygon of ${countText(2 * columns.length)} vertices and area at least ${decimalBelow(area, places)} ${does} in ${countText(steps)} steps.`;
  if (!claim.bend || !claim.bendDegrees) return text;
  return `${text} That corner bends by arcsin(${claim.bend[0]}/${claim.bend[2]}); shrunk a little, the polygon gets round exactly ${exactText(claim.bendDegrees)}°.`;
}

export function animationFile(sofa: Sofa, claim: SofaClaim): string {
  return svgFile(animationOf(sofa, claim), withoutSubscripts(theoremText(claim)), animationText(sofa, claim));
}
