import { type Failure, failureOf, type Job, type JobId, type Outcome } from '../jobs/jobs';
import { all, Replay, type Work } from '../jobs/work';
import { type CheckedRequest, pointOf } from '../requests/request';
import type { Part } from './part';
import { type ProfileOrder, ProfileProof } from './profile-proof';
import type { Proof, Settled } from './proof';
import { TheoremProof } from './theorem-proof';

export type { Part };

/** All that a runner can be asked to do. */
export type WorkOrder = CheckedRequest | ProfileOrder;

interface Entry {
  point?: Part['point'];
  proof: Proof;
  failure?: Failure;
}

function entriesOf(order: WorkOrder, settled: Settled): Entry[] {
  if (order.kind === 'profile') return [{ proof: new ProfileProof(order, settled) }];
  if (order.kind !== 'sweep') return [{ proof: new TheoremProof(order, settled) }];
  return order.bends.map((entry) => ({ point: pointOf(entry), proof: new TheoremProof(entry.request, {}) }));
}

/** A failure ends its own part and no other. */
function* contained(entry: Entry): Work<void> {
  try {
    yield* entry.proof.work();
  } catch (error) {
    entry.failure = failureOf(error);
  }
}

function partOf({ point, proof, failure }: Entry): Part {
  const part = { ...(point && { point }), ...proof.part };
  return failure ? { ...part, status: 'failed', statement: 'Nothing is proved.', failure } : part;
}

/**
 * From an order and the outcomes of its jobs so far: the jobs now open, the progress, and in the end the
 * certificates. Threads and Lambdas follow the same agenda. It depends on nothing else, and never throws.
 */
export class Agenda {
  private readonly entries: Entry[];
  private readonly replay: Replay<unknown>;
  private latest: Part[] | undefined;

  constructor(order: WorkOrder, outcomes: Iterable<readonly [JobId, Outcome]> = [], settled: Settled = {}) {
    this.entries = entriesOf(order, settled);
    this.replay = new Replay(all(this.entries.map(contained)), outcomes);
  }

  /**
   * The jobs that can run now. The agenda has ended when there are none. A job that leaves this list
   * before it ends is no longer needed.
   */
  get open(): Job[] {
    return this.replay.open;
  }

  /** How many jobs have ended. */
  get done(): number {
    return this.replay.done;
  }

  /** One for each certificate: a sweep has one a point, and any other order has one. */
  get parts(): Part[] {
    this.latest ??= this.entries.map(partOf);
    return this.latest;
  }

  finish(id: JobId, outcome: Outcome): void {
    this.replay.finish(id, outcome);
    this.latest = undefined;
  }
}
