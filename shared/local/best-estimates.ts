// The planner's estimates for an enclosure, in seconds of one core, without the search for its sofa.

import { corridorOf } from '../kernel/corridor/corridor';
import type { Fraction } from '../kernel/exact/fraction';
import { type Exact, fromDouble, fromExact, toDouble, toExact } from '../kernel/exact/rational';
import type { Problem } from '../kernel/problem/problem';
import { corridorFacts } from '../theorems/corridors';
import { estimateSofa } from '../theorems/jobs/effort-model';
import type { Plan } from '../theorems/planning/plan';
import { SOFA_SHARE, sofaTaskOf } from '../theorems/proofs/outline';
import { checkedCourse } from '../theorems/requests/course';
import type { EncloseRequest } from '../theorems/requests/request';
import { estimateOutline } from './estimate';
import type { Pool } from './threads/pool';

interface Enclosure {
  lowerBound?: Exact;
  upperBound?: Exact;
}

/** No less than the best sofa's area, as an enclosure's sofa loses only a share of its width. */
function bestWithin({ lowerBound = '0', upperBound = '0' }: Enclosure): Fraction {
  const lower = fromExact(lowerBound);
  return lower.add(fromExact(upperBound).sub(lower).mul(SOFA_SHARE));
}

export function sofaSeconds(request: EncloseRequest): number {
  return estimateSofa(sofaTaskOf(request)).coreSeconds;
}

export async function lemmaSeconds(pool: Pool, request: EncloseRequest, plan: Plan): Promise<number> {
  const { lemmas } = await estimateOutline(pool, request, { plan });
  return lemmas.reduce((sum, { coreSeconds }) => sum + coreSeconds, 0);
}

/**
 * For the lemmas of a plan that reaches the request's width above the best sofa. It is infinite if there is
 * none.
 * @param proved A wider enclosure. Where no best sofa is published, it tells about how large that sofa is.
 */
export async function plannedSeconds(
  pool: Pool,
  request: EncloseRequest,
  proved: Enclosure,
): Promise<number> {
  const course = checkedCourse(request);
  const corridor = corridorOf(course);
  const published = corridorFacts(corridor).best;
  const best = published ? fromDouble(published).mul(corridor.unitArea) : bestWithin(proved);
  const claim = { kind: 'area', area: toExact(best.add(fromExact(request.width))), ...course } as const;
  const { outcome } = await pool.run('runTask', {
    name: 'plan',
    input: { ...claim, best: toDouble(best.div(corridor.unitArea)) },
  });
  if (!('value' in outcome)) return Number.POSITIVE_INFINITY;
  return lemmaSeconds(pool, request, { claim, problems: outcome.value as Problem[] });
}
