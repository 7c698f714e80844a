// The figures that define a problem and its G.
import { radiansOf } from '../shared/kernel/problem/angle';
import type { Problem } from '../shared/kernel/problem/problem';
import type { PlanePoint } from '../shared/pictures/polygon';
import { type BestShape, bestShape, FAR, Hallway } from './best-shape';
import { Canvas, figureFile } from './canvas';

export function hallwayFigure({ vertices }: BestShape, hallway: Hallway): string {
  const outside = new Canvas({ x: [-2.3, 1.6], y: [-1.75, 1.95] }, 390);
  new Hallway(0).drawOn(outside);
  outside.polygon(
    'sofa',
    vertices.map((vertex) => hallway.coordinatesOf(vertex)),
  );
  outside.label('ink', 'Seen from the corridor', [-0.6, 1.7]);

  const inside = new Canvas({ x: [-2.55, 2.55], y: [-1.1, 2.6] }, 510);
  hallway.drawOn(inside);
  inside.strip();
  inside.polygon('sofa', vertices);
  inside.dot('ink', hallway.corner);
  inside.label('ink', 'Seen from the sofa', [0, 2.35]);
  inside.label('faint', 'strip', [2.2, 0.5]);
  inside.label('plain', 'hallway', hallway.at(0.5, 0.65));
  inside.callout('ink', 'corner', [0, -0.45], hallway.corner);
  return figureFile(
    [outside, inside],
    `One moment, at which the sofa has turned by α = ${hallway.degreesText}.`,
    'The sofa turns in a fixed corridor. Seen from the sofa, the corridor turns, and the sofa stays in a level strip.',
  );
}

export function placingFigure(): string {
  const u = 0.85;
  const v = 0.45;
  const hallway = new Hallway(Math.PI / 6, u, v);
  const origin: PlanePoint = [0, 0];
  const canvas = new Canvas({ x: [-2.1, 2.9], y: [-0.35, 2.35] });
  hallway.drawOn(canvas);
  canvas.strip();
  canvas.label('faint', 'y = 0', [-2.05, -0.11], 'start');
  canvas.label('faint', 'y = 1', [-2.05, 1.11], 'start');
  const arc = Array.from({ length: 9 }, (_, part) => new Hallway((hallway.radians * part) / 8).at(0.5, 0));
  canvas.line('ink', ...arc);
  canvas.label('ink', 'α', new Hallway(hallway.radians / 2).at(0.61, 0));
  canvas.arrow('pink bold', origin, hallway.at(0, -v));
  canvas.label('pink', 'u', hallway.at(-u / 2, 0.12 - v));
  canvas.arrow('pink bold', origin, hallway.at(-u, 0));
  canvas.label('pink', 'v', hallway.at(-u - 0.12, -v / 2));
  canvas.dot('ink', origin);
  canvas.label('ink', 'origin', [0, -0.15]);
  canvas.dot('ink', hallway.corner);
  canvas.callout('ink', 'corner (X, Y)', [hallway.corner[0], 1.25], hallway.corner);
  canvas.callout('plain', 'outer wall', [-1.1, 1.9], hallway.at(-0.9, 1));
  canvas.callout('plain', 'outer wall', [2.1, 1.9], hallway.at(1, -0.2));
  canvas.callout('plain', 'inner wall', [-1.1, 0.55], hallway.at(-1.3, 0));
  canvas.callout('plain', 'inner wall', [1.3, 0.55], hallway.at(0, -0.7));
  return figureFile(
    [canvas],
    'A hallway of angle α. Its inner walls lie u and v from the origin.',
    'Two arrows at a right angle, of lengths u and v, run from the origin to the two inner walls.',
  );
}

export function shapeFigure({ hallways, vertices, areaText }: BestShape): string {
  const canvas = new Canvas({ x: [-3, 3], y: [-0.5, 2.5] });
  for (const hallway of hallways) hallway.drawOn(canvas);
  canvas.strip();
  canvas.polygon('sofa', vertices);
  for (const hallway of hallways) {
    const [x, y] = hallway.at(1, 1);
    canvas.label('plain', hallway.degreesText, [x, y + 0.13]);
  }
  canvas.label('faint', 'strip', [2.7, 0.5]);
  canvas.label('dark', 'shape', [1, 0.55]);
  return figureFile(
    [canvas],
    `These three hallways leave a shape, which shows that their G ≥ ${areaText}.`,
    'Three hallways cut a polygon out of the strip.',
  );
}

export function butterflyFigure(problem: Problem): string {
  const { hallways, vertices } = bestShape(problem);
  const [first, last] = [problem.final.min, problem.final.max].map((angle) => new Hallway(radiansOf(angle)));
  const canvas = new Canvas({ x: [-4.2, 4.2], y: [-1, 2.6] });
  // Each half of the butterfly's outline follows one strip up to where the two cross, and then the other.
  const apex = first.at(1, Math.tan((last.radians - first.radians) / 2));
  const upper = [first.at(1, FAR), apex, last.at(1, -FAR)];
  const lower: PlanePoint[] = [first.at(0, -FAR), [0, 0], last.at(0, FAR)];
  canvas.polygon('wash green', [...upper, ...lower]);
  for (const hallway of hallways)
    for (const level of [0, 1] as const) canvas.line('plain', ...hallway.walls(level));
  canvas.strip();
  canvas.polygon('sofa', vertices);
  for (const strip of [first, last])
    for (const level of [0, 1]) canvas.line('green dashed', strip.at(level, -FAR), strip.at(level, FAR));
  for (const half of [upper, lower]) canvas.line('green bold', ...half);
  canvas.label('faint', 'strip', [-3.8, 0.3]);
  canvas.label('green', 'butterfly', [-3.3, 1.6]);
  canvas.label('green', `last arm for β₁ = ${first.degreesText}`, first.at(1.2, 2.6), 'start');
  canvas.label('green', `last arm for β₂ = ${last.degreesText}`, [4.1, 0.68], 'end');
  return figureFile(
    [canvas],
    'The butterfly holds the last arm for every final angle from β₁ to β₂.',
    'Two slanting strips and all between them make a butterfly, which cuts the shape of three hallways short.',
  );
}
