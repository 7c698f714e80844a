import type { Tally } from '../search/state';
import {
  errorOf,
  type Failure,
  failureOf,
  type Job,
  type JobId,
  type Outcome,
  type SearchJob,
  type TaskJob,
} from '../theorems/jobs/jobs';
import type { Agenda, WorkOrder } from '../theorems/proofs/agenda';
import type { LemmaStanding, Part } from '../theorems/proofs/part';
import { pointText } from '../theorems/requests/sweep-point';
import type { Checkpoint } from './checkpoints/checkpoint';
import { type Progress, type Searcher, searchOnThreads } from './search';
import { type Pool, unlessAborted } from './threads/pool';

/** Which lemma a job works for, by index. */
export interface LemmaPlace {
  part: number;
  lemma: number;
}

export interface RunnerContext {
  pool: Pool;
  checkpoint: Checkpoint;
  signal: AbortSignal;
  searcher?: Searcher;
  nodesPerStep?: number;
  onNotice?(notice: string): void;
  /** Awaited at the start and whenever a job has ended, before any other begins. */
  onTurn?(): void | Promise<void>;
  /** @param search Given after a step of a search, and not after a task. */
  onProgress?(place: LemmaPlace, search?: Progress): void;
}

/** A job that has stopped running. A search that has paused has no outcome. */
interface StoppedJob {
  job: Job;
  outcome?: Outcome;
  piece?: Uint8Array;
}

/** Runs an agenda's jobs on a pool: tasks side by side, and among them one search at a time. */
export class JobRunner {
  readonly agenda: Agenda;
  private readonly running = new Map<JobId, Promise<StoppedJob>>();
  private readonly errors = new Map<string, unknown>();
  private search: { id: JobId; stopper: AbortController } | undefined;
  private paused: { id: JobId; tally: Tally } | undefined;

  constructor(
    private readonly context: RunnerContext,
    order?: WorkOrder,
  ) {
    this.agenda = context.checkpoint.agenda(order);
  }

  /** The agenda's parts, with what a paused search has reached. */
  get parts(): Part[] {
    const { paused } = this;
    if (!paused) return this.agenda.parts;
    const { upperBound, witness, leaves, nodes, seconds } = paused.tally;
    const reached = { upperBound, lowerBound: witness.area, witness: witness.point, leaves, nodes, seconds };
    return this.agenda.parts.map((part) => {
      const lemmas = part.lemmas.map((lemma) =>
        lemma.jobs.includes(paused.id) ? { ...lemma, ...reached } : lemma,
      );
      return { ...part, lemmas, leaves: lemmas.reduce((sum, lemma) => sum + lemma.leaves, 0) };
    });
  }

  get jobs(): { done: number; open: number } {
    return { done: this.agenda.done, open: this.agenda.open.length };
  }

  /** The error behind a failure, as it was thrown if that was on this thread. */
  errorOf(failure: Failure): unknown {
    return this.errors.get(failure.failure) ?? errorOf(failure);
  }

  standingAt({ part, lemma }: LemmaPlace): LemmaStanding {
    return this.agenda.parts[part].lemmas[lemma];
  }

  /**
   * Runs until the agenda has ended, the signal aborts or a search pauses. Tasks under way are then lost, but
   * no more.
   */
  async run(): Promise<void> {
    const { checkpoint, signal, onTurn } = this.context;
    const stopSearch = () => this.search?.stopper.abort();
    signal.addEventListener('abort', stopSearch);
    try {
      await onTurn?.();
      while (this.agenda.open.length > 0) {
        this.startJobs();
        const ending = signal.aborted
          ? undefined
          : await unlessAborted(signal, Promise.race(this.running.values()));
        if (!ending) break;
        await this.record(ending);
        if (!ending.outcome && this.isOpen(ending.job.id)) break;
        await onTurn?.();
        if (this.agenda.open.length > 0) await checkpoint.saveIfDue();
      }
    } finally {
      signal.removeEventListener('abort', stopSearch);
      stopSearch();
      if (this.search) await this.record(await (this.running.get(this.search.id) as Promise<StoppedJob>));
    }
  }

  private isOpen(id: JobId): boolean {
    return this.agenda.open.some((job) => job.id === id);
  }

  private startJobs(): void {
    const { open } = this.agenda;
    const { search } = this;
    if (search && !this.isOpen(search.id)) search.stopper.abort();
    // One task more than there are threads, so that none idles while an outcome is recorded.
    let room = this.context.pool.size + 1 - (this.running.size - Number(search !== undefined));
    for (const job of open) {
      if (this.running.has(job.id)) continue;
      if (job.kind === 'task' && room-- > 0) this.start(job, this.runTask(job));
      if (job.kind === 'search' && !this.search) this.start(job, this.runSearch(job));
    }
  }

  private start(job: Job, running: Promise<StoppedJob>): void {
    this.running.set(
      job.id,
      running.catch((error: unknown) => {
        const outcome = failureOf(error);
        this.errors.set(outcome.failure, error);
        return { job, outcome };
      }),
    );
  }

  private async runTask(job: TaskJob): Promise<StoppedJob> {
    return { job, ...(await this.context.pool.run('runTask', job)) };
  }

  private async runSearch(job: SearchJob): Promise<StoppedJob> {
    const { pool, checkpoint, nodesPerStep, onProgress, searcher = searchOnThreads } = this.context;
    const stopper = new AbortController();
    this.search = { id: job.id, stopper };
    const place = this.placeOf(job.id);
    const reached = await searcher(job, {
      pool,
      checkpoint,
      saved: checkpoint.searchOf(job.id),
      signal: stopper.signal,
      nodesPerStep,
      onProgress: onProgress && place && ((progress) => onProgress(place, progress)),
    });
    if (reached && 'status' in reached) return { job, outcome: reached };
    if (reached) this.paused = { id: job.id, tally: reached };
    return { job };
  }

  private async record({ job, outcome, piece }: StoppedJob): Promise<void> {
    const { checkpoint, onNotice, onProgress } = this.context;
    this.running.delete(job.id);
    if (job.kind === 'search') this.search = undefined;
    if (!outcome) return;
    // A failure is not saved, so that resuming tries the job again.
    if ('threshold' in outcome) checkpoint.finishSearch(job.id, outcome);
    else if ('value' in outcome) await checkpoint.finishTask(job.id, outcome, piece);
    const place = job.kind === 'task' ? this.placeOf(job.id) : undefined;
    const noticesGiven = this.agenda.parts.map(({ notices }) => notices.length);
    this.agenda.finish(job.id, outcome);
    for (const [index, { point, notices }] of this.agenda.parts.entries()) {
      for (const notice of notices.slice(noticesGiven[index]))
        onNotice?.(point ? `bend ${pointText(point)}: ${notice}` : notice);
    }
    if (place) onProgress?.(place);
  }

  private placeOf(id: JobId): LemmaPlace | undefined {
    for (const [part, { lemmas }] of this.agenda.parts.entries()) {
      const lemma = lemmas.findIndex(({ jobs }) => jobs.includes(id));
      if (lemma >= 0) return { part, lemma };
    }
    return undefined;
  }
}
