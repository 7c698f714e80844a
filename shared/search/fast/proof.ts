import { GRID_BITS, NodeTag } from '../../kernel/format/constants';
import { clamp, GRID, gridAbove } from '../grid';
import type { PieceWriter } from '../piece-writer';
import type { Relaxation } from './relaxation';
import type { SideEnvelope } from './side';

/** Bounds the relative rounding error of every sum below (docs/mathematics.md, Lemma 9). */
const ROUNDING = 2 ** -40;
/** Keeps a multiplier's numerator below 2⁵³. */
const MAX_MULTIPLIER = 4096;
const FEWEST_BITS = 8;

/** One obstacle for each stretch of [0, 1]: `ids[i]` up to `ends[i]`. */
interface Partition {
  count: number;
  ids: Int32Array;
  ends: Float64Array;
}

/**
 * Turns the choices of a relaxation into a proved bound on a box, area ≤ constant + byWidth · σ in the
 * unit frame. Any choices are valid (Lemma 8), so rigour is needed in this file alone.
 */
export class LeafProof {
  private bits = GRID_BITS;
  private scale = GRID;
  private readonly partitions: Partition[];
  /** Each coordinate's share of the bound, with the coordinate at the lower and at the upper end. */
  private readonly atLo: Float64Array;
  private readonly atHi: Float64Array;
  private constant = 0;
  private byWidth = 0;
  /** At least the sum of the sizes of all terms, for any σ in the box. */
  private magnitude = 0;

  constructor(
    private readonly relaxation: Relaxation,
    private readonly lo: Float64Array,
    private readonly hi: Float64Array,
  ) {
    this.partitions = relaxation.sides.map(({ segmentLine: { length } }) => ({
      count: 0,
      ids: new Int32Array(length),
      ends: new Float64Array(length),
    }));
    this.atLo = new Float64Array(relaxation.dimension);
    this.atHi = new Float64Array(relaxation.dimension);
  }

  /** Tries to prove the threshold with numbers as short as `room`, the estimated slack, allows. */
  closes(room: number): boolean {
    for (let bits = clamp(Math.ceil(-Math.log2(room)), FEWEST_BITS, GRID_BITS); ; bits += 3) {
      this.assemble(Math.min(bits, GRID_BITS));
      if (this.proves(this.relaxation.threshold)) return true;
      if (bits >= GRID_BITS) return false;
    }
  }

  /** A proved bound on the area of every shape in the box. */
  areaBound(): number {
    this.assemble(GRID_BITS);
    const { constant, byWidth } = this;
    const last = this.lo.length - 1;
    const [shortest, longest] = [1 / this.hi[last], 1 / this.lo[last]];
    const areaAt = (length: number) => length * (constant * length + byWidth);
    const peak = constant < 0 ? clamp(-byWidth / (2 * constant), shortest, longest) : longest;
    const estimate = Math.max(areaAt(peak), areaAt(shortest), 0.5);
    const bound = gridAbove(estimate + 4 * ROUNDING * (this.magnitude + 4 * estimate) * longest ** 2);
    return this.proves(bound) ? bound : Number.POSITIVE_INFINITY;
  }

  /** Writes the leaf that `closes` found. */
  write(piece: PieceWriter): void {
    const { scale } = this;
    piece.byte(NodeTag.leaf);
    piece.byte(this.bits);
    for (const { count, ids, ends } of this.partitions) {
      let [id, stride, end] = [0, 0, 0];
      for (let stretch = 0; stretch < count; stretch++) {
        const surprising = ids[stretch] !== id + stride;
        piece.natural(2 * (ends[stretch] - end) * scale + Number(surprising));
        if (surprising) piece.byte(ids[stretch]);
        stride = ids[stretch] - id;
        id = ids[stretch];
        end = ends[stretch];
      }
    }
    const { multipliers, pinches } = this.relaxation;
    for (let index = 0; index < multipliers.length; index++) {
      const multiplier = this.rounded(multipliers[index]);
      if (multiplier === 0) continue;
      piece.natural(multiplier * scale);
      piece.byte(index);
    }
    piece.natural(0);
    for (const { x, floor, ceiling, weight } of pinches) {
      if (this.rounded(weight) === 0) continue;
      piece.natural(this.rounded(weight) * scale);
      piece.natural(this.roundedPlace(x) * scale);
      piece.byte(floor);
      piece.byte(ceiling);
    }
    piece.natural(0);
  }

  private rounded(multiplier: number): number {
    return multiplier > 0 ? Math.round(Math.min(multiplier, MAX_MULTIPLIER) * this.scale) / this.scale : 0;
  }

  private roundedPlace(x: number): number {
    return x > 0 ? Math.round(Math.min(x, 1) * this.scale) / this.scale : 0;
  }

  private proves(threshold: number): boolean {
    const last = this.lo.length - 1;
    const worstWidth = clamp(this.byWidth / (2 * threshold), this.lo[last], this.hi[last]);
    const allowed = threshold * worstWidth * worstWidth;
    return this.constant + this.byWidth * worstWidth - allowed + ROUNDING * (this.magnitude + allowed) <= 0;
  }

  private assemble(bits: number): void {
    const { sides, pinches } = this.relaxation;
    this.bits = bits;
    this.scale = 2 ** bits;
    this.atLo.fill(0);
    this.atHi.fill(0);
    this.constant = this.byWidth = this.magnitude = 0;
    this.addLinear(this.lo.length - 1, 1);
    this.subtractSide(sides[0], this.partitions[0]);
    this.subtractSide(sides[1], this.partitions[1]);
    this.addConditions();
    for (const pinch of pinches) {
      const weight = this.rounded(pinch.weight);
      const x = this.roundedPlace(pinch.x);
      this.addLinear(this.lo.length - 1, weight);
      this.subtractObstacle(sides[0], pinch.floor, x, x, weight);
      this.subtractObstacle(sides[1], pinch.ceiling, x, x, weight);
    }
    // The bound is convex in each coordinate, so it is greatest at an end.
    for (let i = 0; i < this.lo.length - 1; i++) this.constant += Math.max(this.atLo[i], this.atHi[i]);
  }

  /** Rounds a side's envelope to a partition that covers [0, 1] whatever the envelope holds. */
  private subtractSide(side: SideEnvelope, partition: Partition): void {
    const { ids, ends } = partition;
    let count = 0;
    for (let segment = 0; segment < side.segments; segment++) {
      const id = side.obstacleOf[side.segmentLine[segment]];
      const end = this.roundedPlace(side.breaks[segment + 1]);
      if (end <= (count > 0 ? ends[count - 1] : 0)) continue;
      if (count === 0 || ids[count - 1] !== id) ids[count++] = id;
      ends[count - 1] = end;
    }
    partition.count = Math.max(count, 1);
    ends[partition.count - 1] = 1;
    for (let stretch = 0, from = 0; stretch < partition.count; from = ends[stretch++]) {
      this.subtractObstacle(side, ids[stretch], from, ends[stretch], ends[stretch] - from);
    }
  }

  /** Subtracts `weight` times an obstacle's mean depth over [from, to]. */
  private subtractObstacle(side: SideEnvelope, id: number, from: number, to: number, weight: number): void {
    const x = 2 * side.body[id];
    const left = side.left[id];
    const right = side.right[id];
    this.atLo[x] -= this.slopeTerm(left, right, from - this.lo[x], to - this.lo[x], weight);
    this.atHi[x] -= this.slopeTerm(left, right, from - this.hi[x], to - this.hi[x], weight);
    this.addLinear(x + 1, -weight * side.lift[id]);
    this.addLinear(this.lo.length - 1, -weight * side.offset[id]);
  }

  /** `weight` times the mean of min(left · d, right · d) for d from `near` to `far`. */
  private slopeTerm(left: number, right: number, near: number, far: number, weight: number): number {
    if (near >= 0 || far <= 0) {
      const term = (weight * (far <= 0 ? left : right) * (near + far)) / 2;
      this.magnitude += Math.abs(term);
      return term;
    }
    const share = weight / (2 * (far - near));
    this.magnitude += share * (Math.abs(right) * far * far + Math.abs(left) * near * near);
    return share * (right * far * far - left * near * near);
  }

  private addConditions(): void {
    const { rows, multipliers } = this.relaxation;
    for (let index = 0; index < rows.length; index++) {
      const multiplier = this.rounded(multipliers[index]);
      if (multiplier === 0) continue;
      const { constant, coordinates, coefficients } = rows[index];
      this.constant += multiplier * constant;
      this.magnitude += Math.abs(multiplier * constant);
      for (let term = 0; term < coordinates.length; term++)
        this.addLinear(coordinates[term], multiplier * coefficients[term]);
    }
  }

  private addLinear(coordinate: number, coefficient: number): void {
    const atLo = coefficient * this.lo[coordinate];
    const atHi = coefficient * this.hi[coordinate];
    this.magnitude += Math.abs(atLo) + Math.abs(atHi);
    if (coordinate === this.lo.length - 1) this.byWidth += coefficient;
    this.atLo[coordinate] += atLo;
    this.atHi[coordinate] += atHi;
  }
}
