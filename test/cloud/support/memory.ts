import { Readable } from 'node:stream';
import { MOST_RECEIVES } from '../../../shared/cloud/limits';

// Stand-ins for the three SDK clients, with just the commands that the handlers and the mailbox send.
// They make a schedule many times cheaper than the emulators do.

/** Far fewer than S3's, so that a small run has several pages. */
const KEYS_PER_PAGE = 20;

const refusal = (name: string) => Object.assign(new Error(name), { name });

function clientOf(commands) {
  return {
    send: async (command) => commands[command.constructor.name.replace(/Command$/, '')](command.input),
  };
}

function memoryTable() {
  const items = new Map();
  const nameOf = ({ pk, sk }) => `${pk.S} ${sk.S}`;
  return clientOf({
    GetItem: ({ Key }) => ({ Item: items.get(nameOf(Key)) }),
    BatchGetItem({ RequestItems }) {
      const [[table, { Keys }]] = Object.entries<{ Keys }>(RequestItems);
      return { Responses: { [table]: Keys.flatMap((key) => items.get(nameOf(key)) ?? []) } };
    },
    PutItem({ Item, ConditionExpression, ExpressionAttributeValues }) {
      const [stored, expected] = [
        items.get(nameOf(Item))?.revision.N,
        ExpressionAttributeValues?.[':revision'].N,
      ];
      if (ConditionExpression && stored !== expected) throw refusal('ConditionalCheckFailedException');
      items.set(nameOf(Item), Item);
      return {};
    },
    UpdateItem({ Key, ExpressionAttributeNames, ExpressionAttributeValues }) {
      const item = { ...Key, ...items.get(nameOf(Key)) };
      // A name without a value is removed, the version and texts are set, and other numbers are added.
      for (const name of Object.values<string>(ExpressionAttributeNames)) {
        const value = ExpressionAttributeValues[`:${name}`];
        if (value === undefined) delete item[name];
        else if (name === 'version' || value.S) item[name] = value;
        else item[name] = { N: String(Number(item[name]?.N ?? 0) + Number(value.N)) };
      }
      items.set(nameOf(Key), item);
      return { Attributes: item };
    },
  });
}

function memoryBucket() {
  const objects = new Map();
  return clientOf({
    PutObject: ({ Key, Body }) => objects.set(Key, Body),
    ListObjectsV2: ({ Prefix, StartAfter = '' }) => ({
      Contents: [...objects.keys()]
        .filter((key) => key.startsWith(Prefix) && key > StartAfter)
        .sort()
        .slice(0, KEYS_PER_PAGE)
        .map((Key) => ({ Key })),
    }),
    DeleteObjects({ Delete }) {
      for (const { Key } of Delete.Objects) objects.delete(Key);
      return {};
    },
    GetObject({ Key }) {
      if (!objects.has(Key)) throw refusal('NoSuchKey');
      return { Body: Readable.from([objects.get(Key)]) };
    },
  });
}

function memoryQueue() {
  const visible = [];
  const inFlight = new Map();
  let ids = 0;
  return clientOf({
    SendMessageBatch({ Entries }) {
      for (const { MessageBody } of Entries)
        visible.push({ MessageId: String(++ids), Body: MessageBody, receives: 0 });
      return {};
    },
    ReceiveMessage({ MaxNumberOfMessages }) {
      const Messages = visible.splice(0, MaxNumberOfMessages).map((message) => ({
        ...message,
        ReceiptHandle: message.MessageId,
        receives: message.receives + 1,
        Attributes: { ApproximateReceiveCount: String(message.receives + 1) },
      }));
      for (const message of Messages) inFlight.set(message.ReceiptHandle, message);
      return { Messages };
    },
    DeleteMessage: ({ ReceiptHandle }) => inFlight.delete(ReceiptHandle),
    ChangeMessageVisibility({ ReceiptHandle }) {
      const message = inFlight.get(ReceiptHandle);
      if (inFlight.delete(ReceiptHandle) && message.receives < MOST_RECEIVES) visible.push(message);
    },
  });
}

/** What `startEmulators` gives, for one schedule. */
export function inMemory() {
  return {
    dynamo: memoryTable(),
    s3: memoryBucket(),
    sqs: memoryQueue(),
    createQueues: async () => ({ queueUrl: 'memory' }),
  };
}
