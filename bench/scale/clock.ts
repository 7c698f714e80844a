import { setImmediate } from 'node:timers/promises';

/** Simulated time, in whole milliseconds. It moves on when everything that is awake has gone to sleep. */
export class Clock {
  now = 0;
  private readonly sleepers = new Map<number, (() => void)[]>();

  sleep(milliseconds: number): Promise<void> {
    const wakeAt = this.now + Math.max(1, Math.round(milliseconds));
    return new Promise((wake) => {
      const others = this.sleepers.get(wakeAt);
      if (others) others.push(wake);
      else this.sleepers.set(wakeAt, [wake]);
    });
  }

  async runUntil<Result>(work: Promise<Result>): Promise<Result> {
    let isDone = false;
    const finish = () => {
      isDone = true;
    };
    work.then(finish, finish);
    await setImmediate();
    while (!isDone) {
      const due = this.sleepers.get(++this.now);
      if (!due) continue;
      this.sleepers.delete(this.now);
      for (const wake of due) wake();
      await setImmediate();
    }
    return work;
  }
}
