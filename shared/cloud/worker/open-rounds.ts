import type { Job, JobId } from '../../theorems/jobs/jobs';
import { entryIdOf } from '../ledger/entry-id';
import type { Pack } from '../ledger/objects';
import type { StoredRound } from '../ledger/parts';
import { MOST_WORKER } from '../limits';
import { memoryAbove, redeployAdvice } from '../redeploy';
import type { Services } from '../services';
import { bundledRounds, runsOf, secondsPerBundleOf } from './bundles';
import type { Delivery } from './delivery';

/** Each of a pack's workers downloads all of it, so a large bundle has one to itself. */
const PACK_BYTES = 2 ** 17;
const BUNDLES_PER_PACK = 100;

/** Why no worker of this stack can run the job, with the setting that it needs. */
export function refusalOf(job: Job, worker: Services['worker']): string | undefined {
  if (job.kind === 'search') return undefined;
  const limits = [
    ['workerSeconds', 's', Math.ceil(job.needs.seconds), worker.seconds, MOST_WORKER.seconds],
    ['memoryMb', 'MB', Math.ceil(job.needs.megabytes), worker.memoryMb, MOST_WORKER.memoryMb],
  ] as const;
  for (const [setting, unit, needed, allowed, most] of limits) {
    if (needed <= allowed) continue;
    const generous = Math.min(most, Math.ceil(1.25 * needed));
    const advised = setting === 'memoryMb' ? memoryAbove(needed - 1, generous) : generous;
    const remedy =
      needed > most
        ? `Lambda allows ${most} ${unit} at most, so prove this without --cloud`
        : redeployAdvice(worker.deployCommand, { [setting]: advised });
    return `job ${job.id} needs about ${needed} ${unit}, and a worker has ${allowed}; ${remedy}`;
  }
  return undefined;
}

const packWeightOf = (bundle: Job[]): number =>
  Math.max(JSON.stringify(bundle).length / PACK_BYTES, 1 / BUNDLES_PER_PACK);

/**
 * New jobs of a part as rounds of entries, and the objects that must be stored before the rounds are
 * committed.
 */
export function openRounds(jobs: Job[], { services: { uniqueId, now }, run, message }: Delivery) {
  const rounds: StoredRound[] = [];
  const packs = new Map<string, Pack>();
  const open: Record<string, JobId[]> = {};
  for (const bundles of bundledRounds(jobs, secondsPerBundleOf(run))) {
    const members = bundles.flat();
    const count = { name: uniqueId(), tasks: members.filter((job) => job.kind === 'task').length };
    const round: StoredRound = {
      name: count.name,
      openedAt: now(),
      packs: [],
      jobs: members.length,
      searches: [],
    };
    for (const some of runsOf(bundles, packWeightOf)) {
      const name = uniqueId();
      packs.set(name, { part: message.id, round: count, bundles: some });
      round.packs.push({ name, size: some.length });
      for (const [index, bundle] of some.entries()) {
        open[entryIdOf(name, index)] = bundle.map(({ id }) => id);
        if (bundle[0].kind === 'search') round.searches.push(entryIdOf(name, index));
      }
    }
    rounds.push(round);
  }
  return { rounds, packs, open };
}
