// The figures of the three kinds of leaf, and of the facts that two of them need.
import type { PlanePoint } from '../shared/pictures/polygon';
import { coreOf } from '../shared/pictures/ridge-line';
import type { BestShape, Hallway } from './best-shape';
import { type Anchor, Canvas, figureFile } from './canvas';

/** Half the width of the box in each corner's X. */
const HALF_RANGE = 0.11;
/** A stretch shorter than this has no room for its label. */
const LABEL_ROOM = 0.3;
/** A vertex this close to a wall lies on it. */
const ON_WALL = 1e-9;

const middleOf = <Item>(items: readonly Item[]): Item => items[items.length >> 1];

const cornersOf = (hallways: Hallway[]): PlanePoint[] => hallways.map(({ corner }) => corner);

/** A bar at the height y, with a tick at each x. */
function ruler(canvas: Canvas, kind: string, xs: number[], y: number): void {
  canvas.line(kind, ...xs.map((x): PlanePoint => [x, y]));
  for (const x of xs) canvas.line(kind, [x, y - 0.02], [x, y + 0.02]);
}

export function chordFigure(shape: BestShape): string {
  const { floor, hallways, vertices } = shape;
  const canvas = new Canvas({ x: [-1.8, 1.8], y: [-0.5, 1.25] });
  canvas.strip();
  canvas.polygon('sofa', vertices);
  const chords = hallways.map((hallway) => {
    const ends = [-HALF_RANGE, HALF_RANGE].map((offset) => hallway.innerAt(hallway.corner[0] + offset));
    canvas.polygon('solid pink', [...ends, hallway.corner]);
    canvas.line('ink bold', ...ends);
    return ends;
  });
  const [[left], [right]] = middleOf(chords);
  const rangeAt = middleOf(hallways).corner[1] + 0.07;
  ruler(canvas, 'ink', [left, right], rangeAt);
  canvas.callout('ink', 'the range of a corner’s X', [0, 1.13], [0, rangeAt]);
  const [from, to] = chords[chords.length - 1];
  canvas.callout('ink', 'a chord', [-0.95, 1.13], [(3 * from[0] + to[0]) / 4, (3 * from[1] + to[1]) / 4]);
  canvas.callout('pink', 'the tip that a chord cuts off', [1.15, 1.13], hallways[0].corner);

  const core = coreOf(floor, cornersOf(hallways));
  const cuts = floor.filter((_, index) => !core.includes(index));
  const xs = cuts.map(([x]) => x);
  for (const cut of cuts) canvas.line('plain dashed', cut, [cut[0], -0.08]);
  ruler(canvas, 'plain', xs, -0.08);
  for (const [index, end] of xs.slice(1).entries()) {
    const x = (xs[index] + end) / 2;
    const highest = hallways.reduce((best, next) => (next.innerAt(x)[1] > best.innerAt(x)[1] ? next : best));
    const words = highest.innerAt(x)[1] > 0 ? [highest.degreesText, 'hallway'] : ['the strip’s', 'edge'];
    if (end - xs[index] < LABEL_ROOM) canvas.callout('plain', words.join(' '), [x, -0.42], [x, -0.08]);
    else for (const [row, word] of words.entries()) canvas.label('plain', word, [x, -0.17 - 0.09 * row]);
  }
  return figureFile(
    [canvas],
    'Chords cut off the corners’ tips. Below: the floor’s stretches, and what bounds it on each.',
    'Each of three corners is replaced by a chord over the range of its X.',
  );
}

export function chainFigure(shape: BestShape): string {
  const { floor, ceiling, hallways, vertices } = shape;
  const canvas = new Canvas({ x: [-1.75, 1.75], y: [-0.3, 1.25] });
  canvas.strip();
  canvas.polygon('sofa', vertices);
  canvas.line('plain bold', ...ceiling);
  for (const crossing of ceiling) canvas.dot('plain', crossing);
  canvas.callout('plain', 'a chain of outer walls', [-1.2, 1.14], ceiling[ceiling.length >> 2]);

  const wall = hallways[hallways.length >> 2];
  const foot = wall.at(1, (1 - wall.at(1, 0)[1]) / Math.cos(wall.radians));
  const onWall = ceiling.find((vertex) => wall.coordinatesOf(vertex)[0] > 1 - ON_WALL) ?? foot;
  canvas.line('ink dashed', onWall, foot);
  canvas.dot('ink', foot);
  canvas.callout('ink', 'the foot of an outer wall', [1.15, 1.17], foot);
  for (const x of [-1.1, 1.1]) canvas.label('dark', 'a lobe', [x, 0.4]);

  const corners = coreOf(floor, cornersOf(hallways));
  const [start, end] = [corners[0] - 1, corners[corners.length - 1] + 1];
  canvas.line('pink bold', ...floor.slice(start, end + 1));
  for (const index of corners) canvas.dot('pink', floor[index]);
  canvas.callout('pink', 'the core', [0, 0.35], floor[middleOf(corners)]);
  for (const chain of [floor.slice(0, start + 1), floor.slice(end)]) canvas.line('green bold', ...chain);
  for (const tail of [floor[start - 1], floor[end + 1]])
    canvas.callout('green', 'a chain of tails and the edge', [1.25 * tail[0], -0.19], tail);
  return figureFile(
    [canvas],
    `A shape in ${hallways.length} hallways: chains, and the core between them.`,
    'The ceiling is one chain. The floor is a chain, a row of corners, and another chain.',
  );
}

export function factsFigure({ vertices, hallways }: BestShape): string {
  const canvas = new Canvas({ x: [-1.15, 1.15], y: [-0.25, 0.8] });
  canvas.polygon('sofa', vertices);
  const bracket = (kind: string, text: string, members: Hallway[], anchor: Anchor) => {
    const xs = members.map(({ corner }) => corner[0]);
    for (const { corner } of members) {
      canvas.line(`${kind} dashed`, corner, [corner[0], -0.08]);
      canvas.dot(kind, corner);
    }
    ruler(canvas, kind, xs, -0.08);
    canvas.label(kind, text, [xs[xs.length - 1], -0.17], anchor);
  };
  const block = hallways.slice(2, 7);
  const left = hallways[10];
  const right = hallways[8];
  bracket('plain', `a fact: X(${left.degreesText}) ≤ X(${right.degreesText})`, [left, right], 'end');
  bracket(
    'green',
    `a block: ${block[4].degreesText} to ${block[0].degreesText}, all in order`,
    block,
    'start',
  );
  return figureFile(
    [canvas],
    'The greater its angle, the further left a corner lies.',
    'A fact orders two corners. A block orders all the corners of a range of angles.',
  );
}

/** @param listed Some of the sofa's hallways, by rising angle. */
export function ridgeFigure(sofa: BestShape, listed: Hallway[]): string {
  const canvas = new Canvas({ x: [-0.8, 0.8], y: [0.2, 0.85] });
  const corners = cornersOf(listed);
  const teeth = listed.slice(1).map((left, index): PlanePoint[] => {
    const right = listed[index];
    // The tooth's tip is where the right inner wall of one hallway crosses the left one of the next.
    const [, depth] = right.coordinatesOf(left.corner);
    return [left.corner, left.at(0, -depth / Math.cos(left.radians - right.radians)), right.corner];
  });
  for (const tooth of teeth) canvas.polygon('spare', tooth);
  canvas.polygon('sofa', sofa.vertices);
  canvas.line('pink bold', ...corners);
  for (const corner of corners) canvas.dot('pink', corner);
  const [from, tip, to] = middleOf(teeth);
  canvas.callout('ink', 'a tooth', [-0.1, 0.4], tip);
  canvas.label('dark', 'a listed hallway’s corner', [corners[2][0] + 0.02, corners[2][1] + 0.03], 'start');
  canvas.label('dark', 'the sofa', [-0.6, 0.75]);
  canvas.callout('pink', 'the ridge', [0.2, 0.4], [(from[0] + 3 * to[0]) / 4, (from[1] + 3 * to[1]) / 4]);
  return figureFile(
    [canvas],
    'The listed hallways leave teeth. The hallways in between file them off.',
    'The core of a sofa, with the corners of a few of its hallways joined by straight lines.',
  );
}
