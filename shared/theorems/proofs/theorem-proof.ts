import { conclusionOf } from '../../kernel/claims/statement';
import { type Corridor, corridorOfClaim } from '../../kernel/corridor/corridor';
import { type Exact, exactText, fromExact, toDouble } from '../../kernel/exact/rational';
import type { Header } from '../../kernel/format/header';
import { isSharp, type Problem, problemText, wayOf } from '../../kernel/problem/problem';
import { highest } from '../../search/goal';
import { DEFAULT_STRATEGY } from '../../search/types';
import { all, type Work } from '../jobs/work';
import { withAnotherAngle } from '../planning/angle-sets';
import { type FirstMethod, methodFor, purposeOf } from '../planning/method';
import { lemmaTargetOf, type Plan, type TheoremClaim } from '../planning/plan';
import { finerProblem } from '../planning/ridge-grid';
import { finerSharpProblem } from '../planning/sharp-grid';
import type { SingleRequest } from '../requests/request';
import { LemmaProof } from './lemma-proof';
import { claimOutlined, type Outline, outlineOf, targetAbove } from './outline';
import type { Part } from './part';
import { NOTHING_YET, type Proof, type Settled } from './proof';
import { RidgeProof } from './ridge-proof';

/** A lemma that is still too weak after this many more angles will not become strong enough. */
const MOST_AMENDMENTS = 32;
/** Each try at a ridge lemma has twice the hallways of the last. */
const MOST_RIDGE_TRIES = 3;

/** Ends a theorem, and with it the work on its other lemmas. */
class Unproved extends Error {}

/**
 * The search gives up once it is plain that it will miss, so its sofa shows the best only to the size of the
 * miss.
 */
function missText(found: Exact, asked: Exact): string {
  const miss = toDouble(fromExact(asked).sub(fromExact(found)));
  const best = toDouble(fromExact(found)).toFixed(Math.max(1, Math.ceil(-Math.log10(miss))));
  return `no sofa of area ${exactText(asked)} was found; the best for this corridor seem to have about ${best}`;
}

/** One lemma of a plan, as last amended. */
interface LemmaWork {
  proof: LemmaProof | RidgeProof;
  target: Exact;
}

/** The work on one theorem: its sofa, its plan, and then all its lemmas at once. */
export class TheoremProof implements Proof {
  private outline: Outline = {};
  private readonly attempts: LemmaWork[] = [];
  private readonly notices: string[] = [];
  private ending: Partial<Part> = {};

  constructor(
    private readonly request: SingleRequest,
    private readonly settled: Settled,
  ) {}

  get part(): Part {
    const { sofa, atLeast } = this.outline;
    const lemmas = this.attempts.map(({ proof }) => proof.standing);
    const total = (key: 'leaves' | 'seconds') => lemmas.reduce((sum, lemma) => sum + lemma[key], 0);
    return {
      status: 'running',
      statement: NOTHING_YET,
      assumptions: [],
      plan: this.plan,
      lemmas,
      lowerBound: this.request.kind === 'enclose' ? atLeast : undefined,
      leaves: total('leaves'),
      seconds: total('seconds') + (sofa?.seconds ?? 0),
      notices: this.notices,
      ...this.ending,
    };
  }

  *work(): Work<void> {
    this.outline = this.settled.plan ? this.settled : yield* outlineOf(this.request);
    const { sofa, atLeast, plan } = this.outline;
    try {
      if (sofa && atLeast && fromExact(sofa.area).lt(fromExact(atLeast)))
        throw new Unproved(missText(sofa.area, atLeast));
      if (plan) yield* all(plan.problems.map((problem, index) => this.lemma(index, problem, plan.claim)));
      this.ending = this.certified();
    } catch (error) {
      if (!(error instanceof Unproved)) throw error;
      this.ending = { status: 'stopped', statement: `Nothing is proved: ${error.message}.` };
    }
  }

  /** The plan with its amendments. */
  private get plan(): Plan | undefined {
    const { plan } = this.outline;
    if (!plan) return undefined;
    // Only a scheme raises its target, and it has no unit but 1.
    const raised = this.request.kind === 'scheme' ? this.attempts.map(({ target }) => target) : [];
    const area = highest(plan.claim.area, ...raised);
    return { claim: { ...plan.claim, area }, problems: this.attempts.map(({ proof }) => proof.problem) };
  }

  private methodFor(problem: Problem): FirstMethod {
    return this.settled.method ?? methodFor(problem, purposeOf(this.request));
  }

  private *lemma(index: number, problem: Problem, claim: TheoremClaim): Work<void> {
    const { request } = this;
    const corridor = corridorOfClaim(claim);
    const target = lemmaTargetOf(claim);
    let ridged = this.methodFor(problem) === 'ridge' ? problem : undefined;
    for (let tries = 1; ridged; tries++) {
      const proof = new RidgeProof(ridged);
      this.attempts[index] = { proof, target };
      if (yield* proof.reach(target)) return;
      const mayAmend = request.kind !== 'plan' && tries < MOST_RIDGE_TRIES;
      const finer: typeof finerProblem = isSharp(problem) ? finerSharpProblem : finerProblem;
      ridged = mayAmend ? finer(ridged, { corridor, final: problem.final }) : undefined;
      if (ridged) this.notices.push(`lemma ${index + 1} is too weak, so the plan is amended`);
    }
    if (isSharp(problem) && this.methodFor(problem) === 'ridge')
      throw new Unproved(`no proof was found for lemma ${index + 1}, of the ${wayOf(problem)} way`);
    yield* this.boundOnG(index, corridor, problem, target);
  }

  private *boundOnG(
    index: number,
    corridor: Corridor,
    problem: Problem,
    target: Exact,
    amendments = 0,
  ): Work<void> {
    const onNotice = (notice: string) => this.notices.push(`lemma ${index + 1}: ${notice}`);
    const proof = new LemmaProof(problem, DEFAULT_STRATEGY, onNotice, this.methodFor(problem));
    this.attempts[index] = { proof, target };
    if ((yield* proof.reach({ target })) === 'certified') return;
    if (proof.isStuck)
      throw new Unproved(`no proof was found that ${problemText(problem)} ≤ ${exactText(target)}`);
    const amended = amendments < MOST_AMENDMENTS ? this.amended(proof, corridor, target) : undefined;
    if (!amended) throw new Unproved(`${problemText(problem)} is not below ${exactText(target)}`);
    this.notices.push(`lemma ${index + 1} is too weak, so the plan is amended`);
    yield* this.boundOnG(index, corridor, ...amended, amendments + 1);
  }

  /** What to try after a lemma has failed. The other lemmas must still serve. */
  private amended(proof: LemmaProof, corridor: Corridor, target: Exact): [Problem, Exact] | undefined {
    const { request } = this;
    if (request.kind === 'plan') return undefined;
    if (request.kind === 'scheme') {
      const raised = targetAbove(proof.standing.lowerBound, request.gap);
      return fromExact(raised).gt(fromExact(target)) ? [proof.problem, raised] : undefined;
    }
    const stronger = withAnotherAngle(proof.problem, corridor);
    return stronger && [stronger, target];
  }

  private certified(): Partial<Part> {
    const { request, attempts } = this;
    const { sofa } = this.outline;
    const proved = attempts.flatMap(({ proof }) => proof.proved ?? []);
    const header: Header = {
      claim: claimOutlined(request, { ...this.outline, plan: this.plan }),
      lemmas: proved.map(({ lemma }) => lemma),
    };
    const sections = [...proved.map(({ jobs }) => jobs), ...(sofa ? [[sofa.job]] : [])];
    const witnessed = () => highest('0', ...attempts.map(({ proof }) => proof.standing.lowerBound));
    return {
      status: 'certified',
      ...conclusionOf(header),
      ...(request.kind === 'scheme' && { lowerBound: witnessed() }),
      assembly: { header, sections },
    };
  }
}
