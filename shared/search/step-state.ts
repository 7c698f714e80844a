import { type Exact, fromDouble, fromExact, roundedUp, toDouble, toExact } from '../kernel/exact/rational';
import type { Climber } from './climber';
import { highest } from './goal';
import { PieceWriter } from './piece-writer';
import type { OpenBox, StepRequest, StepResult, Witness } from './types';

/** Areas closer than this cannot be told apart in floating point. */
export const RESOLUTION = 1e-10;
/** How far a threshold is raised past a maximum that it ties with. */
const STEP_ASIDE = 1e-6;

/** What a search reads and reports while it grows a tree. */
export interface TreeState {
  readonly piece: PieceWriter;
  nodes: number;
  leaves: number;
  /** The threshold, to two units in the last place. */
  readonly threshold: number;
  /** Points below this area are not worth a climb. */
  readonly climbAbove: number;
  readonly isOver: boolean;
  /** Climbs from a unit-frame point of about the given area. @returns whether the threshold is now beaten. */
  climbFrom(point: ArrayLike<number>, area: number): boolean;
  /** Gives up a threshold that a box with this bound can neither meet nor refute. */
  stepAside(bound: number): void;
}

/** What both methods keep during a step: the budget, the threshold, the best witness and the piece. */
export class StepState implements TreeState {
  readonly piece = new PieceWriter();
  nodes = 0;
  leaves = 0;
  threshold: number;
  climbAbove: number;
  private exactThreshold: Exact;
  private witness: Witness | undefined;
  private outdone = false;
  private readonly deadline: number;

  constructor(
    private readonly request: StepRequest,
    private readonly climber: Climber,
  ) {
    this.exactThreshold = request.threshold;
    this.threshold = toDouble(fromExact(request.threshold));
    this.climbAbove = toDouble(fromExact(request.lowerBound)) + RESOLUTION;
    this.deadline = performance.now() + (request.budget.milliseconds ?? Number.POSITIVE_INFINITY);
  }

  get isOver(): boolean {
    if (this.nodes === 0) return false;
    const spent = this.nodes >= (this.request.budget.nodes ?? Number.POSITIVE_INFINITY);
    return spent || this.outdone || this.piece.isFull || performance.now() >= this.deadline;
  }

  climbFrom(point: ArrayLike<number>, area: number): boolean {
    const summit = this.climber.climb(point);
    this.climbAbove = Math.max(area, summit.area) + RESOLUTION;
    const found = this.climber.witnessAt(summit);
    const exactArea = fromExact(found.area);
    if (exactArea.gt(fromExact(this.witness?.area ?? this.request.lowerBound))) {
      this.witness = found;
      this.outdone = exactArea.gt(fromExact(this.exactThreshold));
    }
    return this.outdone;
  }

  stepAside(bound: number): void {
    const above = fromDouble(Math.max(bound, this.threshold) + STEP_ASIDE);
    this.exactThreshold = highest(this.exactThreshold, toExact(roundedUp(above, 7)));
    this.threshold = toDouble(fromExact(this.exactThreshold));
  }

  finish(open: OpenBox[]): StepResult {
    const { leaves, nodes, witness } = this;
    return { piece: this.piece.finish(), open, threshold: this.exactThreshold, witness, leaves, nodes };
  }
}
