import { needsFor } from './effort-model';
import { jobId } from './job-id';
import {
  errorOf,
  type Job,
  type JobId,
  type Outcome,
  type SearchJob,
  type SearchOutcome,
  type TaskJob,
  type TaskOutcome,
} from './jobs';
import { type TaskInput, type TaskName, type TaskValue, workloadOf } from './tasks';

/**
 * Steps that wait for jobs. Each yield lists the jobs waited for, and is answered with all outcomes so far.
 * The steps are cheap and depend on outcomes alone, so they can be replayed anywhere.
 */
export type Work<Result> = Generator<Job[], Result, ReadonlyMap<JobId, Outcome>>;

/** Told of each job of a round as it ends. */
export type OnEnd<Ended> = (ended: Ended, index: number) => void;

/** @throws the error of a job that failed. */
function* outcomesOf(jobs: Job[], onEnd: OnEnd<Outcome>): Work<void> {
  for (let waiting = [...jobs.keys()]; waiting.length > 0; ) {
    const outcomes = yield waiting.map((index) => jobs[index]);
    waiting = waiting.filter((index) => {
      const outcome = outcomes.get(jobs[index].id);
      if (outcome && 'failure' in outcome) throw errorOf(outcome);
      if (outcome) onEnd(outcome, index);
      return !outcome;
    });
  }
}

export function searchJob(search: Omit<SearchJob, 'kind' | 'id' | 'round'>): SearchJob {
  const id = jobId('search', [search.problem, search.goal, search.strategy]);
  return { kind: 'search', id, round: id, ...search };
}

export function* search(job: SearchJob): Work<SearchOutcome> {
  const ended: Outcome[] = [];
  yield* outcomesOf([job], (outcome) => ended.push(outcome));
  return ended[0] as SearchOutcome;
}

/** One round of tasks of one kind. */
export class Round<Name extends TaskName> {
  readonly ids: JobId[];
  /** The sum over the tasks that have ended. */
  seconds = 0;
  private readonly jobs: TaskJob[];

  /** @param identities The inputs without their hints. Stored runs find their outcomes by these. */
  constructor(name: Name, inputs: TaskInput<Name>[], identities = inputs) {
    this.ids = identities.map((identity) => jobId(name, identity));
    const round = jobId('round', this.ids);
    this.jobs = inputs.map((input, index) => {
      const needs = needsFor(workloadOf({ name, input }));
      return { kind: 'task', id: this.ids[index], round, name, input, needs };
    });
  }

  /** @param onEnd Called in the order of ending, which a replay does not repeat. */
  *values(onEnd?: OnEnd<{ value: TaskValue<Name>; seconds: number }>): Work<TaskValue<Name>[]> {
    const values = new Array<TaskValue<Name>>(this.jobs.length);
    yield* outcomesOf(this.jobs, (outcome, index) => {
      const { value, seconds } = outcome as TaskOutcome;
      values[index] = value as TaskValue<Name>;
      this.seconds += seconds;
      onEnd?.({ value: values[index], seconds }, index);
    });
    return values;
  }
}

/** Runs the works side by side. An error in one ends them all. */
export function* all<Result>(works: Work<Result>[]): Work<Result[]> {
  const steps = works.map((work) => work.next());
  while (steps.some(({ done }) => !done)) {
    // This runs for each job that ends, and flatMap is many times slower.
    const outcomes = yield ([] as Job[]).concat(...steps.map((step) => (step.done ? [] : step.value)));
    for (const [index, work] of works.entries()) if (!steps[index].done) steps[index] = work.next(outcomes);
  }
  return steps.map(({ value }) => value as Result);
}

/** Takes a work as far as the known outcomes allow. */
export class Replay<Result> {
  /** The jobs that can run now, the most urgent first. The work has ended when there are none. */
  open: Job[] = [];
  private step: IteratorResult<Job[], Result>;
  private readonly outcomes: Map<JobId, Outcome>;
  private readonly used = new Set<JobId>();

  constructor(
    private readonly work: Work<Result>,
    outcomes: Iterable<readonly [JobId, Outcome]> = [],
  ) {
    this.outcomes = new Map(outcomes);
    this.step = work.next();
    this.advance();
  }

  /** How many jobs have ended. */
  get done(): number {
    return this.used.size;
  }

  get result(): Result | undefined {
    return this.step.done ? this.step.value : undefined;
  }

  finish(id: JobId, outcome: Outcome): void {
    this.outcomes.set(id, outcome);
    this.advance();
  }

  private advance(): void {
    while (!this.step.done) {
      const ended = this.step.value.filter(({ id }) => this.outcomes.has(id));
      if (ended.length === 0) break;
      for (const { id } of ended) this.used.add(id);
      this.step = this.work.next(this.outcomes);
    }
    const waitedFor = this.step.done ? [] : this.step.value;
    const seen = new Set<JobId>();
    this.open = waitedFor.filter(({ id }) => !seen.has(id) && seen.add(id));
  }
}
