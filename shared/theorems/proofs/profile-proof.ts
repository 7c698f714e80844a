import { conclusionOf } from '../../kernel/claims/statement';
import { exactText } from '../../kernel/exact/rational';
import type { Header } from '../../kernel/format/header';
import { type Problem, problemText } from '../../kernel/problem/problem';
import type { Goal } from '../../search/goal';
import type { Strategy } from '../../search/types';
import type { Work } from '../jobs/work';
import { methodFor } from '../planning/method';
import { LemmaProof } from './lemma-proof';
import type { Part } from './part';
import { NOTHING_YET, type Proof, type Settled } from './proof';

/**
 * Prove a target, or enclose G within a gap. With neither, tighten both bounds for as long as they can be.
 */
export interface ProfileOrder {
  kind: 'profile';
  problem: Problem;
  goal?: Goal;
  strategy: Partial<Strategy>;
}

/** The work on a profile. */
export class ProfileProof implements Proof {
  private readonly lemma: LemmaProof;
  private readonly notices: string[] = [];
  private status: Part['status'] = 'running';
  private statement = NOTHING_YET;

  constructor(
    private readonly order: ProfileOrder,
    settled: Settled,
  ) {
    const onNotice = (notice: string) => this.notices.push(notice);
    this.lemma = new LemmaProof(
      order.problem,
      order.strategy,
      onNotice,
      settled.method ?? methodFor(order.problem, 'profile'),
    );
  }

  get part(): Part {
    const { status, statement } = this;
    const { standing, proved } = this.lemma;
    const { lowerBound, upperBound, leaves, seconds } = standing;
    const part = {
      status,
      statement,
      assumptions: [],
      lemmas: [standing],
      lowerBound,
      upperBound,
      leaves,
      seconds,
      notices: this.notices,
    };
    if (!proved || status === 'refuted') return part;
    const header: Header = { claim: { kind: 'bound' }, lemmas: [proved.lemma] };
    return {
      ...part,
      ...((!this.order.goal || status === 'certified') && { statement: conclusionOf(header).statement }),
      assembly: { header, sections: [proved.jobs] },
    };
  }

  *work(): Work<void> {
    const { problem, goal } = this.order;
    const status = (yield* goal ? this.lemma.reach(goal) : this.lemma.tighten()) ?? 'stopped';
    if (goal) yield* this.lemma.loosen(goal);
    this.status = status;
    this.statement =
      this.status === 'refuted' && goal && 'target' in goal
        ? `${problemText(problem)} > ${exactText(goal.target)}`
        : 'Nothing is proved.';
  }
}
