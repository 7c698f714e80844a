import type { Dice } from './dice';

/** The calls that IAM knows by another name. */
const ACTIONS = {
  SendMessageBatch: 'SendMessage',
  ListObjectsV2: 'ListBucket',
  DeleteObjects: 'DeleteObject',
};

interface Tampering {
  dice: Dice;
  /** The IAM actions of the caller's role. */
  allowed: string[];
  /** Is told of each action that the role does not allow. */
  onDenied(action: string): void;
  withoutCommitCondition?: boolean;
  /** The caller's own attempts. The first write that names one as the winner is its commit. */
  attempts: Set<string>;
  /** Whether the table is over its limit for this write. */
  isOverLimit(): boolean;
  /** The queue's own clock is real, so the world keeps the time for it. */
  onRedeliver(receipt: string, seconds: number): void;
}

/** Passes commands to a real SDK client, but for the refusals that AWS may answer with. */
export function faultyClient(
  client,
  service: string,
  { dice, allowed, onDenied, withoutCommitCondition, attempts, isOverLimit, onRedeliver }: Tampering,
) {
  const send = async (command) => {
    const name = command.constructor.name.replace(/Command$/, '');
    const action = `${service}:${ACTIONS[name] ?? name}`;
    if (!allowed.includes(action)) onDenied(action);
    if (dice.strikes('throttle') || (/^(Put|Update)Item$/.test(name) && isOverLimit()))
      throw Object.assign(new Error('Rate exceeded'), { name: 'ThrottlingException' });
    if (dice.strikes('outage'))
      throw Object.assign(new Error('Internal error'), { name: 'InternalServerError' });
    const { input } = command;
    if (name === 'ChangeMessageVisibility') return onRedeliver(input.ReceiptHandle, input.VisibilityTimeout);
    if (name === 'SendMessageBatch' && dice.strikes('refusedEntries')) {
      const Failed = input.Entries.splice(dice.below(input.Entries.length), 1);
      return { ...(input.Entries.length > 0 && (await client.send(command))), Failed };
    }
    if (name === 'BatchGetItem' && dice.strikes('refusedEntries')) {
      const [[table, { Keys }]] = Object.entries<{ Keys }>(input.RequestItems);
      const UnprocessedKeys = { [table]: { Keys: Keys.splice(dice.below(Keys.length)) } };
      return { ...(Keys.length > 0 && (await client.send(command))), UnprocessedKeys };
    }
    if (
      name === 'PutItem' &&
      withoutCommitCondition &&
      input.Item.sk.S === 'batch' &&
      attempts.delete(JSON.parse(input.Item.body.S).attempt)
    ) {
      input.ConditionExpression = input.ExpressionAttributeValues = undefined;
    }
    // The SDK repeats a write whose reply was lost.
    if (name === 'PutItem' && dice.strikes('lostReply')) await client.send(command);
    return client.send(command);
  };
  return { send };
}
