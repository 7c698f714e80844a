import type { Bound } from '../../../kernel/second-order/bound';
import { UNIT } from '../../../kernel/second-order/form';
import { type Affine, affineOf, Constraints } from './constraints';
import { CouplingGraph } from './elimination';
import { InteriorPoint, type Objective } from './interior-point';
import { SparsePattern } from './sparse';

/** The range of the sum of the raised edges' depths, then that of each depth. */
export type Cell = { low: number; high: number }[];

export interface Solution {
  /** What the weights prove in the cell, but for rounding. */
  upperBound: number;
  /** The bound's value at `point`. */
  value: number;
  /** By variable. */
  point: number[];
  /** Of the bound's conditions, then of the cell's faces. */
  weights: Float64Array;
}

const MOST_ITERATIONS = 60;
/** Each seven binary places of a weight take one more byte. */
const WEIGHT_PLACES = [14, 21, 28, 35, 42];
/** Weights to try on each edge's secant. The least that makes the bound concave loses least. */
const SECANT_WEIGHTS = [
  0, 0.25, 0.375, 0.4375, 0.5, 0.5625, 0.625, 0.6875, 0.75, 0.8125, 0.875, 0.9375, 1, 1.25, 1.5, 2, 3, 5, 8,
  16, 32, 64, 128,
];

/**
 * The conditions of a cell, without their constants: the sum of the depths, then each depth and its negative.
 */
function facesOf(edges: number[]): Affine[] {
  const face = (variables: number[], sign: number): Affine => ({
    constant: 0,
    variables,
    coefficients: variables.map(() => sign),
  });
  return [face(edges, 1), ...edges.flatMap((edge) => [face([edge], 1), face([edge], -1)])];
}

/** A bound as a quadratic program, in floating point. */
export class Program {
  /** The variables, in the order in which to eliminate them. */
  readonly order: number[];
  /** Undefined if no weight makes the bound concave. */
  readonly secantWeight: number | undefined;
  /** The variables of the raised edges. */
  readonly edges: number[];
  private readonly pattern: SparsePattern;
  private readonly constraints: Constraints;
  private readonly objective: Objective;
  private readonly factors: Float64Array;
  private readonly edgeRows: number[];

  /**
   * Adds shift · (reach² − z²) for each variable z, as the kernel will. That makes flat directions concave.
   */
  constructor(
    bound: Bound,
    readonly shift: number,
    reach: number,
  ) {
    const products = bound.products.map(([first, second]) => [affineOf(first), affineOf(second)]);
    const conditions = [...bound.conditions.map(affineOf), ...facesOf(bound.edges)];

    const graph = new CouplingGraph(bound.variableCount);
    for (const [first, second] of products) graph.couple(first.variables, second.variables);
    for (const { variables } of conditions) graph.couple(variables, variables);
    const variables = [...Array(bound.variableCount).keys()].filter((variable) => variable !== UNIT);
    const elimination = graph.eliminate(variables);
    const pattern = new SparsePattern(elimination);
    this.order = elimination.order;
    this.pattern = pattern;
    this.constraints = new Constraints(conditions, pattern);
    this.edges = bound.edges;
    this.edgeRows = this.edges.map((variable) => pattern.rowOf[variable]);

    this.objective = {
      constant: shift * pattern.size * reach ** 2,
      gradient: new Float64Array(pattern.size),
      curvature: pattern.zero(),
    };
    for (const [first, second] of products) this.addProduct(first, second);
    for (let row = 0; row < pattern.size; row++) this.objective.curvature[pattern.start[row]] += 2 * shift;
    this.factors = pattern.zero();
    this.secantWeight = this.makeConcave();
  }

  /** Stops once the bound is plainly on one side of the target, or is known to within `accuracy`. */
  solve([sum, ...ranges]: Cell, target: number, accuracy: number): Solution {
    const { constraints, pattern, edgeRows, secantWeight = 0 } = this;
    const objective = { ...this.objective, gradient: this.objective.gradient.slice() };
    const faces = [-sum.low];
    for (const [edge, range] of ranges.entries()) {
      const [low, high] = [range.low, Math.min(range.high, sum.high)];
      objective.gradient[edgeRows[edge]] += secantWeight * (low + high);
      objective.constant -= secantWeight * low * high;
      faces.push(-low, high);
    }
    // A face at 0 says nothing new and might leave the method no interior, so it is moved out of the way.
    const firstFace = constraints.count - faces.length;
    constraints.constants.set(
      faces.map((constant) => constant || 1),
      firstFace,
    );
    const method = new InteriorPoint(pattern, objective, this.factors, constraints);
    for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      method.advance();
      const { upperBound, value, violation, gap } = method;
      const isPlainlyAbove = gap < (value - target) / 100;
      const isSettled = isPlainlyAbove || upperBound - value < accuracy || gap < accuracy / 1000;
      if (upperBound + accuracy < target || (violation < 1e-9 && isSettled)) break;
    }
    const weights = this.shortWeights(method, target - accuracy);
    const point = Array.from(pattern.rowOf, (row) => (row < 0 ? 1 : method.x[row]));
    return { upperBound: method.upperBound, value: method.value, point, weights };
  }

  /** The multipliers as weights, with as few binary places as keep the bound well under `most`. */
  private shortWeights(method: InteriorPoint, most: number): Float64Array {
    const { scales } = this.constraints;
    const weights = method.multipliers.map((multiplier, index) => multiplier * scales[index]);
    const enough = (most + method.upperBound) / 2;
    let fewestPlaces = 0;
    for (const places of method.upperBound < most ? WEIGHT_PLACES : []) {
      if (places < fewestPlaces) continue;
      const grid = 2 ** places;
      const short = weights.map((weight) => Math.round(weight * grid) / grid);
      const bound = method.boundBy(short.map((weight, index) => weight / scales[index]));
      if (bound < enough) return short;
      // One more place takes at most about three quarters off the loss.
      fewestPlaces = places + Math.log2((bound - method.upperBound) / (enough - method.upperBound)) / 2 - 3;
    }
    return weights;
  }

  private addProduct(first: Affine, second: Affine): void {
    const { objective, pattern } = this;
    objective.constant += first.constant * second.constant;
    for (const [j, variable] of second.variables.entries())
      objective.gradient[pattern.rowOf[variable]] += first.constant * second.coefficients[j];
    for (let i = 0; i < first.variables.length; i++) {
      const row = pattern.rowOf[first.variables[i]];
      objective.gradient[row] += first.coefficients[i] * second.constant;
      for (let j = 0; j < second.variables.length; j++) {
        const column = pattern.rowOf[second.variables[j]];
        const product = first.coefficients[i] * second.coefficients[j];
        objective.curvature[pattern.entryAt(row, column)] -= row === column ? 2 * product : product;
      }
    }
  }

  private makeConcave(): number | undefined {
    const { curvature } = this.objective;
    let added = 0;
    for (const weight of this.edgeRows.length > 0 ? SECANT_WEIGHTS : [0]) {
      for (const row of this.edgeRows) curvature[this.pattern.start[row]] += 2 * (weight - added);
      added = weight;
      this.factors.set(curvature);
      if (this.pattern.factor(this.factors)) return weight;
    }
    return undefined;
  }
}
