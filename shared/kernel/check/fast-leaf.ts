import { Fraction } from '../exact/fraction';
import { GRID_BITS } from '../format/constants';
import type { PieceReader } from '../format/piece-reader';
import type { GridBox } from '../format/root';
import type { Condition } from '../geometry/side-conditions';
import { obstaclesOf } from '../geometry/unit-frame';
import type { Problem } from '../problem/problem';
import { demand } from '../rejection';

const BITS = BigInt(GRID_BITS);
const ONE = 1n << BITS;

/** An obstacle whose rationals are multiplied by the checker's denominator. */
interface WholeObstacle {
  x: number;
  lift: bigint;
  offset: bigint;
  left: bigint;
  right: bigint;
}

/**
 * Checks leaves of the fast method by docs/mathematics.md, Lemma 8, in whole numbers with no rounding.
 * Lengths and multipliers count in units of 1/ONE, and areas in units of 1/(2 · denominator · ONE²).
 */
export class FastLeafChecker {
  private readonly denominator: bigint;
  private readonly sides: WholeObstacle[][];
  private readonly conditions: { constant: bigint; terms: [number, bigint][] }[];

  // The leaf's bound: constant + Σ slopes[i] · coordinate i + Σ (a convex function of each X).
  private constant = 0n;
  private slopes: bigint[] = [];
  private convexAtLo: bigint[] = [];
  private convexAtHi: bigint[] = [];

  constructor(
    problem: Problem,
    private readonly bound: Fraction,
    conditions: Condition[],
  ) {
    const sides = obstaclesOf(problem);
    const rationals = [
      ...sides.flat().flatMap(({ offset, left, right }) => [offset, left, right]),
      ...conditions.flatMap(({ constant, terms }) => [
        constant,
        ...terms.map(({ coefficient }) => coefficient),
      ]),
    ];
    // In lowest terms, common/d has as its denominator the part of d that `common` lacks.
    this.denominator = rationals.reduce((common, { d }) => common * new Fraction(common % d, d).d, 1n);
    const whole = ({ s, n, d }: Fraction): bigint => s * n * (this.denominator / d);
    this.sides = sides.map((side) =>
      side.map(({ body, lift, offset, left, right }) => ({
        x: 2 * body,
        lift: BigInt(lift) * this.denominator,
        offset: whole(offset),
        left: whole(left),
        right: whole(right),
      })),
    );
    this.conditions = conditions.map(({ constant, terms }) => ({
      constant: whole(constant),
      terms: terms.map(({ coordinate, coefficient }) => [coordinate, whole(coefficient)]),
    }));
  }

  /**
   * Reads a leaf, and rejects it unless no shape in the box that meets the conditions has an area above the
   * bound.
   */
  check(reader: PieceReader, box: GridBox): void {
    const bits = reader.byte();
    demand(bits <= GRID_BITS, 'a leaf has too many binary places');
    const shift = BigInt(GRID_BITS - bits);
    const width = box.lo.length - 1;
    this.constant = 0n;
    this.slopes = new Array(width + 1).fill(0n);
    this.convexAtLo = new Array(width).fill(0n);
    this.convexAtHi = new Array(width).fill(0n);

    this.slopes[width] = this.denominator * ONE;
    for (const side of this.sides) this.subtractPartition(reader, side, shift, box);
    for (let weight = reader.natural(); weight > 0n; weight = reader.natural()) {
      this.addCondition(reader.byte(), weight << shift);
    }
    for (let weight = reader.natural(); weight > 0n; weight = reader.natural()) {
      this.addPinch(reader, weight << shift, reader.natural() << shift, box);
    }

    for (let i = 0; i < width; i++) {
      const slope = 2n * this.slopes[i];
      const atLo = this.convexAtLo[i] + slope * box.lo[i];
      const atHi = this.convexAtHi[i] + slope * box.hi[i];
      this.constant += atLo > atHi ? atLo : atHi;
    }
    demand(this.staysBelowBound(box.lo[width], box.hi[width]), 'a leaf does not prove the bound');
  }

  private subtractPartition(reader: PieceReader, side: WholeObstacle[], shift: bigint, box: GridBox): void {
    let [id, stride, from] = [0, 0, 0n];
    while (from < ONE) {
      const code = reader.natural();
      const length = (code >> 1n) << shift;
      const to = from + length;
      demand(length > 0n && to <= ONE, "a leaf's stretches do not tile the shape's span");
      if (code & 1n) stride = reader.byte() - id;
      id += stride;
      const obstacle = obstacleOf(side, id);
      const { x } = obstacle;
      this.subtractLinearPart(obstacle, length);
      this.convexAtLo[x] -= doubleIntegral(obstacle, from - box.lo[x], to - box.lo[x]);
      this.convexAtHi[x] -= doubleIntegral(obstacle, from - box.hi[x], to - box.hi[x]);
      from = to;
    }
  }

  private subtractLinearPart({ x, lift, offset }: WholeObstacle, weight: bigint): void {
    this.slopes[x + 1] -= lift * weight;
    this.slopes[this.slopes.length - 1] -= offset * weight;
  }

  private addCondition(index: number, weight: bigint): void {
    demand(index < this.conditions.length, 'a leaf names a side condition that does not exist');
    const { constant, terms } = this.conditions[index];
    this.constant += 2n * constant * weight * ONE;
    for (const [coordinate, coefficient] of terms) this.slopes[coordinate] += coefficient * weight;
  }

  /** The shape is connected, so at every place the ceiling is at least as high as the floor. */
  private addPinch(reader: PieceReader, weight: bigint, place: bigint, box: GridBox): void {
    demand(place <= ONE, "a pinch lies outside the shape's span");
    this.slopes[this.slopes.length - 1] += this.denominator * weight;
    for (const side of this.sides) {
      const obstacle = obstacleOf(side, reader.byte());
      const { x } = obstacle;
      this.subtractLinearPart(obstacle, weight);
      this.convexAtLo[x] -= 2n * weight * slopedDepth(obstacle, place - box.lo[x]);
      this.convexAtHi[x] -= 2n * weight * slopedDepth(obstacle, place - box.hi[x]);
    }
  }

  /** Whether constant + slope · σ ≤ bound · σ² for every σ from `least` to `most`. */
  private staysBelowBound(least: bigint, most: bigint): boolean {
    const a = 2n * this.denominator * this.bound.n;
    const b = 2n * this.slopes[this.slopes.length - 1] * this.bound.d;
    const c = this.constant * this.bound.d;
    const holdsAt = (width: bigint) => c + b * width <= a * width * width;
    if (b <= 2n * a * least) return holdsAt(least);
    if (b >= 2n * a * most) return holdsAt(most);
    return b * b + 4n * a * c <= 0n;
  }
}

function obstacleOf(side: WholeObstacle[], id: number): WholeObstacle {
  demand(id >= 0 && id < side.length, 'a leaf names an obstacle that does not exist');
  return side[id];
}

function slopedDepth({ left, right }: WholeObstacle, past: bigint): bigint {
  return (past < 0n ? left : right) * past;
}

/** Twice the integral of `slopedDepth` from `near` to `far`. */
function doubleIntegral(obstacle: WholeObstacle, near: bigint, far: bigint): bigint {
  return slopedDepth(obstacle, far) * far - slopedDepth(obstacle, near) * near;
}
