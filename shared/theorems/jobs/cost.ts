/** This much memory buys a Lambda function one whole core. */
export const DEFAULT_MEMORY_MB = 1769;

/** On-demand list prices in dollars, us-east-1, arm64, with no free tier. */
export const PRICES = {
  gigabyteSecond: 0.0000133334,
  invocation: 0.2e-6,
  tableWrite: 0.625e-6,
  tableRead: 0.125e-6,
  queueRequest: 0.4e-6,
  bucketPut: 5e-6,
  bucketGet: 0.4e-6,
  storedGigabyteMonth: 0.023,
  downloadedGigabyte: 0.09,
  stateTransition: 25e-6,
};

/** The requests that a typical batch makes. */
const BATCH_DOLLARS =
  PRICES.invocation +
  8 * PRICES.tableWrite +
  6 * PRICES.tableRead +
  3 * PRICES.queueRequest +
  1.3 * PRICES.bucketPut +
  PRICES.bucketGet;
/** Four transitions, and two short invocations. */
const CHECK_DOLLARS = 5 * PRICES.stateTransition;

/** The kernel's time for each second of search: 0.6 was measured with 9 hallways, and 0.3 with 17. */
export const CHECK_PER_SEARCH = 0.5;

// Typical of a long run in the scale simulation.
const WORK_SECONDS_PER_BATCH = 6;
const WORKING_SHARE = 0.95;
// In the simulated sweep: what a message waits for the table, the bucket and the queue, and how many tasks
// share one.
const WAITING_SECONDS_PER_MESSAGE = 0.15;
export const TASKS_PER_MESSAGE = 10;

export interface Consumption {
  workerSeconds: number;
  memoryMb: number;
  batches: number;
  checks: number;
}

/** Compute and requests. Storage and provisioned pollers are billed by time, and are apart. */
export function dollarsFor({ workerSeconds, memoryMb, batches, checks }: Consumption): number {
  const compute = workerSeconds * (memoryMb / 1024) * PRICES.gigabyteSecond;
  return compute + batches * BATCH_DOLLARS + checks * CHECK_DOLLARS;
}

/**
 * The cloud cost of that much search and of its check, and of that many small tasks' requests, at the default
 * settings.
 */
export function estimateDollars(coreSeconds: number, tasks = 0): number {
  const workSeconds = (1 + CHECK_PER_SEARCH) * coreSeconds;
  const messages = tasks / TASKS_PER_MESSAGE;
  return dollarsFor({
    workerSeconds: workSeconds / WORKING_SHARE + messages * WAITING_SECONDS_PER_MESSAGE,
    memoryMb: DEFAULT_MEMORY_MB,
    batches: 1 + messages + workSeconds / WORK_SECONDS_PER_BATCH,
    checks: 2,
  });
}

export interface KeepingCost {
  storageDollarsPerMonth: number;
  /** Out of AWS. Within the region a download is free. */
  downloadDollars: number;
}

/** What pieces of this size cost once they are made. */
export function keepingCost(bytes: number): KeepingCost {
  const dollarsAt = (price: number) => Number(((bytes / 2 ** 30) * price).toPrecision(4));
  return {
    storageDollarsPerMonth: dollarsAt(PRICES.storedGigabyteMonth),
    downloadDollars: dollarsAt(PRICES.downloadedGigabyte),
  };
}
