import { angleDifference, type Direction, directionOf, negatedAngle, type Triple } from '../problem/angle';
import {
  bendOf,
  exitWidthOf,
  fullTurnOf,
  type Hallway,
  hallwaysOf,
  hasButterfly,
  type Problem,
} from '../problem/problem';
import { demand } from '../rejection';
import { difference, Form, isBelow, negated, type Ratio } from './form';
import { cornerOf, type Hand, heelOf, LEFT, meaningOf, otherHand, type Point, RIGHT } from './points';
import { angleIn, isMirrored, PLAIN_VIEW, type View } from './view';

// The variables and lines of a second-order leaf (docs/second-order.md, "Lines").

export const FLOOR = 0;
export const CEILING = 1;
export type Side = typeof FLOOR | typeof CEILING;

/** The shape spans from minus this variable to it. In the reverse view it is the slack, 1 − 2ℓ, instead. */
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
  /** A hallway's inner line is an obstacle only on its own hand of a point: its corner, or else its heel. */
  guard?: { point: Point; hand: Hand };
}

const ONE: Ratio = [1n, 1n];
const LEVEL_EDGE: Line = { slope: [0n, 1n], height: Form.ZERO, secant: ONE, thickness: ONE };
/** A point of the floor at the heel itself might lie on the left inner line. */
const HEEL_MARGIN = Form.constant([1n, 1n << 20n]);

export const isWall = (line: Line): boolean => line.thickness === undefined;

/** Where two lines meet. The second must have the greater slope. */
export function crossing(first: Line, second: Line): Form {
  return first.height.minus(second.height).over(difference(second.slope, first.slope));
}

export const depthAt = ({ height, slope }: Line, x: Form): Form => height.plus(x.times(slope));

/** A wall that touches the shape. Its normal leans to the right of the vertical. */
export interface Support {
  lean: Direction;
  reach: Form;
}

/** A wall and the inner line at the distance `width` from it, unless they overhang. */
function parallels({ lean, reach }: Support, width: Ratio): { wall: Line; inner: Line } | undefined {
  const [sine, cosine, hypotenuse] = lean;
  if (cosine <= 0n) return undefined;
  const slope: Ratio = [sine, cosine];
  const secant: Ratio = [hypotenuse, cosine];
  const top = reach.times(secant);
  const thickness: Ratio = [width[0] * secant[0], width[1] * secant[1]];
  return {
    wall: { slope, secant, height: Form.constant(ONE).minus(top) },
    inner: { slope: negated(slope), secant, height: top.minus(Form.constant(thickness)), thickness },
  };
}

/** w′: the width of the strip that holds all of the butterfly that lies in H (Lemma 12). */
function finalWidth(problem: Problem, w: Ratio): Ratio {
  const [s1, c1, h1] = angleDifference(fullTurnOf(problem), problem.final.min);
  const [s2, c2, h2] = angleDifference(fullTurnOf(problem), problem.final.max);
  const slanted: Ratio = [(c2 * s1 - s2 * c1) * w[1] + s2 * h1 * w[0], s1 * h2 * w[1]];
  return isBelow(slanted, w) ? w : slanted;
}

/** A problem's lines and points in one view, as forms in its variables. */
export class Lines {
  readonly hallways: Hallway[];
  /** By hallway: the angle that it seems to have. */
  readonly angles: Direction[];
  readonly bend: Triple;
  /** By hand: how far a hallway's inner line is from its wall. */
  readonly widths: readonly [left: Ratio, right: Ratio];
  /** The unit, the half length, the supports of the hallways, and the final strip's if there is one. */
  readonly variableCount: number;
  /** By side and number. */
  private readonly lines: [(Line | undefined)[], (Line | undefined)[]];
  private readonly finalStrip?: Support;

  constructor(
    problem: Problem,
    readonly view: View = PLAIN_VIEW,
  ) {
    this.hallways = hallwaysOf(problem);
    this.angles = this.hallways.map(({ angle }) => angleIn(view, problem, angle));
    this.bend = bendOf(problem);
    const { n, d } = exitWidthOf(problem);
    this.widths = [ONE, [n, d]];
    const stripSupport = supportOf(this.hallways.length, LEFT);
    this.finalStrip = hasButterfly(problem)
      ? {
          lean: this.leanOf(angleIn(view, problem, problem.final.max), isMirrored(view) ? LEFT : RIGHT),
          reach: Form.variable(stripSupport),
        }
      : undefined;
    const strip = this.finalStrip && parallels(this.finalStrip, finalWidth(problem, this.widths[RIGHT]));
    this.variableCount = stripSupport + (this.finalStrip ? 1 : 0);
    const [floor, ceiling] = this.edges();
    this.lines = [
      [floor, strip?.inner],
      [ceiling, strip?.wall],
    ];
    for (const hallway of this.hallways.keys()) this.addHallway(hallway);
  }

  cornerSide(hallway: number): Side {
    return this.hallways[hallway].mirrored ? CEILING : FLOOR;
  }

  /** The variable of a hallway's wall. */
  supportOf(hallway: number, hand: Hand): number {
    return supportOf(hallway, isMirrored(this.view) ? otherHand(hand) : hand);
  }

  /** The wall of a line's number, though it may overhang. The problem must have no mirrored hallway. */
  supportAt(number: number): Support {
    if (number === EDGE) return { lean: this.edgeLean(), reach: Form.constant(ONE) };
    if (number > FINAL_STRIP) return this.supportOfHallway((number - 2) >> 1, (number % 2) as Hand);
    demand(this.finalStrip !== undefined, 'a leaf names a line that does not exist');
    return this.finalStrip;
  }

  isUpright(hallway: number): boolean {
    const walls = this.lines[1 - this.cornerSide(hallway)];
    return walls[lineOf(hallway, LEFT)] !== undefined && walls[lineOf(hallway, RIGHT)] !== undefined;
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
    const { view } = this;
    if (meaning.kind === 'end') {
      demand(meaning.hand === RIGHT || view.kind !== 'half', 'a half has no left end');
      const sign = meaning.hand === LEFT ? -1n : 1n;
      const variable = Form.variable(HALF_LENGTH);
      return view.kind === 'reverse'
        ? Form.constant(ONE).minus(variable).times([sign, 2n])
        : variable.times([sign, 1n]);
    }
    const { hallway } = meaning;
    if (meaning.kind === 'corner') {
      demand(this.isUpright(hallway), 'a step names the corner of a hallway that overhangs');
      const side = this.cornerSide(hallway);
      return crossing(this.at(side, lineOf(hallway, RIGHT)), this.at(side, lineOf(hallway, LEFT)));
    }
    demand(view.kind !== 'reverse', 'a step of the reverse way names a foot');
    if (view.kind === 'half' && meaning.hand === LEFT) return this.heel(hallway, view.tilt);
    const [wall, edge] = [this.wall(hallway, meaning.hand), this.at(CEILING, EDGE)];
    return meaning.hand === LEFT ? crossing(wall, edge) : crossing(edge, wall);
  }

  /** Lemma T5. */
  private heel(hallway: number, tilt: Triple): Form {
    demand(this.angles[hallway][1] <= 0n, 'a step names the heel of a hallway that has none');
    const [sine, , hypotenuse] = angleDifference(this.angles[hallway], tilt);
    return Form.constant(ONE)
      .minus(Form.variable(this.supportOf(hallway, LEFT)))
      .times([BigInt(tilt[1]) * hypotenuse, BigInt(tilt[2]) * sine])
      .plus(HEEL_MARGIN);
  }

  private leanOf(angle: Direction, hand: Hand): Direction {
    return hand === LEFT ? negatedAngle(angle) : angleDifference(this.bend, angle);
  }

  private edgeLean(): Direction {
    return this.view.kind === 'half' ? negatedAngle(this.view.tilt) : directionOf([0, 1, 1]);
  }

  private supportOfHallway(hallway: number, hand: Hand): Support {
    return {
      lean: this.leanOf(this.angles[hallway], hand),
      reach: Form.variable(this.supportOf(hallway, hand)),
    };
  }

  private edges(): [floor: Line | undefined, ceiling: Line] {
    if (this.view.kind !== 'half') return [this.view.kind === 'plain' ? LEVEL_EDGE : undefined, LEVEL_EDGE];
    const { inner, wall } = parallels(this.supportAt(EDGE), ONE) as { inner: Line; wall: Line };
    return [inner, { ...wall, thickness: inner.thickness }];
  }

  private addHallway(hallway: number): void {
    const side = this.cornerSide(hallway);
    const left = parallels(this.supportOfHallway(hallway, LEFT), this.widths[LEFT]);
    const right = parallels(this.supportOfHallway(hallway, RIGHT), this.widths[RIGHT]);
    const point = left ? cornerOf(hallway) : heelOf(hallway);
    if (left) left.inner.guard = { point, hand: LEFT };
    if (right) right.inner.guard = { point, hand: RIGHT };
    this.lines[side].push(right && left?.inner, right?.inner);
    this.lines[1 - side].push(left?.wall, right?.wall);
  }
}
