import { fromExact, roundedDown, toExact } from '../kernel/exact/rational';
import { sideConditions } from '../kernel/geometry/side-conditions';
import { exitWidthOf, type Problem } from '../kernel/problem/problem';
import { Climber } from './climber';
import { FastSearch } from './fast/search';
import { highest } from './goal';
import { rootEnds } from './grid';
import { PaperSearch } from './paper/search';
import { StepState } from './step-state';
import {
  type OpenBox,
  type StepRequest,
  type StepResult,
  type Strategy,
  type TreeJob,
  treeStrategy,
  type Witness,
} from './types';

const FIRST_CLIMBS = 8;

export interface Beginning {
  job: TreeJob;
  root: OpenBox;
  witness: Witness;
}

interface Workspace {
  key: string;
  climber: Climber;
  search: FastSearch | PaperSearch;
}

// Tables and scratch space for the latest job. They carry nothing from one step to the next.
let workspace: Workspace | undefined;

function workspaceFor(job: TreeJob): Workspace {
  const key = JSON.stringify(job);
  if (workspace?.key !== key) {
    const climber = new Climber(job.problem);
    workspace = {
      key,
      climber,
      search:
        job.method === 'fast'
          ? new FastSearch(job.problem, sideConditions(job.problem))
          : new PaperSearch(job, climber),
    };
  }
  return workspace;
}

/** Finds a first witness, and from it the job and its root box. */
export function beginSearch(problem: Problem, strategy: Partial<Strategy> = {}): Beginning {
  const climber = new Climber(problem);
  let witness: Witness | undefined;
  for (const summit of climber.summits(FIRST_CLIMBS)) {
    if (witness && fromExact(witness.area).gt(0.999 * summit.area)) break;
    const found = climber.witnessAt(summit);
    if (!witness || fromExact(found.area).gt(fromExact(witness.area))) witness = found;
  }
  const { area } = witness as Witness;
  const job: TreeJob = {
    problem,
    ...treeStrategy(strategy),
    floor: highest(toExact(exitWidthOf(problem).div(2)), toExact(roundedDown(fromExact(area), 2))),
  };
  const root = rootEnds(job);
  return {
    job,
    root: { ...root, bound: workspaceFor(job).search.rootBound(root) },
    witness: witness as Witness,
  };
}

/** Searches below some open boxes for a while. Threads and Lambda workers both run this. */
export function step(request: StepRequest): StepResult {
  const { climber, search } = workspaceFor(request.job);
  const state = new StepState(request, climber);
  return state.finish(search.run(request, state));
}
