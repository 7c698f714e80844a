import { Fraction } from '../exact/fraction';
import { type Exact, toExact } from '../exact/rational';
import type { Problem } from '../problem/problem';
import { type Box, componentsAt, componentsOf, largestComponent, midpoint } from './region';

export interface Evaluation {
  /** Γ: the area of the largest component, with the hallways swept over the box. */
  gamma: Exact;
  /** Π: the area of all components. */
  totalArea: Exact;
  /** g at the box's midpoint. */
  g: Exact;
}

/**
 * g: the area of the largest shape that the hallways at this point hold. Above 64 hallways it is rounded
 * down.
 */
export function areaAt(problem: Problem, point: readonly Fraction[]): Fraction {
  return largestComponent(componentsAt(problem, point)).area;
}

export function evaluateBox(problem: Problem, box: Box): Evaluation {
  const components = componentsOf(problem, box);
  return {
    gamma: toExact(largestComponent(components).area),
    totalArea: toExact(components.reduce((sum, { area }) => sum.add(area), new Fraction(0))),
    g: toExact(areaAt(problem, midpoint(box))),
  };
}
