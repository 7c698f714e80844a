import { clamp } from '../grid';

const PINNING_PASSES = 2;

/** Solves for Newton steps that stay inside a box. */
export class NewtonStep {
  readonly step: Float64Array;
  private readonly free: Int32Array;
  private readonly factor: Float64Array;
  private readonly solution: Float64Array;
  private readonly pinned: Int32Array;
  /** The first nonzero column of each row of `factor`. */
  private readonly skyline: Int32Array;

  constructor(private readonly dimension: number) {
    this.step = new Float64Array(dimension);
    this.free = new Int32Array(dimension);
    this.pinned = new Int32Array(dimension);
    this.skyline = new Int32Array(dimension);
    this.factor = new Float64Array(dimension ** 2);
    this.solution = new Float64Array(dimension);
  }

  /**
   * Roughly maximises gradient · step − step · (curvature + damping) · step / 2 over the box.
   * @returns false if the damped curvature is not positive definite.
   */
  solve(
    gradient: Float64Array,
    curvature: Float64Array,
    damping: number,
    point: Float64Array,
    lo: Float64Array,
    hi: Float64Array,
  ): boolean {
    const { dimension, step, free, pinned, solution } = this;
    let freeCount = 0;
    let pinnedCount = 0;
    for (let i = 0; i < dimension; i++) {
      step[i] = 0;
      const blocked = gradient[i] > 0 ? point[i] >= hi[i] : point[i] <= lo[i];
      if (!blocked) free[freeCount++] = i;
    }
    // Coordinates that would leave the box are pinned to its face, and the others are solved for again.
    for (let pass = 0; pass < PINNING_PASSES; pass++) {
      for (let row = 0; row < freeCount; row++) {
        let force = gradient[free[row]];
        for (let p = 0; p < pinnedCount; p++)
          force -= curvature[free[row] * dimension + pinned[p]] * step[pinned[p]];
        solution[row] = force;
      }
      if (!this.solveFree(curvature, damping, freeCount)) return false;
      let kept = 0;
      for (let row = 0; row < freeCount; row++) {
        const i = free[row];
        step[i] = clamp(solution[row], lo[i] - point[i], hi[i] - point[i]);
        if (step[i] === solution[row]) free[kept++] = i;
        else pinned[pinnedCount++] = i;
      }
      if (kept === freeCount) break;
      freeCount = kept;
    }
    return true;
  }

  /**
   * Cholesky's method on the free coordinates; `factor` keeps the inverses of its diagonal.
   * Walls mostly cross their neighbours' walls, so most rows start with a long run of zeros, which is
   * skipped.
   */
  private solveFree(curvature: Float64Array, damping: number, size: number): boolean {
    const { dimension, free, factor, skyline, solution } = this;
    for (let i = 0; i < size; i++) {
      const row = i * size;
      const source = free[i] * dimension;
      let pivot = curvature[source + free[i]] + damping;
      let force = solution[i];
      let first = 0;
      while (first < i && curvature[source + free[first]] === 0) first++;
      skyline[i] = first;
      for (let j = first; j < i; j++) {
        const column = j * size;
        let entry = curvature[source + free[j]];
        for (let k = Math.max(first, skyline[j]); k < j; k++) entry -= factor[row + k] * factor[column + k];
        entry *= factor[column + j];
        factor[row + j] = entry;
        pivot -= entry * entry;
        force -= entry * solution[j];
      }
      if (!(pivot > 0)) return false;
      factor[row + i] = 1 / Math.sqrt(pivot);
      solution[i] = force * factor[row + i];
    }
    for (let i = size - 1; i >= 0; i--) {
      const row = i * size;
      const value = solution[i] * factor[row + i];
      solution[i] = value;
      for (let j = skyline[i]; j < i; j++) solution[j] -= factor[row + j] * value;
    }
    return true;
  }
}
