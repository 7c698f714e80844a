import { randomBytes } from 'node:crypto';
import { writeSync } from 'node:fs';
import { parentPort, Worker, workerData } from 'node:worker_threads';
import { SQSClient } from '@aws-sdk/client-sqs';
import type { Context } from 'aws-lambda';
import { Executions } from '../shared/cloud/aws/executions';
import { SqsQueue } from '../shared/cloud/aws/sqs-queue';
import { clientSettings, openStorage } from '../shared/cloud/aws/storage';
import { ENGINE } from '../shared/cloud/engine/engine';
import { logLine } from '../shared/cloud/log';
import type { FunctionEnvironment } from '../shared/cloud/names';
import type { Services } from '../shared/cloud/services';
import { lookIn } from '../shared/cloud/worker/watchdog';
import { messageOf } from '../shared/profile/errors';
import { abandon } from './abandon';
import { check } from './check';
import { expire } from './expire';
import { peakMemoryMb } from './peak-memory';
import { repair } from './repair';
import { start } from './start';
import { tidy } from './tidy';
import { serveAsWatchdog, ThreadWatchdog } from './watchdog-thread';
import { work } from './work';

const { STACK_NAME, TABLE_NAME, BUCKET_NAME, QUEUE_URL, WORKER_MEMORY_MB, WORKER_SECONDS, DEPLOY_COMMAND } =
  process.env as FunctionEnvironment;

/** The data of a thread that loads this bundle again to be the watchdog. */
const WATCHDOG = 'watchdog';
const watchdogPort = workerData === WATCHDOG ? parentPort : null;

const executions = new Executions();
let requestId: string | undefined;

const services: Services = {
  ...openStorage(TABLE_NAME, BUCKET_NAME),
  queue: new SqsQueue(new SQSClient({ ...clientSettings(), useQueueUrlAsEndpoint: false }), QUEUE_URL),
  statusOf: async (arn) => (await executions.describe(arn)).status,
  now: Date.now,
  uniqueId: () => randomBytes(12).toString('hex'),
  log(event) {
    const line = `${logLine(event, { now: Date.now(), stack: STACK_NAME, requestId })}\n`;
    // Lambda's console would wrap the line, and a thread's streams wait for the busy main thread.
    if (watchdogPort) writeSync(2, line);
    else process.stdout.write(line);
  },
  peakMemoryMb,
  watchdog: new ThreadWatchdog(
    () => new Worker(__filename, { workerData: WATCHDOG }),
    (error) => services.log({ level: 'ERROR', event: 'WatchdogFailed', message: messageOf(error) }),
  ),
  engine: ENGINE,
  worker: {
    memoryMb: Number(WORKER_MEMORY_MB),
    seconds: Number(WORKER_SECONDS),
    deployCommand: DEPLOY_COMMAND,
  },
};

if (watchdogPort) serveAsWatchdog(watchdogPort, (worker) => lookIn(services, worker));

function onAws<Event, Result>(handler: (event: Event, services: Services) => Promise<Result>) {
  return (event: Event, context?: Context) => {
    requestId = context?.awsRequestId;
    return handler(event, services);
  };
}

export const startHandler = onAws(start);
export const checkHandler = onAws(check);
export const repairHandler = onAws(repair);
export const abandonHandler = onAws(abandon);
export const tidyHandler = onAws(tidy);
export const expireHandler = onAws(expire);
export const workHandler = onAws(work);
