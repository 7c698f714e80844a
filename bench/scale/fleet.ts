import type { Clock } from './clock';
import type { SimulatedQueue } from './stores';

const FIRST_WORKERS = 5;
/** Past this, the stack uses provisioned pollers. */
const MOST_STANDARD_WORKERS = 1000;
const RAMP_PER_MINUTE = { standard: 300, provisioned: 1000 };
/** Assumed: from the queue to the handler and back, which is not billed. */
const DISPATCH_MS = 30;

/** Lambda's event source. It adds workers at its ramp while messages wait, and sheds idle ones as fast. */
export class Fleet {
  invocations = 0;
  billedMs = 0;
  mostBusy = 0;
  private allowed = FIRST_WORKERS;
  private fewest = FIRST_WORKERS;
  private busy = 0;

  constructor(
    private readonly clock: Clock,
    private readonly queue: SimulatedQueue,
    private readonly most: number,
    private readonly work: (body: string) => Promise<void>,
  ) {
    queue.onMessage = () => this.dispatch();
  }

  get isIdle(): boolean {
    return this.busy === 0;
  }

  /** As if there were no ramp. */
  keepWarm(): void {
    this.allowed = this.fewest = this.most;
  }

  async scaleForever(): Promise<never> {
    const perSecond = RAMP_PER_MINUTE[this.most > MOST_STANDARD_WORKERS ? 'provisioned' : 'standard'] / 60;
    for (;;) {
      await this.clock.sleep(1000);
      this.allowed =
        this.queue.length > 0
          ? Math.min(this.most, this.allowed + perSecond)
          : Math.max(this.fewest, this.busy, this.allowed - perSecond);
      this.dispatch();
    }
  }

  private dispatch(): void {
    while (this.queue.length > 0 && this.busy + 1 <= this.allowed) this.invoke(this.queue.take());
  }

  private async invoke({ body, remove }: ReturnType<SimulatedQueue['take']>): Promise<void> {
    this.mostBusy = Math.max(this.mostBusy, ++this.busy);
    this.invocations++;
    await this.clock.sleep(DISPATCH_MS);
    const startedAt = this.clock.now;
    await this.work(body);
    this.billedMs += this.clock.now - startedAt;
    remove();
    this.busy--;
    this.dispatch();
  }
}
