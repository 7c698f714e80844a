import { checkRun } from '../../shared/cloud/control/check-run';
import { repairRun } from '../../shared/cloud/control/repair-run';
import { startRun } from '../../shared/cloud/control/start-run';
import { ENGINE, type Engine } from '../../shared/cloud/engine/engine';
import { parseExecutionInput, type StartRequest } from '../../shared/cloud/input';
import { DEFAULT_WORKER_SECONDS } from '../../shared/cloud/limits';
import { parseMessage } from '../../shared/cloud/message';
import type { RunReport } from '../../shared/cloud/report';
import type { Services } from '../../shared/cloud/services';
import { deliver } from '../../shared/cloud/worker/deliver';
import type { RunBudget } from '../../shared/profile/profile';
import { UNENDING } from '../../shared/search/estimate';
import { DEFAULT_MEMORY_MB, dollarsFor, PRICES } from '../../shared/theorems/jobs/cost';
import { Clock } from './clock';
import { Fleet } from './fleet';
import { SimulatedBucket, SimulatedQueue, SimulatedTable } from './stores';
import { SimulatedWatchdog } from './watchdog';

/** Assumed. */
export const UPLOAD_BYTES_PER_MS = 50_000;
const STATE_MS = 100;
const NO_LIMIT = { seconds: 1e9, batches: 1e9, dollars: 1e9 };

/** The real handlers, on simulated stores, workers and time. */
export class SimulatedStack {
  readonly clock = new Clock();
  readonly table = new SimulatedTable(this.clock);
  readonly fleet: Fleet;
  private readonly bucket = new SimulatedBucket(this.clock);
  readonly queue: SimulatedQueue;
  private readonly services: Services;
  private checks = 0;

  /** @param engineOn Stands in for the computing, and sleeps for as long as that would take. */
  constructor(workers: number, engineOn: (clock: Clock) => Partial<Engine>, isFair = true) {
    const { clock, table, bucket } = this;
    let ids = 0;
    this.queue = new SimulatedQueue(clock, isFair);
    this.services = {
      table,
      bucket,
      queue: this.queue,
      statusOf: async () => 'RUNNING',
      now: () => clock.now,
      uniqueId: () => String(ids++).padStart(24, '0'),
      log: () => undefined,
      peakMemoryMb: () => 0,
      watchdog: { guard: () => undefined, release: async () => undefined },
      engine: { ...ENGINE, estimateTree: () => UNENDING, ...engineOn(clock) },
      worker: { memoryMb: DEFAULT_MEMORY_MB, seconds: DEFAULT_WORKER_SECONDS },
    };
    this.fleet = new Fleet(clock, this.queue, workers, (body) => this.work(body));
    this.fleet.scaleForever();
  }

  /** A worker lives until it returns, its watchdog ends it, or its time is up. */
  private work(body: string): Promise<void> {
    const { services, clock } = this;
    return new Promise((end, fail) => {
      const diesAt = clock.now + 1000 * services.worker.seconds;
      const watchdog = new SimulatedWatchdog(services, (ms) => clock.sleep(ms), diesAt, end);
      deliver({ ...services, watchdog }, parseMessage(body)).then(end, fail);
    });
  }

  /** Plays the state machine. Time passes only within `clock.runUntil`. */
  async execute(name: string, input: object, budget: RunBudget = {}): Promise<RunReport> {
    const { services, clock } = this;
    const owner = `execution:${name}`;
    const { id } = await startRun(
      services,
      owner,
      parseExecutionInput({ ...input, budget: { ...NO_LIMIT, ...budget } }) as StartRequest,
    );
    for (const watch = { runId: id, owner, checks: 0 }; ; this.checks++) {
      const checked = await checkRun(services, watch);
      const turn = checked.next === 'tidy' ? checked.ending : checked;
      if (turn.next === 'succeed') return turn.report;
      if (turn.next === 'fail') throw new Error(turn.cause);
      if (turn.next === 'repair') await repairRun(services, watch);
      await clock.sleep(STATE_MS + 1000 * (turn.next === 'repair' ? 1 : turn.waitSeconds));
    }
  }

  /** With one day's storage of the pieces. */
  bill(gigabytes: number): { dollars: number; storesShare: number } {
    const { table, bucket, queue, fleet, checks } = this;
    const compute = dollarsFor({
      workerSeconds: fleet.billedMs / 1000,
      memoryMb: DEFAULT_MEMORY_MB,
      batches: 0,
      checks,
    });
    const stores =
      table.dollars + bucket.dollars + queue.dollars + (gigabytes * PRICES.storedGigabyteMonth) / 30;
    const dollars = compute + fleet.invocations * PRICES.invocation + stores;
    return { dollars, storesShare: stores / dollars };
  }
}
