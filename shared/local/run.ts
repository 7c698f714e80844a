import { type Exact, fromExact, smaller, toDouble, toExact } from '../kernel/exact/rational';
import type { Header, Lemma } from '../kernel/format/header';
import type { Problem } from '../kernel/problem/problem';
import { warn } from '../profile/keys';
import { type Profile, roundedSimply } from '../profile/profile';
import type { Status } from '../search/goal';
import { DEFAULT_STRATEGY } from '../search/types';
import type { Part } from '../theorems/proofs/part';
import type { ProfileOrder } from '../theorems/proofs/profile-proof';
import { Checkpoint } from './checkpoints/checkpoint';
import { JobRunner, type LemmaPlace, type RunnerContext } from './job-runner';
import { keptText, pathForCertificate } from './keep-better';
import { closeFrontier, roughBound, tighten, type WholeBound } from './looser-bound';
import { ladderWarning, Patience } from './patience';
import type { Progress } from './search';
import { Pool } from './threads/pool';
import { TimeLimitError } from './time-limit';
import { type WorkOptions, withWorkOptions } from './work-options';

export interface RunOptions extends WorkOptions {
  onProgress?: (progress: Progress) => void;
}

export interface RunResult {
  status: Status;
  /** Why it stopped. */
  reason?: string;
  upperBound: Exact;
  lowerBound: Exact;
  /** The point (u₁, v₁, …) at which g equals `lowerBound`. */
  witness: Exact[];
  leaves: number;
  /** Boxes examined: SofaBounds' iterations. */
  nodes: number;
  seconds: number;
  method: Lemma['method'];
  /** The problem as it was run, with triples for degrees. */
  problem: Problem;
  /** The certificate, if one was written, and the bound that it proves. */
  certificate?: string;
  certifiedBound?: Exact;
  /** The checkpoint from which a stopped run can go on. */
  checkpoint?: string;
}

/** Runs one profile's jobs, and reports on them. */
class Running {
  private readonly runner: JobRunner;
  private readonly patience: Patience | undefined;

  constructor(
    private readonly profile: Profile,
    private readonly options: RunOptions,
    private readonly context: RunnerContext,
  ) {
    const { onProgress, onNotice } = options;
    const { goal, strategy } = profile;
    // Whoever names a method, or no goal, has chosen to wait.
    if (goal && (strategy.method ?? 'fast') === 'fast') this.patience = new Patience(goal, options);
    this.runner = new JobRunner({
      ...context,
      onNotice,
      searcher: this.patience?.searcher,
      onTurn: () => this.dropEarlierRounds(),
      onProgress: onProgress && ((place, search) => onProgress(search ?? this.progressAt(place))),
    });
  }

  async run(): Promise<RunResult> {
    const { checkpoint } = this.context;
    const warning = this.profile.goal && ladderWarning(this.profile.problem);
    if (warning) this.options.onNotice?.(warning);
    await this.runner.run();
    const [part] = this.runner.parts;
    const { status, failure, lemmas } = part;
    if (failure) throw this.runner.errorOf(failure);
    const [{ upperBound, lowerBound, witness, leaves, nodes, seconds, method, problem }] = lemmas;
    const result: RunResult = {
      status: status === 'certified' || status === 'refuted' ? status : 'stopped',
      ...{ upperBound, lowerBound, witness, leaves, nodes },
      // Tasks run side by side, so their times do not add up.
      seconds: method === 'second-order' ? checkpoint.seconds : seconds,
      method,
      problem,
    };
    if (result.status === 'stopped') result.reason = this.whyStopped(part);
    else this.warnOfRounding(lowerBound);
    if (status === 'running') result.checkpoint = this.options.checkpoint;
    const best = status === 'refuted' ? undefined : await this.bestBound(part);
    if (this.patience?.reason) result.seconds = checkpoint.seconds;
    return best ? { ...result, ...(await this.certify(best, result, status === 'running')) } : result;
  }

  /**
   * The best witness is about G. If the target lies that close, the typed degrees may have the other verdict.
   */
  private warnOfRounding(lowerBound: Exact): void {
    const { goal, typed, roundingCost = 0 } = this.profile;
    if (!goal || !('target' in goal) || typed?.tolerance !== undefined) return;
    if (toDouble(fromExact(goal.target).sub(fromExact(lowerBound)).abs()) >= roundingCost) return;
    (this.options.onNotice ?? warn)(
      'the target is so near G that rounding the degrees may decide the verdict; try an angleTolerance (--angle-tolerance) of 1e-9',
    );
  }

  private whyStopped({ status, lemmas }: Part): string {
    if (status === 'running') {
      const cause =
        this.context.signal.reason instanceof TimeLimitError
          ? 'the time limit was reached'
          : 'it was interrupted';
      return this.patience?.reason ?? cause;
    }
    if (!this.profile.goal) return 'the bounds are as close as this method can bring them';
    return lemmas[0].method === 'second-order'
      ? 'the goal is out of reach of a second-order proof'
      : 'the goal is too close to G to be decided in floating point';
  }

  /** The agenda's own bound, unless a stopped run can quickly prove a better one, and has a use for it. */
  private async bestBound({ status, assembly, lemmas: [{ jobs }] }: Part): Promise<WholeBound | undefined> {
    const { pool, checkpoint } = this.context;
    const { out, onProgress } = this.options;
    const proved = assembly && {
      lemma: assembly.header.lemmas[0],
      pieces: checkpoint.extentsOf(assembly.sections[0]),
    };
    const isOutOfReach = this.patience?.reason !== undefined;
    if (status === 'certified' || (out === undefined && !isOutOfReach)) return proved;
    await pool.abandon();
    await checkpoint.save();
    const context = { ...this.context, nodesPerStep: undefined, onProgress };
    const { state, pieces } = checkpoint.saved.searches[jobs[0]] ?? {};
    if (!state) return proved ?? roughBound(this.profile.problem, context);
    const reached = await closeFrontier({ state, pieces }, context, proved);
    return reached && isOutOfReach ? tighten({ state, pieces }, context, reached) : reached;
  }

  private async certify(
    { lemma, pieces, counts }: WholeBound,
    { status, upperBound }: RunResult,
    isUnfinished: boolean,
  ): Promise<Partial<RunResult>> {
    const { out, onNotice } = this.options;
    const isShort = isUnfinished || (status === 'stopped' && this.profile.goal !== undefined);
    const bounds = { ...counts, upperBound: toExact(smaller(fromExact(lemma.bound), fromExact(upperBound))) };
    if (out === undefined) return bounds;
    const header: Header = { claim: { kind: 'bound' }, lemmas: [lemma] };
    const certificate = isShort ? await pathForCertificate(header, out) : out;
    if (certificate !== out) onNotice?.(keptText(out, certificate));
    await this.context.checkpoint.writeCertificate(certificate, header, [pieces]);
    return { ...bounds, certificate, certifiedBound: lemma.bound };
  }

  private dropEarlierRounds(): void {
    const [{ assembly }] = this.runner.agenda.parts;
    if (assembly) this.context.checkpoint.keepOnlySearches(assembly.sections[0]);
  }

  private progressAt(place: LemmaPlace): Progress {
    const { upperBound, lowerBound, witness, leaves, nodes } = this.runner.standingAt(place);
    const [{ seconds }, { jobs }] = [this.context.checkpoint, this.runner];
    return { upperBound, lowerBound, witness, leaves, nodes, seconds, nodesPerSecond: nodes / seconds, jobs };
  }
}

function requestOf({ problem, goal, strategy }: Profile): { order: ProfileOrder; identity: unknown } {
  const identity = { problem, goal, strategy: { ...DEFAULT_STRATEGY, ...strategy } };
  return { order: { kind: 'profile', ...identity }, identity };
}

/**
 * Proves the profile's target, or encloses G within its gap. With neither, tightens both bounds until
 * stopped.
 * @throws InputError before any work if an option is unusable.
 */
export function runProfile(profile: Profile, given: RunOptions = {}): Promise<RunResult> {
  const { budget, reportEvery } = profile;
  const simple = roundedSimply(profile);
  const earlier = {
    ...requestOf(simple),
    notice:
      'this checkpoint rounds the degrees otherwise, so the result is for its own triples; start afresh to round them as asked',
  };

  return withWorkOptions({ ...given, maxSeconds: given.maxSeconds ?? budget.seconds }, (options) =>
    Pool.use(options.workers, (pool) => {
      const nodesPerStep = reportEvery?.iter ? Math.ceil(reportEvery.iter / pool.size) : undefined;
      return Checkpoint.use(
        { ...requestOf(profile), earlier },
        options,
        (checkpoint) => {
          const used = checkpoint.order === earlier.order ? simple : profile;
          const context = { pool, checkpoint, signal: options.signal, nodesPerStep };
          return new Running(used, options, context).run();
        },
        (result) => result.checkpoint !== undefined,
      );
    }),
  );
}
