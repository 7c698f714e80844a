import type { Constraints } from './constraints';
import type { SparsePattern } from './sparse';

/** constant + gradient · x − x · curvature · x / 2. */
export interface Objective {
  constant: number;
  gradient: Float64Array;
  curvature: Float64Array;
}

/**
 * Shares of a move. The bound is all but flat in some directions, and there the multipliers prove nothing
 * until they balance. So they do not wait for the point.
 */
interface Strides {
  point: number;
  multipliers: number;
}

/** Each slack and multiplier starts at about this. More constraints lie closer together, and start lower. */
const firstSlackFor = (constraints: number): number => Math.min(0.02, 40 / constraints);
const FIRST_STIFFNESS = 1e-3;
/** How much of the way to the boundary a step may go. */
const BOLDNESS = 0.995;

function dot(first: Float64Array, second: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < first.length; i++) sum += first[i] * second[i];
  return sum;
}

/** Maximises a concave objective under linear constraints, by Mehrotra's predictor and corrector. */
export class InteriorPoint {
  readonly x: Float64Array;
  readonly multipliers: Float64Array;
  /** The objective at `x`, which meets the constraints to within `violation`. */
  value = 0;
  violation = 0;
  /** What the multipliers prove, but for rounding. */
  upperBound = 0;
  /** The sum of each multiplier times its slack. */
  gap = 0;

  private readonly slacks: Float64Array;
  /** A · x + b − slacks. */
  private readonly shortfall: Float64Array;
  /** The gradient of the Lagrangian. */
  private readonly imbalance: Float64Array;
  private readonly matrix: Float64Array;
  private readonly move: Float64Array;
  private readonly slackMove: Float64Array;
  private readonly multiplierMove: Float64Array;
  private readonly scratch: Float64Array;

  /** @param factors Those of the objective's curvature. */
  constructor(
    private readonly pattern: SparsePattern,
    private readonly objective: Objective,
    private readonly factors: Float64Array,
    private readonly constraints: Constraints,
  ) {
    const byConstraint = () => new Float64Array(constraints.count);
    const firstSlack = firstSlackFor(constraints.count);
    this.x = objective.gradient.slice();
    this.imbalance = new Float64Array(pattern.size);
    this.move = new Float64Array(pattern.size);
    this.matrix = objective.curvature.slice();
    this.multipliers = byConstraint().fill(firstSlack);
    this.slacks = byConstraint();
    this.shortfall = byConstraint();
    this.slackMove = byConstraint();
    this.multiplierMove = byConstraint();
    this.scratch = byConstraint().fill(FIRST_STIFFNESS);

    // Start where weak springs pull each constraint towards equality.
    constraints.addSquares(this.scratch, this.matrix);
    for (let i = 0; i < constraints.count; i++)
      constraints.addRow(i, -FIRST_STIFFNESS * constraints.constants[i], this.x);
    pattern.factor(this.matrix);
    pattern.solve(this.matrix, this.x);
    for (let i = 0; i < constraints.count; i++)
      this.slacks[i] = Math.abs(constraints.times(i, this.x) + constraints.constants[i]) + firstSlack;
    this.measure();
  }

  advance(): void {
    const { constraints, slacks, multipliers, slackMove, multiplierMove, scratch } = this;
    for (let i = 0; i < constraints.count; i++) scratch[i] = multipliers[i] / slacks[i];
    this.matrix.set(this.objective.curvature);
    constraints.addSquares(scratch, this.matrix);
    this.pattern.factor(this.matrix);

    const reach = this.aimAt(scratch.fill(0), 1);
    let predictedGap = 0;
    for (let i = 0; i < constraints.count; i++)
      predictedGap +=
        (slacks[i] + reach.point * slackMove[i]) * (multipliers[i] + reach.multipliers * multiplierMove[i]);
    const centre = ((predictedGap / this.gap) ** 3 * this.gap) / constraints.count;
    for (let i = 0; i < constraints.count; i++) scratch[i] = centre - slackMove[i] * multiplierMove[i];
    const stride = this.aimAt(scratch, BOLDNESS);

    for (let i = 0; i < this.x.length; i++) this.x[i] += stride.point * this.move[i];
    for (let i = 0; i < constraints.count; i++) {
      slacks[i] += stride.point * slackMove[i];
      multipliers[i] += stride.multipliers * multiplierMove[i];
    }
    this.measure();
  }

  /** What other multipliers prove, but for rounding. */
  boundBy(multipliers: Float64Array): number {
    const { constraints, objective, x, move } = this;
    const imbalance = objective.gradient.slice();
    this.pattern.subtractProduct(objective.curvature, x, imbalance);
    let bound = objective.constant + (dot(objective.gradient, x) + dot(imbalance, x)) / 2;
    for (let i = 0; i < constraints.count; i++) {
      bound += multipliers[i] * (constraints.times(i, x) + constraints.constants[i]);
      constraints.addRow(i, multipliers[i], imbalance);
    }
    move.set(imbalance);
    this.pattern.solve(this.factors, move);
    return bound + dot(imbalance, move) / 2;
  }

  /**
   * Newton's move towards these products of slack and multiplier.
   * @returns how much of it goes at most the share `boldness` of the way to the boundary.
   */
  private aimAt(products: Float64Array, boldness: number): Strides {
    const { constraints, slacks, multipliers, shortfall, move, slackMove, multiplierMove } = this;
    move.set(this.imbalance);
    for (let i = 0; i < constraints.count; i++)
      constraints.addRow(i, (products[i] - multipliers[i] * shortfall[i]) / slacks[i] - multipliers[i], move);
    this.pattern.solve(this.matrix, move);
    let slackFall = boldness;
    let multiplierFall = boldness;
    for (let i = 0; i < constraints.count; i++) {
      slackMove[i] = constraints.times(i, move) + shortfall[i];
      multiplierMove[i] = (products[i] - multipliers[i] * slackMove[i]) / slacks[i] - multipliers[i];
      if (-slackMove[i] > slackFall * slacks[i]) slackFall = -slackMove[i] / slacks[i];
      if (-multiplierMove[i] > multiplierFall * multipliers[i])
        multiplierFall = -multiplierMove[i] / multipliers[i];
    }
    return { point: boldness / slackFall, multipliers: boldness / multiplierFall };
  }

  private measure(): void {
    const { constraints, objective, x, slacks, multipliers, shortfall, imbalance, move } = this;
    imbalance.set(objective.gradient);
    this.pattern.subtractProduct(objective.curvature, x, imbalance);
    this.value = objective.constant + (dot(objective.gradient, x) + dot(imbalance, x)) / 2;
    this.violation = 0;
    for (let i = 0; i < constraints.count; i++) {
      shortfall[i] = constraints.times(i, x) + constraints.constants[i] - slacks[i];
      this.violation = Math.max(this.violation, Math.abs(shortfall[i]));
      constraints.addRow(i, multipliers[i], imbalance);
    }
    this.gap = dot(multipliers, slacks);
    move.set(imbalance);
    this.pattern.solve(this.factors, move);
    this.upperBound = this.value + this.gap + dot(multipliers, shortfall) + dot(imbalance, move) / 2;
  }
}
