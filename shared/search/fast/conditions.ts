import type { Fraction } from '../../kernel/exact/fraction';
import { toDouble } from '../../kernel/exact/rational';
import type { Condition } from '../../kernel/geometry/side-conditions';

/** A side condition in floating point, with each coordinate once. */
export interface FloatCondition {
  constant: number;
  coordinates: Int32Array;
  coefficients: Float64Array;
  /** The squared length of `coefficients`, or 1 if there are none. */
  norm: number;
}

export function rowOf({ constant, terms }: Condition): FloatCondition {
  const sums = new Map<number, Fraction>();
  for (const { coordinate, coefficient } of terms)
    sums.set(coordinate, coefficient.add(sums.get(coordinate) ?? 0));
  const used = [...sums].filter(([, coefficient]) => !coefficient.equals(0));
  const coefficients = Float64Array.from(used, ([, coefficient]) => toDouble(coefficient));
  return {
    constant: toDouble(constant),
    coordinates: Int32Array.from(used, ([coordinate]) => coordinate),
    coefficients,
    norm: coefficients.reduce((sum, coefficient) => sum + coefficient * coefficient, 0) || 1,
  };
}
