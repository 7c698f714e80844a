import { setImmediate } from 'node:timers/promises';
import type { MessagePort, Worker } from 'node:worker_threads';
import { WATCHDOG_MS } from '../shared/cloud/limits';
import type { Guarded, Watchdog } from '../shared/cloud/services';
import type { lookIn } from '../shared/cloud/worker/watchdog';

// The search never yields to a timer, so only another thread can look in on it.

/** A worker to guard, or nothing for a release, which is answered. */
type WatchdogMessage = Guarded | undefined;

/** The handler's side. Without its thread a slow worker is only charged in full until it signs out. */
export class ThreadWatchdog implements Watchdog {
  private thread?: Worker;
  private guardedSince?: number;
  private readonly releases: (() => void)[] = [];

  constructor(
    private readonly startThread: () => Worker,
    private readonly onError: (error: unknown) => void,
  ) {}

  guard(worker: Guarded): void {
    this.thread ??= this.start();
    this.guardedSince ??= performance.now();
    this.thread.postMessage(worker satisfies WatchdogMessage);
  }

  async release(): Promise<void> {
    const { thread, guardedSince } = this;
    if (!thread || guardedSince === undefined) return;
    this.guardedSince = undefined;
    const answer = new Promise<void>((resolve) => this.releases.push(resolve));
    thread.postMessage(undefined satisfies WatchdogMessage);
    // Long before the first look there is no write to wait for, and the thread may still be loading.
    if (performance.now() - guardedSince < WATCHDOG_MS / 2) return;
    thread.ref();
    await answer;
    thread.unref();
  }

  private start(): Worker {
    const thread = this.startThread()
      .on('message', () => this.releases.shift()?.())
      .on('error', this.onError)
      .on('exit', () => {
        this.thread = undefined;
        for (const resolve of this.releases.splice(0)) resolve();
      });
    thread.unref();
    return thread;
  }
}

/** The thread's side. */
export function serveAsWatchdog(
  port: MessagePort,
  look: (worker: Guarded) => ReturnType<typeof lookIn>,
  everyMs = WATCHDOG_MS,
): void {
  let guarded: WatchdogMessage;
  let timer: NodeJS.Timeout | undefined;
  let looking = Promise.resolve();
  const lookNow = async () => {
    // Lambda freezes an idle process. On a thaw the timer fires before a release that is waiting is read.
    await setImmediate();
    const worker = guarded;
    // A look that fails is followed by another.
    const verdict = worker && (await look(worker).catch(() => undefined));
    if (guarded?.id !== worker?.id) return;
    // Lambda stops billing once the process has gone, and process.exit would end only this thread.
    if (verdict === 'end') process.kill(process.pid, 'SIGKILL');
    if (verdict === 'paid') guarded = undefined;
  };
  port.on('message', (order: WatchdogMessage) => {
    guarded = order;
    if (order) {
      timer ??= setInterval(() => {
        looking = looking.then(lookNow);
      }, everyMs);
      return;
    }
    clearInterval(timer);
    timer = undefined;
    looking.then(() => port.postMessage('released'));
  });
}
