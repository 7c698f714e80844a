// The planner's estimates for an enclosure, in seconds of one core, without the search for its sofa.

import { corridorOf } from '../kernel/corridor/corridor';
import { type Exact, fromDouble, fromExact, toDouble, toExact } from '../kernel/exact/rational';
import type { Problem } from '../kernel/problem/problem';
import { corridorFacts } from '../theorems/corridors';
import { estimateSofa } from '../theorems/jobs/effort-model';
import type { LemmaEstimate } from '../theorems/planning/best-forecast';
import type { Plan } from '../theorems/planning/plan';
import { SOFA_SHARE, sofaTaskOf } from '../theorems/proofs/outline';
import { checkedCourse } from '../theorems/requests/course';
import type { EncloseRequest } from '../theorems/requests/request';
import { estimateOutline } from './estimate';
import type { Pool } from './threads/pool';

export interface KnownSofa {
  /** The width that it was found for, in the user's unit. */
  width: Exact;
  /** In the standard corridor. */
  area: Exact;
}

export function sofaSeconds(request: EncloseRequest): number {
  return estimateSofa(sofaTaskOf(request)).coreSeconds;
}

export async function lemmaEstimate(pool: Pool, request: EncloseRequest, plan: Plan): Promise<LemmaEstimate> {
  const { lemmas } = await estimateOutline(pool, request, { plan });
  const coreSeconds = lemmas.reduce((sum, lemma) => sum + lemma.coreSeconds, 0);
  return { coreSeconds, hasLadder: Number.isFinite(coreSeconds) && lemmas.some(({ tasks }) => tasks > 0) };
}

/**
 * For the lemmas of a plan that reaches the request's width above the best sofa. It is infinite if there is
 * none.
 * @param sofa Where no best sofa is published, this tells about how large that is.
 */
export async function plannedEstimate(
  pool: Pool,
  request: EncloseRequest,
  sofa: KnownSofa,
): Promise<LemmaEstimate> {
  const course = checkedCourse(request);
  const corridor = corridorOf(course);
  const published = corridorFacts(corridor).best;
  const best = published
    ? fromDouble(published).mul(corridor.unitArea)
    : fromExact(sofa.area).mul(corridor.unitArea).add(fromExact(sofa.width).mul(SOFA_SHARE));
  const claim = { kind: 'area', area: toExact(best.add(fromExact(request.width))), ...course } as const;
  const { outcome } = await pool.run('runTask', {
    name: 'plan',
    input: { ...claim, best: toDouble(best.div(corridor.unitArea)) },
  });
  if (!('value' in outcome)) return { coreSeconds: Number.POSITIVE_INFINITY, hasLadder: false };
  return lemmaEstimate(pool, request, { claim, problems: outcome.value as Problem[] });
}
