import type { Exact } from '../../kernel/exact/rational';
import type { Header } from '../../kernel/format/header';
import { isSharp, type Problem } from '../../kernel/problem/problem';
import { climbRidgeLadder, climbSharpLadder } from '../../search/second-order';
import type { JobId } from '../jobs/jobs';
import type { Work } from '../jobs/work';
import { ladderProof } from './ladder';
import { boundOfOneHallway } from './lemma-proof';
import type { LemmaStanding } from './part';

/** The work on one ridge lemma. It bounds the smooth shapes and not G, so it has no witness. */
export class RidgeProof {
  proved?: { lemma: Header['lemmas'][number]; jobs: JobId[] };
  private readonly tally = { leaves: 0, nodes: 0, seconds: 0 };
  private jobs: JobId[] = [];

  constructor(readonly problem: Problem) {}

  get standing(): LemmaStanding {
    const { problem, proved, jobs } = this;
    const upperBound = proved?.lemma.bound ?? boundOfOneHallway(problem);
    return {
      problem,
      method: 'ridge',
      upperBound,
      lowerBound: '0',
      witness: [],
      ...this.tally,
      isProved: !!proved,
      jobs,
    };
  }

  /** @returns whether it is proved. */
  *reach(target: Exact): Work<boolean> {
    const { problem, tally } = this;
    const onRound = (jobs: JobId[]) => {
      this.jobs = jobs;
    };
    const proof = yield* isSharp(problem)
      ? ladderProof('sharp', climbSharpLadder(problem, target), tally, onRound)
      : ladderProof('ridge', climbRidgeLadder(problem, target), tally, onRound);
    if (!proof) return false;
    const notes = { witness: [], seconds: tally.seconds, history: [] };
    this.proved = { lemma: { problem, method: 'ridge', floor: target, bound: target, notes }, jobs: proof };
    return true;
  }
}
