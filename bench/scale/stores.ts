import type { Bucket, Counters, Key, Notes, Queue, Stored, Table } from '../../shared/cloud/stores';
import { PRICES } from '../../shared/theorems/jobs/cost';
import type { Clock } from './clock';

/** Assumed, in milliseconds. */
const LATENCY = { read: 5, readMany: 20, write: 10, put: 50, get: 30, queue: 15 };

/** Finds the busiest second of any one key. */
class PeakRate {
  peak = 0;
  private second = 0;
  private readonly counts = new Map<string, number>();

  /** @returns the key's count in this second. */
  count(key: string, now: number, amount = 1): number {
    if (Math.floor(now / 1000) !== this.second) this.counts.clear();
    this.second = Math.floor(now / 1000);
    const count = (this.counts.get(key) ?? 0) + amount;
    this.counts.set(key, count);
    this.peak = Math.max(this.peak, count);
    return count;
  }
}

function notUsed(): never {
  throw new Error('a run without faults has no use for this');
}

const nameOf = ({ partition, sort }: Key): string => `${partition} ${sort}`;
/** An item's key and attribute names. */
const ITEM_OVERHEAD_BYTES = 100;
const unitsOf = (text: string, unitBytes: number): number =>
  Math.ceil((text.length + ITEM_OVERHEAD_BYTES) / unitBytes);

/** What a new on-demand table takes in a second, over all its keys. */
export const TABLE_WRITE_UNITS = 4000;

/** Bills as DynamoDB does: by the kilobyte, and for failed conditions too. */
export class SimulatedTable implements Table {
  dollars = 0;
  readonly writes = new PeakRate();
  /** Of the whole table, with those that it put off. */
  readonly writeUnits = new PeakRate();
  throttledWrites = 0;
  readonly reads = new PeakRate();
  private readonly items = new Map<string, Stored<string>>();

  constructor(private readonly clock: Clock) {}

  private read<Value>(key: Key, mayBeStale = false): Stored<Value> | undefined {
    const item = this.items.get(nameOf(key));
    const units = unitsOf(item?.value ?? '', 4096) / (mayBeStale ? 2 : 1);
    this.reads.count(key.partition, this.clock.now, units);
    this.dollars += PRICES.tableRead * units;
    return item && { ...item, value: JSON.parse(item.value) };
  }

  /** A write over the table's limit waits for a second, as the SDK's retries would make it. */
  private async admitWrite(key: Key, text: string): Promise<void> {
    const { clock } = this;
    const units = unitsOf(text, 1024);
    await clock.sleep(LATENCY.write);
    while (this.writeUnits.count('', clock.now, units) > TABLE_WRITE_UNITS) {
      this.throttledWrites++;
      await clock.sleep(1000);
    }
    this.writes.count(key.partition, clock.now);
    this.dollars += PRICES.tableWrite * units;
  }

  async get<Value>(key: Key, mayBeStale?: boolean): Promise<Stored<Value> | undefined> {
    await this.clock.sleep(LATENCY.read);
    return this.read(key, mayBeStale);
  }

  async getMany<Value>(keys: Key[]): Promise<(Stored<Value> | undefined)[]> {
    await this.clock.sleep(LATENCY.readMany);
    return keys.map((key) => this.read(key));
  }

  async put(key: Key, value: unknown, revision: number): Promise<boolean> {
    const text = JSON.stringify(value);
    await this.admitWrite(key, text);
    if ((this.items.get(nameOf(key))?.revision ?? 0) !== revision) return false;
    this.items.set(nameOf(key), { value: text, revision: revision + 1 });
    return true;
  }

  /** It is billed by the size of the whole item. */
  async add(key: Key, amounts: Record<string, number>, notes?: Notes): Promise<Counters> {
    const stored = () => this.items.get(nameOf(key))?.value ?? '{}';
    await this.admitWrite(key, stored());
    const sums = { ...JSON.parse(stored()), ...notes?.notes };
    for (const [name, amount] of Object.entries(amounts)) sums[name] = (sums[name] ?? 0) + amount;
    this.items.set(nameOf(key), { value: JSON.stringify(sums), revision: 0 });
    return JSON.parse(stored());
  }

  list = notUsed;
  scan = notUsed;
  remove = notUsed;
}

export class SimulatedBucket implements Bucket {
  readonly name = 'simulated';
  dollars = 0;
  private readonly objects = new Map<string, string>();

  constructor(private readonly clock: Clock) {}

  async put(key: string, bytes: Uint8Array): Promise<void> {
    await this.clock.sleep(LATENCY.put);
    this.dollars += PRICES.bucketPut;
    this.objects.set(key, Buffer.from(bytes).toString('latin1'));
  }

  async get(key: string): Promise<Uint8Array> {
    await this.clock.sleep(LATENCY.get);
    this.dollars += PRICES.bucketGet;
    return Buffer.from(this.objects.get(key) as string, 'latin1');
  }

  has = notUsed;
  list = notUsed;
  remove = notUsed;
  removeUnder = notUsed;
}

interface Group {
  bodies: string[];
  taken: number;
  inFlight: number;
}

/** First in, first out within a group. The group with the fewest messages in flight is served first. */
export class SimulatedQueue implements Queue {
  dollars = 0;
  length = 0;
  /** Whether a message that is sent never arrives. */
  loses = (_group: string): boolean => false;
  onMessage = (): void => undefined;
  private readonly groups = new Map<string, Group>();

  constructor(
    private readonly clock: Clock,
    private readonly isFair: boolean,
  ) {}

  async send(bodies: string[], groupId: string): Promise<void> {
    const calls = Math.ceil(bodies.length / 10);
    await this.clock.sleep(calls * LATENCY.queue);
    this.dollars += calls * PRICES.queueRequest;
    const name = this.isFair ? groupId : '';
    const group = this.groups.get(name) ?? { bodies: [], taken: 0, inFlight: 0 };
    this.groups.set(name, group);
    const arrived = bodies.filter(() => !this.loses(groupId));
    group.bodies.push(...arrived);
    this.length += arrived.length;
    this.onMessage();
  }

  redeliver = notUsed;

  /** Bills the receive and the delete. */
  take(): { body: string; remove(): void } {
    const group = [...this.groups.values()]
      .filter(({ bodies, taken }) => taken < bodies.length)
      .reduce((quietest, other) => (other.inFlight < quietest.inFlight ? other : quietest));
    this.dollars += 2 * PRICES.queueRequest;
    this.length--;
    group.inFlight++;
    return { body: group.bodies[group.taken++], remove: () => group.inFlight-- };
  }
}
