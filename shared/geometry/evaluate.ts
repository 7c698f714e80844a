import { InputError } from '../errors';
import { Fraction } from '../exact/fraction';
import { type Exact, parseRational, toExact } from '../exact/rational';
import { hallwaysOf, type Problem } from '../profile/problem';
import { type Box, componentsOf, type Interval, largestComponent, midpoint, pointBox } from './region';

export interface Evaluation {
  /** Γ: the area of the largest component, with the hallways swept over the box. */
  gamma: Exact;
  /** Π: the area of all components. */
  totalArea: Exact;
  /** g at the box's midpoint. */
  g: Exact;
}

/** g: the area of the largest shape that the hallways at this point hold. */
export function areaAt(problem: Problem, point: readonly Fraction[]): Fraction {
  return largestComponent(componentsOf(problem, pointBox(point))).area;
}

export function evaluateBox(problem: Problem, box: Box): Evaluation {
  const components = componentsOf(problem, box);
  return {
    gamma: toExact(largestComponent(components).area),
    totalArea: toExact(components.reduce((sum, { area }) => sum.add(area), new Fraction(0))),
    g: toExact(areaAt(problem, midpoint(box))),
  };
}

/**
 * Reads a user's `[["lo", "hi"], …]`.
 * @throws InputError naming the interval at fault.
 */
export function parseBox(problem: Problem, value: unknown): Box {
  const dimension = 2 * hallwaysOf(problem).length;
  if (!Array.isArray(value) || value.length !== dimension) {
    throw new InputError(`box: expected a list of ${dimension} intervals, two for each hallway`);
  }
  return value.map((ends: unknown, index): Interval => {
    const field = `box[${index}]`;
    if (
      !Array.isArray(ends) ||
      ends.length !== 2 ||
      !ends.every((end) => ['string', 'number'].includes(typeof end))
    ) {
      throw new InputError(`${field}: expected two numbers, ["lo", "hi"]`);
    }
    const [lo, hi] = ends.map((end) => parseRational(end, field));
    if (lo.gt(hi)) throw new InputError(`${field}: the lower end is above the upper end`);
    return [lo, hi];
  });
}
