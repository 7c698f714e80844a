// Journeys as a drawing that moves without scripts.

import { type Markup, markup, pointList } from './markup';
import { boxOf, extentOf, type PlanePoint } from './polygon';
import { type Drawing, WIDTH } from './svg-file';
import { thinned } from './thin';
import { type Journey, nearestTo, placed } from './turn';

/** How long one pass takes. */
export const ANIMATION_SECONDS = 10;
/** The share of that time for which the polygon rests at each end. */
const REST = 0.04;
// In pixels.
const TALLEST = 600;
const MARGIN = 24;
const TOLERANCE = 0.08;
const LABEL_HEIGHT = 34;
const MARK_RADIUS = 11;

/** The map from a journey's plane to pixels, and that map's scale. */
interface Viewport {
  pixel(point: PlanePoint): PlanePoint;
  scale: number;
}

function movingPolygon({ vertices, poses }: Journey, { pixel, scale }: Viewport): Markup {
  const outline = thinned(
    vertices.map(([x, y]) => [x * scale, -y * scale]),
    TOLERANCE,
  );
  // An angle counts by how far it moves the farthest vertex, both for the thinning and for an even speed.
  const [, radius] = extentOf(outline.map((point) => Math.hypot(1, ...point)));
  let unwound = 0;
  const frames = thinned(
    poses.map(([x, y, angle]) => {
      unwound = nearestTo(unwound, angle);
      return [...pixel([x, y]), unwound * radius];
    }),
    TOLERANCE,
  );
  let travelled = 0;
  const distances = frames.map((frame, index) => {
    if (index > 0) travelled += Math.hypot(...frame.map((value, axis) => value - frames[index - 1][axis]));
    return travelled;
  });
  const times = distances.map((distance) => (REST + ((1 - 2 * REST) * distance) / travelled).toFixed(5));
  const rested = [frames[0], ...frames, frames[frames.length - 1]];
  const shifts = rested.map(([x, y]) => markup`${x},${y}`.source);
  const turns = rested.map(([, , arc]) => ((-arc / radius) * (180 / Math.PI)).toFixed(3));
  // A viewer that shows no animation, or a reader who wants no motion, gets a frame from within the first
  // turn.
  const still = Math.floor(rested.length / 3);
  const moving = (type: string, values: string[], content: Markup) =>
    markup`<g transform="${type}(${values[still]})"><animateTransform attributeName="transform" type="${type}" dur="${ANIMATION_SECONDS}s" repeatCount="indefinite"
keyTimes="${[0, ...times, 1].join(';')}"
values="${values.join(';')}"/>
${content}</g>`;
  const polygon = (kind: string) => markup`<polygon class="sofa ${kind}" points="${pointList(outline)}"/>`;
  return markup`<g class="motion">${moving('translate', shifts, moving('rotate', turns, polygon('moving')))}</g>
<g class="still" transform="translate(${shifts[still]}) rotate(${turns[still]})">${polygon('resting')}</g>\n`;
}

const standingVertices = ({ vertices, poses: [pose] }: Journey): PlanePoint[] =>
  vertices.map((vertex) => placed(vertex, pose));

function journeyMarkup(journey: Journey, viewport: Viewport): Markup {
  const { poses, mark } = journey;
  const { pixel } = viewport;
  const [first, second] = journey.walls.map((wall) => wall.map(pixel));
  const floor = markup`<polygon class="corridor" points="${pointList([...first, ...second.toReversed()])}"/>\n`;
  const walls = [first, second].map(
    (wall) => markup`<polyline class="corridor-wall" points="${pointList(wall)}"/>\n`,
  );
  if (poses.length > 1) return markup`${floor}${walls}${movingPolygon(journey, viewport)}`;
  const outline = thinned(standingVertices(journey).map(pixel), TOLERANCE);
  const ringed = mark && pixel(placed(mark, poses[0]));
  // The walls lie on top, so that they show where the polygon crosses them.
  return markup`${floor}<polygon class="sofa standing" points="${pointList(outline)}"/>
${walls}${ringed && markup`<circle class="mark" cx="${ringed[0]}" cy="${ringed[1]}" r="${MARK_RADIUS}"/>\n`}`;
}

/** Journeys side by side, to one scale. */
export function animationOf(journeys: Journey[]): Drawing {
  const boxes = journeys.map((journey) => boxOf([...journey.walls.flat(), ...standingVertices(journey)]));
  const widest = Math.max(...boxes.map(({ width }) => width));
  const tallest = Math.max(...boxes.map(({ height }) => height));
  const hasLabels = journeys.some(({ label }) => label);
  const room = WIDTH / journeys.length;
  const scale = Math.min((room - 2 * MARGIN) / widest, (TALLEST - 2 * MARGIN) / tallest);
  const slot = hasLabels ? room : widest * scale + 2 * MARGIN;
  const height = Math.ceil(tallest * scale + 2 * MARGIN);
  const panels = journeys.map((journey, index) => {
    const { middle } = boxes[index];
    const centre = WIDTH / 2 + slot * (index - (journeys.length - 1) / 2);
    const pixel = ([x, y]: PlanePoint): PlanePoint => [
      centre + (x - middle[0]) * scale,
      height / 2 - (y - middle[1]) * scale,
    ];
    const label =
      journey.label &&
      markup`<text class="tick" x="${centre}" y="${height + LABEL_HEIGHT / 2}" text-anchor="middle" font-size="19">${journey.label}</text>\n`;
    return markup`${journeyMarkup(journey, { pixel, scale })}${label}`;
  });
  return {
    usedWidth: Math.ceil(slot * journeys.length),
    height: height + (hasLabels ? LABEL_HEIGHT : 0),
    content: markup`${panels}`,
  };
}
