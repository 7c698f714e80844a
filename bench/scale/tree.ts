import { type Exact, fromExact, toDouble } from '../../shared/kernel/exact/rational';
import { type ProfileJson, profileFromJson } from '../../shared/profile/profile';
import { type Beginning, beginSearch, step } from '../../shared/search/engine';
import type { OpenBox } from '../../shared/search/types';

/** A node of a real search. */
interface RealNode {
  /** How far its bound is above the target. */
  excess: number;
  children: number[];
  nodes: number;
  leaves: number;
}

/**
 * A real search tree in which each leaf is replaced by the whole tree again. That squares its size and keeps
 * its imbalance. A box holds a node of the outer tree and, below an outer leaf, a node of the inner one.
 */
export class SquaredTree {
  readonly beginning: Beginning;
  readonly bytesPerNode: number;
  private readonly real: RealNode[] = [];
  private readonly target: number;

  constructor(profile: ProfileJson) {
    const { problem, goal } = profileFromJson(profile);
    const { target: threshold } = goal as { target: Exact };
    const { job, root, witness } = beginSearch(problem);
    this.target = toDouble(fromExact(threshold));
    const below = (box: OpenBox, nodes?: number) =>
      step({ job, boxes: [box], threshold, lowerBound: threshold, budget: { nodes } });
    const record = (box: OpenBox): number => {
      const children = below(box, 1).open.map(record);
      const sum = (field: 'nodes' | 'leaves') =>
        children.reduce((total, child) => total + this.real[child][field], 0);
      const excess = Math.max(box.bound - this.target, 0);
      return this.real.push({ excess, children, nodes: 1 + sum('nodes'), leaves: sum('leaves') || 1 }) - 1;
    };
    const top = record(root);
    const sample = below(root, 5000);
    this.bytesPerNode = sample.piece.length / sample.nodes;
    this.beginning = { job, witness, root: this.boxOf(top, top) };
  }

  private get top(): number {
    return this.real.length - 1;
  }

  get realNodes(): number {
    return this.real.length;
  }

  private boxOf(outer: number, inner: number): OpenBox {
    const { real } = this;
    return {
      lo: [outer, inner],
      hi: [],
      bound: this.target + (real[outer].excess * real[inner].excess) / real[this.top].excess,
    };
  }

  sizeOf({ lo: [outer, inner] }: OpenBox): number {
    const { nodes, leaves } = this.real[outer];
    return nodes - leaves + leaves * this.real[inner].nodes;
  }

  /** Goes depth first through up to `budget` nodes, and leaves boxes open in the engine's order. */
  search(boxes: OpenBox[], budget: number): { open: OpenBox[]; nodes: number } {
    const stack = boxes.toReversed();
    let nodes = 0;
    while (stack.length > 0 && nodes < budget) {
      const box = stack.pop() as OpenBox;
      if (this.sizeOf(box) <= budget - nodes) nodes += this.sizeOf(box);
      else {
        nodes++;
        stack.push(...this.childrenOf(box).reverse());
      }
    }
    return { open: stack.reverse(), nodes };
  }

  private childrenOf({ lo: [outer, inner] }: OpenBox): OpenBox[] {
    const { children } = this.real[outer];
    if (children.length > 0) return children.map((child) => this.boxOf(child, inner));
    return this.real[inner].children.map((child) => this.boxOf(outer, child));
  }
}
