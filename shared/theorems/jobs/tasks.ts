import { corridorOfClaim } from '../../kernel/corridor/corridor';
import type { Course, Section } from '../../kernel/format/header';
import type { Problem } from '../../kernel/problem/problem';
import {
  lemmaOfRung,
  type RidgeRung,
  type Rung,
  type SharpRung,
  type TriedRung,
  tryRidgeRung,
  tryRung,
  trySharpRung,
} from '../../search/second-order';
import { findSofa, type SofaGoal } from '../../search/sofa';
import type { TheoremClaim } from '../planning/plan';
import { planProof } from '../planning/planner';
import {
  type LadderMethod,
  planWorkload,
  problemWorkload,
  sofaWorkload,
  type Workload,
} from './effort-model';
import { firstLookAt } from './first-look';
import { type Failure, failureOf, type Job, type Outcome, type TaskJob, type TaskOutcome } from './jobs';

interface Task<Input, Value> {
  run(input: Input): { value: Value; piece?: Uint8Array };
  workload(input: Input): Workload;
  /** What the kernel checks its piece against. */
  section?(input: Input, value: Value): Section;
}

const task = <Input, Value>(definition: Task<Input, Value>): Task<Input, Value> => definition;

const rungTask = <Input extends Rung | RidgeRung | SharpRung>(
  method: LadderMethod,
  attempt: (rung: Input) => TriedRung,
) =>
  task({
    run(rung: Input) {
      const { outcome, piece } = attempt(rung);
      return { value: outcome, piece };
    },
    workload: ({ kind, problem, fact }) => ({
      ...problemWorkload(method, problem),
      rung: kind === 'cases' ? 'chords' : kind === 'leaf' && fact ? 'fact' : kind,
    }),
    section: (rung) => lemmaOfRung(rung, method),
  });

const TASKS = {
  plan: task({
    run: ({ best, ...claim }: TheoremClaim & { best?: number }) => ({
      value: planProof(claim, best).problems,
    }),
    workload: (claim) => planWorkload(corridorOfClaim(claim)),
  }),
  witness: task({
    run: (problem: Problem) => ({ value: firstLookAt(problem) }),
    workload: (problem) => problemWorkload('witness', problem),
  }),
  rung: rungTask('second-order', tryRung),
  ridge: rungTask('ridge', tryRidgeRung),
  sharp: rungTask('ridge', trySharpRung),
  sofa: task({
    run({ course, goal }: { course: Course; goal: SofaGoal }) {
      const { area, piece } = findSofa(course, goal);
      return { value: { area }, piece };
    },
    workload: sofaWorkload,
    section: ({ course }, { area }) => ({ kind: 'at-least', atLeast: area, ...course }),
  }),
};

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]['run']>[0];
export type TaskValue<Name extends TaskName> = ReturnType<(typeof TASKS)[Name]['run']>['value'];

function taskNamed(name: string): Task<unknown, unknown> {
  if (!Object.hasOwn(TASKS, name)) throw new Error(`this release has no task named ${name}`);
  return TASKS[name as TaskName];
}

export const workloadOf = ({ name, input }: Pick<TaskJob, 'name' | 'input'>): Workload =>
  taskNamed(name).workload(input);

/** Threads and Lambda workers both run this. It never throws. */
export function runTask({ name, input }: Pick<TaskJob, 'name' | 'input'>): {
  outcome: TaskOutcome | Failure;
  piece?: Uint8Array;
} {
  const started = performance.now();
  try {
    const { value, piece } = taskNamed(name).run(input);
    return { outcome: { value, seconds: Math.round(performance.now() - started) / 1000 }, piece };
  } catch (error) {
    return { outcome: failureOf(error) };
  }
}

/** What the kernel checks an ended job's pieces against, if it can have any. */
export function sectionOf(job: Job, outcome: Outcome): Section | undefined {
  if (job.kind === 'task') {
    return 'value' in outcome ? taskNamed(job.name).section?.(job.input, outcome.value) : undefined;
  }
  if (!('threshold' in outcome)) return undefined;
  return {
    problem: job.problem,
    method: job.strategy.method,
    floor: outcome.floor,
    bound: outcome.threshold,
  };
}
