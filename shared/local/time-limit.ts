import { runInNewContext } from 'node:vm';
import { InputError } from '../profile/errors';
import { isRecord } from '../profile/fields';
import { unlessAborted } from './threads/pool';

/** Timers cannot wait longer than this. */
const LONGEST_WAIT_SECONDS = 2_000_000;

/** @throws InputError unless a timer can wait this long. */
export function checkTimeLimit(seconds: number | undefined): void {
  if (seconds !== undefined && !(seconds > 0 && seconds <= LONGEST_WAIT_SECONDS))
    throw new InputError(`the time limit must be above 0 and at most ${LONGEST_WAIT_SECONDS} seconds`);
}

/** The time ran out on work that has no partial result, such as a check. */
export class TimeLimitError extends Error {
  override name = 'TimeLimitError';

  constructor(seconds: number) {
    super(`the time limit of ${seconds} s ran out`);
  }
}

/**
 * One allowance of time, perhaps endless, for several steps. Each throws a TimeLimitError once it is spent.
 */
export class TimeLimit {
  private readonly started = performance.now();

  constructor(private readonly seconds?: number) {
    checkTimeLimit(seconds);
  }

  /**
   * Waits for `work` no longer than the limit or the caller's signal allows, and then aborts the signal that
   * it got.
   */
  async wait<Result>(work: (signal: AbortSignal) => Promise<Result>, signal?: AbortSignal): Promise<Result> {
    signal?.throwIfAborted();
    const { seconds } = this;
    const stopper = new AbortController();
    const stop = () => stopper.abort(signal?.reason);
    const timer =
      seconds && setTimeout(() => stopper.abort(new TimeLimitError(seconds)), this.millisecondsLeft(seconds));
    signal?.addEventListener('abort', stop);
    try {
      const result = await unlessAborted(stopper.signal, work(stopper.signal));
      stopper.signal.throwIfAborted();
      return result as Result;
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', stop);
    }
  }

  /** Runs work that never yields to a timer. It may be cut off anywhere, so it must only compute. */
  compute<Result>(work: () => Result): Result {
    if (this.seconds === undefined) return work();
    try {
      return runInNewContext('work()', { work }, { timeout: this.millisecondsLeft(this.seconds) });
    } catch (error) {
      const isCutOff = isRecord(error) && error.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT';
      throw isCutOff ? new TimeLimitError(this.seconds) : error;
    }
  }

  private millisecondsLeft(seconds: number): number {
    const left = Math.ceil(this.started + 1000 * seconds - performance.now());
    if (left <= 0) throw new TimeLimitError(seconds);
    return left;
  }
}
