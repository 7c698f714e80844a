import { Entries } from '../ledger/entries';
import { Objects } from '../ledger/objects';
import type { Run } from '../ledger/runs';
import type { Usage } from '../ledger/usage';
import { sendWork, type WorkMessage } from '../message';
import type { Services } from '../services';
import type { Timecard } from './timecard';

/** What a worker has to hand while it deals with one message. */
export class Delivery<Of extends Run = Run> {
  readonly entries: Entries;
  readonly objects: Objects;
  readonly usage: Usage;

  constructor(
    readonly services: Services,
    readonly run: Of,
    readonly message: WorkMessage,
    readonly timecard: Timecard,
  ) {
    this.entries = new Entries(services.table, run.id);
    this.usage = timecard.usage;
    this.objects = new Objects(services.bucket, run.id, (bytes) => {
      this.usage.scratchBytes += bytes;
    });
  }

  send(kind: WorkMessage['kind'], ids: string[]): Promise<void> {
    return sendWork(this.services.queue, this.run.id, kind, ids);
  }

  /** No worker lives longer. */
  get lifetimeMs(): number {
    return (this.services.worker.seconds + 10) * 1000;
  }
}
