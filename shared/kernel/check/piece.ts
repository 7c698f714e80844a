import { checkFit } from '../fit/check';
import type { Fit } from '../fit/fit';
import type { Version } from '../format/constants';
import { type FitClaim, hasSteps, type Lemma, type Section, type SofaClaim } from '../format/header';
import { Rejection } from '../rejection';
import { checkStep, type StepContext, type StepReport, stepContextOf } from '../second-order/step';
import { checkSofa } from '../sofa/check';
import type { Sofa } from '../sofa/sofa';
import { checkTrees, type TreesReport } from './tree-piece';

/** All that the check of one piece needs to know of its section, as small JSON. */
export type PieceContext =
  | { kind: 'trees'; lemma: Lemma }
  | ({ kind: 'step' } & StepContext)
  | { kind: 'sofa'; claim: SofaClaim; version?: Version }
  | { kind: 'fit'; claim: FitClaim };

/** What a piece proves and what it takes as given, or why it is rejected, as JSON. */
export type PieceReport =
  | TreesReport
  | ({ kind: 'step' } & StepReport)
  /** The sofa and the fit are for pictures. They are large, and a ledger does not need them. */
  | { kind: 'sofa'; sofa?: Sofa }
  | { kind: 'fit'; fit?: Fit }
  | { reason: string };

/** The version is that of the file. Without one, the limits are those of the latest. */
export function contextOf(section: Section, version?: Version): PieceContext {
  if ('outline' in section) return { kind: 'fit', claim: section };
  if (!('problem' in section)) return { kind: 'sofa', claim: section, ...(version && { version }) };
  const { problem, method, floor, bound } = section;
  if (hasSteps(section)) return { kind: 'step', ...stepContextOf(section) };
  return { kind: 'trees', lemma: { problem, method, floor, bound } };
}

/** Checks one piece. It needs no other piece, so pieces can be checked side by side, anywhere. */
export function checkPiece(context: PieceContext, piece: Uint8Array): PieceReport {
  try {
    if (context.kind === 'trees') return checkTrees(context.lemma, piece);
    if (context.kind === 'step') return { kind: 'step', ...checkStep(context, piece) };
    if (context.kind === 'fit') return { kind: 'fit', fit: checkFit(context.claim, piece) };
    return { kind: 'sofa', sofa: checkSofa(context.claim, piece, context.version) };
  } catch (error) {
    if (error instanceof Rejection) return { reason: error.message };
    throw error;
  }
}
