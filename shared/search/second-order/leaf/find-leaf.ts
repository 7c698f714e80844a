import { isDeepStrictEqual } from 'node:util';
import type { Problem } from '../../../kernel/problem/problem';
import { type Bound, boundOf } from '../../../kernel/second-order/bound';
import type { Form } from '../../../kernel/second-order/form';
import { reachOf } from '../../../kernel/second-order/leaf';
import { Lines } from '../../../kernel/second-order/lines';
import type { Order } from '../../../kernel/second-order/points';
import { Program } from '../program/program';
import { cellUpTo, coverCells, SHALLOW } from './cells';
import { Damping } from './damping';
import { fitLayout } from './fit-layout';
import type { FloatGeometry } from './float-geometry';
import { coreVariables, type Knowledge } from './knowledge';
import type { Leaf } from './step-writer';

export interface LeafRequest {
  geometry: FloatGeometry;
  knowledge: Knowledge;
  orders: Order[];
  supposed?: Form[];
  /** Where the maximum is thought to be. */
  point: number[];
  target: number;
  /** How much area the leaf may give up for the sake of its arithmetic. */
  allowance: number;
  overhang: boolean;
}

/** How to bound a step's shapes near any point. */
export interface Fitting<Shape> extends Pick<LeafRequest, 'point' | 'target' | 'allowance'> {
  problem: Problem;
  layoutAt(point: number[]): Shape;
  boundOf(layout: Shape): Bound;
  /** The variables of the core. */
  variables: number[];
}

const MOST_FITS = 6;

/** Its shift costs the allowance. */
export function programFor(bound: Bound, problem: Problem, allowance: number): Program {
  const reach = Number(reachOf(problem));
  return new Program(bound, allowance / (bound.variableCount * reach ** 2), reach);
}

/**
 * Fits the stretches to the bound's maximum, again and again, until that is below the target. Nothing here is
 * trusted.
 */
export function fitLeaf<Shape>(
  fitting: Fitting<Shape>,
  damping = new Damping(1 / 2),
): Leaf<Shape> | undefined {
  const { target, allowance } = fitting;
  let { point } = fitting;
  let tried: Shape | undefined;
  let lowest = Number.POSITIVE_INFINITY;
  for (let fit = 0; fit < MOST_FITS; fit++) {
    const layout = fitting.layoutAt(point);
    if (isDeepStrictEqual(layout, tried)) break;
    tried = layout;
    const program = programFor(fitting.boundOf(layout), fitting.problem, allowance);
    if (program.secantWeight === undefined) return undefined;
    const solution = program.solve(cellUpTo(program, SHALLOW), target, allowance);
    if (solution.upperBound + allowance < target) {
      const { order, shift, secantWeight } = program;
      const nodes = coverCells(program, solution, target, allowance);
      return nodes && { layout, order, shift, secantWeight, nodes };
    }
    const gain = lowest - solution.upperBound;
    if (
      !(solution.upperBound < Number.POSITIVE_INFINITY) ||
      (fit > 1 && 2 * gain < solution.upperBound - target)
    )
      break;
    lowest = Math.min(lowest, solution.upperBound);
    point = damping.next(point, solution.point, fitting.variables);
  }
  return undefined;
}

export function findLeaf(request: LeafRequest): Leaf | undefined {
  const { geometry, knowledge, orders, overhang, supposed } = request;
  const lines = new Lines(geometry.problem);
  return fitLeaf({
    ...request,
    problem: geometry.problem,
    layoutAt: (point) => fitLayout(geometry, point, knowledge, overhang),
    boundOf: (layout) => boundOf(lines, orders, layout, supposed),
    variables: coreVariables(knowledge),
  });
}
