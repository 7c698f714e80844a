import type { Exact } from '../../kernel/exact/rational';
import type { Lemma } from '../../kernel/format/header';
import type { Problem } from '../../kernel/problem/problem';
import type { Status } from '../../search/goal';
import type { Assembly, Failure, JobId } from '../jobs/jobs';
import type { Plan } from '../planning/plan';
import type { SweepPoint } from '../requests/sweep-point';

/**
 * How far the work on one problem has come. Both bounds are proved: on G, or for a ridge on the smooth
 * shapes.
 */
export interface LemmaStanding {
  problem: Problem;
  method: Lemma['method'];
  upperBound: Exact;
  lowerBound: Exact;
  /**
   * The point (u₁, v₁, …) at which g is `lowerBound`. It is empty until a job has ended, and a ridge has
   * none.
   */
  witness: Exact[];
  leaves: number;
  nodes: number;
  /** The sum over its jobs. */
  seconds: number;
  /** Whether some bound on it has a whole proof. */
  isProved: boolean;
  /** Its latest round of jobs. */
  jobs: JobId[];
}

export const isBegun = ({ witness, nodes }: LemmaStanding): boolean => witness.length > 0 || nodes > 0;

/** How far the work on one certificate has come. */
export interface Part {
  /** In a sweep. */
  point?: SweepPoint;
  /** Only a profile can be `refuted`: a lemma that fails says nothing about its theorem. */
  status: 'running' | Status | 'failed';
  statement: string;
  /** The published results on which the statement rests. */
  assumptions: string[];
  failure?: Failure;
  plan?: Plan;
  lemmas: LemmaStanding[];
  /** On the largest area, on W_n or on G, as soon as each is known. */
  lowerBound?: Exact;
  upperBound?: Exact;
  leaves: number;
  /** The sum over its jobs. */
  seconds: number;
  /** What the user should be told. The list only grows. */
  notices: string[];
  /** What is fully proved. A profile has its best bound so far here, even if that misses its goal. */
  assembly?: Assembly;
}
