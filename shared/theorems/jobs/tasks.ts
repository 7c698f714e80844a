import type { Course, Section } from '../../kernel/format/header';
import { hallwayCount, type Problem } from '../../kernel/problem/problem';
import {
  fitMegabytes,
  lemmaOfRung,
  type RidgeRung,
  type Rung,
  ridgeRungNeeds,
  rungNeeds,
  tryRidgeRung,
  tryRung,
} from '../../search/second-order';
import { findSofa, type SofaGoal } from '../../search/sofa';
import type { TheoremClaim } from '../planning/plan';
import { planProof } from '../planning/planner';
import { sofaNeeds } from './effort-model';
import { firstLookAt } from './first-look';
import {
  type Failure,
  failureOf,
  type Job,
  type Needs,
  type Outcome,
  type TaskJob,
  type TaskOutcome,
} from './jobs';

interface Task<Input, Value> {
  run(input: Input): { value: Value; piece?: Uint8Array };
  needs(input: Input): Needs;
  /** What the kernel checks its piece against. */
  section?(input: Input, value: Value): Section;
}

const task = <Input, Value>(definition: Task<Input, Value>): Task<Input, Value> => definition;

const TASKS = {
  plan: task({
    run: ({ best, ...claim }: TheoremClaim & { best?: number }) => ({
      value: planProof(claim, best).problems,
    }),
    needs: () => ({ seconds: 5, megabytes: 400 }),
  }),
  witness: task({
    run: (problem: Problem) => ({ value: firstLookAt(problem) }),
    needs: (problem) => ({
      seconds: 1 + hallwayCount(problem) / 500,
      megabytes: fitMegabytes(problem),
    }),
  }),
  rung: task({
    run(rung: Rung) {
      const { outcome, piece } = tryRung(rung);
      return { value: outcome, piece };
    },
    needs: rungNeeds,
    section: (rung) => lemmaOfRung(rung, 'second-order'),
  }),
  ridge: task({
    run(rung: RidgeRung) {
      const { outcome, piece } = tryRidgeRung(rung);
      return { value: outcome, piece };
    },
    needs: ridgeRungNeeds,
    section: (rung) => lemmaOfRung(rung, 'ridge'),
  }),
  sofa: task({
    run({ course, goal }: { course: Course; goal: SofaGoal }) {
      const { area, piece } = findSofa(course, goal);
      return { value: { area }, piece };
    },
    needs({ course, goal }) {
      const { seconds, megabytes } = sofaNeeds(course, goal);
      return { seconds, megabytes };
    },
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

export function needsOf<Name extends TaskName>(name: Name, input: TaskInput<Name>): Needs {
  return taskNamed(name).needs(input);
}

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
