import { Rejection } from '../../kernel';
import { type Committed, EntryClaim } from '../ledger/claim';
import type { Unfinished } from '../ledger/entries';
import { claimMsFor } from '../limits';
import type { Delivery } from './delivery';

/** One kind of work on a ledger entry. */
export interface EntryWork<Next extends Committed> {
  /** How long it should take, given the entry before the claim. */
  secondsFor(entry: Unfinished): number;
  /**
   * Stores objects under the attempt's name, and gives the entry to commit. Undefined if it is no longer
   * wanted.
   */
  perform(claim: EntryClaim): Promise<Next | undefined>;
  /** Tells the queue and the ledger of a commit. `isRepeat` if the committing worker may have done so. */
  publish(entry: Next, isRepeat: boolean): Promise<void>;
}

/**
 * Claims the message's entry, does the work, and commits. It may be repeated, run beside another, or die at
 * any point.
 * @returns what this attempt committed.
 * @throws if the message should be delivered again.
 */
export async function attemptWork<Next extends Committed>(
  delivery: Delivery,
  work: EntryWork<Next>,
): Promise<Next | undefined> {
  const { services, entries, message, usage, lifetimeMs, timecard } = delivery;
  const claimMsOf = (entry: Unfinished) => Math.min(lifetimeMs, claimMsFor(work.secondsFor(entry)));
  const claim = await EntryClaim.take(
    entries,
    message.id,
    services.uniqueId(),
    services.now(),
    claimMsOf,
    timecard,
  );
  if (!(claim instanceof EntryClaim)) {
    if (claim?.state === 'done') await work.publish(claim as Next, true);
    return undefined;
  }

  usage.batches++;
  try {
    const next = await work.perform(claim);
    if (!next) {
      await claim.release();
      return undefined;
    }
    const winner = (await claim.commit(next)) as Next | undefined;
    const hasWon = winner !== undefined && (winner === next || winner.attempt === claim.attempt);
    if (hasWon || winner?.state === 'done') await work.publish(winner, !hasWon);
    return hasWon ? winner : undefined;
  } catch (error) {
    await claim.release(error).catch(() => undefined);
    if (!(error instanceof Rejection)) throw error;
    timecard.noteFault(`the kernel rejected its piece: ${error.message}`);
    await delivery.send(message.kind, [message.id]);
    return undefined;
  }
}

/**
 * What a read gives, if it succeeds. Its failure is met again after the claim, where it counts against the
 * entry.
 */
export const peek = <Value>(reading: Promise<Value>): Promise<Value | undefined> =>
  reading.catch(() => undefined);
