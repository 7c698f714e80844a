import { FIXED_BITS, type RoundedForm, UNIT } from '../../../kernel/second-order/form';
import type { SparsePattern } from './sparse';

/** A form in floating point. */
export interface Affine {
  constant: number;
  variables: number[];
  coefficients: number[];
}

const FIXED_UNIT = 2 ** -Number(FIXED_BITS);

export function affineOf({ variables, units }: RoundedForm): Affine {
  const affine: Affine = { constant: 0, variables: [], coefficients: [] };
  for (let term = 0; term < variables.length; term++) {
    const coefficient = Number(units[term]) * FIXED_UNIT;
    if (variables[term] === UNIT) affine.constant = coefficient;
    else {
      affine.variables.push(variables[term]);
      affine.coefficients.push(coefficient);
    }
  }
  return affine;
}

/** The inequalities A · x + b ≥ 0, each scaled so that its largest coefficient is 1. */
export class Constraints {
  readonly count: number;
  /** b. */
  readonly constants: Float64Array;
  /** What each form was multiplied by. */
  readonly scales: Float64Array;
  private readonly start: Int32Array;
  private readonly columns: Int32Array;
  private readonly coefficients: Float64Array;
  /** Where each pair of a constraint's terms lies in a matrix of the pattern. */
  private readonly entries: Int32Array;

  constructor(forms: Affine[], pattern: SparsePattern) {
    this.count = forms.length;
    this.scales = Float64Array.from(
      forms,
      ({ coefficients }) => 1 / (Math.max(0, ...coefficients.map(Math.abs)) || 1),
    );
    this.constants = Float64Array.from(forms, ({ constant }, index) => constant * this.scales[index]);
    const [start, columns, coefficients, entries]: number[][] = [[0], [], [], []];
    for (const [index, form] of forms.entries()) {
      for (let term = 0; term < form.variables.length; term++) {
        const column = pattern.rowOf[form.variables[term]];
        columns.push(column);
        coefficients.push(form.coefficients[term] * this.scales[index]);
        for (let i = start[index]; i < columns.length; i++) entries.push(pattern.entryAt(column, columns[i]));
      }
      start.push(columns.length);
    }
    this.start = Int32Array.from(start);
    this.columns = Int32Array.from(columns);
    this.coefficients = Float64Array.from(coefficients);
    this.entries = Int32Array.from(entries);
  }

  /** One entry of A · x. */
  times(index: number, x: Float64Array): number {
    let sum = 0;
    for (let i = this.start[index]; i < this.start[index + 1]; i++)
      sum += this.coefficients[i] * x[this.columns[i]];
    return sum;
  }

  /** Adds `weight` times one row of A to a vector. */
  addRow(index: number, weight: number, vector: Float64Array): void {
    for (let i = this.start[index]; i < this.start[index + 1]; i++)
      vector[this.columns[i]] += weight * this.coefficients[i];
  }

  /** Adds Aᵀ · diag(weights) · A to a matrix. */
  addSquares(weights: Float64Array, matrix: Float64Array): void {
    const { start, coefficients, entries } = this;
    for (let index = 0, pair = 0; index < this.count; index++) {
      for (let i = start[index]; i < start[index + 1]; i++) {
        const scaled = weights[index] * coefficients[i];
        for (let j = start[index]; j <= i; j++) matrix[entries[pair++]] += scaled * coefficients[j];
      }
    }
  }
}
