import { messageOf } from '../../profile/errors';
import { isPassing, isThrottle } from '../faults';
import { findLiveRun, type Run, secondsAt } from '../ledger/runs';
import { noteSpan } from '../ledger/spans';
import { type LatestFailure, NO_USAGE, shardOf, signIn, signOut, type Usage } from '../ledger/usage';
import { SILENCE_MS, WATCHDOG_MS } from '../limits';
import type { WorkMessage } from '../message';
import type { Guarded, Services } from '../services';
import type { Counters } from '../stores';

/** A worker that stays signed in is charged in full, so signing out gets more tries than the SDK's own. */
const SIGN_OUT_TRIES = 4;
/** Enough that no two workers of a run are signed in under one id. */
const ID_LENGTH = 10;

/** What a watchdog's thread has of the services. */
export type Means = Pick<Services, 'table' | 'now' | 'log' | 'peakMemoryMb'>;

interface ShiftEnding {
  usage?: Usage;
  seen?: Counters;
  task?: string;
  fault?: string;
}

/** Signs a worker out, and records what it did in the log and on the run's timeline. */
export async function leave(
  { table, now, log, peakMemoryMb }: Means,
  { runId, id, kind, entryId, startedAt, runSeconds }: Guarded,
  { usage = NO_USAGE, seen, task, fault }: ShiftEnding,
): Promise<void> {
  const workerMs = now() - startedAt;
  const memoryMb = peakMemoryMb();
  const label = `${kind} ${entryId}${task === undefined ? '' : ` (${task})`}`;
  const failure: LatestFailure | undefined =
    fault === undefined ? undefined : { at: now(), reason: `${label}: ${fault}` };
  const took = `${(workerMs / 1000).toFixed(2)} s, ${memoryMb} MB`;
  log(
    failure
      ? { level: 'ERROR', event: 'WorkFailed', runId, message: `${failure.reason}; ${took}` }
      : { event: 'WorkEnded', runId, message: `${label}: ${took}` },
  );
  const leaving = { usage: { ...usage, workerMs, failures: failure ? 1 : 0 }, memoryMb, failure, seen };
  const trying = (tries: number): Promise<number> =>
    signOut(table, runId, id, leaving).catch((error) =>
      tries > 1 && isPassing(error) ? trying(tries - 1) : Promise.reject(error),
    );
  const count = await trying(SIGN_OUT_TRIES);
  const state = failure ? 'failed' : 'done';
  const from = Number(runSeconds.toFixed(3));
  // A span is only for a picture.
  await noteSpan(table, runId, shardOf(id), count, {
    kind,
    from,
    seconds: workerMs / 1000,
    state,
    label,
    memoryMb,
  }).catch(() => undefined);
}

/** Meters one invocation from start to end, under a watchdog. */
export class Timecard {
  readonly usage = { ...NO_USAGE };
  /** The last task that the worker began. */
  task?: string;
  private fault?: string;
  private guarded: Guarded;

  constructor(
    private readonly services: Services,
    run: Run,
    { kind, id }: WorkMessage,
    startedAt: number,
  ) {
    this.guarded = {
      runId: run.id,
      entryId: id,
      id: services.uniqueId().slice(-ID_LENGTH),
      kind,
      startedAt,
      runSeconds: secondsAt(run, startedAt),
      dueAt: startedAt + SILENCE_MS,
      lifetimeMs: 1000 * services.worker.seconds,
    };
  }

  async meter(work: () => Promise<void>): Promise<void> {
    const { table, watchdog, log } = this.services;
    const { runId, kind, entryId } = this.guarded;
    log({ event: 'WorkBegan', runId, message: `${kind} ${entryId}` });
    let seen: Counters | undefined;
    try {
      seen = await signIn(table, runId, this.guarded);
      watchdog.guard(this.guarded);
      await work();
    } catch (error) {
      this.noteFault(error);
      throw error;
    } finally {
      await watchdog.release(this.guarded.id);
      await leave(this.services, this.guarded, {
        usage: this.usage,
        seen,
        task: this.task,
        fault: this.fault,
      });
    }
  }

  /** Being throttled is no fault of the work. */
  noteFault(error: unknown): void {
    if (!isThrottle(error)) this.fault = messageOf(error);
  }

  /** Lets the worker go on to the end of a claim, but not for a run that has ended since it was last read. */
  async allowUntil(dueAt: number): Promise<void> {
    const { table, now, watchdog } = this.services;
    const { runId, startedAt } = this.guarded;
    if (dueAt <= this.guarded.dueAt) return;
    if (now() > startedAt + WATCHDOG_MS && !(await findLiveRun(table, runId, now()))) return;
    this.guarded = { ...this.guarded, dueAt };
    watchdog.guard(this.guarded);
  }
}
