import { firstObjectOf, isScratch, runPrefix } from '../ledger/objects';
import { changeRun, findRun, isFinished } from '../ledger/runs';
import type { Services } from '../services';

/** Well inside the function's five minutes. */
const TURN_MS = 200_000;

/**
 * Removes the objects that only further work would read. It is safe to repeat or cut short.
 * @param after The last key that an earlier call has seen.
 * @returns that of this call, if there may be more.
 */
export async function removeScratch(
  { table, bucket, now }: Services,
  runId: string,
  after?: string,
): Promise<string | undefined> {
  const run = await findRun(table, runId);
  if (!run || !isFinished(run)) return undefined;
  const deadline = now() + TURN_MS;
  const kept = firstObjectOf(bucket, run);
  for (let last = after; ; ) {
    const keys = await bucket.list(runPrefix(runId), last);
    if (keys.length === 0) break;
    await bucket.remove(keys.filter((key) => isScratch(key) && key !== kept));
    last = keys.at(-1);
    if (now() > deadline) return last;
  }
  await changeRun(table, runId, ({ seed }) => (seed === run.seed ? { isTidied: true } : undefined));
  return undefined;
}
