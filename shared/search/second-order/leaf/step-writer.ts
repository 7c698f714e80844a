import type { Triple } from '../../../kernel/problem/angle';
import { hallwayCount, isSharp } from '../../../kernel/problem/problem';
import type { Layout, Stretch } from '../../../kernel/second-order/bound';
import { CELL_TAG } from '../../../kernel/second-order/cells';
import { FIXED_BITS } from '../../../kernel/second-order/form';
import { StretchTag } from '../../../kernel/second-order/leaf';
import { type Order, pointCount } from '../../../kernel/second-order/points';
import type { SharpLayout } from '../../../kernel/second-order/sharp-bound';
import { GoalTag, ProofTag, type Step } from '../../../kernel/second-order/step';
import { clamp } from '../../grid';
import { PieceWriter } from '../../piece-writer';
import type { CellNode } from './cells';

/** All that a second-order leaf says. */
export interface Leaf<Shape = Layout> {
  layout: Shape;
  /** The variables, in the order of their elimination. */
  order: number[];
  shift: number;
  secantWeight: number;
  nodes: CellNode[];
}

/** A leaf, or two proofs: for the case that an order holds, and for its reverse. */
export type LeafProof = Leaf<Layout | SharpLayout> | { split: Order; cases: [LeafProof, LeafProof] };

const WEIGHT_BITS = 46;
const POWERS_OF_TWO = Array.from({ length: Number(FIXED_BITS) + 1 }, (_, exponent) => 2 ** exponent);

/** Writes the one step of a piece (docs/second-order.md, "Steps"). */
class StepWriter extends PieceWriter {
  private readonly stride: number;

  constructor({ problem, given, fact, block, tilt, blockView }: Step) {
    super();
    this.stride = pointCount(hallwayCount(problem));
    const triple = ([sine, cosine, hypotenuse]: Triple) => {
      this.natural(sine);
      if (isSharp(problem)) this.signed(cosine);
      else this.natural(cosine);
      this.natural(hypotenuse);
    };
    for (const list of [problem.angles, problem.mirroredAngles]) {
      this.natural(list.length);
      list.forEach(triple);
    }
    if (tilt) triple(tilt);
    this.natural(given.length);
    this.naturals(given.flat());
    if (block) this.naturals([GoalTag.block, ...(blockView === undefined ? [] : [blockView]), ...block]);
    else this.naturals(fact ? [GoalTag.fact, ...fact] : [GoalTag.lemma]);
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

  sides(layout: Layout, view = 0): void {
    for (const { marks, stretches } of layout) {
      this.list(marks.map((mark) => mark + view * this.stride));
      this.natural(stretches.length);
      for (const [index, stretch] of stretches.entries())
        this.stretch(stretch, stretch.to - (stretches[index - 1]?.to ?? 0));
    }
  }

  sharpSides({ cut, triples, views }: SharpLayout): void {
    if (cut !== undefined) this.natural(cut);
    this.natural(triples.length);
    this.naturals(triples.flat());
    for (const [view, layout] of views.entries()) this.sides(layout, view);
  }

  proof(proof: LeafProof): void {
    if ('split' in proof) {
      this.naturals([ProofTag.cases, ...proof.split]);
      for (const each of proof.cases) this.proof(each);
    } else {
      this.natural(ProofTag.secondOrder);
      this.leaf(proof);
    }
  }

  leaf({ layout, order, shift, secantWeight, nodes }: Leaf<Layout | SharpLayout>): void {
    if ('views' in layout) this.sharpSides(layout);
    else this.sides(layout);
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

/** A block has two leaves, and any other step one proof. */
export function leafStepPiece(step: Step, ...proofs: LeafProof[]): Uint8Array {
  const writer = new StepWriter(step);
  for (const proof of proofs) {
    if (step.block && 'layout' in proof) writer.leaf(proof);
    else writer.proof(proof);
  }
  return writer.finish();
}
