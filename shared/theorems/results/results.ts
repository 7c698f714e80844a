import type { Exact } from '../../kernel/exact/rational';
import type { Problem } from '../../kernel/problem/problem';
import type { Plan } from '../planning/plan';
import { isBegun, type LemmaStanding, type Part } from '../proofs/part';
import { pointsNoun, type SweepPoint } from '../requests/sweep-point';

export interface LemmaResult {
  problem: Problem;
  /** A `ridge` bounds the shapes that fit every angle in between too, and not G. Its lower bound is 0. */
  method: LemmaStanding['method'];
  upperBound: Exact;
  lowerBound: Exact;
  leaves: number;
  seconds: number;
}

/** Those that are proved: on the largest area of a sofa, on G, or on W_n for a scheme. */
export interface Bounds {
  lowerBound?: Exact;
  upperBound?: Exact;
}

export interface BendResult extends SweepPoint, Bounds {
  status: 'certified' | 'stopped' | 'failed';
  statement: string;
  /** Why it failed. */
  reason?: string;
  leaves: number;
  seconds: number;
  certificate?: string;
}

export interface TheoremResult extends Bounds {
  /**
   * Never `refuted`: a lemma that fails says nothing about the theorem. A sweep is certified if each bend is.
   */
  status: 'certified' | 'stopped';
  statement: string;
  /** The published results on which the statement rests. */
  assumptions: string[];
  plan?: Plan;
  /** The lemmas up to the last one begun, with their bounds so far. */
  lemmas: LemmaResult[];
  leaves: number;
  /** Over all lemmas and resumptions. */
  seconds: number;
  /** Of a sweep. */
  bends?: BendResult[];
}

const certifiedBounds = ({ status, lowerBound, upperBound }: Part): Bounds =>
  status === 'certified' ? { ...(lowerBound && { lowerBound }), ...(upperBound && { upperBound }) } : {};

export function theoremResult(part: Part): TheoremResult {
  const { status, statement, assumptions, plan, lemmas, leaves, seconds } = part;
  const begun = lemmas.slice(0, lemmas.findLastIndex(isBegun) + 1);
  return {
    status: status === 'certified' ? status : 'stopped',
    statement,
    assumptions,
    ...certifiedBounds(part),
    plan,
    lemmas: begun.map(({ problem, method, upperBound, lowerBound, leaves, seconds }) => {
      return { problem, method, upperBound, lowerBound, leaves, seconds };
    }),
    leaves,
    seconds,
  };
}

function bendResult(part: Part): BendResult {
  const { point = { bend: '90' }, status, statement, failure, leaves, seconds } = part;
  return {
    ...point,
    status: status === 'certified' || status === 'failed' ? status : 'stopped',
    statement,
    ...(failure && { reason: failure.failure }),
    ...certifiedBounds(part),
    leaves,
    seconds,
  };
}

export function sweepResult(parts: Part[]): TheoremResult & { bends: BendResult[] } {
  const bends = parts.map(bendResult);
  const proved = parts.filter(({ status }) => status === 'certified').length;
  const total = (key: 'leaves' | 'seconds') => parts.reduce((sum, part) => sum + part[key], 0);
  return {
    status: proved === parts.length ? 'certified' : 'stopped',
    statement: `The largest area is enclosed for ${proved} of ${parts.length} ${pointsNoun(bends)}.`,
    assumptions: [...new Set(parts.flatMap(({ assumptions }) => assumptions))],
    lemmas: [],
    leaves: total('leaves'),
    seconds: total('seconds'),
    bends,
  };
}
