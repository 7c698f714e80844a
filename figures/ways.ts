// The chart of both ways' areas against the bend.
import { fromExact, toDouble } from '../shared/kernel/exact/rational';
import { WAYS, type Way } from '../shared/kernel/problem/problem';
import type { PlanePoint } from '../shared/pictures/polygon';
import { Canvas, figureFile, type View } from './canvas';
import { checkedSofa, courseFor } from './sofas';

const everyFifth = (from: number, to: number): number[] =>
  Array.from({ length: (to - from) / 5 + 1 }, (_, index) => from + 5 * index);

/** The bends next to the crossing place it to a twentieth of a degree. */
const withCrossing = (bends: number[]): number[] => [...bends, 136, 137].sort((a, b) => a - b);

const BENDS: Record<Way, number[]> = {
  forward: withCrossing(everyFifth(10, 170)),
  reverse: withCrossing(everyFifth(95, 170)),
};
const COLOURS: Record<Way, string> = { forward: 'plain', reverse: 'pink' };
/** A tenth of a pixel in the close-up. */
const WITHIN = '1/5000';

// In pixels.
const PLOT = { left: 62, right: 22, bottom: 66, top: 44, height: 400 };

/** Points are a bend and an area. */
type Curves = Record<Way, PlanePoint[]>;

/** Where the straight lines between the marks of the two ways cross. */
function crossingOf({ forward, reverse }: Curves): PlanePoint {
  const pairs = reverse.map(([bend, area]) => {
    const [, other] = forward.find(([forwardBend]) => forwardBend === bend) as PlanePoint;
    return { bend, area, lead: area - other };
  });
  const index = pairs.findIndex(({ lead }) => lead > 0);
  const [before, after] = pairs.slice(index - 1);
  const share = before.lead / (before.lead - after.lead);
  return [before.bend + share * (after.bend - before.bend), before.area + share * (after.area - before.area)];
}

/** A panel with a logarithmic scale of areas, and the map from a bend and an area to its pixels. */
function panel(curves: Curves, width: number, { x, y }: View, bends: number[], areas: number[]) {
  const canvas = new Canvas({ x: [0, width], y: [-PLOT.bottom, PLOT.height + PLOT.top] }, width);
  const at = ([bend, area]: PlanePoint): PlanePoint => [
    PLOT.left + ((width - PLOT.left - PLOT.right) * (bend - x[0])) / (x[1] - x[0]),
    (PLOT.height * Math.log(area / y[0])) / Math.log(y[1] / y[0]),
  ];
  for (const bend of bends) {
    canvas.line('rule', at([bend, y[0]]), at([bend, y[1]]));
    canvas.label('faint', `${bend}°`, [at([bend, y[0]])[0], -20]);
  }
  for (const area of areas) {
    canvas.line('rule', at([x[0], area]), at([x[1], area]));
    canvas.label('faint', String(area), [PLOT.left - 8, at([x[0], area])[1]], 'end');
  }
  canvas.label('ink', 'bend', [(width + PLOT.left - PLOT.right) / 2, -50]);
  for (const way of WAYS) {
    const marks = curves[way]
      .filter(([bend, area]) => bend >= x[0] && bend <= x[1] && area >= y[0] && area <= y[1])
      .map(at);
    canvas.line(COLOURS[way], ...marks);
    for (const mark of marks) canvas.dot(COLOURS[way], mark);
  }
  return { canvas, at };
}

export function waysFigure(): string {
  const [forward, reverse] = WAYS.map((way) =>
    BENDS[way].map((bend): PlanePoint => {
      const { sofa } = checkedSofa(courseFor(bend, way), WITHIN);
      return [bend, toDouble(fromExact(sofa.area))];
    }),
  );
  const curves = { forward, reverse };
  const whole = panel(
    curves,
    590,
    { x: [5, 175], y: [0.9, 18] },
    [30, 60, 90, 120, 150],
    [1, 2, 3, 5, 10, 15],
  );
  whole.canvas.label('ink', 'area, on a logarithmic scale', [PLOT.left, PLOT.height + 22], 'start');
  whole.canvas.label(COLOURS.forward, 'forward', whole.at([38, 5.2]), 'start');
  whole.canvas.label(COLOURS.reverse, 'reverse', whole.at([159, 5.2]), 'end');
  const near = panel(curves, 310, { x: [128, 142], y: [1.6, 2.1] }, [130, 135, 140], [1.6, 1.7, 1.8, 1.9, 2]);
  const crossing = crossingOf(curves);
  const degrees = `${crossing[0].toFixed(1)}°`;
  near.canvas.label('ink', 'near the crossing', [PLOT.left, PLOT.height + 22], 'start');
  near.canvas.callout('ink', degrees, near.at([crossing[0], 2.05]), near.at(crossing));
  return figureFile(
    [whole.canvas, near.canvas],
    `Each dot is a certified sofa, and so a lower bound for its way. The lines between the dots prove nothing. They cross near ${degrees}.`,
    'The forward sofa shrinks as the bend grows from 10° to 170°. The reverse one grows from 90° on, and overtakes it.',
  );
}
