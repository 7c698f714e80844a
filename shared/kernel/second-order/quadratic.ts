import { demand } from '../rejection';
import { FIXED_BITS, type Ratio, type RoundedForm, UNIT } from './form';
import { abs, costOf, FILLS_IN, MAX_COUPLINGS, Matrix, type Row } from './squares';

/** How many entries one leaf's eliminations may update in all. */
export const MAX_UPDATES = 2 ** 25;
export const MAX_RIDGE_UPDATES = 2 ** 28;

const TOO_HIGH = 'a leaf does not prove the bound';

const sizeOf = ({ units }: RoundedForm): bigint => units.reduce((sum, unit) => sum + abs(unit), 0n);

/** A weight has at most FIXED_BITS binary places, so this is exact. */
const unitsOf = ([numerator, denominator]: Ratio): bigint => (numerator << FIXED_BITS) / denominator;

/** Minus a sum of products, plus ε Σ z² over all variables, plus μ Σ s² over the edges. */
export interface Terms {
  /** Each variable's row, in the order of elimination. The unit's is the last. */
  rowOf: readonly number[];
  products: Iterable<readonly [RoundedForm, RoundedForm]>;
  /** ε, which must not be negative. It is paid for in the error. */
  shift: Ratio;
  /** μ. */
  secantWeight: Ratio;
  edges: readonly number[];
}

/**
 * Twice a quadratic, in whole numbers (docs/second-order.md, Lemma 18). Its terms of degree two are written
 * as squares once, so that testing it less an affine function is cheap.
 */
export class Quadratic {
  private readonly rowOf: readonly number[];
  private readonly squares: readonly Row[];
  /** The unit's column of the matrix, which ends in its diagonal entry. */
  private readonly unitColumn: bigint[];
  /** At least the sum of the sizes of all coefficients that the squares and that column leave out. */
  private readonly error: bigint;

  /** Rejects the terms unless they are convex. */
  constructor({ rowOf, products, shift, secantWeight, edges }: Terms, mostUpdates: number) {
    const size = rowOf[UNIT];
    this.rowOf = rowOf;
    this.unitColumn = rowOf.map(() => 0n);
    const matrix = new Matrix(size);
    let cutting = 0n;
    for (const [first, second] of products) cutting += this.subtractProduct(matrix, first, second);
    const [onAll, onEdges] = [shift, secantWeight].map((weight) => unitsOf(weight) << (FIXED_BITS + 1n));
    for (let row = 0; row < size; row++) matrix.addToDiagonal(row, onAll);
    for (const edge of edges) matrix.addToDiagonal(rowOf[edge], onEdges);
    const { squares, error } = matrix.toSquares(mostUpdates);
    this.squares = squares;
    this.error = cutting + BigInt(size) * onAll + error;
  }

  /**
   * Rejects the quadratic, less these weighted forms, unless it is at least 0 wherever no variable exceeds
   * `reach` in size.
   * @returns the cost of its elimination, which is at most `mostUpdates`.
   */
  demandNonnegative(
    weighted: Iterable<readonly [Ratio, RoundedForm]>,
    reach: bigint,
    mostUpdates: number,
  ): number {
    const { rowOf, squares } = this;
    const column = [...this.unitColumn];
    const last = squares.length;
    let { error } = this;
    for (const [weight, { variables, units }] of weighted) {
      if (weight[0] === 0n) continue;
      const factor = unitsOf(weight);
      for (let term = 0; term < units.length; term++)
        subtractFrom(column, rowOf[variables[term]], factor * units[term]);
      error += BigInt(2 * units.length) * factor;
    }
    let updates = 0;
    for (let row = 0; row < last; row++) {
      const { diagonal: root, columns, entries } = squares[row];
      const couplings = columns.length + Number(column[row] !== 0n);
      updates += costOf(couplings);
      demand(couplings <= MAX_COUPLINGS && updates <= mostUpdates, FILLS_IN);
      // The constant of this row's square. The division leaves less than the root.
      const constant = column[row] / root;
      error += 2n * root;
      column[last] -= constant * constant;
      demand(column[last] >= 0n, TOO_HIGH);
      for (let i = 0; i < columns.length; i++) column[columns[i]] -= entries[i] * constant;
    }
    demand(column[last] >= reach * reach * error, TOO_HIGH);
    return updates;
  }

  /** @returns what the cutting of their coefficients may have lost. */
  private subtractProduct(matrix: Matrix, first: RoundedForm, second: RoundedForm): bigint {
    const { rowOf, unitColumn } = this;
    for (let i = 0; i < first.units.length; i++) {
      const row = rowOf[first.variables[i]];
      for (let j = 0; j < second.units.length; j++) {
        const column = rowOf[second.variables[j]];
        const product = first.units[i] * second.units[j];
        if (Math.max(row, column) < rowOf[UNIT]) matrix.subtractPair(row, column, product);
        else subtractFrom(unitColumn, Math.min(row, column), product);
      }
    }
    const [firstCount, secondCount] = [first, second].map(({ units }) => BigInt(units.length));
    return 2n * (sizeOf(first) * secondCount + sizeOf(second) * firstCount + firstCount * secondCount);
  }
}

/** As `subtractPair` does, for the unit's column. */
function subtractFrom(unitColumn: bigint[], row: number, amount: bigint): void {
  unitColumn[row] -= row === unitColumn.length - 1 ? 2n * amount : amount;
}
