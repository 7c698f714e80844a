import { canGoOn, isFinished, isTheorem, type Run } from '../ledger/runs';
import { type RunReport, readReport } from '../report';
import type { Services } from '../services';

/** What the state machine carries from one check to the next. */
export interface Watch {
  runId: string;
  /** The first execution of the run's present leg. */
  owner: string;
  /** Whether this is a later execution, in which the owner has continued. */
  isContinued?: boolean;
  /** Made by this execution. */
  checks: number;
  retries?: number;
}

export interface WatchEvent {
  watch: Watch;
  /** Of the present state. */
  retries?: number;
}

type RunEnding = { next: 'succeed'; report: RunReport } | { next: 'fail'; error: string; cause: string };

/** The removal of a finished run's scratch objects, which comes before its ending. */
export interface Tidying {
  next: 'tidy';
  runId: string;
  /** The last key that has been seen. */
  after?: string;
  ending: RunEnding;
}

/** A handler's answer: `next` picks the state that follows. */
export type Turn =
  RunEnding | Tidying | { next: 'wait' | 'repair' | 'continue'; watch: Watch; waitSeconds: number };

export function watchOf({ watch, retries = 0 }: WatchEvent): Watch {
  return { ...watch, retries: (watch.retries ?? 0) + retries };
}

async function endingOf(run: Run, services: Services): Promise<RunEnding> {
  const { id: runId, status, reason } = run;
  if (status === 'failed') {
    const isBadInput = isTheorem(run) && run.isBadInput;
    const cause = `${reason}${canGoOn(run) ? `; to go on: sofa cloud resume ${runId}` : ''}`;
    const metrics = isBadInput ? {} : { RunsFailed: 1 };
    services.log({ level: 'ERROR', event: 'RunFailed', runId, message: cause, metrics });
    return { next: 'fail', error: isBadInput ? 'InputError' : 'RunFailed', cause };
  }
  const takenOver = status === 'running' && {
    status: 'stopped' as const,
    reason: 'another execution has resumed the run',
  };
  // The output is that of a run whose scratch objects have gone.
  const report = await readReport(services, {
    ...run,
    ...takenOver,
    ...(isFinished(run) && { isTidied: true }),
  });
  const message = [report.status, report.reason].filter(Boolean).join(', as ');
  services.log({ event: 'RunEnded', runId, message });
  return { next: 'succeed', report };
}

/** How an execution goes on to its end, once the run is no longer its to watch. */
export async function lastTurn(run: Run, services: Services): Promise<Turn> {
  const ending = await endingOf(run, services);
  return isFinished(run) && !run.isTidied ? { next: 'tidy', runId: run.id, ending } : ending;
}
