import { fromExact, toDouble } from '../../../kernel/exact/rational';
import { hallwayCount, problemFault } from '../../../kernel/problem/problem';
import { Lines } from '../../../kernel/second-order/lines';
import { LEFT, RIGHT } from '../../../kernel/second-order/points';
import type { Block } from '../../../kernel/second-order/ridge';
import { ordersOf, type Step, suppositionsOf } from '../../../kernel/second-order/step';
import {
  type Aim,
  type ChordRung,
  chordPieces,
  firstAccepted,
  lemmaOfRung,
  MOST_ALLOWANCE,
  type TriedRung,
} from '../climb/rung';
import { familiesOf } from '../leaf/family';
import { findLeaf } from '../leaf/find-leaf';
import { FloatGeometry, type RoughShape } from '../leaf/float-geometry';
import { factsOf, hallwaysNamed, type Knowledge, Subset } from '../leaf/knowledge';
import { type Leaf, leafStepPiece } from '../leaf/step-writer';
import { ridgeSurveyOf } from './best-shape';
import { hallwaysAt, knowledgeOf } from './selection';

export interface RidgeLeafRung extends Aim {
  kind: 'leaf';
  /** In place of a fact: the first and the last hallway of a block. */
  block?: readonly [number, number];
  /** A side that bears a ridge has just the two ends of its sorted range as anchors. */
  knowledge: Knowledge;
  rough: RoughShape;
  /** How many stations apart the hallways are in each try. 0 stands for all of them. */
  spacings: number[];
  /** How much area its leaves may give up for the sake of their arithmetic. */
  allowance: number;
}

/** One job of a ridge's ladder. It is plain JSON. */
export type RidgeRung = (Aim & { kind: 'survey' }) | ChordRung | RidgeLeafRung;

/** About a thirtieth of what hallways this many stations apart cost. */
export const allowanceAt = (spacing: number): number => Math.min(MOST_ALLOWANCE, 1e-5 * spacing ** 2);

const hallwaysAimedAt = ({ fact, block }: Pick<RidgeLeafRung, 'fact' | 'block'>): number[] => [
  ...(fact ? hallwaysNamed(fact) : []),
  ...(block ?? []),
];

function blockAround([first, last]: number[], { families }: FloatGeometry): Block {
  const family = families.find(({ members }) => members.includes(first)) ?? families[0];
  // Angles rise from right to left.
  return [family.beyond(first, RIGHT), first, last, family.beyond(last, LEFT)];
}

function leavesFor(
  step: Step,
  knowledge: Knowledge,
  geometry: FloatGeometry,
  rung: RidgeLeafRung,
): Leaf[] | undefined {
  const request = {
    geometry,
    knowledge,
    orders: ordersOf(step),
    point: geometry.pointOf(rung.rough),
    target: toDouble(fromExact(rung.target)),
    allowance: rung.allowance,
    overhang: false,
  };
  const leaves: Leaf[] = [];
  for (const supposed of step.block ? suppositionsOf(step, new Lines(step.problem)) : [[]]) {
    const leaf = findLeaf({ ...request, supposed });
    if (!leaf) return undefined;
    leaves.push(leaf);
  }
  return leaves;
}

function* leafPieces(rung: RidgeLeafRung): Generator<Uint8Array> {
  const families = familiesOf(rung.problem);
  let triedCount = 0;
  for (const spacing of rung.spacings) {
    const hallways = hallwaysAt(families, rung.knowledge, hallwaysAimedAt(rung), spacing);
    const subset = new Subset(rung.problem, hallways);
    const { problem } = subset;
    // A step with few hallways may have no very flat one.
    if (hallwayCount(problem) === triedCount || problemFault(problem)) continue;
    triedCount = hallwayCount(problem);
    const knowledge = subset.knowledge(knowledgeOf(hallways, families, rung.knowledge));
    const geometry = new FloatGeometry(problem);
    const step: Step = {
      problem,
      given: knowledge.flatMap(factsOf),
      fact: rung.fact && subset.order(rung.fact),
      block:
        rung.block &&
        blockAround(
          rung.block.map((hallway) => subset.number(hallway)),
          geometry,
        ),
    };
    const allowance = spacing > 0 ? allowanceAt(spacing) : rung.allowance;
    const leaves = leavesFor(step, knowledge, geometry, { ...rung, allowance });
    if (leaves) yield leafStepPiece(step, ...leaves);
  }
}

/** Runs one job of a ridge's ladder. A piece is given only if the kernel has accepted it. */
export function tryRidgeRung(rung: RidgeRung): TriedRung {
  if (rung.kind === 'survey') {
    const survey = ridgeSurveyOf(rung.problem);
    return { outcome: { leaves: 0, ...(survey && { survey }) } };
  }
  return firstAccepted(
    rung.kind === 'leaf' ? leafPieces(rung) : chordPieces(rung),
    lemmaOfRung(rung, 'ridge'),
  );
}
