// What the rungs of both ladders share.

import { type Exact, fromExact } from '../../../kernel/exact/rational';
import type { Lemma } from '../../../kernel/format/header';
import type { Triple } from '../../../kernel/problem/angle';
import { type Problem, problemFault } from '../../../kernel/problem/problem';
import { Rejection } from '../../../kernel/rejection';
import { chordConditions } from '../../../kernel/second-order/chord-conditions';
import type { Order } from '../../../kernel/second-order/points';
import { checkStep, ordersOf, stepContextOf } from '../../../kernel/second-order/step';
import { proveByChords } from '../../fast/whole-tree';
import { chordStepPiece } from '../leaf/step-writer';
import type { RungOutcome } from './fact-book';

export interface Aim {
  problem: Problem;
  target: Exact;
  /** Without one, the rung is to prove the lemma itself. */
  fact?: Order;
  /** For the forward way round a sharp corner. */
  tilt?: Triple;
}

export type ChordRung = Aim & { kind: 'chords' };

const MOST_CHORD_NODES = 40_000;
/** A half can do without any one fact of a tree, and most of those take under 1,000 nodes. */
const MOST_TILTED_NODES = 3000;
export const MOST_ALLOWANCE = 1e-6;

export function* chordPieces({ problem, target, fact, tilt }: Aim): Generator<Uint8Array> {
  // Alone, these hallways may be too flat for a tree.
  if (problemFault(problem)) return;
  const step = { problem, given: [], fact, tilt };
  const bound = fromExact(target);
  const found = proveByChords(
    problem,
    chordConditions(problem, ordersOf(step), tilt),
    bound,
    bound,
    tilt ? MOST_TILTED_NODES : MOST_CHORD_NODES,
  );
  if (found) yield chordStepPiece(step, found.tree);
}

export interface TriedRung {
  outcome: RungOutcome;
  piece?: Uint8Array;
}

/** The first of these pieces that the kernel accepts in the lemma. */
export function firstAccepted(pieces: Iterable<Uint8Array>, lemma: Lemma): TriedRung {
  for (const piece of pieces) {
    try {
      return { outcome: { leaves: checkStep(stepContextOf(lemma), piece).leaves }, piece };
    } catch (error) {
      // Rounding can spoil a leaf that only just closed.
      if (!(error instanceof Rejection)) throw error;
    }
  }
  return { outcome: { leaves: 0 } };
}

/** What the kernel checks a rung's piece against. */
export function lemmaOfRung({ problem, target }: Aim, method: Lemma['method']): Lemma {
  return { problem, method, floor: target, bound: target };
}
