import type { Fraction } from '../../kernel/exact/fraction';
import { toDouble, toExact } from '../../kernel/exact/rational';
import { type Condition, supportConditions } from '../../kernel/geometry/side-conditions';
import type { Problem } from '../../kernel/problem/problem';
import { Climber } from '../climber';
import { rootEnds } from '../grid';
import { PieceWriter } from '../piece-writer';
import { RESOLUTION, type TreeState } from '../step-state';
import { FastSearch } from './search';

/** A leaf names a condition by one byte. */
const MAX_CONDITIONS = 256;

export interface WholeTree {
  /** The nodes in preorder, as `checkChordTree` reads them. */
  tree: Uint8Array;
  leaves: number;
}

/** One try at a fixed threshold. It ends at the first point that meets the conditions and is too large. */
class TreeTry implements TreeState {
  readonly piece = new PieceWriter();
  nodes = 0;
  leaves = 0;
  climbAbove: number;
  private hopeless = false;

  constructor(
    private readonly climber: Climber,
    readonly threshold: number,
    private readonly mostNodes: number,
  ) {
    this.climbAbove = threshold;
  }

  get isOver(): boolean {
    return this.hopeless || this.nodes >= this.mostNodes || this.piece.isFull;
  }

  climbFrom(point: ArrayLike<number>, area: number): boolean {
    // Gentle penalties flatter a point that breaks a condition, so a vain climb raises the bar.
    this.climbAbove = Math.max(this.climbAbove, area + RESOLUTION);
    this.hopeless = this.climber.climb(point).area > this.threshold;
    return this.hopeless;
  }

  stepAside(): void {
    this.hopeless = true;
  }
}

/**
 * Proves that every shape that meets the extra conditions has area at most `target`, by one whole tree over
 * the root box for `floor`. Lemma 7 is not used. The same arguments give the same tree.
 * @returns undefined if that seems false, or takes more than `mostNodes` nodes or 4 MiB.
 * @throws RangeError if there are more conditions than a leaf can name.
 */
export function proveByChords(
  problem: Problem,
  extraConditions: Condition[],
  target: Fraction,
  floor: Fraction,
  mostNodes: number,
): WholeTree | undefined {
  const conditions = [...supportConditions(problem), ...extraConditions];
  if (conditions.length > MAX_CONDITIONS)
    throw new RangeError(`a tree can use at most ${MAX_CONDITIONS} conditions, not ${conditions.length}`);
  const climber = new Climber(problem, conditions);
  const threshold = toDouble(target);
  if (climber.summits(1)[0].area > threshold) return undefined;

  const attempt = new TreeTry(climber, threshold, mostNodes);
  const search = new FastSearch(problem, conditions);
  const root = rootEnds({ problem, method: 'fast', floor: toExact(floor) });
  const left = search.growTree({ ...root, bound: search.rootBound() }, attempt);
  return left.length === 0 ? { tree: attempt.piece.finish(), leaves: attempt.leaves } : undefined;
}
