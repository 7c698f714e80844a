import { type Direction, directionOf, type Triple } from '../problem/angle';
import {
  bendOf,
  exitWidthOf,
  fNormal,
  type Hallway,
  hallwaysOf,
  hasButterfly,
  type Problem,
} from '../problem/problem';
import { demand } from '../rejection';
import { difference, Form, isBelow, negated, type Ratio } from './form';
import { type Hand, LEFT, meaningOf, type Point, RIGHT } from './points';

// The variables and lines of a second-order leaf (docs/second-order.md, "Lines").

export const FLOOR = 0;
export const CEILING = 1;
export type Side = typeof FLOOR | typeof CEILING;

/** The shape spans from minus this variable to it. */
export const HALF_LENGTH = 1;
/** The variable that says how far the shape reaches towards one wall of a hallway: v + 1, or u + w. */
export const supportOf = (hallway: number, hand: Hand): number => 2 + 2 * hallway + hand;

// The numbers of the lines on each side.
export const EDGE = 0;
export const FINAL_STRIP = 1;
export const lineOf = (hallway: number, hand: Hand): number => 2 + 2 * hallway + hand;

/** It reaches into the strip to the depth height + slope · x. */
export interface Line {
  slope: Ratio;
  height: Form;
  /** The secant of its tilt. */
  secant: Ratio;
  /** How far it lies, vertically, from the parallel line on the other side. A wall has none. */
  thickness?: Ratio;
  /** A corner's line is an obstacle only on its own hand of the corner. */
  corner?: { hallway: number; hand: Hand };
}

const ONE: Ratio = [1n, 1n];
const EDGE_LINE: Line = { slope: [0n, 1n], height: Form.ZERO, secant: ONE, thickness: ONE };

export const isWall = (line: Line): boolean => line.thickness === undefined;

/** Where two lines meet. The second must have the greater slope. */
export function crossing(first: Line, second: Line): Form {
  return first.height.minus(second.height).over(difference(second.slope, first.slope));
}

export const depthAt = ({ height, slope }: Line, x: Form): Form => height.plus(x.times(slope));

/** A wall that touches the shape, and the inner line at the distance `width` from it. */
function parallels(slope: Ratio, secant: Ratio, support: number, width: Ratio): { wall: Line; inner: Line } {
  const reach = Form.variable(support).times(secant);
  const thickness: Ratio = [width[0] * secant[0], width[1] * secant[1]];
  return {
    wall: { slope: negated(slope), secant, height: Form.constant(ONE).minus(reach) },
    inner: { slope, secant, height: reach.minus(Form.constant(thickness)), thickness },
  };
}

const leftParallels = ([sine, cosine, hypotenuse]: Direction, support: number) =>
  parallels([sine, cosine], [hypotenuse, cosine], support, ONE);

const rightParallels = ([sine, cosine, hypotenuse]: Direction, support: number, width: Ratio) =>
  parallels([-cosine, sine], [hypotenuse, sine], support, width);

/** The strip that holds all of the butterfly that lies in H (Lemma 12). */
function finalStrip(problem: Problem, support: number, w: Ratio): ReturnType<typeof parallels> {
  const [[s1, c1, h1], last] = [fNormal(problem, problem.final.min), fNormal(problem, problem.final.max)];
  const [s2, c2, h2] = last;
  const slanted: Ratio = [(s2 * c1 - c2 * s1) * w[1] + c2 * h1 * w[0], c1 * h2 * w[1]];
  return rightParallels(last, support, isBelow(slanted, w) ? w : slanted);
}

/** A problem's lines and points, as forms in its variables. */
export class Lines {
  readonly hallways: Hallway[];
  readonly bend: Triple;
  /** By hand: how far a hallway's inner line is from its wall. */
  readonly widths: readonly [left: Ratio, right: Ratio];
  /** The unit, the half length, the supports of the hallways, and the final strip's if there is one. */
  readonly variableCount: number;
  /** By side and number. */
  private readonly lines: [(Line | undefined)[], (Line | undefined)[]];

  constructor(problem: Problem) {
    this.hallways = hallwaysOf(problem);
    this.bend = bendOf(problem);
    const { n, d } = exitWidthOf(problem);
    this.widths = [ONE, [n, d]];
    const stripSupport = supportOf(this.hallways.length, LEFT);
    const strip = hasButterfly(problem) ? finalStrip(problem, stripSupport, this.widths[RIGHT]) : undefined;
    this.variableCount = stripSupport + (strip ? 1 : 0);
    this.lines = [
      [EDGE_LINE, strip?.inner],
      [EDGE_LINE, strip?.wall],
    ];
    for (const [hallway, { angle }] of this.hallways.entries()) {
      const side = this.cornerSide(hallway);
      for (const hand of [LEFT, RIGHT] as const) {
        const support = supportOf(hallway, hand);
        const { wall, inner } =
          hand === LEFT
            ? leftParallels(directionOf(angle), support)
            : rightParallels(fNormal(problem, angle), support, this.widths[RIGHT]);
        inner.corner = { hallway, hand };
        this.lines[side].push(inner);
        this.lines[1 - side].push(wall);
      }
    }
  }

  cornerSide(hallway: number): Side {
    return this.hallways[hallway].mirrored ? CEILING : FLOOR;
  }

  at(side: Side, number: number): Line {
    const line = this.lines[side][number];
    demand(line !== undefined, 'a leaf names a line that does not exist');
    return line;
  }

  wall(hallway: number, hand: Hand): Line {
    return this.at(this.cornerSide(hallway) === FLOOR ? CEILING : FLOOR, lineOf(hallway, hand));
  }

  /** A point's x. */
  place(point: Point): Form {
    const meaning = meaningOf(point);
    if (meaning.kind === 'end')
      return Form.variable(HALF_LENGTH).times([meaning.hand === LEFT ? -1n : 1n, 1n]);
    const { hallway } = meaning;
    if (meaning.kind === 'corner') {
      const side = this.cornerSide(hallway);
      return crossing(this.at(side, lineOf(hallway, RIGHT)), this.at(side, lineOf(hallway, LEFT)));
    }
    const wall = this.wall(hallway, meaning.hand);
    return meaning.hand === LEFT ? crossing(wall, EDGE_LINE) : crossing(EDGE_LINE, wall);
  }
}
