import { Fraction } from '../../../kernel/exact/fraction';
import type { Exact } from '../../../kernel/exact/rational';
import type { Triple } from '../../../kernel/problem/angle';
import { bendOf, type Problem, withoutButterfly } from '../../../kernel/problem/problem';
import { LEFT, RIGHT } from '../../../kernel/second-order/points';
import type { Block } from '../../../kernel/second-order/ridge';
import { type Step, suppositionsOf } from '../../../kernel/second-order/step';
import { modelOf } from '../../sofa/model';
import {
  type Aim,
  type ChordRung,
  chordPieces,
  firstAccepted,
  lemmaOfRung,
  type TriedRung,
} from '../climb/rung';
import { HANDS, outermost } from '../leaf/knowledge';
import { type LeafProof, leafStepPiece } from '../leaf/step-writer';
import { byCases } from './cases';
import { type Outlook, outlooksOf, Selection, type ViewFacts } from './facts';
import { LeafFinder } from './leaves';
import { hallwaysAt } from './selection';

/** A block: its view, and its leftmost and its rightmost corner. */
export type SortedSpan = readonly [view: number, left: number, right: number];

export interface SharpLeafRung extends Aim {
  kind: 'leaf';
  /** In place of a fact. */
  block?: SortedSpan;
  /** By view. A ridge has just its two ends as anchors. */
  facts: ViewFacts[];
  /** How many stations apart the hallways are in each try. 0 stands for all of them. */
  spacings: number[];
  /** How much area its leaves may give up for the sake of their arithmetic. */
  allowance: number;
}

/** A reverse step that rests on no fact. It places these corners, in this order. */
export type CasesRung = Aim & { kind: 'cases'; corners: number[] };

/** Finds where the core of the best forward sofa starts, by a model of this many parts. */
type SurveyRung = Aim & { kind: 'survey'; parts: number };

/** One job of the ladder for a sharp corner. It is plain JSON. */
export type SharpRung = SurveyRung | ChordRung | CasesRung | SharpLeafRung;

const CASES_ALLOWANCE = 1e-5;
/** A lemma with so few hallways costs no more than a block. */
export const FEW_HALLWAYS = 130;
/** A core that ends d° off costs about 2.5·10⁻⁵ d², so a model with a quarter of the hallways suffices. */
const SURVEY_PARTS = [64, 128, 256, 512, 1024];

export function surveyOf(problem: Problem, target: Exact): SurveyRung {
  const parts = SURVEY_PARTS.find((each) => 4 * each >= problem.angles.length) ?? Math.max(...SURVEY_PARTS);
  return { kind: 'survey', problem: { ...withoutButterfly(problem), angles: [] }, target, parts };
}

/** In degrees. */
export function coreStartOf(bend: Triple, parts: number): number {
  const model = modelOf({ bend, exitWidth: new Fraction(1) }, 'forward', parts);
  return ((model?.core[0] ?? 0) * 180) / Math.PI;
}

function withWholeRidge({ family }: Outlook, facts: ViewFacts): ViewFacts {
  const { anchors, ridgeEnd } = facts;
  if (ridgeEnd === undefined) return facts;
  const [from, to] = [anchors[0], ridgeEnd].map((hallway) => family.members.indexOf(hallway));
  return {
    ...facts,
    anchors: [...family.members.slice(from, to), ...anchors.slice(anchors.indexOf(ridgeEnd))],
  };
}

function blockAround({ family, isHalf }: Outlook, left: number, right: number): Block {
  const before = family.beyond(left, LEFT);
  const after = family.beyond(right, RIGHT);
  return isHalf ? [after, right, left, before] : [before, left, right, after];
}

/** The corners to try by cases, each at these shares of the way from a reverse ridge's end to the turn's. */
const OUTER_SHARES = [1 / 4, 1 / 2, 3 / 4];

function outerCorners({ family }: Outlook, { anchors }: ViewFacts): number[] {
  const inner = family.only(family.members.slice(1, -1));
  return OUTER_SHARES.flatMap((share) =>
    HANDS.map((hand) => {
      const [from, to] = [anchors, family.members].map((list) => family.stations[outermost(list, hand)]);
      return inner.nearest(from + share * (to - from)) as number;
    }),
  );
}

function* leafPieces(rung: SharpLeafRung): Generator<Uint8Array> {
  const { tilt, target, allowance } = rung;
  const whole = outlooksOf(rung.problem, tilt);
  let triedCount = 0;
  for (const spacing of rung.spacings) {
    const selection = new Selection(rung.problem, hallwaysAt(rung, whole, spacing));
    const { problem } = selection;
    if (problem.angles.length === triedCount) continue;
    triedCount = problem.angles.length;
    const outlooks = outlooksOf(problem, tilt);
    const facts = outlooks.map((outlook, view) => withWholeRidge(outlook, selection.facts(rung.facts[view])));
    const step: Step = {
      problem,
      tilt,
      given: outlooks.flatMap((outlook, view) => outlook.ordersOf(facts[view])),
      fact: rung.fact && selection.order(rung.fact),
    };
    if (rung.block) {
      const [view, left, right] = rung.block;
      step.block = blockAround(outlooks[view], selection.number(left), selection.number(right));
      step.blockView = tilt && view;
    }
    const finder = new LeafFinder(step, target, allowance);
    const leaves: LeafProof[] = [];
    const isLargeLemma = spacing === 0 && triedCount > FEW_HALLWAYS;
    const hasCases = !tilt && !step.block && !isLargeLemma;
    const closes = suppositionsOf(step, finder.views.lines[step.blockView ?? 0]).every((supposed) => {
      const leaf = hasCases
        ? byCases(finder, facts[0].anchors, outerCorners(outlooks[0], facts[0]))
        : finder.leaf(facts, supposed);
      return leaf && leaves.push(leaf);
    });
    if (closes) yield leafStepPiece(step, ...leaves);
  }
}

function* casesPieces({ problem, target, fact, corners }: CasesRung): Generator<Uint8Array> {
  const step = { problem, given: [], fact };
  const proof = byCases(new LeafFinder(step, target, CASES_ALLOWANCE), [], corners);
  if (proof) yield leafStepPiece(step, proof);
}

/** Runs one job. A piece is given only if the kernel has accepted it. */
export function trySharpRung(rung: SharpRung): TriedRung {
  if (rung.kind === 'survey')
    return { outcome: { leaves: 0, coreStart: coreStartOf(bendOf(rung.problem), rung.parts) } };
  const pieces =
    rung.kind === 'leaf' ? leafPieces(rung) : rung.kind === 'cases' ? casesPieces(rung) : chordPieces(rung);
  return firstAccepted(pieces, lemmaOfRung(rung, 'ridge'));
}
