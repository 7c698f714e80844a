// The curved edges of drawings, and the straight ones that stand for them.

import { MAX_VERTICES } from '../../kernel/format/outline';
import { demandAtMost } from '../table/table';
import { type Point, sizeOf } from './ring';

/** As a share of the drawing's size: a tenth of the width to which `fit` encloses a scale. */
const TOLERANCE = 1e-7;

export const FLATTENED = `curves are replaced by edges that stray by at most ${TOLERANCE} of the size`;

/** A stretch of an outline, which starts where the one before it ends. */
export interface Stretch {
  end: Point;
  curve?: {
    /** Its point at a time from 0 to 1. */
    at(time: number): Point;
    /** A bound on the length of its second derivative. */
    bending: number;
  };
}

/** A cubic Bézier curve, by its four control points. */
export function cubic(points: Point[]): Stretch {
  const mix = (weights: number[], from = 0) =>
    [0, 1].map((axis) =>
      weights.reduce((sum, weight, at) => sum + weight * points[from + at][axis], 0),
    ) as Point;
  const at = (t: number) => mix([(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3]);
  const bending = 6 * Math.max(...[0, 1].map((from) => Math.hypot(...mix([1, -2, 1], from))));
  return { end: points[3], curve: { at, bending } };
}

export interface Arc {
  radii: Point;
  /** Of the first radius, in radians. */
  tilt: number;
  isLarge: boolean;
  /** Whether it turns from the x-axis towards the y-axis. */
  isPositive: boolean;
}

/** An arc of an ellipse between two points. Radii that are too short grow, as in SVG. */
export function arc(start: Point, end: Point, { radii, tilt, isLarge, isPositive }: Arc): Stretch {
  const [rx, ry] = radii.map(Math.abs);
  const cos = Math.cos(tilt);
  const sin = Math.sin(tilt);
  const [dx, dy] = [0, 1].map((axis) => end[axis] - start[axis]);
  // The chord, where the ellipse is a circle of radius 1.
  const chordX = (cos * dx + sin * dy) / rx;
  const chordY = (cos * dy - sin * dx) / ry;
  const halfChord = Math.hypot(chordX, chordY) / 2;
  if (!(halfChord > 0 && halfChord < Infinity)) return { end };
  const growth = Math.max(1, halfChord);
  const shorter = 2 * Math.asin(halfChord / growth);
  const sweep = (isLarge ? 2 * Math.PI - shorter : shorter) * (isPositive ? 1 : -1);
  const at = (time: number): Point => {
    // The chord from the start keeps its digits on a nearly straight arc, whose centre is far away.
    const length = 2 * growth * Math.abs(Math.sin((time * sweep) / 2));
    const direction = Math.atan2(chordY, chordX) - ((1 - time) * sweep) / 2;
    const x = rx * length * Math.cos(direction);
    const y = ry * length * Math.sin(direction);
    return [start[0] + cos * x - sin * y, start[1] + sin * x + cos * y];
  };
  return { end, curve: { at, bending: growth * Math.max(rx, ry) * sweep ** 2 } };
}

/**
 * The vertices along each line of stretches.
 * @throws InputError if they would be too many.
 */
export function flattened(lines: Stretch[][]): Point[][] {
  const stretches = lines.flat();
  const size = sizeOf(
    stretches.flatMap(({ end, curve }) => (curve ? [curve.at(1 / 3), curve.at(2 / 3), end] : [end])),
  );
  // A chord over the time h strays by at most h²/8 of the second derivative.
  const edgesFor = ({ curve }: Stretch) =>
    Math.ceil(Math.sqrt((curve?.bending ?? 0) / (8 * TOLERANCE * size))) || 1;
  const count = stretches.reduce((sum, stretch) => sum + edgesFor(stretch), 0);
  demandAtMost(count - 1, MAX_VERTICES, 'vertices, once any curves are made straight');
  return lines.map((line) =>
    line.flatMap((stretch) => {
      const { end, curve } = stretch;
      const edges = edgesFor(stretch);
      return curve
        ? [...Array.from({ length: edges - 1 }, (_, at) => curve.at((at + 1) / edges)), end]
        : [end];
    }),
  );
}
