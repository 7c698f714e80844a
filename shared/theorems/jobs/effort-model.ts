// What work takes, as one formula in its size. `npm run bench:fit` writes the coefficients.

import { type Corridor, corridorOf } from '../../kernel/corridor/corridor';
import type { Course } from '../../kernel/format/header';
import { hallwayCount, isSharp, type Problem, type Way, wayOf } from '../../kernel/problem/problem';
import { expectedSteps, type SofaGoal } from '../../search/sofa';
import { corridorFacts } from '../corridors';
import COEFFICIENTS from './effort-coefficients.json';
import type { Needs } from './jobs';

export type LadderMethod = 'second-order' | 'ridge';

/** All that the model knows of a task or of a whole ladder. No corridor has coefficients of its own. */
export interface Workload {
  /** Above 90°, each way's whole ladder is a kind of its own, though its tasks are those of a ridge. */
  kind: LadderMethod | Way | 'witness' | 'sofa' | 'plan';
  /** Which of a ladder's tasks it is. A `leaf` proves a block or the lemma itself. */
  rung?: 'survey' | 'chords' | 'fact' | 'leaf';
  families: number;
  /** The hallways of a problem, or the steps of a sofa. */
  size: number;
}

export interface Effort {
  /** The jobs that are not tree searches. In the cloud their requests cost more than their work. */
  tasks: number;
  leaves: number;
  coreSeconds: number;
  /** Of the certificate. */
  bytes: number;
}

export type Figure = keyof Effort | 'megabytes' | `${NonNullable<Workload['rung']>}Seconds`;

/** For each kind of work and figure, the coefficients for one family and for two. */
export type Coefficients = Partial<Record<Workload['kind'], Partial<Record<Figure, number[][]>>>>;

/** Each figure is a + b √n + c n for the size n. */
export const termsOf = (size: number): number[] => [1, Math.sqrt(size), size];

export const formulaAt = (coefficients: number[], size: number): number =>
  termsOf(size).reduce((sum, term, index) => sum + coefficients[index] * term, 0);

/** A figure that was never measured, such as the leaves of a sofa, is 0. */
function predicted(figure: Figure, { kind, families, size }: Workload): number {
  const coefficients = (COEFFICIENTS as Coefficients)[kind]?.[figure];
  return coefficients ? formulaAt(coefficients[families - 1], size) : 0;
}

export const timeFigureOf = ({ rung }: Workload): Figure => (rung ? `${rung}Seconds` : 'coreSeconds');

/** The time is typical, and the memory is above all that was measured. */
export const needsFor = (task: Workload): Needs => ({
  seconds: Number(predicted(timeFigureOf(task), task).toPrecision(3)),
  megabytes: Math.ceil(predicted('megabytes', task)),
});

const effortFor = (workload: Workload): Effort => ({
  tasks: Math.max(1, Math.round(predicted('tasks', workload))),
  leaves: Math.round(predicted('leaves', workload)),
  coreSeconds: predicted('coreSeconds', workload),
  bytes: Math.round(predicted('bytes', workload)),
});

export const problemWorkload = (kind: Workload['kind'], problem: Problem): Workload => ({
  kind,
  families: problem.mirroredAngles.length > 0 ? 2 : 1,
  size: hallwayCount(problem),
});

export const ladderWorkload = (method: LadderMethod, problem: Problem): Workload =>
  problemWorkload(isSharp(problem) ? wayOf(problem) : method, problem);

export const planWorkload = ({ passages }: Corridor): Workload => ({
  kind: 'plan',
  families: passages.length,
  size: 0,
});

export function sofaWorkload({ course, goal }: { course: Course; goal: SofaGoal }): Workload {
  const corridor = corridorOf(course);
  const size = expectedSteps(corridor, goal, corridorFacts(corridor).best);
  return { kind: 'sofa', families: corridor.passages.length, size };
}

/** It supposes that the target takes all of the problem's hallways. */
export const estimateLadder = (method: LadderMethod, problem: Problem): Effort =>
  effortFor(ladderWorkload(method, problem));

export const estimateSofa = (task: { course: Course; goal: SofaGoal }): Effort =>
  effortFor(sofaWorkload(task));
