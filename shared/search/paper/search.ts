import { NodeTag, SPLIT_PARTS } from '../../kernel/format/constants';
import type { Climber } from '../climber';
import { canSplit, type Ends, halves, rootEnds, type Split } from '../grid';
import { RESOLUTION, type StepState } from '../step-state';
import type { OpenBox, StepRequest, TreeJob } from '../types';
import { SweptArea } from './swept-area';

/** A step keeps its trees in memory until it ends. */
const MOST_NODES = 50_000;
/** Added to a band's area for each unit of width, so that every free coordinate is split in the end. */
const WIDTH_BONUS = 1e-3;

interface TreeNode {
  box: OpenBox;
  closed?: boolean;
  split?: Split;
  children?: TreeNode[];
}

/** The algorithm of Kallus and Romik: bound a box by its swept hallways, and bisect the highest. */
export class PaperSearch {
  private readonly area: SweptArea;

  constructor(
    private readonly job: TreeJob,
    private readonly climber: Climber,
  ) {
    this.area = new SweptArea(job.problem, rootEnds(job));
  }

  rootBound(root: Ends): number {
    return this.priorityOf(root);
  }

  run({ boxes, bestFirstDownTo }: StepRequest, state: StepState): OpenBox[] {
    const trees = boxes.map((box): TreeNode => ({ box }));
    // The next node is the last.
    const queue = trees.toReversed();
    if (bestFirstDownTo !== undefined) queue.sort((a, b) => a.box.bound - b.box.bound);
    while (queue.length > 0 && !state.isOver && state.nodes < MOST_NODES) {
      const node = queue.pop() as TreeNode;
      if (state.nodes > 0 && node.box.bound < (bestFirstDownTo ?? 0)) break;
      for (const child of this.expand(node, state)) {
        queue.splice(bestFirstDownTo === undefined ? queue.length : placeOf(child, queue), 0, child);
      }
    }
    return trees.flatMap((tree) => (tree.closed || tree.split ? writeTree(tree, state) : [tree.box]));
  }

  private priorityOf({ lo, hi }: Ends): number {
    this.area.measure(lo, hi);
    return this.area[this.job.priority];
  }

  private close(node: TreeNode, state: StepState): boolean {
    // The factor covers the rounding of the threshold.
    node.closed = node.box.bound <= state.threshold * (1 - 2 ** -50);
    if (node.closed) state.leaves++;
    return node.closed;
  }

  /** One iteration. @returns the nodes to queue. */
  private expand(node: TreeNode, state: StepState): TreeNode[] {
    const { box } = node;
    state.nodes++;
    if (this.close(node, state)) return [];

    const middle = box.lo.map((lo, coordinate) => (lo + box.hi[coordinate]) / 2);
    this.area.measure(middle, middle);
    const { component, left, right } = this.area;
    if (
      component > state.climbAbove &&
      state.climbFrom(this.climber.toUnitFrame(middle, left, right), component)
    ) {
      return [node];
    }
    // A witness on the threshold means a tie, which no amount of splitting decides.
    const tied = state.climbAbove > state.threshold && box.bound < state.threshold + 1e4 * RESOLUTION;
    node.split = tied ? undefined : this.chooseSplit(box);
    if (!node.split) {
      state.stepAside(box.bound);
      return [node];
    }
    node.children = halves(box, node.split).map((half) => ({
      box: { lo: half.lo, hi: half.hi, bound: Math.min(box.bound, this.priorityOf(half)) },
    }));
    return node.children.filter((child) => !this.close(child, state));
  }

  private chooseSplit({ lo, hi }: Ends): Split | undefined {
    const byArea = this.job.split === 'area';
    if (byArea) this.area.measure(lo, hi);
    const whole = this.area.total;
    let [best, bestScore] = [-1, 0];
    for (let coordinate = 0; coordinate < lo.length; coordinate++) {
      const width = hi[coordinate] - lo[coordinate];
      if (!canSplit(width)) continue;
      let score = WIDTH_BONUS * width;
      if (byArea) {
        // With its ends swapped, the coordinate gives the intersection of the hallways instead of their
        // union.
        this.area.measure(lo.with(coordinate, hi[coordinate]), hi.with(coordinate, lo[coordinate]));
        score += Math.max(0, whole - this.area.total);
      }
      if (score > bestScore) [best, bestScore] = [coordinate, score];
    }
    return best < 0 ? undefined : { coordinate: best, parts: SPLIT_PARTS / 2 };
  }
}

/** Where a node belongs in a queue of rising bounds. */
function placeOf({ box }: TreeNode, queue: TreeNode[]): number {
  let [low, high] = [0, queue.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (queue[middle].box.bound <= box.bound) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** @returns the boxes that the tree leaves open. */
function writeTree(tree: TreeNode, { piece }: StepState): OpenBox[] {
  const open: OpenBox[] = [];
  piece.beginTree(tree.box);
  const stack = [tree];
  for (let node = stack.pop(); node; node = stack.pop()) {
    if (node.split && node.children) {
      piece.split(node.split);
      stack.push(node.children[1], node.children[0]);
    } else if (node.closed) piece.byte(NodeTag.leaf);
    else {
      piece.byte(NodeTag.open);
      open.push(node.box);
    }
  }
  return open;
}
