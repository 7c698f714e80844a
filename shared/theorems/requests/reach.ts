// The tightest requests that the planner and the search for sofas can meet, as measured. A tighter one would fail
// only after minutes of work, so it is refused at once.

import { type Exact, fromExact } from '../../kernel/exact/rational';
import type { Course } from '../../kernel/format/header';
import { InputError } from '../../profile/errors';

type Goal = 'enclose' | 'area' | 'atLeast';

/** The best area for a bend is known only once a sofa has been found. */
const REACH: Record<'oneCorner' | 'bothWays' | 'bend', { enclose: string; area?: string; atLeast?: string }> =
  {
    oneCorner: { enclose: '0.00000005', area: '2.2195317', atLeast: '2.21953165' },
    bothWays: { enclose: '0.00000006', area: '1.6449553', atLeast: '1.6449552' },
    bend: { enclose: '0.000001' },
  };

export const reachOf = ({ ambidextrous, bend }: Course) =>
  REACH[bend ? 'bend' : ambidextrous ? 'bothWays' : 'oneCorner'];

/** @throws InputError with the tightest request that would work, if this one is tighter. */
export function refuseOutOfReach(goal: Goal, asked: Exact, course: Course, name: string): void {
  const tightest = reachOf(course)[goal];
  const value = fromExact(asked);
  if (tightest === undefined || (goal === 'atLeast' ? value.lte(tightest) : value.gte(tightest))) return;
  throw new InputError(
    `the claim is out of reach: the tightest that works for this corridor is ${name} ${tightest}`,
  );
}
