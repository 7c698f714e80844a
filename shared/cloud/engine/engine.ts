import type { Problem } from '../../kernel/problem/problem';
import { type Beginning, beginSearch, step } from '../../search/engine';
import { type EstimateRequest, estimateTree } from '../../search/estimate';
import type { StepRequest, StepResult, Strategy } from '../../search/types';
import type { JobId, Outcome, TaskJob } from '../../theorems/jobs/jobs';
import { runTask } from '../../theorems/jobs/tasks';
import { Agenda, type WorkOrder } from '../../theorems/proofs/agenda';
import type { Expected } from '../forecast';
import type { PieceCheck } from '../ledger/task-result';
import { checkAssembly, checkRoot, checkStep, checkTask } from './checks';

type Later<Result> = Result | Promise<Result>;

/**
 * All the computing that the handlers do, so that a test can spoil it and a simulation can stand in for it.
 */
export interface Engine {
  beginSearch(problem: Problem, strategy: Partial<Strategy>): Beginning;
  step(request: StepRequest): Later<StepResult>;
  estimateTree(request: EstimateRequest): Expected;
  runTask(job: TaskJob): Later<{ outcome: Outcome; piece?: Uint8Array }>;
  replay(order: WorkOrder, outcomes: [JobId, Outcome][]): Later<Pick<Agenda, 'open' | 'parts'>>;
  checkRoot: typeof checkRoot;
  checkStep(request: StepRequest, result: StepResult): Later<void>;
  checkTask(job: TaskJob, outcome: Outcome, piece: Uint8Array): Later<PieceCheck>;
  checkAssembly: typeof checkAssembly;
}

export const ENGINE: Engine = {
  beginSearch,
  step,
  estimateTree,
  runTask,
  replay: (order, outcomes) => new Agenda(order, outcomes),
  checkRoot,
  checkStep,
  checkTask,
  checkAssembly,
};
