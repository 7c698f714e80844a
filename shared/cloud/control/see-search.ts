import { atOwnPace, searchSecondsLeft } from '../forecast';
import { type Batch, expectedOf, rootOf, summaryOf } from '../ledger/batches';
import { Entries } from '../ledger/entries';
import { readRun, type SearchRun } from '../ledger/runs';
import { endOf, frontierOf } from '../ledger/search';
import type { Services } from '../services';

/** The frontier maximum of a run on one profile, and its end if it has come. */
export async function seeSearch({ table }: Services, { id, seed }: SearchRun): Promise<Partial<SearchRun>> {
  const batch = await new Entries(table, id).read<Batch>(rootOf(seed));
  const root = summaryOf(batch);
  // The run is read after the root, so the witness is at least the one that its thresholds came from.
  const run = (await readRun(table, id)) as SearchRun;
  const [upperBound, status] = [frontierOf(run, root), endOf(run, root)];
  const expected = expectedOf(batch);
  if (!status)
    return {
      upperBound,
      coreSecondsLeft: expected && searchSecondsLeft([atOwnPace(expected, run.usage)], run.usage.nodes),
    };
  if (status === 'refuted' || !root?.totals) return { upperBound, status };
  const reason = status === 'stopped' ? 'the goal is too close to G to be decided' : undefined;
  return { upperBound, status, reason, proof: { bound: root.threshold, totals: root.totals } };
}
