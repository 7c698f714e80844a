import { type Exact, fromExact, smaller, toExact } from '../../kernel/exact/rational';
import { closingStatus, type Goal, isRefuted, type Status } from '../../search/goal';
import type { TreeJob, Witness } from '../../search/types';
import { boundOf, type Summary } from './summary';

/**
 * What the batches of one branch and bound share. It lies in the item of a run, or in that of a theorem's
 * job.
 */
export interface Search {
  job: TreeJob;
  goal: Goal;
  /** The global lower bound. It only rises. */
  witness: Witness;
  /** The frontier maximum, as last published. It only falls. */
  upperBound: Exact;
}

export function beats(witness: Witness, search: Search): boolean {
  return fromExact(witness.area).gt(fromExact(search.witness.area));
}

export function frontierOf({ upperBound }: Search, root: Summary | undefined): Exact {
  return root ? toExact(smaller(fromExact(upperBound), fromExact(boundOf(root)))) : upperBound;
}

/** How the search has ended, if it has. Only a closed root can certify it. */
export function endOf({ goal, witness }: Search, root: Summary | undefined): Status | undefined {
  if (isRefuted(goal, witness.area)) return 'refuted';
  return root?.totals && closingStatus(goal, witness.area, root.threshold);
}
