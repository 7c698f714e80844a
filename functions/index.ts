import { randomBytes } from 'node:crypto';
import { SQSClient } from '@aws-sdk/client-sqs';
import { SqsQueue } from '../shared/cloud/aws/sqs-queue';
import { CLIENT_SETTINGS, openStorage } from '../shared/cloud/aws/storage';
import type { FunctionEnvironment } from '../shared/cloud/names';
import type { Services } from '../shared/cloud/services';
import { step } from '../shared/search/engine';
import { abandon } from './abandon';
import { check } from './check';
import { repair } from './repair';
import { start } from './start';
import { work } from './work';

const { TABLE_NAME, BUCKET_NAME, QUEUE_URL, WORKER_MEMORY_MB } = process.env as FunctionEnvironment;

const services: Services = {
  ...openStorage(TABLE_NAME, BUCKET_NAME),
  queue: new SqsQueue(new SQSClient({ ...CLIENT_SETTINGS, useQueueUrlAsEndpoint: false }), QUEUE_URL),
  now: Date.now,
  uniqueId: () => randomBytes(12).toString('hex'),
  step,
  workerMemoryMb: Number(WORKER_MEMORY_MB),
};

function onAws<Event, Result>(handler: (event: Event, services: Services) => Promise<Result>) {
  return (event: Event) => handler(event, services);
}

export const startHandler = onAws(start);
export const checkHandler = onAws(check);
export const repairHandler = onAws(repair);
export const abandonHandler = onAws(abandon);
export const workHandler = onAws(work);
