import {
  type AttributeValue,
  BatchGetItemCommand,
  BatchWriteItemCommand,
  type DynamoDBClient,
  GetItemCommand,
  PutItemCommand,
  paginateQuery,
  paginateScan,
  UpdateItemCommand,
} from '@aws-sdk/client-dynamodb';
import pMap from 'p-map';
import { checkVersion, FORMAT_VERSION, NEWEST } from '../format';
import type { Counters, Key, Notes, Stored, Table } from '../stores';
import { chunksOf, untilNoneLeft } from './batch-calls';

type Item = Record<string, AttributeValue>;

const KEYS_PER_CALL = 100;
const REMOVALS_PER_CALL = 25;
const REMOVING_CALLS_AT_ONCE = 8;

const number = (value: number): AttributeValue => ({ N: String(value) });
const keyItem = ({ partition, sort }: Key): Item => ({ pk: { S: partition }, sk: { S: sort } });
const nameOf = ({ pk, sk }: Item): string => `${pk.S} ${sk.S}`;

/** A value is JSON text, which keeps doubles and exact fractions as they are. Counters are attributes. */
function decode<Value>(item: Item): Stored<Value> {
  const { pk, sk, version, revision, body, ...counters } = item;
  checkVersion(Number(version?.N), `the table item ${nameOf({ pk, sk })}`, NEWEST.item);
  const value = body?.S
    ? JSON.parse(body.S)
    : Object.fromEntries(Object.entries(counters).map(([name, { N, S }]) => [name, S ?? Number(N)]));
  return { value, revision: Number(revision?.N ?? 0) };
}

export class DynamoTable implements Table {
  constructor(
    private readonly client: DynamoDBClient,
    private readonly name: string,
  ) {}

  async get<Value>(key: Key, mayBeStale = false): Promise<Stored<Value> | undefined> {
    const command = new GetItemCommand({
      TableName: this.name,
      Key: keyItem(key),
      ConsistentRead: !mayBeStale,
    });
    const { Item: item } = await this.client.send(command);
    return item && decode(item);
  }

  async getMany<Value>(keys: Key[]): Promise<(Stored<Value> | undefined)[]> {
    const wanted = keys.map(keyItem);
    const found = new Map<string, Stored<Value>>();
    for (const chunk of chunksOf(wanted, KEYS_PER_CALL)) {
      await untilNoneLeft('the table', chunk, async (Keys) => {
        const command = new BatchGetItemCommand({
          RequestItems: { [this.name]: { Keys, ConsistentRead: true } },
        });
        const { Responses, UnprocessedKeys } = await this.client.send(command);
        for (const item of Responses?.[this.name] ?? []) found.set(nameOf(item), decode(item));
        return UnprocessedKeys?.[this.name]?.Keys ?? [];
      });
    }
    return wanted.map((key) => found.get(nameOf(key)));
  }

  async put(key: Key, value: unknown, revision: number): Promise<boolean> {
    const body = { S: JSON.stringify(value) };
    const { version = FORMAT_VERSION } = value as { version?: number };
    const Item = { ...keyItem(key), version: number(version), revision: number(revision + 1), body };
    const condition =
      revision === 0
        ? { ConditionExpression: 'attribute_not_exists(pk)' }
        : {
            ConditionExpression: 'revision = :revision',
            ExpressionAttributeValues: { ':revision': number(revision) },
          };
    try {
      await this.client.send(new PutItemCommand({ TableName: this.name, Item, ...condition }));
      return true;
    } catch (error) {
      if ((error as Error).name === 'ConditionalCheckFailedException') return false;
      throw error;
    }
  }

  async add(
    key: Key,
    amounts: Record<string, number>,
    { version, notes }: Notes = { version: FORMAT_VERSION, notes: {} },
  ): Promise<Counters> {
    const written = Object.keys(notes).filter((name) => notes[name] !== undefined);
    const clauses = {
      SET: ['version', ...written].map((name) => `#${name} = :${name}`),
      ADD: Object.keys(amounts).map((name) => `#${name} :${name}`),
      REMOVE: Object.keys(notes).flatMap((name) => (written.includes(name) ? [] : `#${name}`)),
    };
    const fields = Object.entries({ ...amounts, ...notes, version });
    const { Attributes = {} } = await this.client.send(
      new UpdateItemCommand({
        TableName: this.name,
        Key: keyItem(key),
        UpdateExpression: Object.entries(clauses)
          .flatMap(([verb, parts]) => (parts.length > 0 ? `${verb} ${parts.join(', ')}` : []))
          .join(' '),
        ExpressionAttributeNames: Object.fromEntries(fields.map(([name]) => [`#${name}`, name])),
        ExpressionAttributeValues: Object.fromEntries(
          fields
            .filter(([, value]) => value !== undefined)
            .map(([name, value]) => [`:${name}`, typeof value === 'string' ? { S: value } : number(value)]),
        ),
        ReturnValues: 'ALL_NEW',
      }),
    );
    return decode<Counters>(Attributes).value;
  }

  async list<Value>(partition: string): Promise<Value[]> {
    const query = {
      TableName: this.name,
      KeyConditionExpression: 'pk = :partition',
      ExpressionAttributeValues: { ':partition': { S: partition } },
      ConsistentRead: true,
    };
    const values: Value[] = [];
    for await (const { Items = [] } of paginateQuery({ client: this.client }, query)) {
      for (const item of Items) values.push(decode<Value>(item).value);
    }
    return values;
  }

  async *scan<Value>(prefix: string): AsyncGenerator<{ key: Key; value: Value }[]> {
    const scan = {
      TableName: this.name,
      FilterExpression: 'begins_with(pk, :prefix)',
      ExpressionAttributeValues: { ':prefix': { S: prefix } },
      ConsistentRead: true,
    };
    for await (const { Items = [] } of paginateScan({ client: this.client }, scan)) {
      yield Items.map((item) => ({
        key: { partition: item.pk.S as string, sort: item.sk.S as string },
        value: decode<Value>(item).value,
      }));
    }
  }

  async remove(keys: Key[]): Promise<void> {
    const removeSome = async (items: Item[]) => {
      const RequestItems = { [this.name]: items.map((Key) => ({ DeleteRequest: { Key } })) };
      const { UnprocessedItems } = await this.client.send(new BatchWriteItemCommand({ RequestItems }));
      return (UnprocessedItems?.[this.name] ?? []).map(({ DeleteRequest }) => DeleteRequest?.Key as Item);
    };
    await pMap(
      chunksOf(keys.map(keyItem), REMOVALS_PER_CALL),
      (chunk) => untilNoneLeft('the table', chunk, removeSome),
      { concurrency: REMOVING_CALLS_AT_ONCE },
    );
  }
}
