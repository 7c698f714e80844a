import { decimalBelow, type Exact, exactText, fromExact } from '../shared/kernel/exact/rational';
import { journeysOf } from '../shared/pictures/journey';
import { WIDTH } from '../shared/pictures/svg-file';
import { type Pose, placed } from '../shared/pictures/turn';
import { Canvas, figureFile } from './canvas';
import { checkedSofa } from './sofas';

const EXIT_WIDTHS: Exact[] = ['1', '3/2', '2', '3'];
/** How much of the first arm is shown, and of the second, from the inner corner. */
const ARMS = { first: 2, second: 3.6 };
/** Between the panels, in the first arm's width. */
const GAP = 0.3;

const spanOf = (exitWidth: Exact): number => ARMS.first + fromExact(exitWidth).valueOf() + 2 * GAP;

function panel(exitWidth: Exact, scale: number): Canvas {
  const { sofa, corridor } = checkedSofa({ ambidextrous: false, exitWidth }, '1/50000');
  const [{ vertices, poses }] = journeysOf(sofa, corridor);
  const w = corridor.exitWidth.valueOf();
  const [left, bottom] = [-ARMS.first, -ARMS.second];
  const canvas = new Canvas({ x: [left - GAP, w + GAP], y: [bottom - 1.4, 1.6] }, scale * spanOf(exitWidth));
  canvas.polygon('corridor', [
    [left, 0],
    [0, 0],
    [0, bottom],
    [w, bottom],
    [w, 1],
    [left, 1],
  ]);
  const halfway = poses.find(([, , angle]) => angle <= -Math.PI / 4) as Pose;
  canvas.polygon(
    'sofa',
    vertices.map((vertex) => placed(vertex, halfway)),
  );
  canvas.line('corridor-wall faint', [left, 0], [0, 0], [0, bottom]);
  canvas.line('corridor-wall faint', [left, 1], [w, 1], [w, bottom]);
  const area = decimalBelow(sofa.area, 3);
  canvas.label('faint', `exit width ${exactText(exitWidth)}`, [(left + w) / 2, bottom - 0.55]);
  canvas.label('ink', `area ${area}…`, [(left + w) / 2, bottom - 1.1]);
  return canvas;
}

/** The best sofas for several exit widths, to one scale. */
export function widthsFigure(): string {
  const scale = WIDTH / EXIT_WIDTHS.reduce((sum, exitWidth) => sum + spanOf(exitWidth), 0);
  return figureFile(
    EXIT_WIDTHS.map((exitWidth) => panel(exitWidth, scale)),
    'The best sofas from an arm of width 1 into ever wider ones.',
    'Each is shown halfway through its turn. The wider the second arm, the longer the end that enters it first.',
  );
}
