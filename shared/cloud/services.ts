import type { StepRequest, StepResult } from '../search/types';

export interface Key {
  partition: string;
  sort: string;
}

/** A JSON value, and how many times its item has been written. */
export interface Stored<Value> {
  value: Value;
  revision: number;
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
  /** Adds to the numbers of an item of counters, which `get` reads as one value. */
  add(key: Key, amounts: Record<string, number>): Promise<void>;
  list<Value>(partition: string): Promise<Value[]>;
}

export interface Bucket {
  readonly name: string;
  put(key: string, bytes: Uint8Array): Promise<void>;
  get(key: string): Promise<Uint8Array>;
}

export interface Queue {
  /** @throws unless every message was accepted. */
  send(bodies: string[]): Promise<void>;
  /** Roughly how many messages wait, of all runs. It only paces repairs. */
  backlog(): Promise<number>;
}

/** What holds a run's results. */
export interface Storage {
  table: Table;
  bucket: Bucket;
}

/** All that the distributed search needs of the world. */
export interface Services extends Storage {
  queue: Queue;
  /** Milliseconds since 1970. Clocks that disagree cost time, never soundness. */
  now(): number;
  /** Letters and digits that no other call returns. */
  uniqueId(): string;
  step(request: StepRequest): StepResult | Promise<StepResult>;
  workerMemoryMb: number;
}
