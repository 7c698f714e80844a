import { isRefuted } from '../../search/goal';
import type { Job, SearchJob, TaskJob } from '../../theorems/jobs/jobs';
import { rootOf } from '../ledger/batches';
import type { EntryClaim } from '../ledger/claim';
import { originOf } from '../ledger/entry-id';
import type { BegunSearch, DoneBundle } from '../ledger/jobs';
import type { Pack } from '../ledger/objects';
import { isWanted, roundKey } from '../ledger/parts';
import type { TheoremRun } from '../ledger/runs';
import { seedSearch } from '../ledger/seed-search';
import type { TaskResult } from '../ledger/task-result';
import { attemptWork, peek } from './attempt';
import type { Delivery } from './delivery';
import { doTask } from './do-task';

/** For the climb to a search's first witness. */
const SEEDING_SECONDS = 4;
/**
 * Two write units. Longer results would be cheaper in the table too, but a new one takes only 4,000 units a
 * second.
 */
const LONGEST_INLINE_RESULTS = 1800;

async function beginJob(
  delivery: Delivery,
  job: SearchJob,
  part: string,
  attempt: string,
): Promise<BegunSearch> {
  const { services, objects, message } = delivery;
  const beginning = services.engine.beginSearch(job.problem, job.strategy);
  services.engine.checkRoot(beginning);
  const begunAt = services.now();
  const witness = job.after?.witness ?? beginning.witness;
  const { search, handoff } = seedSearch({ ...beginning, witness }, job.goal, begunAt);
  await objects.write(attempt, 'boxes', { ...handoff, within: { part, job: message.id } });
  const before = job.after && {
    leaves: job.after.leaves,
    nodes: job.after.nodes,
    seconds: job.after.seconds,
  };
  return { state: 'done', kind: 'search', attempt, begunAt, before, ...search };
}

async function doBundle(delivery: Delivery, tasks: TaskJob[], claim: EntryClaim): Promise<DoneBundle> {
  const { services, objects } = delivery;
  const { attempt } = claim;
  const results: TaskResult[] = [];
  const pieces: Uint8Array[] = [];
  for (const task of tasks) {
    await claim.begin(task.id, services.now());
    const { piece, ...result } = await doTask(delivery, task);
    results.push(result);
    if (piece) pieces.push(piece);
  }
  const isInline = JSON.stringify(results).length <= LONGEST_INLINE_RESULTS;
  await Promise.all([
    pieces.length > 0 && objects.writePieces(attempt, pieces),
    !isInline && objects.write(attempt, 'outcome', { results }),
  ]);
  return { state: 'done', kind: 'task', attempt, ...(isInline && { results }) };
}

/** The count only says when to look. A worker that advances the part reads the entries themselves. */
async function mayEndRound({ services, run }: Delivery, { round }: Pack, tasks: number): Promise<boolean> {
  if (round.tasks === tasks) return true;
  const { ended } = await services.table.add(roundKey(run.id, round.name), { ended: tasks });
  return Number(ended) >= round.tasks;
}

const secondsOf = (bundle: Job[] = []): number =>
  bundle.reduce((sum, job) => sum + (job.kind === 'task' ? job.needs.seconds : SEEDING_SECONDS), 0);

/** Runs a bundle of tasks, or seeds a search. */
export async function workJob(delivery: Delivery<TheoremRun>): Promise<void> {
  const { services, entries, objects, run, message } = delivery;
  const origin = originOf(message.id);
  const reading = objects.read(origin.attempt, 'jobs');
  const bundle = (await peek(reading))?.bundles[origin.index];
  await attemptWork<DoneBundle | BegunSearch>(delivery, {
    secondsFor: () => secondsOf(bundle),
    async perform(claim) {
      const { part } = await reading;
      if (!bundle) throw new Error(`there is no job ${message.id}`);
      if (!(await isWanted(entries, run, part, message.id))) return undefined;
      const [first] = bundle;
      if (first.kind === 'task') return doBundle(delivery, bundle as TaskJob[], claim);
      await claim.begin(first.id, services.now());
      return beginJob(delivery, first, part, claim.attempt);
    },
    async publish(entry) {
      const pack = await reading;
      if (entry.kind === 'search' && !isRefuted(entry.goal, entry.witness.area))
        await delivery.send('batch', [rootOf(entry.attempt)]);
      else if (
        entry.kind === 'search' ||
        (await mayEndRound(delivery, pack, pack.bundles[origin.index].length))
      )
        await delivery.send('part', [pack.part]);
    },
  });
}
