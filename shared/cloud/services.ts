import type { Engine } from './engine/engine';
import type { Invocation } from './ledger/usage';
import type { LogEvent } from './log';
import type { Queue, Storage } from './stores';

/** A worker as its watchdog knows it. It is plain data, which can cross to a thread. */
export interface Guarded extends Invocation {
  runId: string;
  entryId: string;
}

/** Calls `lookIn` every WATCHDOG_MS, even while the worker computes, and ends the worker if that says so. */
export interface Watchdog {
  /** A later call gives the worker a later time at which it is due. */
  guard(worker: Guarded): void;
  /** Once this has ended, the watchdog writes no more for the worker. */
  release(id: string): Promise<void>;
}

/** All that the distributed search needs of the world. */
export interface Services extends Storage {
  queue: Queue;
  /** As Step Functions names it. Undefined if it does not know the execution, or not yet. */
  statusOf(executionArn: string): Promise<string | undefined>;
  /** Milliseconds since 1970. Clocks that disagree cost time, never soundness. */
  now(): number;
  /** Letters and digits that no other call returns. */
  uniqueId(): string;
  log(event: LogEvent): void;
  /** The most that this process has held so far, in whole megabytes. */
  peakMemoryMb(): number;
  watchdog: Watchdog;
  engine: Engine;
  worker: { memoryMb: number; seconds: number; deployCommand?: string };
}
