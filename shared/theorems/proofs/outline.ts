import { corridorOf, standardCorridorOf } from '../../kernel/corridor/corridor';
import {
  type Exact,
  exactText,
  fromExact,
  roundedDown,
  roundedUp,
  smaller,
  toDouble,
  toExact,
} from '../../kernel/exact/rational';
import type { Claim, Course } from '../../kernel/format/header';
import { InputError } from '../../profile/errors';
import { highest } from '../../search/goal';
import type { SofaGoal } from '../../search/sofa';
import { corridorFacts } from '../corridors';
import type { JobId } from '../jobs/jobs';
import { Round, type Work } from '../jobs/work';
import { schemeProblems } from '../planning/kallus-romik';
import type { Plan, TheoremClaim } from '../planning/plan';
import { type AtLeastClaim, claimOf, type EnclosureClaim } from '../requests/claim';
import { checkedCourse } from '../requests/course';
import type { EncloseRequest, SingleRequest } from '../requests/request';

/**
 * A sofa is cheaper to refine than an upper bound, so it may lose only this share of an enclosure's width.
 */
export const SOFA_SHARE = '1/8';
/** Rounding an enclosure's ends to short decimals may lose this share. */
const ROUNDING_SHARE = '1/50';

/** The sofa for this width takes under a second, and is near enough to size the lemmas with butterflies. */
const ROUGH_WIDTH = '1/10000';

export interface OutlinedSofa {
  area: Exact;
  job: JobId;
  seconds: number;
}

/** What is settled before any lemma is tried. */
export interface Outline {
  sofa?: OutlinedSofa;
  /** The claim's lower bound, which the sofa may have missed. */
  atLeast?: Exact;
  plan?: Plan;
}

/** The shortest decimal in the upper half of a gap above a lower bound. */
export function targetAbove(lowerBound: Exact, gap: Exact): Exact {
  const most = fromExact(lowerBound).add(fromExact(gap));
  const least = most.sub(fromExact(gap).div(2));
  for (let places = 1; ; places++) {
    const area = roundedUp(least, places);
    if (area.lte(most)) return toExact(area);
  }
}

/** Short decimals at most `width` apart, the lower just under a sofa's area. */
export function enclosureAround(sofaArea: Exact, width: Exact): { atLeast: Exact; area: Exact } {
  const spare = smaller(fromExact(width), fromExact(sofaArea).div(2)).mul(ROUNDING_SHARE);
  let places = 2;
  while (spare.mul(10n ** BigInt(places)).lt(1)) places++;
  const atLeast = roundedDown(fromExact(sofaArea), places);
  return { atLeast: toExact(atLeast), area: toExact(roundedDown(atLeast.add(fromExact(width)), places)) };
}

type SofaRequest = AtLeastClaim | EnclosureClaim | EncloseRequest;

const sofaWidthOf = ({ width, sofaWidth = width }: EncloseRequest): Exact => sofaWidth;

/** Sofas are sought in the standard corridor. */
export function sofaTaskOf(request: SofaRequest): { course: Course; goal: SofaGoal } {
  const corridor = corridorOf(request);
  const standard = (area: Exact) => fromExact(area).div(corridor.unitArea);
  const goal =
    request.kind === 'enclose'
      ? { within: toExact(standard(sofaWidthOf(request)).mul(SOFA_SHARE)) }
      : { atLeast: toExact(standard(request.atLeast)) };
  return { course: standardCorridorOf(corridor).course, goal };
}

function* sofaFor(request: SofaRequest): Work<OutlinedSofa> {
  const round = new Round('sofa', [sofaTaskOf(request)]);
  const [{ area }] = yield* round.values();
  const scaled = fromExact(area).mul(corridorOf(request).unitArea);
  return { area: toExact(scaled), job: round.ids[0], seconds: round.seconds };
}

function* planFor(claim: TheoremClaim, best?: number): Work<Plan> {
  const [problems] = yield* new Round('plan', [{ ...claim, best }], [claim]).values();
  return { claim, problems };
}

/** The user typed a width, so a refusal speaks of that and not of the area. */
function* enclosingPlan(request: EncloseRequest, area: Exact, best: number): Work<Plan> {
  try {
    return yield* planFor({ kind: 'area', area, ...checkedCourse(request) }, best);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const [width, wider] = [1, 10].map((times) => exactText(toExact(fromExact(request.width).mul(times))));
    throw new InputError(
      `the claim is out of reach: no enclosure of width ${width} was found for this corridor; try ${wider}`,
    );
  }
}

function* enclosureOutline(request: EncloseRequest, sofa: OutlinedSofa): Work<Outline> {
  const { atLeast, area } = enclosureAround(sofa.area, request.width);
  const { unitArea } = corridorOf(request);
  const best = toDouble(
    fromExact(sofaWidthOf(request)).mul(SOFA_SHARE).add(fromExact(sofa.area)).div(unitArea),
  );
  return { sofa, atLeast, plan: yield* enclosingPlan(request, area, best) };
}

/**
 * An outline whose lemmas are as large as the true ones, for an estimate. It takes a rough sofa for the best,
 * so its claim may be false.
 */
export function* roughOutlineOf(request: EncloseRequest): Work<Outline> {
  // The planner goes by a published best area, which a rough sofa would fall short of.
  const corridor = corridorOf(request);
  const rough = corridorFacts(corridor).best ? '0' : toExact(corridor.unitArea.mul(ROUGH_WIDTH));
  const width = highest(request.width, rough);
  return yield* enclosureOutline(request, yield* sofaFor({ ...request, width }));
}

function* schemePlan(n: number, gap: Exact): Work<Plan> {
  const problems = schemeProblems(n);
  const looks = yield* new Round('witness', problems).values();
  const area = targetAbove(highest('0', ...looks.map(({ witness }) => witness.area)), gap);
  return { claim: claimOf({ area }), problems };
}

/** Finds the sofa that a request needs, and then plans its upper bound. */
export function* outlineOf(request: SingleRequest): Work<Outline> {
  switch (request.kind) {
    case 'plan':
      return { plan: request.plan };
    case 'scheme':
      return { plan: yield* schemePlan(request.scheme, request.gap) };
    case 'at-least':
      return { sofa: yield* sofaFor(request), atLeast: request.atLeast };
    case 'enclosure': {
      const plan = yield* planFor({ kind: 'area', area: request.area, ...checkedCourse(request) });
      return { sofa: yield* sofaFor(request), atLeast: request.atLeast, plan };
    }
    case 'enclose':
      return yield* enclosureOutline(request, yield* sofaFor(request));
    default:
      return { plan: yield* planFor(request) };
  }
}

/** What a certificate that follows the outline claims. */
export function claimOutlined(
  request: SingleRequest,
  { atLeast, plan }: Outline,
): Exclude<Claim, { kind: 'bound' }> {
  if (!plan || request.kind === 'enclosure') return request as AtLeastClaim | EnclosureClaim;
  if (request.kind !== 'enclose' || atLeast === undefined) return plan.claim;
  return { kind: 'enclosure', atLeast, area: plan.claim.area, ...checkedCourse(request) };
}
