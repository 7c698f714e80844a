import { boundOf } from '../../../kernel/second-order/bound';
import type { Form } from '../../../kernel/second-order/form';
import { reachOf } from '../../../kernel/second-order/leaf';
import { Lines } from '../../../kernel/second-order/lines';
import type { Order } from '../../../kernel/second-order/points';
import { Program } from '../program/program';
import { cellUpTo, coverCells, SHALLOW } from './cells';
import { Damping } from './damping';
import { fitLayout } from './fit-layout';
import type { FloatGeometry } from './float-geometry';
import type { Knowledge } from './knowledge';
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

const MOST_FITS = 6;

/**
 * Fits the stretches to the bound's maximum, again and again, until that is below the target. Nothing here is
 * trusted.
 */
export function findLeaf(request: LeafRequest): Leaf | undefined {
  const { geometry, knowledge, orders, target, allowance, overhang } = request;
  const lines = new Lines(geometry.problem);
  const reach = Number(reachOf(geometry.problem));
  let [point, lowest] = [request.point, Number.POSITIVE_INFINITY];
  const damping = new Damping(1 / 2);
  for (let fit = 0; fit < MOST_FITS; fit++) {
    const layout = fitLayout(geometry, point, knowledge, overhang);
    const bound = boundOf(lines, orders, layout, request.supposed);
    const program = new Program(bound, allowance / (bound.variableCount * reach ** 2), reach);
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
    point = damping.next(point, solution.point, knowledge);
  }
  return undefined;
}
