import type { RunBudget } from '../profile/profile';

export const DEFAULT_BUDGET: Required<RunBudget> = { seconds: 3600, batches: 1_000_000, dollars: 10 };

export const DEFAULT_WORKER_SECONDS = 600;
/** Lambda's limits. */
export const MOST_WORKER = { seconds: 900, memoryMb: 10_240 };

/** The most memory that a new account may give a function. */
export const NEW_ACCOUNT_MEMORY_MB = 3008;

/**
 * How long work is claimed for, if it should take so many seconds. Past that its worker is taken for dead.
 */
export const claimMsFor = (seconds: number): number => Math.ceil(1000 * (20 + 3 * seconds));
/** Work that was claimed this often and never committed fails the run. */
export const MOST_ATTEMPTS = 5;
/** So does work of which the kernel has rejected this many pieces. */
export const MOST_REJECTIONS = 2;

/** A message that was delivered this often goes to the dead letters. */
export const MOST_RECEIVES = 5;

/** How often a worker's watchdog looks in on it. */
export const WATCHDOG_MS = 10_000;
/** A worker is overdue once its claim has run out, or its watchdog has missed two looks. */
export const SILENCE_MS = 3 * WATCHDOG_MS;

/** Workers drop a run's messages once its execution has been silent for this long. */
export const HEARTBEAT_MS = 60_000;

// An execution continues in a new one after so many checks or retries, which keeps it under 25,000 history
// events.
export const CHECKS_PER_EXECUTION = 400;
export const RETRIES_PER_EXECUTION = 500;
/** Of one state, after a fault. */
export const STATE_RETRIES = 6;
/** Of one state, after being throttled: about four hours. */
export const THROTTLE_RETRIES = 1000;

/** Step Functions takes an input or an output of 256 KiB, and the state around it needs a little. */
export const MOST_PAYLOAD_BYTES = 240_000;

/** Of a run's log, unless more are asked for. A large run has two for each of its million messages. */
export const DEFAULT_LOG_LINES = 10_000;
