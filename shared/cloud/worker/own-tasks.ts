import type { Job, TaskJob } from '../../theorems/jobs/jobs';
import type { EntryClaim } from '../ledger/claim';
import type { Stage } from '../ledger/objects';
import type { TaskResult } from '../ledger/task-result';
import { secondsPerBundleOf, smallRounds } from './bundles';
import type { Delivery } from './delivery';
import { doTask } from './do-task';
import { refusalOf } from './open-rounds';

/**
 * The small rounds that a part's worker does itself, for as long as a bundle lasts: sending one away and
 * hearing back would take longer. They count with the part's commit. What fails here is sent as a job, which
 * has attempts of its own.
 */
export class OwnTasks {
  private readonly results: TaskResult[] = [];
  private readonly pieces: Uint8Array[] = [];
  private deadline: number;

  constructor(
    private readonly delivery: Delivery,
    private readonly claim: EntryClaim,
    private readonly stage: Stage,
  ) {
    // It may be one of these tasks that killed the last attempt.
    const isRetry = claim.entry.attempts > 1;
    this.deadline = isRetry ? 0 : delivery.services.now() + 1000 * secondsPerBundleOf(delivery.run);
  }

  /** Adds their outcomes to the stage. @returns whether there were any. */
  async doSmallRounds(open: Job[]): Promise<boolean> {
    const { services, run } = this.delivery;
    const before = this.results.length;
    const sent = new Set(Object.values(this.stage.open).flat());
    for (const round of smallRounds(open, secondsPerBundleOf(run))) {
      if (services.now() >= this.deadline) break;
      if (round.some((task) => sent.has(task.id) || refusalOf(task, services.worker))) continue;
      try {
        for (const task of round) await this.perform(task);
      } catch {
        this.deadline = 0;
      }
    }
    return this.results.length > before;
  }

  private async perform(task: TaskJob): Promise<void> {
    await this.claim.begin(task.id, this.delivery.services.now());
    const { piece, outcome, check } = await doTask(this.delivery, task);
    const source = { kind: task.kind, attempt: this.claim.attempt, piece: piece && this.pieces.length };
    this.stage.ended[task.id] = { place: this.results.length, outcome, source };
    this.results.push({ outcome, check });
    if (piece) this.pieces.push(piece);
  }

  async store(): Promise<void> {
    const { objects } = this.delivery;
    const { pieces, results, claim } = this;
    if (pieces.length === 0) return;
    await Promise.all([
      objects.writePieces(claim.attempt, pieces),
      objects.write(claim.attempt, 'outcome', { results }),
    ]);
  }
}
