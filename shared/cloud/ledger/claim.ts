import { Rejection } from '../../kernel';
import { messageOf } from '../../profile/errors';
import { isThrottle } from '../faults';
import type { Stored } from '../stores';
import { type Done, type Entries, isClaimed, isSpent, type Unfinished, untouched } from './entries';

const LONGEST_ERROR = 300;

/**
 * What an attempt may leave. A part stays open between its commits, and then names the last one's attempt.
 */
export type Committed = (Done | Unfinished) & { attempt?: string };

/** The worker that takes a claim. */
export interface Holder {
  /** The last task that it began. */
  task?: string;
  /** Is told when its claim ends, and again at each renewal. */
  allowUntil(time: number): Promise<void>;
}

/**
 * One attempt's hold on an open entry. It saves duplicate work and counts attempts; soundness needs no claim.
 */
export class EntryClaim {
  private constructor(
    private readonly entries: Entries,
    private readonly id: string,
    readonly attempt: string,
    private held: Stored<Unfinished & Committed>,
    private readonly holder: Holder,
  ) {}

  /** @returns the claim, or the entry as it is if that is done, claimed or out of attempts. */
  static async take(
    entries: Entries,
    id: string,
    claimant: string,
    now: number,
    claimMsOf: (entry: Unfinished) => number,
    holder: Holder,
  ): Promise<EntryClaim | Committed | undefined> {
    const { stored } = await entries.change<Committed>(id, (entry = untouched(now)) => {
      if (entry.state === 'done' || isClaimed(entry, now) || isSpent(entry)) return undefined;
      return { ...entry, attempts: entry.attempts + 1, touchedAt: now, claimant, claimMs: claimMsOf(entry) };
    });
    if (stored?.value.state !== 'open' || stored.value.claimant !== claimant) return stored?.value;
    await holder.allowUntil(now + (stored.value.claimMs ?? 0));
    return new EntryClaim(entries, id, claimant, { value: stored.value, revision: stored.revision }, holder);
  }

  get entry(): Unfinished {
    return this.held.value;
  }

  /**
   * Before a task: renews a claim that is half over, and on a retry leaves word of which task may be the
   * killer.
   */
  async begin(task: string, now: number): Promise<void> {
    const { attempts, touchedAt, claimMs = 0 } = this.entry;
    this.holder.task = task;
    if (attempts === 1 && now < touchedAt + claimMs / 2) return;
    const { stored, written } = await this.entries.change<Unfinished>(this.id, (entry) =>
      entry?.claimant === this.attempt ? { ...entry, task, touchedAt: now } : undefined,
    );
    if (!stored || !written) return;
    this.held = stored;
    await this.holder.allowUntil(now + claimMs);
  }

  /**
   * Commits unless another attempt has done so since the claim. The claim may have run out and been taken
   * over: otherwise work that is slower than its estimate could never end.
   * @returns the entry afterwards.
   */
  async commit(next: Committed): Promise<Committed | undefined> {
    const { value: claimed, revision } = this.held;
    if (await this.entries.replaceOpen(this.id, next, revision)) return next;
    const { stored } = await this.entries.change<Committed>(this.id, (entry) =>
      entry?.state === 'open' && entry.attempt === claimed.attempt ? next : undefined,
    );
    return stored?.value;
  }

  /** After a commit, or once the claim has been taken over, this writes nothing. */
  async release(error?: unknown): Promise<void> {
    const { value: claimed, revision } = this.held;
    const rejections = (claimed.rejections ?? 0) + (error instanceof Rejection ? 1 : 0);
    // Being throttled, or not being wanted, is no fault of the work.
    const record =
      error === undefined || isThrottle(error)
        ? { attempts: claimed.attempts - 1 }
        : { rejections, lastError: messageOf(error).slice(0, LONGEST_ERROR) };
    await this.entries.replaceOpen(this.id, { ...claimed, claimant: undefined, ...record }, revision);
  }
}
