import { setImmediate } from 'node:timers/promises';
import type { Dice } from './dice';

export interface Actor {
  isDead: boolean;
  /** Whether it has begun a task or a step. */
  hasWorked?: boolean;
  /** When Lambda would end it. */
  diesAt?: number;
  /** Ends a hang early. */
  wake?(): void;
}

interface Call {
  actor: Actor;
  isWrite: boolean;
  perform(): Promise<unknown>;
  resolve(value: unknown): void;
  reject(error: unknown): void;
}

export interface CrashPoint {
  write: number;
  when: 'before' | 'after';
}

const WRITES = ['put', 'add', 'send'];

/** Lets the handlers' calls through one at a time in a seeded order, and kills handlers around writes. */
export class Scheduler {
  writes = 0;
  crashes = 0;
  private onCommit: ((thaw: () => void) => void) | undefined;
  private readonly waiting: Call[] = [];

  constructor(
    private readonly dice: Dice,
    private readonly crashPoint?: CrashPoint,
  ) {}

  get isIdle(): boolean {
    return this.waiting.length === 0;
  }

  /** The same service, but each call waits for its turn. */
  gate<Service extends object>(actor: Actor, service: Service): Service {
    return new Proxy(service, {
      get: (_, name: string) => {
        if (typeof service[name] !== 'function') return service[name];
        return (...args) =>
          new Promise((resolve, reject) => {
            const perform = () => service[name](...args);
            const call = { actor, isWrite: WRITES.includes(name), perform, resolve, reject };
            if (this.onCommit && args[1]?.state === 'done') {
              this.onCommit(() => this.waiting.push(call));
              this.onCommit = undefined;
            } else this.waiting.push(call);
          });
      },
    });
  }

  /** Sets one call aside, which freezes its handler. @returns the way to let it go on. */
  freezeOne(): () => void {
    const frozen = this.waiting.splice(this.dice.below(this.waiting.length), 1);
    return () => this.waiting.push(...frozen);
  }

  /** Freezes the next worker that is about to commit. @returns the way to let it go on. */
  freezeNextCommit(): Promise<() => void> {
    return new Promise((resolve) => {
      this.onCommit = resolve;
    });
  }

  async performOne(): Promise<void> {
    const [{ actor, isWrite, perform, resolve, reject }] = this.waiting.splice(
      this.dice.below(this.waiting.length),
      1,
    );
    const crash = isWrite && !actor.isDead ? this.crashAt(this.writes++) : undefined;
    try {
      if (actor.isDead || crash === 'before') throw new Error('crashed');
      const result = await perform();
      if (crash) throw new Error('crashed');
      resolve(result);
    } catch (error) {
      reject(error);
    }
    if (crash) {
      actor.isDead = true;
      this.crashes++;
    }
    // The handler runs on to its next call.
    await setImmediate();
  }

  private crashAt(write: number): CrashPoint['when'] | undefined {
    if (write === this.crashPoint?.write) return this.crashPoint.when;
    if (this.dice.strikes('crash')) return this.dice.below(2) ? 'before' : 'after';
    return undefined;
  }
}
