import type { Layout, Stretch } from '../../../kernel/second-order/bound';
import { CELL_TAG } from '../../../kernel/second-order/cells';
import { FIXED_BITS } from '../../../kernel/second-order/form';
import { StretchTag } from '../../../kernel/second-order/leaf';
import { GoalTag, ProofTag, type Step } from '../../../kernel/second-order/step';
import { clamp } from '../../grid';
import { PieceWriter } from '../../piece-writer';
import type { CellNode } from './cells';

/** All that a second-order leaf says. */
export interface Leaf {
  layout: Layout;
  /** The variables, in the order of their elimination. */
  order: number[];
  shift: number;
  secantWeight: number;
  nodes: CellNode[];
}

const WEIGHT_BITS = 46;
const POWERS_OF_TWO = Array.from({ length: Number(FIXED_BITS) + 1 }, (_, exponent) => 2 ** exponent);

/** Writes the one step of a piece (docs/second-order.md, "Steps"). */
class StepWriter extends PieceWriter {
  constructor({ problem, given, fact, block }: Step) {
    super();
    for (const list of [problem.angles, problem.mirroredAngles, given]) {
      this.natural(list.length);
      for (const item of list) this.naturals(item);
    }
    this.naturals(block ? [GoalTag.block, ...block] : fact ? [GoalTag.fact, ...fact] : [GoalTag.lemma]);
  }

  naturals(values: readonly number[]): void {
    for (const value of values) this.natural(value);
  }

  list(values: readonly number[]): void {
    this.natural(values.length);
    this.naturals(values);
  }

  weight(value: number): void {
    let exponent = clamp(WEIGHT_BITS - Math.ceil(Math.log2(value)), 0, POWERS_OF_TWO.length - 1);
    let numerator =
      value > 0 ? Math.min(Math.round(value * POWERS_OF_TWO[exponent]), Number.MAX_SAFE_INTEGER) : 0;
    for (; numerator > 0 && Number.isInteger(numerator / 2) && exponent > 0; exponent--) numerator /= 2;
    this.natural(numerator);
    if (numerator > 0) this.natural(exponent);
  }

  stretch(stretch: Stretch, length: number): void {
    this.natural(length);
    if ('corner' in stretch) this.naturals([StretchTag.corner, stretch.corner]);
    else if ('ridge' in stretch) this.naturals([StretchTag.ridge, ...stretch.ridge]);
    else {
      this.natural(StretchTag.chain);
      this.list(stretch.chain.map(({ line, raised }) => 2 * line + Number(raised)));
    }
  }

  leaf({ layout, order, shift, secantWeight, nodes }: Leaf): void {
    for (const { marks, stretches } of layout) {
      this.list(marks);
      this.natural(stretches.length);
      for (const [index, stretch] of stretches.entries())
        this.stretch(stretch, stretch.to - (stretches[index - 1]?.to ?? 0));
    }
    this.naturals(order);
    for (const node of nodes) {
      this.natural('weights' in node ? CELL_TAG : node.range + 1);
      for (const weight of 'weights' in node ? [shift, secantWeight, ...node.weights] : [node.cut])
        this.weight(weight);
    }
  }
}

export function chordStepPiece(step: Step, tree: Uint8Array): Uint8Array {
  const writer = new StepWriter(step);
  writer.natural(ProofTag.chords);
  return Buffer.concat([writer.finish(), tree]);
}

/** A block has two leaves, and any other step one. */
export function leafStepPiece(step: Step, ...leaves: Leaf[]): Uint8Array {
  const writer = new StepWriter(step);
  if (!step.block) writer.natural(ProofTag.secondOrder);
  for (const leaf of leaves) writer.leaf(leaf);
  return writer.finish();
}
