import type { Run } from '../ledger/runs';
import { type RunReport, reportOf } from '../report';

/** What the state machine carries from one check to the next. */
export interface Watch {
  runId: string;
  owner: string;
  /** Made by this execution. */
  checks: number;
}

export type Ending = { next: 'succeed'; report: RunReport } | { next: 'fail'; error: string; cause: string };

/** A handler's answer: `next` picks the state that follows. */
export type Turn = Ending | { next: 'wait' | 'repair' | 'continue'; watch: Watch; waitSeconds: number };

/** How an execution ends once the run is no longer its to watch. */
export function endingOf(run: Run, bucketName: string): Ending {
  if (run.status === 'failed') {
    return {
      next: 'fail',
      error: 'RunFailed',
      cause: `${run.reason}; to go on: sofa cloud resume ${run.id}`,
    };
  }
  const takenOver = run.status === 'running' && {
    status: 'stopped' as const,
    reason: 'another execution has resumed the run',
  };
  return { next: 'succeed', report: reportOf({ ...run, ...takenOver }, bucketName) };
}
