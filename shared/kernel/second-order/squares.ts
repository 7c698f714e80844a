import { demand } from '../rejection';

/** How many later variables, the unit included, one variable may be coupled to when its turn comes. */
export const MAX_COUPLINGS = 64;

export const FILLS_IN = "a leaf's matrix fills in past the limit";
const NOT_CONCAVE = "a leaf's bound is not concave";

export const abs = (value: bigint): bigint => (value < 0n ? -value : value);

/** How many entries the elimination of a variable with so many couplings updates. */
export const costOf = (couplings: number): number => (couplings * (couplings + 1)) / 2;

/** Near the square root of a positive number. Soundness does not depend on how near. */
function roughRoot(square: bigint): bigint {
  const guess = BigInt(Math.ceil(Math.sqrt(Number(square))));
  return (guess + square / guess) / 2n;
}

/** One row of a matrix from its diagonal on, or the coefficients of one square's linear function. */
export interface Row {
  diagonal: bigint;
  columns: number[];
  entries: bigint[];
}

/** A sparse symmetric matrix of whole numbers, whose rows stand in the order of elimination. */
export class Matrix {
  private readonly rows: Row[];

  constructor(size: number) {
    this.rows = Array.from({ length: size }, () => ({ diagonal: 0n, columns: [], entries: [] }));
  }

  addToDiagonal(row: number, amount: bigint): void {
    this.rows[row].diagonal += amount;
  }

  /** Takes the amount from an entry and from its mirror image, so twice from one of the diagonal. */
  subtractPair(first: number, second: number, amount: bigint): void {
    const row = this.rows[Math.min(first, second)];
    if (first === second) {
      row.diagonal -= 2n * amount;
      return;
    }
    const column = Math.max(first, second);
    const place = row.columns.indexOf(column);
    if (place >= 0) row.entries[place] -= amount;
    else {
      demand(row.columns.push(column) <= MAX_COUPLINGS, FILLS_IN);
      row.entries.push(-amount);
    }
  }

  /**
   * Writes the matrix as a sum of squares, one for each row, by Cholesky's method. This uses the matrix up.
   * @returns the squares, and the sum of the sizes of all entries that they leave over.
   */
  toSquares(mostUpdates: number): { squares: readonly Row[]; error: bigint } {
    let error = 0n;
    let updates = 0;
    for (const row of this.rows) {
      updates += costOf(row.columns.length);
      demand(updates <= mostUpdates, FILLS_IN);
      error += this.subtractSquare(row);
    }
    return { squares: this.rows, error };
  }

  /**
   * Takes away a square that all but clears a row, and puts it in the row's place. @returns what was left of
   * the row.
   */
  private subtractSquare(row: Row): bigint {
    const { diagonal, columns, entries } = row;
    demand(diagonal > 0n, NOT_CONCAVE);
    const root = roughRoot(diagonal);
    row.diagonal = root;
    for (let i = 0; i < columns.length; i++) {
      const factor = entries[i] / root;
      const later = this.rows[columns[i]];
      entries[i] = factor;
      later.diagonal -= factor * factor;
      // Stopping here keeps the numbers of a hopeless matrix from growing.
      demand(later.diagonal >= 0n, NOT_CONCAVE);
      for (let j = 0; j < i; j++) this.subtractPair(columns[j], columns[i], entries[j] * factor);
    }
    // Each division leaves less than the root, in the row and in its mirror image.
    return abs(diagonal - root * root) + BigInt(2 * columns.length) * root;
  }
}
