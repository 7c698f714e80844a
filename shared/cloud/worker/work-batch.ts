import { isRefuted } from '../../search/goal';
import type { OpenBox } from '../../search/types';
import type { Expected } from '../forecast';
import { childIds, type DoneBatch, passUp, unclosedChildIds } from '../ledger/batches';
import type { EntryClaim } from '../ledger/claim';
import { originOf } from '../ledger/entry-id';
import type { BegunSearch } from '../ledger/jobs';
import type { Handoff } from '../ledger/objects';
import { isWanted } from '../ledger/parts';
import { changeRun, isTheorem, type SearchRun } from '../ledger/runs';
import { beats } from '../ledger/search';
import { openSummary } from '../ledger/summary';
import { attemptWork, peek } from './attempt';
import type { Delivery } from './delivery';
import { type Searched, type SharedSearch, searchBatch, sliceMs } from './search-batch';

/** Boxes followed side by side: a few thousand in all, which is well within the root's claim. */
const SAMPLE_WIDTH = 16;

/** Neighbours in the list are alike in size, so dealing them in turn parts the large subtrees. */
function deal(boxes: OpenBox[], most: number): OpenBox[][] {
  const count = Math.min(most, boxes.length);
  return Array.from({ length: count }, (_, hand) => boxes.filter((_box, place) => place % count === hand));
}

function searchOfRun({ services }: Delivery, run: SearchRun): SharedSearch {
  return {
    ...run,
    async raise(witness) {
      const latest = await changeRun(services.table, run.id, (now) => {
        if (now.seed !== run.seed || isTheorem(now)) throw new Error(`run ${run.id} was deleted`);
        return beats(witness, now) ? { witness } : undefined;
      });
      return (latest as SearchRun).witness.area;
    },
  };
}

/** The search to which a batch belongs, unless nothing waits for it any more. */
async function searchOf(delivery: Delivery, { within }: Handoff): Promise<SharedSearch | undefined> {
  const { run, entries } = delivery;
  if (!isTheorem(run)) return searchOfRun(delivery, run);
  if (!within || !(await isWanted(entries, run, within.part, within.job))) return undefined;
  const search = await entries.read<BegunSearch>(within.job);
  if (!search || isRefuted(search.goal, search.witness.area)) return undefined;
  return {
    ...search,
    async raise(witness) {
      const { stored } = await entries.change<BegunSearch>(within.job, (now) =>
        now && beats(witness, now) ? { ...now, witness } : undefined,
      );
      if (isRefuted(search.goal, witness.area)) await delivery.send('part', [within.part]);
      return (stored?.value.witness ?? witness).area;
    },
  };
}

/** The tree below a root batch, from a sample. There is none if the sample meets a better witness. */
function expectedBelow(
  { services }: Delivery,
  { job }: SharedSearch,
  { open: boxes, threshold }: Pick<Searched, 'open' | 'threshold'>,
): Expected | undefined {
  const { nodes, secondsPerNode } = services.engine.estimateTree({
    job,
    boxes,
    threshold,
    width: SAMPLE_WIDTH,
  });
  return nodes > 0 && Number.isFinite(nodes) ? { nodes: Math.round(nodes), secondsPerNode } : undefined;
}

/** Searches, and stores the pieces and the children's boxes. None of it counts until it is committed. */
async function perform(
  delivery: Delivery,
  handoff: Handoff,
  { attempt, entry }: EntryClaim,
): Promise<DoneBatch | undefined> {
  const { services, run, objects, message } = delivery;
  const origin = originOf(message.id);
  if (origin.index >= handoff.batches.length) throw new Error(`there is no batch ${message.id}`);
  const search = await searchOf(delivery, handoff);
  if (!search) return undefined;

  const slice = sliceMs(handoff, services.now(), entry.attempts > 1);
  const { pieces, open, ...proved } = await searchBatch(delivery, search, handoff, origin.index, slice);
  const { threshold } = proved;
  const { parent, within } = handoff;
  const batches = deal(open, run.tuning.childrenPerBatch);
  const below = { parent: message.id, within, generation: handoff.generation + 1, threshold, batches };
  const hasPieces = pieces.length > 0;
  await Promise.all([
    hasPieces && objects.writePieces(attempt, pieces),
    open.length > 0 && objects.write(attempt, 'boxes', { ...below, writtenAt: services.now() }),
  ]);
  return {
    state: 'done',
    attempt,
    ...(parent === undefined
      ? { part: within?.part, expected: expectedBelow(delivery, search, { open, threshold }) }
      : { parent }),
    hasPieces,
    committedAt: services.now(),
    ...proved,
    isChecked: true,
    children: batches.map((boxes) => openSummary(boxes, threshold)),
  };
}

/** Sending the others again too would replay the whole subtree. */
async function untouchedChildIds({ entries }: Delivery, batch: DoneBatch): Promise<string[]> {
  const ids = unclosedChildIds(batch);
  const children = await entries.readMany(ids);
  return ids.filter((_, place) => !children[place]);
}

export async function workBatch(delivery: Delivery): Promise<void> {
  const { services, objects, message } = delivery;
  const reading = objects.read(originOf(message.id).attempt, 'boxes');
  const handoff = await peek(reading);
  await attemptWork(delivery, {
    secondsFor: ({ attempts }) => (handoff ? sliceMs(handoff, services.now(), attempts > 0) / 1000 : 0),
    perform: async (claim) => perform(delivery, await reading, claim),
    async publish(batch, isRepeat) {
      await delivery.send('batch', isRepeat ? await untouchedChildIds(delivery, batch) : childIds(batch));
      const closedRoot = await passUp(delivery.entries, delivery.message.id, batch);
      if (closedRoot?.part) await delivery.send('part', [closedRoot.part]);
    },
  });
}
