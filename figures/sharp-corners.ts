// The figures of docs/method.md on a corner that is sharper than a right angle.
import { decimalBelow } from '../shared/kernel/exact/rational';
import { radiansOf } from '../shared/kernel/problem/angle';
import { WAYS } from '../shared/kernel/problem/problem';
import { animationOf } from '../shared/pictures/animation';
import { outlineOf } from '../shared/pictures/boundary';
import { journeysOf } from '../shared/pictures/journey';
import { boxOf, dot, extentOf, type PlanePoint } from '../shared/pictures/polygon';
import { svgFile, WIDTH } from '../shared/pictures/svg-file';
import { stanceOf } from '../shared/pictures/turn';
import { Hallway } from './best-shape';
import { Canvas, figureFile } from './canvas';
import { type CheckedSofa, checkedSofa, courseFor } from './sofas';

/** Here the two ways are about as good as each other. */
const BEND_DEGREES = 136.67;
/** Any tilt below 90° − b/2 keeps the middle hallway upright in both halves. */
const TILT = Math.PI / 10;
const SLICE_PITCH = 0.09;

/** The keyhole and the teardrop. */
export const sofasOfBothWays = (): CheckedSofa[] =>
  WAYS.map((way) => checkedSofa(courseFor(BEND_DEGREES, way), '1/5000'));

const radians = (degrees: number): number => (degrees * Math.PI) / 180;

/** The sofa's hallway that is nearest to an angle. */
function hallwayNear({ sofa, corridor }: CheckedSofa, angle: number): Hallway {
  const { t, u, v } = sofa.turns[0]
    .map(stanceOf)
    .reduce((best, next) => (Math.abs(next.t - angle) < Math.abs(best.t - angle) ? next : best));
  return new Hallway(t, u, v, radiansOf(corridor.bend));
}

/** Half of a figure, with the sofa in its middle. */
function canvasAround(outline: PlanePoint[], y: readonly [number, number]): Canvas {
  const [middle] = boxOf(outline).middle;
  return new Canvas({ x: [middle - 1.75, middle + 1.75], y }, WIDTH / 2);
}

/** The parts of the line p · normal = level that lie in the outline. */
function slicesAt(outline: PlanePoint[], normal: PlanePoint, level: number): PlanePoint[][] {
  const along = (point: PlanePoint) => dot(point, [-normal[1], normal[0]]);
  const crossings = outline
    .flatMap((from, index): PlanePoint[] => {
      const to = outline[(index + 1) % outline.length];
      const [before, after] = [from, to].map((end) => dot(end, normal) - level);
      if (before > 0 === after > 0) return [];
      const share = before / (before - after);
      return [[from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])]];
    })
    .sort((a, b) => along(a) - along(b));
  return crossings.flatMap((start, index) => (index % 2 === 0 ? [[start, crossings[index + 1]]] : []));
}

function drawSlices(canvas: Canvas, outline: PlanePoint[], normal: PlanePoint, from: number) {
  const [, to] = extentOf(outline.map((vertex) => dot(vertex, normal)));
  for (let level = from; level < to; level += SLICE_PITCH)
    for (const ends of slicesAt(outline, normal, level)) canvas.line('slice', ...ends);
}

export function twoWaysFigure(sofas: CheckedSofa[]): string {
  const journeys = sofas.map(({ sofa, corridor }, index) => ({
    ...journeysOf(sofa, corridor)[0],
    label: `${WAYS[index]}: area ${decimalBelow(sofa.area, 3)}…`,
  }));
  return svgFile(
    animationOf(journeys),
    `Two certified sofas for a bend of ${BEND_DEGREES}°.`,
    'The keyhole turns with the corridor. The teardrop noses into the corner, and backs out.',
  );
}

export function overhangFigure([keyhole]: CheckedSofa[]): string {
  const outline = outlineOf(keyhole.sofa);
  const panels = Object.entries({ upright: 65, overhanging: 30 }).map(([name, degrees]) => {
    const hallway = hallwayNear(keyhole, radians(degrees));
    const canvas = canvasAround(outline, [-0.9, 2.1]);
    hallway.drawOn(canvas);
    canvas.polygon('wash pink', hallway.walls(0));
    canvas.strip();
    canvas.polygon('sofa', outline);
    const [x, y] = hallway.corner;
    canvas.line('ink dashed', [x, y], [x, -0.9]);
    canvas.dot('ink', hallway.corner);
    canvas.label('pink', 'wedge', hallway.at(-0.4, -0.4));
    canvas.label('ink', `${name}: α = ${hallway.degreesText}`, [boxOf(outline).middle[0], 1.9]);
    return canvas;
  });
  return figureFile(
    panels,
    `Two hallways at a bend of ${BEND_DEGREES}°. The dashed line runs straight down from the corner.`,
    'The wedge of the upright hallway holds that line. The wedge of the other lies to one side of it.',
  );
}

export function viewsFigure([keyhole, teardrop]: CheckedSofa[]): string {
  const [forward, reverse] = [keyhole, teardrop].map(({ sofa }, index) => {
    const outline = outlineOf(sofa);
    const canvas = canvasAround(outline, [-0.45, 1.55]);
    const [middle] = boxOf(outline).middle;
    canvas.strip();
    canvas.polygon('sofa', outline);
    canvas.label('ink', ['forward: two tilted halves', 'reverse: along the strip'][index], [middle, 1.3]);
    return { canvas, outline };
  });
  const { corner } = hallwayNear(keyhole, radians(BEND_DEGREES / 2));
  for (const side of [1, -1]) {
    const normal: PlanePoint = [side * Math.cos(TILT), -Math.sin(TILT)];
    drawSlices(forward.canvas, forward.outline, normal, dot(corner, normal) + SLICE_PITCH / 100);
  }
  forward.canvas.dot('ink', corner);
  forward.canvas.callout('ink', 'the cut', [corner[0], -0.25], corner);
  drawSlices(reverse.canvas, reverse.outline, [0, 1], SLICE_PITCH / 2);
  return figureFile(
    [forward.canvas, reverse.canvas],
    'The triangle between the two halves is counted by itself.',
    'The slices of the keyhole lean outward from the top of its niche. Those of the teardrop are level.',
  );
}
