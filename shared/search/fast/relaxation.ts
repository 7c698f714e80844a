import type { Condition } from '../../kernel/geometry/side-conditions';
import { bodyCount, obstaclesOf } from '../../kernel/geometry/unit-frame';
import type { Problem } from '../../kernel/problem/problem';
import { type FloatCondition, rowOf } from './conditions';
import { SideEnvelope } from './side';

/** Stiffer penalties give sharper multipliers, but slow Newton's method. */
export const GENTLE_STIFFNESS = 300;

/**
 * Where parallel walls coincide the excess has a kink, on which Newton's method stalls. Tilting one of
 * them rounds the kink off, so a stalled ascent is repeated with each of these tilts in turn.
 */
export const TILTS = Array.from({ length: 12 }, (_, index) => 8 ** -(index + 2));

/** A place where the floor rises above the ceiling, and the weight that a proof should put on it. */
export interface Pinch {
  x: number;
  floor: number;
  ceiling: number;
  weight: number;
  /** The gradient of the gap at x. */
  coordinates: Int32Array;
  coefficients: Float64Array;
}

/**
 * The excess: area in the unit frame less threshold · σ², positive just where a shape beats the threshold.
 * With chords for corners it is concave on a box and at least the true excess. Broken side conditions and
 * pinches cost a quadratic penalty, whose slope is the multiplier for a proof.
 */
export class Relaxation {
  readonly dimension: number;
  /** The floor, then the ceiling. */
  readonly sides: [SideEnvelope, SideEnvelope];
  readonly rows: FloatCondition[];
  threshold = 1;
  stiffness = GENTLE_STIFFNESS;
  /** One of TILTS, or 0. The value is off by up to this much. */
  tilt = 0;

  // What `evaluate` found.
  value = 0;
  penalty = 0;
  readonly gradient: Float64Array;
  readonly multipliers: Float64Array;
  readonly pinches: Pinch[] = [];
  /** Minus the Hessian, row by row, after `findCurvature`. */
  readonly curvature: Float64Array;

  /** Whether corners are taken as they are, without chords. */
  private sharp = false;
  private readonly formCoordinates: Int32Array;
  private readonly formCoefficients = new Float64Array(5);

  constructor(problem: Problem, conditions: Condition[]) {
    this.dimension = 2 * bodyCount(problem) + 1;
    const [floor, ceiling] = obstaclesOf(problem);
    this.sides = [new SideEnvelope(floor), new SideEnvelope(ceiling)];
    this.rows = conditions.map(rowOf);
    this.gradient = new Float64Array(this.dimension);
    this.multipliers = new Float64Array(this.rows.length);
    this.curvature = new Float64Array(this.dimension ** 2);
    this.formCoordinates = new Int32Array(5).fill(this.dimension - 1);
  }

  /**
   * Finds the value and gradient at a point. Passing the point itself as both chord ends gives the true
   * excess.
   */
  evaluate(point: Float64Array, chordLo: Float64Array, chordHi: Float64Array): void {
    const width = point[this.dimension - 1];
    this.sharp = chordLo === point;
    this.value = width - this.threshold * width * width;
    this.penalty = 0;
    this.gradient.fill(0);
    this.gradient[this.dimension - 1] = 1 - 2 * this.threshold * width;
    for (const side of this.sides) {
      side.place(point, chordLo, chordHi, this.tilt);
      this.subtractDepth(side);
    }
    this.penaliseConditions(point);
    this.penalisePinches(width);
    this.value -= this.penalty;
  }

  private subtractDepth(side: SideEnvelope): void {
    const { gradient } = this;
    const { breaks, segmentLine } = side;
    let area = 0;
    let byWidth = 0;
    for (let segment = 0; segment < side.segments; segment++) {
      const line = segmentLine[segment];
      const id = side.obstacleOf[line];
      const length = breaks[segment + 1] - breaks[segment];
      const middle = breaks[segment] + length / 2;
      const x = 2 * side.body[id];
      area += length * side.depthOn(line, middle);
      gradient[x] -= length * (side.pull[line] + side.pullSlope[line] * middle);
      gradient[x + 1] -= length * side.lift[id];
      byWidth += length * side.offset[id];
    }
    this.value -= area;
    gradient[this.dimension - 1] -= byWidth;
  }

  private penaliseConditions(point: Float64Array): void {
    for (let index = 0; index < this.rows.length; index++) {
      const { constant, coordinates, coefficients, norm } = this.rows[index];
      let slack = constant;
      for (let term = 0; term < coordinates.length; term++)
        slack += coefficients[term] * point[coordinates[term]];
      this.multipliers[index] =
        slack < 0 ? this.penalise(slack, this.stiffness / norm, coordinates, coefficients) : 0;
    }
  }

  /** The gap between floor and ceiling is least where a corner bends, so only those places are tried. */
  private penalisePinches(width: number): void {
    this.pinches.length = 0;
    const [floor, ceiling] = this.sides;
    for (let own = 0; own < 2; own++) {
      const side = this.sides[own];
      const other = this.sides[1 - own];
      let otherSegment = 0;
      for (let segment = 1; segment < side.segments; segment++) {
        const line = side.segmentLine[segment];
        if (side.obstacleOf[line] !== side.obstacleOf[side.segmentLine[segment - 1]]) continue;
        const x = side.breaks[segment];
        while (other.breaks[otherSegment + 1] < x) otherSegment++;
        const otherLine = other.segmentLine[otherSegment];
        const gap = width - side.depthOn(line, x) - other.depthOn(otherLine, x);
        if (gap >= 0) continue;
        const [floorLine, ceilingLine] = own === 0 ? [line, otherLine] : [otherLine, line];
        this.setForm(floor, floorLine, -1, ceiling, ceilingLine, x);
        this.formCoefficients[4] += 1;
        // A sharp corner carries the pinch along with it.
        if (this.sharp) this.formCoefficients[2 * own] = -other.slope[otherLine];
        const weight = this.penalise(gap, this.stiffness, this.formCoordinates, this.formCoefficients);
        this.pinches.push({
          x,
          floor: floor.obstacleOf[floorLine],
          ceiling: ceiling.obstacleOf[ceilingLine],
          weight,
          coordinates: this.formCoordinates.slice(),
          coefficients: this.formCoefficients.slice(),
        });
      }
    }
  }

  private penalise(
    slack: number,
    stiffness: number,
    coordinates: Int32Array,
    coefficients: Float64Array,
  ): number {
    const multiplier = -stiffness * slack;
    this.penalty -= (multiplier * slack) / 2;
    for (let term = 0; term < coordinates.length; term++)
      this.gradient[coordinates[term]] += multiplier * coefficients[term];
    return multiplier;
  }

  /** Sets the scratch form to the gradient, at x, of sign · (first line's depth) − (second line's depth). */
  private setForm(
    first: SideEnvelope,
    firstLine: number,
    sign: number,
    second: SideEnvelope,
    secondLine: number,
    x: number,
  ): void {
    const { formCoordinates, formCoefficients } = this;
    const firstId = first.obstacleOf[firstLine];
    const secondId = second.obstacleOf[secondLine];
    formCoordinates[0] = 2 * first.body[firstId];
    formCoordinates[1] = formCoordinates[0] + 1;
    formCoordinates[2] = 2 * second.body[secondId];
    formCoordinates[3] = formCoordinates[2] + 1;
    formCoefficients[0] = sign * (first.pull[firstLine] + first.pullSlope[firstLine] * x);
    formCoefficients[1] = sign * first.lift[firstId];
    formCoefficients[2] = -(second.pull[secondLine] + second.pullSlope[secondLine] * x);
    formCoefficients[3] = -second.lift[secondId];
    formCoefficients[4] = sign * first.offset[firstId] - second.offset[secondId];
  }

  /** Fills `curvature` for the point last evaluated. Each crossing of two lines adds a term of rank one. */
  findCurvature(): void {
    this.curvature.fill(0);
    this.curvature[this.curvature.length - 1] = 2 * this.threshold;
    for (const side of this.sides) {
      for (let segment = 1; segment < side.segments; segment++) {
        const before = side.segmentLine[segment - 1];
        const after = side.segmentLine[segment];
        const isBend = side.obstacleOf[before] === side.obstacleOf[after];
        if (isBend && !this.sharp) continue;
        const turn = side.slope[after] - side.slope[before];
        this.setForm(side, after, 1, side, before, side.breaks[segment]);
        this.addCurvature(
          1 / (isBend ? turn : Math.max(turn, 1e-6)),
          this.formCoordinates,
          this.formCoefficients,
        );
      }
    }
    for (let index = 0; index < this.rows.length; index++) {
      const { coordinates, coefficients, norm } = this.rows[index];
      if (this.multipliers[index] > 0) this.addCurvature(this.stiffness / norm, coordinates, coefficients);
    }
    for (const { coordinates, coefficients } of this.pinches)
      this.addCurvature(this.stiffness, coordinates, coefficients);
  }

  private addCurvature(weight: number, coordinates: Int32Array, coefficients: Float64Array): void {
    const { curvature, dimension } = this;
    for (let i = 0; i < coordinates.length; i++) {
      const row = coordinates[i] * dimension;
      const scaled = weight * coefficients[i];
      for (let j = 0; j < coordinates.length; j++)
        curvature[row + coordinates[j]] += scaled * coefficients[j];
    }
  }
}
