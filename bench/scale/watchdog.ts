import { WATCHDOG_MS } from '../../shared/cloud/limits';
import type { Guarded, Watchdog } from '../../shared/cloud/services';
import type { Means } from '../../shared/cloud/worker/timecard';
import { lookIn } from '../../shared/cloud/worker/watchdog';

/** One invocation's watchdog thread, and Lambda's timeout, on a simulated clock. */
export class SimulatedWatchdog implements Watchdog {
  private guarded?: Guarded;
  private looking?: Promise<unknown>;

  constructor(
    private readonly services: Means,
    private readonly sleep: (milliseconds: number) => Promise<void>,
    private readonly diesAt: number,
    private readonly kill: () => void,
  ) {}

  guard(worker: Guarded): void {
    const isNew = this.guarded === undefined;
    this.guarded = worker;
    if (isNew) this.watch(worker.id);
  }

  async release(): Promise<void> {
    this.guarded = undefined;
    await this.looking;
  }

  private async watch(id: string): Promise<void> {
    for (let verdict = 'alive'; verdict !== 'end' && this.services.now() < this.diesAt; ) {
      await this.sleep(WATCHDOG_MS);
      if (this.guarded?.id !== id) return;
      if (verdict === 'paid') continue;
      const looking = lookIn(this.services, this.guarded).catch(() => 'alive');
      this.looking = looking;
      verdict = await looking;
    }
    this.kill();
  }
}
