import { createHash } from 'node:crypto';

export const FAULTS = [
  'duplicate',
  'drop',
  'deadLetter',
  'refusedEntries',
  'throttle',
  'outage',
  'throttledFunction',
  'crash',
  'lostReply',
  'stall',
  'earlyFailure',
  'earlyDeath',
  'neighbour',
  'killedJob',
  'killerJob',
  'slowJob',
  'hungJob',
  'frozenJob',
  'earlyHang',
  'tableLimit',
  'unknownExecution',
] as const;
export type Fault = (typeof FAULTS)[number];

/** A schedule's source of chance. It counts the faults that it has dealt. */
export class Dice {
  readonly dealt: Partial<Record<Fault, number>> = {};
  private state: number;

  constructor(
    seed: string,
    public rates: Partial<Record<Fault, number>>,
  ) {
    this.state = createHash('md5').update(seed).digest().readInt32BE() || 1;
  }

  /** In [0, 1), by xorshift. */
  random(): number {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return (this.state >>> 0) / 2 ** 32;
  }

  below(count: number): number {
    return Math.floor(this.random() * count);
  }

  strikes(fault: Fault): boolean {
    const struck = this.random() < (this.rates[fault] ?? 0);
    if (struck) this.dealt[fault] = (this.dealt[fault] ?? 0) + 1;
    return struck;
  }
}
