import { ceilOf } from '../../kernel/exact/rational';
import { MAX_DEPTH, NodeTag } from '../../kernel/format/constants';
import { lengthBound } from '../../kernel/geometry/root-box';
import type { Condition } from '../../kernel/geometry/side-conditions';
import type { Problem } from '../../kernel/problem/problem';
import { halves, type Split } from '../grid';
import { RESOLUTION, type TreeState } from '../step-state';
import type { OpenBox, StepRequest } from '../types';
import { Ascent } from './ascent';
import { Branching } from './branching';
import { LeafProof } from './proof';
import { GENTLE_STIFFNESS, Relaxation, TILTS } from './relaxation';

const MOST_MOVES = 20;
const MOST_THOROUGH_MOVES = 40;
const MOVES_FOR_A_BOUND = 12;
const STIFFEST = 1e11;
const HINT_GRID = 2 ** 30;

/** The fast method: depth-first branch and bound on where the inner corners lie along the shape. */
export class FastSearch {
  private readonly relaxation: Relaxation;
  private readonly ascent: Ascent;
  private readonly proof: LeafProof;
  private readonly branching: Branching;

  constructor(
    private readonly problem: Problem,
    conditions: Condition[],
  ) {
    this.relaxation = new Relaxation(problem, conditions);
    this.ascent = new Ascent(this.relaxation, 'chords');
    this.proof = new LeafProof(this.relaxation, this.ascent.lo, this.ascent.hi);
    this.branching = new Branching(this.ascent);
  }

  /** No shape is larger than its length. */
  rootBound(): number {
    return Number(ceilOf(lengthBound(this.problem)));
  }

  run({ boxes }: StepRequest, state: TreeState): OpenBox[] {
    return boxes.flatMap((box) => (state.isOver ? [box] : this.searchBelow(box, state)));
  }

  private searchBelow(top: OpenBox, state: TreeState): OpenBox[] {
    state.piece.beginTree(top);
    return this.growTree(top, state).map((box) => {
      state.piece.byte(NodeTag.open);
      return this.withOwnBound(box, state.threshold);
    });
  }

  /** Writes the nodes below a box until none is left or the state is over. @returns those left, in order. */
  growTree(top: OpenBox, state: TreeState): OpenBox[] {
    const stack = [top];
    do {
      const box = stack.pop() as OpenBox;
      state.nodes++;
      const outcome = this.decide(box, state);
      if (outcome === 'closed') {
        state.leaves++;
        this.proof.write(state.piece);
      } else if (outcome === 'again') stack.push(box);
      else {
        state.piece.split(outcome);
        const hint = Array.from(this.ascent.point);
        const [lower, upper] = halves(box, outcome);
        stack.push(
          { lo: upper.lo, hi: upper.hi, bound: box.bound, hint },
          { lo: lower.lo, hi: lower.hi, bound: box.bound, hint },
        );
      }
    } while (stack.length > 0 && stack.length < MAX_DEPTH && !state.isOver);
    return stack.reverse();
  }

  private enter({ lo, hi, hint }: OpenBox, threshold: number): void {
    const { ascent } = this;
    this.relaxation.threshold = threshold;
    this.relaxation.stiffness = GENTLE_STIFFNESS;
    this.relaxation.tilt = 0;
    for (let i = 0; i < lo.length; i++) {
      ascent.lo[i] = lo[i];
      ascent.hi[i] = hi[i];
      ascent.point[i] = hint ? hint[i] : (lo[i] + hi[i]) / 2;
    }
    ascent.start();
  }

  /** Closes the box, or finds its split. `again` means that the threshold has been raised or beaten. */
  private decide(box: OpenBox, state: TreeState): Split | 'closed' | 'again' {
    const { relaxation, ascent, branching } = this;
    this.enter(box, state.threshold);
    for (let thorough = false; ; thorough = true) {
      if (thorough ? this.ascendAcrossKinks() : this.ascendToProof(false)) return 'closed';
      branching.measureChords();
      const widthSquared = ascent.point[relaxation.dimension - 1] ** 2;
      const area = state.threshold + (relaxation.value - branching.hiddenArea) / widthSquared;
      if (area > state.climbAbove && state.climbFrom(ascent.point, area)) return 'again';

      // Splitting a corner helps only while chords, rather than the solver, keep the box open.
      const headroom = ascent.headroom();
      const noise = (RESOLUTION * widthSquared) / 8;
      const excess = relaxation.value - relaxation.penalty;
      const chordsMatter = branching.hiddenArea > Math.max(noise, Math.max(excess, 0) / 64 + headroom / 1024);
      const cornerSplit = chordsMatter && branching.splitCorner();
      if (cornerSplit) return cornerSplit;
      if (relaxation.penalty > noise && relaxation.stiffness < STIFFEST) relaxation.stiffness *= 16;
      else if (thorough) {
        const split = headroom > Math.max(noise, excess) && branching.splitSteepest();
        if (split) return split;
        // The area here is the threshold itself: on a summit that is a tie, and on a slope a refutation.
        if (!state.climbFrom(ascent.point, area))
          state.stepAside(Math.min(box.bound, this.proof.areaBound()));
        return 'again';
      }
    }
  }

  private ascendAcrossKinks(): boolean {
    const { relaxation, ascent } = this;
    for (const tilt of TILTS) {
      relaxation.tilt = tilt;
      ascent.start();
      if (this.ascendToProof(true)) return true;
      if (Math.abs(relaxation.value - relaxation.penalty) > 64 * tilt) break;
    }
    return false;
  }

  /** Climbs the relaxation until its tangent closes the box, or until it plainly will not. */
  private ascendToProof(thorough: boolean): boolean {
    const { relaxation, ascent } = this;
    for (let move = 0; move < (thorough ? MOST_THOROUGH_MOVES : MOST_MOVES); move++) {
      const headroom = ascent.headroom();
      const excess = relaxation.value - relaxation.penalty;
      if (excess + headroom < 0 && this.proof.closes(-excess - headroom)) return true;
      const settled = !thorough && (move > 0 || headroom < 2 * excess);
      if (excess > 0 && relaxation.value >= ascent.best && settled) return false;
      ascent.advance();
    }
    ascent.returnToBest();
    return false;
  }

  private withOwnBound(box: OpenBox, threshold: number): OpenBox {
    this.enter(box, threshold);
    const { relaxation, ascent } = this;
    let bound = box.bound;
    for (let move = 0; move < MOVES_FOR_A_BOUND; move++) {
      ascent.advance();
      bound = Math.min(bound, this.proof.areaBound());
      if (bound <= threshold || ascent.headroom() < relaxation.value / 16) break;
    }
    ascent.returnToBest();
    const hint = Array.from(ascent.point, (value) => Math.round(value * HINT_GRID) / HINT_GRID);
    return { lo: box.lo, hi: box.hi, bound, hint };
  }
}
