import { type Exact, fromDouble, fromExact, larger, smaller, toExact } from '../../kernel/exact/rational';
import type { Header, Lemma } from '../../kernel/format/header';
import { angleDifference, csc } from '../../kernel/problem/angle';
import { fullTurnOf, type Problem } from '../../kernel/problem/problem';
import { closingStatus, type Goal, isRefuted, type Status, targetOf } from '../../search/goal';
import { climbLadder } from '../../search/second-order';
import { firstTally, notesOf, recordSample, type Tally, tallyOf } from '../../search/state';
import { type Strategy, type TreeStrategy, treeStrategy } from '../../search/types';
import type { JobId } from '../jobs/jobs';
import { Round, search, searchJob, type Work } from '../jobs/work';
import { type FirstMethod, fitsTree } from '../planning/method';
import { ladderProof } from './ladder';
import type { LemmaStanding } from './part';

const LAST_GAP = fromExact('1/1000000000');
/** The paper's own way with no target: nothing is closed above the lower bound. */
export const NO_GAP = '1/1000000000000';
const FIRST_GAP = { fast: '1/8', paper: NO_GAP, 'second-order': '1/100' } as const;
/**
 * Each gap as a share of the one before. The paper's method slows steeply as it narrows, and the ladder
 * hardly.
 */
const NARROWING = { fast: '1/2', paper: '4/5', 'second-order': '1/10' };
/** A ladder that must miss its gap may miss by this share more, which spares it most of its work. */
const SHORTFALL_SHARE = '1/4';
const WIDER_GAPS = ['1/1000', '1/100'] as const;

/** A hallway lies in two strips of width 1, which cross H at the angles α and bend − α. */
export function boundOfOneHallway(problem: Problem): Exact {
  const { angles } = problem;
  const areas = [angles[0], angles[angles.length >> 1]].map((angle) =>
    csc(angle).add(csc(angleDifference(fullTurnOf(problem), angle))),
  );
  return toExact(areas.reduce(smaller));
}

/** The work on G for one problem. */
export class LemmaProof {
  /** The best bound whose proof is whole, and the jobs that hold it. */
  proved?: { lemma: Header['lemmas'][number]; jobs: JobId[] };
  private method: Exclude<Lemma['method'], 'ridge'>;
  private tally?: Tally;
  private jobs: JobId[] = [];
  private summit?: number;
  private hasFailedToClimb = false;
  private readonly strategy: TreeStrategy;
  private readonly mayBranch: boolean;

  /** @param first What the strategy `fast` begins with. */
  constructor(
    readonly problem: Problem,
    strategy: Partial<Strategy>,
    private readonly onNotice: (notice: string) => void,
    first: FirstMethod,
  ) {
    const { method = 'fast' } = strategy;
    const climbs = method === 'second-order' || (method === 'fast' && first !== 'chords');
    this.strategy = treeStrategy(strategy);
    this.method = climbs ? 'second-order' : this.strategy.method;
    this.mayBranch = method !== 'second-order' && fitsTree(problem);
  }

  get standing(): LemmaStanding {
    const { problem, method, jobs } = this;
    const { upperBound, witness, leaves, nodes, seconds } =
      this.tally ?? firstTally(boundOfOneHallway(problem), { point: [], area: '0' });
    return {
      problem,
      method,
      upperBound,
      lowerBound: witness.area,
      witness: witness.point,
      leaves,
      nodes,
      seconds,
      isProved: this.proved !== undefined,
      jobs,
    };
  }

  /** Whether the ladder has failed and no other method may follow. */
  get isStuck(): boolean {
    return this.hasFailedToClimb && this.method === 'second-order';
  }

  /** @returns undefined if the search was given up for want of memory, which only one with `NO_GAP` is. */
  *reach(goal: Goal): Work<Status | undefined> {
    if (this.method !== 'second-order') return yield* this.search(goal);
    const leavesBefore = this.tally?.leaves ?? 0;
    const status = yield* this.climb(goal);
    if (status !== 'stopped') return status;
    this.hasFailedToClimb = true;
    const cause = 'no second-order proof reaches the goal';
    if (!this.mayBranch) {
      const isLarge = !fitsTree(this.problem);
      this.onNotice(isLarge ? `${cause}, and there are too many hallways for the chord search` : cause);
      return 'stopped';
    }
    this.onNotice(`${cause}, so the chord search takes over`);
    this.method = this.strategy.method;
    // The tree will replace whatever looser bound the ladder has proved.
    this.tally &&= { ...this.tally, leaves: leavesBefore };
    return yield* this.search(goal);
  }

  /** After a ladder has failed, tries the wider gaps in turn, until one is proved. */
  *loosen(goal: Goal): Work<void> {
    const wider = WIDER_GAPS.filter((gap) => 'target' in goal || fromExact(gap).gt(fromExact(goal.gap)));
    for (const gap of wider) if (this.isStuck && !this.proved) yield* this.climb({ gap });
  }

  /** Encloses G again and again within a smaller gap, since a finished round needs no memory. */
  *tighten(): Work<'stopped'> {
    for (let gap: Exact = FIRST_GAP[this.method]; ; ) {
      const status = yield* this.reach({ gap });
      const { upperBound, lowerBound } = this.standing;
      const reached = fromExact(upperBound).sub(fromExact(lowerBound));
      if (status === 'stopped' || (status && reached.lte(LAST_GAP))) return 'stopped';
      gap = toExact(larger(reached.mul(NARROWING[this.method]).round(10), LAST_GAP));
    }
  }

  private *search(goal: Goal): Work<Status | undefined> {
    const { problem, strategy } = this;
    const job = searchJob({ problem, goal, strategy, after: this.tally });
    this.jobs = [job.id];
    const outcome = yield* search(job);
    const { status, floor, threshold, givenUp } = outcome;
    this.tally = tallyOf(outcome);
    if (givenUp) return undefined;
    if (status === 'refuted') return status;
    // The root's own bound may be lower still, but the certificate states the target.
    if (status === 'certified' && 'target' in goal) this.tally.upperBound = threshold;
    const lemma = { problem, method: strategy.method, floor, bound: threshold, notes: notesOf(outcome) };
    this.proved = { lemma, jobs: [job.id] };
    return status;
  }

  private *climb(goal: Goal): Work<Status> {
    const { problem } = this;
    this.tally ??= yield* this.firstBounds();
    const { tally } = this;
    if (isRefuted(goal, tally.witness.area)) return 'refuted';
    const target = this.targetFor(goal, tally.witness.area);
    // Aiming above the summit must not loosen an earlier round's bound.
    if (this.proved && fromExact(target).gte(fromExact(tally.upperBound))) return 'stopped';
    const proof = yield* ladderProof('rung', climbLadder(problem, target), tally, (jobs) => {
      this.jobs = jobs;
    });
    if (!proof) return 'stopped';
    tally.upperBound = target;
    recordSample(tally);
    const lemma = { problem, method: this.method, floor: target, bound: target, notes: notesOf(tally) };
    this.proved = { lemma, jobs: proof };
    return closingStatus(goal, tally.witness.area, target);
  }

  /** Where the ladder cannot close a gap, it proves what it can. */
  private targetFor(goal: Goal, lowerBound: Exact): Exact {
    const target = targetOf(goal, lowerBound);
    const { summit } = this;
    if ('target' in goal || !summit || fromDouble(summit).lt(fromExact(target))) return target;
    const room = fromDouble(summit).sub(fromExact(lowerBound)).mul(SHORTFALL_SHARE).round(10);
    return targetOf({ gap: toExact(larger(room, fromExact(goal.gap))) }, toExact(fromDouble(summit)));
  }

  private *firstBounds(): Work<Tally> {
    const round = new Round('witness', [this.problem]);
    this.jobs = round.ids;
    const [{ witness, summit }] = yield* round.values();
    this.summit = summit;
    const tally = { ...firstTally(boundOfOneHallway(this.problem), witness), seconds: round.seconds };
    recordSample(tally);
    return tally;
  }
}
