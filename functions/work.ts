import type { SQSBatchResponse, SQSEvent } from 'aws-lambda';
import { MOST_RECEIVES } from '../shared/cloud/limits';
import { type Message, parseMessage } from '../shared/cloud/message';
import type { Services } from '../shared/cloud/services';
import { deliver } from '../shared/cloud/worker/deliver';
import { messageOf } from '../shared/profile/errors';

/** By how often a message has been received. Five tries then outlast a fault of a minute. */
const RETRY_SECONDS = [2, 6, 18, 54];

/** Works on each message. Those that fail are soon delivered again, and in the end go to the dead letters. */
export async function work({ Records }: SQSEvent, services: Services): Promise<SQSBatchResponse> {
  const batchItemFailures = [];
  for (const { messageId, body, receiptHandle, attributes } of Records) {
    let message: Message | undefined;
    try {
      message = parseMessage(body);
      await deliver(services, message);
    } catch (error) {
      const receives = Number(attributes.ApproximateReceiveCount);
      const metrics = receives >= MOST_RECEIVES ? { DeadLetters: 1 } : {};
      const why = `${body.slice(0, 200)}: ${messageOf(error)}`;
      services.log({
        level: 'ERROR',
        event: 'MessageReturned',
        runId: message?.runId,
        message: why,
        metrics,
      });
      batchItemFailures.push({ itemIdentifier: messageId });
      const seconds = RETRY_SECONDS[receives - 1] ?? RETRY_SECONDS[0];
      // If this fails too, a repair finds the message lost.
      await services.queue.redeliver(receiptHandle, seconds).catch(() => undefined);
    }
  }
  return { batchItemFailures };
}
