export interface Key {
  partition: string;
  sort: string;
}

/** A JSON value, and how many times its item has been written. */
export interface Stored<Value> {
  value: Value;
  revision: number;
}

/** Numbers to which many writers add, and short texts beside them. */
export type Counters = Record<string, number | string>;

/** The texts to set among counters, and the version of an item that has them. Undefined removes one. */
export interface Notes {
  version: number;
  notes: Record<string, string | undefined>;
}

/** Reads are strongly consistent unless they ask otherwise, and every write touches one item. */
export interface Table {
  /** A read that may be stale takes half the capacity. */
  get<Value>(key: Key, mayBeStale?: boolean): Promise<Stored<Value> | undefined>;
  /** The items in the order of their keys. It is no snapshot. */
  getMany<Value>(keys: Key[]): Promise<(Stored<Value> | undefined)[]>;
  /**
   * Writes only if the item is still at `revision`, where 0 means absent.
   * @returns false if it was not, which includes a retry of a write that had gone through.
   */
  put(key: Key, value: unknown, revision: number): Promise<boolean>;
  /** Adds to the numbers of an item of counters, which `get` reads as one value. @returns the sums. */
  add(key: Key, amounts: Record<string, number>, notes?: Notes): Promise<Counters>;
  list<Value>(partition: string): Promise<Value[]>;
  /** Pages of the items whose partition begins so. It reads the whole table, and serves only to delete. */
  scan<Value>(prefix: string): AsyncIterable<{ key: Key; value: Value }[]>;
  remove(keys: Key[]): Promise<void>;
}

export class MissingObject extends Error {
  override name = 'MissingObject';
}

export interface Bucket {
  readonly name: string;
  put(key: string, bytes: Uint8Array): Promise<void>;
  /** @throws MissingObject if there is none, or none that the caller may read. */
  get(key: string): Promise<Uint8Array>;
  has(key: string): Promise<boolean>;
  /** The first page of the keys that follow `after`, in order. It is empty once there are no more. */
  list(prefix: string, after?: string): Promise<string[]>;
  /** At most a page of keys. */
  remove(keys: string[]): Promise<void>;
  removeUnder(prefix: string): Promise<void>;
}

export interface Queue {
  /**
   * @param group The queue shares the workers fairly among groups.
   * @throws unless every message was accepted.
   */
  send(bodies: string[], group: string): Promise<void>;
  /** Brings a message that a worker holds back after so many seconds, in place of the visibility timeout. */
  redeliver(receipt: string, seconds: number): Promise<void>;
}

/** What holds a run's results. */
export interface Storage {
  table: Table;
  bucket: Bucket;
}
