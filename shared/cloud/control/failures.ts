import { isClaimed, type Unfinished } from '../ledger/entries';
import { MOST_REJECTIONS, MOST_WORKER } from '../limits';
import { memoryAbove, redeployAdvice } from '../redeploy';
import type { Services } from '../services';
import type { Waiting } from './walk';

const MOST_NAMED = 3;

/** The ledger cannot tell what a worker died of. */
function remedyFor({ memoryMb, seconds, deployCommand }: Services['worker']): string {
  const larger = {
    ...(memoryMb < MOST_WORKER.memoryMb && { memoryMb: memoryAbove(memoryMb, 2 * memoryMb) }),
    ...(seconds < MOST_WORKER.seconds && { workerSeconds: MOST_WORKER.seconds }),
  };
  const remedy =
    Object.keys(larger).length > 0
      ? `for more, ${redeployAdvice(deployCommand, larger)}`
      : 'Lambda has no larger worker, so prove this without --cloud';
  return `it may have run out of time or memory; ${remedy}`;
}

export const deathOf = ({ task }: Unfinished): string =>
  `no worker came back${task === undefined ? '' : ` from ${task}`}`;

/** A worker that dies leaves no error. */
const causeOf = ({ entry }: Waiting): string => entry.lastError ?? deathOf(entry);

/** Why an entry that is out of attempts is given up. */
export function failureOf(waiting: Waiting, worker: Services['worker']): string {
  const { kind, id, entry } = waiting;
  if ((entry.rejections ?? 0) >= MOST_REJECTIONS)
    return `the kernel rejected ${kind} ${id} twice: ${entry.lastError}`;
  const failure = `${kind} ${id} failed ${entry.attempts} times: ${causeOf(waiting)}`;
  return entry.lastError === undefined ? `${failure}; ${remedyFor(worker)}` : failure;
}

/** Names the entries whose attempts have failed, which may be why a run has stopped short. */
export function troubleAmong(waiting: Waiting[], now: number): string | undefined {
  const failing = waiting
    .map((each) => ({ ...each, times: each.entry.attempts - (isClaimed(each.entry, now) ? 1 : 0) }))
    .filter(({ times }) => times > 0)
    .sort((first, second) => second.times - first.times);
  if (failing.length === 0) return undefined;
  const named = failing
    .slice(0, MOST_NAMED)
    .map(
      (each) =>
        `${each.kind} ${each.id} has failed ${each.times === 1 ? 'once' : `${each.times} times`}: ${causeOf(each)}`,
    );
  return [
    ...named,
    ...(failing.length > MOST_NAMED ? [`${failing.length - MOST_NAMED} more have failed`] : []),
  ].join('; ');
}
