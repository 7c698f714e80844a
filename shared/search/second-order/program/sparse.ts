import type { Elimination } from './elimination';

/**
 * Symmetric matrices of one sparse pattern, and their LDLᵀ factors. A matrix is a plain array: for each row,
 * in the order of elimination, its diagonal entry and then those to the right of it.
 */
export class SparsePattern {
  readonly size: number;
  /** Each variable's row. */
  readonly rowOf: Int32Array;
  /** Where each row's diagonal entry lies. */
  readonly start: Int32Array;
  private readonly columns: Int32Array;
  /** The entries that elimination updates, in the order in which it does. */
  private readonly updated: Int32Array;

  constructor({ order, couplings }: Elimination) {
    this.size = order.length;
    this.rowOf = new Int32Array(couplings.length).fill(-1);
    this.start = new Int32Array(order.length + 1);
    let updates = 0;
    for (const [row, variable] of order.entries()) {
      const size = couplings[variable].length;
      this.rowOf[variable] = row;
      this.start[row + 1] = this.start[row] + 1 + size;
      updates += (size * (size + 1)) / 2;
    }
    const { start } = this;
    const columns = new Int32Array(start[order.length]);
    for (const [row, variable] of order.entries()) {
      let entry = start[row];
      columns[entry++] = row;
      for (const other of couplings[variable]) columns[entry++] = this.rowOf[other];
      columns.subarray(start[row], entry).sort();
    }
    this.columns = columns;
    this.updated = new Int32Array(updates);
    for (let row = 0, update = 0; row < this.size; row++) {
      for (let i = start[row] + 1; i < start[row + 1]; i++) {
        // Both rows are sorted, and the later one has all the columns of this one.
        for (let j = i, entry = start[columns[i]]; j < start[row + 1]; j++) {
          while (columns[entry] !== columns[j]) entry++;
          this.updated[update++] = entry;
        }
      }
    }
  }

  zero(): Float64Array {
    return new Float64Array(this.columns.length);
  }

  /** The pair must be part of the pattern. */
  entryAt(first: number, second: number): number {
    const column = Math.max(first, second);
    let entry = this.start[Math.min(first, second)];
    while (this.columns[entry] !== column) entry++;
    return entry;
  }

  /** Subtracts matrix · vector from `result`. */
  subtractProduct(matrix: Float64Array, vector: Float64Array, result: Float64Array): void {
    const { start, columns } = this;
    for (let row = 0; row < this.size; row++) {
      result[row] -= matrix[start[row]] * vector[row];
      for (let i = start[row] + 1; i < start[row + 1]; i++) {
        result[row] -= matrix[i] * vector[columns[i]];
        result[columns[i]] -= matrix[i] * vector[row];
      }
    }
  }

  /**
   * Factors in place. A pivot that is not positive is taken as infinite, which holds its variable still.
   * @returns whether there was none, so that the matrix is positive definite.
   */
  factor(matrix: Float64Array): boolean {
    const { start, updated } = this;
    let isDefinite = true;
    for (let row = 0, update = 0; row < this.size; row++) {
      const pivot = matrix[start[row]];
      const inverse = pivot > 0 ? 1 / pivot : 0;
      const end = start[row + 1];
      isDefinite &&= pivot > 0;
      matrix[start[row]] = inverse;
      for (let i = start[row] + 1; i < end; i++) {
        const share = matrix[i] * inverse;
        for (let j = i; j < end; j++) matrix[updated[update++]] -= share * matrix[j];
        matrix[i] = share;
      }
    }
    return isDefinite;
  }

  /** Replaces `vector` by the solution of matrix · x = vector. */
  solve(factors: Float64Array, vector: Float64Array): void {
    const { start, columns } = this;
    for (let row = 0; row < this.size; row++) {
      const value = vector[row];
      for (let i = start[row] + 1, end = start[row + 1]; i < end; i++)
        vector[columns[i]] -= factors[i] * value;
    }
    for (let row = this.size - 1; row >= 0; row--) {
      let value = vector[row] * factors[start[row]];
      for (let i = start[row] + 1, end = start[row + 1]; i < end; i++)
        value -= factors[i] * vector[columns[i]];
      vector[row] = value;
    }
  }
}
