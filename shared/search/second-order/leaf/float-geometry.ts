import { toDouble } from '../../../kernel/exact/rational';
import { radiansOf } from '../../../kernel/problem/angle';
import {
  bendOf,
  exitWidthOf,
  fNormal,
  hallwaysOf,
  hasButterfly,
  type Problem,
} from '../../../kernel/problem/problem';
import { HALF_LENGTH, type Side, supportOf } from '../../../kernel/second-order/lines';
import { type Hand, LEFT, meaningOf, type Point, RIGHT } from '../../../kernel/second-order/points';
import { clamp } from '../../grid';
import { interpolated } from '../../interpolation';
import { type Family, familiesOf } from './family';

/** A shape in outline, from which a point can be made for any hallways. Its middle is at x = 0. */
export interface RoughShape {
  halfLength: number;
  /** How far it reaches along the final strip's normal. */
  stripSupport: number;
  /** By side: some corners as [station, X, Y], by rising station. */
  paths: number[][][];
}

/** depth = height + slope · x. */
export interface FloatLine {
  slope: number;
  height: number;
}

/**
 * A ridge sags by the inverse of its lines' cosines, so these must not fall faster from one hallway to the
 * next.
 */
const STEEPNESS_RATIO = 2.5;

/**
 * The corner at a station before the path's corner `next`. A straight path would misplace the ends of the
 * core, where it is tangent to a tail, so it is cubic wherever it has two corners on each hand.
 */
function cornerOn(path: number[][], next: number, station: number): number[] {
  const isInner = next >= 2 && next + 2 <= path.length;
  const near = isInner ? path.slice(next - 2, next + 2) : path.slice(Math.max(0, next - 1), next + 1);
  const [first, last] = [near[0][0], near[near.length - 1][0]];
  const at = clamp(station, 2 * first - last, 2 * last - first);
  return [1, 2].map((axis) => interpolated(near, axis, at));
}

/** A problem's geometry in floating point. A point gives a value to each variable of a leaf. */
export class FloatGeometry {
  readonly families: Family[];
  /** By hand: how far an inner line is from its wall. */
  readonly widths: number[];
  /** The final strip's tilt and width, if there is a butterfly. */
  readonly strip?: { tilt: number; width: number };
  /** By hand and hallway: the sine and the cosine of the line's tilt. */
  private readonly sines: number[][];
  private readonly cosines: number[][];
  private readonly stripVariable: number;

  constructor(readonly problem: Problem) {
    this.families = familiesOf(problem);
    const exitWidth = toDouble(exitWidthOf(problem));
    this.widths = [1, exitWidth];
    const angles = hallwaysOf(problem).map(({ angle }) => radiansOf(angle));
    const bend = radiansOf(bendOf(problem));
    const tilts = [angles, angles.map((angle) => bend - angle)];
    this.sines = tilts.map((list) => list.map(Math.sin));
    this.cosines = tilts.map((list) => list.map(Math.cos));
    this.stripVariable = supportOf(angles.length, LEFT);
    if (hasButterfly(problem)) {
      const [first, last] = [problem.final.min, problem.final.max].map((angle) =>
        radiansOf(fNormal(problem, angle)),
      );
      this.strip = {
        tilt: Math.PI / 2 - last,
        width: Math.max(exitWidth, (Math.sin(last - first) + exitWidth * Math.cos(last)) / Math.cos(first)),
      };
    }
  }

  slope(hallway: number, hand: Hand): number {
    return (hand === LEFT ? 1 : -1) * (this.sines[hand][hallway] / this.cosines[hand][hallway]);
  }

  /**
   * Those of these hallways of one side over which a ridge can run: they have neighbours, and no sag that
   * spoils concavity.
   */
  ridgeable(side: Side, hallways: number[]): number[] {
    const { members } = this.families[side];
    const slant = (hallway: number) => Math.min(this.cosines[LEFT][hallway], this.cosines[RIGHT][hallway]);
    const suited = new Set(
      members.slice(1, -1).filter((hallway, before) => {
        const flattest = Math.max(slant(members[before]), slant(members[before + 2]));
        return flattest < STEEPNESS_RATIO * slant(hallway);
      }),
    );
    return hallways.filter((hallway) => suited.has(hallway));
  }

  innerLine(point: number[], hallway: number, hand: Hand): FloatLine {
    return {
      slope: this.slope(hallway, hand),
      height: (point[supportOf(hallway, hand)] - this.widths[hand]) / this.cosines[hand][hallway],
    };
  }

  /** The final strip's line on the floor. */
  stripLine(point: number[]): FloatLine | undefined {
    const { strip } = this;
    return (
      strip && {
        slope: -Math.tan(strip.tilt),
        height: (point[this.stripVariable] - strip.width) / Math.cos(strip.tilt),
      }
    );
  }

  corner(point: number[], hallway: number): [x: number, y: number] {
    const [left, right] = [this.innerLine(point, hallway, LEFT), this.innerLine(point, hallway, RIGHT)];
    const x = (right.height - left.height) / (left.slope - right.slope);
    return [x, left.height + left.slope * x];
  }

  place(point: number[], mark: Point): number {
    const meaning = meaningOf(mark);
    if (meaning.kind === 'corner') return this.corner(point, meaning.hallway)[0];
    const sign = meaning.hand === LEFT ? -1 : 1;
    if (meaning.kind === 'end') return sign * point[HALF_LENGTH];
    const { hallway, hand } = meaning;
    return (
      (sign * (point[supportOf(hallway, hand)] - this.cosines[hand][hallway])) / this.sines[hand][hallway]
    );
  }

  /** It keeps corners about `spacing` stations apart. */
  roughShapeOf(point: number[], spacing: number): RoughShape {
    const paths = this.families.map((family) =>
      family
        .thinned(spacing)
        .members.map((hallway) => [family.stations[hallway], ...this.corner(point, hallway)]),
    );
    return {
      halfLength: point[HALF_LENGTH],
      stripSupport: this.strip ? point[this.stripVariable] : 0,
      paths,
    };
  }

  pointOf({ halfLength, stripSupport, paths }: RoughShape): number[] {
    const point = new Array<number>(this.stripVariable + 1).fill(1).with(HALF_LENGTH, halfLength);
    point[this.stripVariable] = stripSupport;
    for (const [side, { members, stations }] of this.families.entries()) {
      const path = paths[side];
      let next = Math.min(1, path.length - 1);
      for (const hallway of members) {
        while (next < path.length - 1 && path[next][0] < stations[hallway]) next++;
        const [x, y] = cornerOn(path, next, stations[hallway]);
        point[supportOf(hallway, LEFT)] =
          this.widths[LEFT] + y * this.cosines[LEFT][hallway] - x * this.sines[LEFT][hallway];
        point[supportOf(hallway, RIGHT)] =
          this.widths[RIGHT] + y * this.cosines[RIGHT][hallway] + x * this.sines[RIGHT][hallway];
      }
    }
    return point;
  }
}
