import { piecesOf } from '../../shared/cloud/client/certificate';
import { Deployment } from '../../shared/cloud/client/deployment';
import type { Place } from '../../shared/cloud/client/find-stack';
import { startInput } from '../../shared/cloud/input';
import { readHistory } from '../../shared/cloud/ledger/history';
import type { Run, SearchRun } from '../../shared/cloud/ledger/runs';
import type { Searcher } from '../../shared/local/search';
import type { RunBudget } from '../../shared/profile/profile';
import { notify } from '../terminal';

function tallyOf(run: Run) {
  const { proof, upperBound, witness, usage, seconds } = run as SearchRun;
  const { leaves, nodes } = proof?.totals ?? usage;
  return { upperBound: proof?.bound ?? upperBound, witness, leaves, nodes, seconds };
}

/**
 * Does each search as a run of its own. A checkpoint of version 1 goes on so, as it holds lemmas that were
 * paid for, and the id of the run that was under way.
 */
export function lemmaByLemma(place: Place, budget: RunBudget): Searcher {
  return async ({ problem, goal }, { checkpoint, saved, signal, onProgress }) => {
    const deployment = await Deployment.find(place);
    const { storage } = deployment;
    const { id } = await (saved.cloudRun === undefined
      ? deployment.start(startInput({ problem, goal, strategy: {}, budget }, { oneSearch: true }))
      : deployment.resume(saved.cloudRun, budget));
    notify(`cloud run ${id}`);
    saved.cloudRun = id;
    await checkpoint.save();

    const seen = await deployment.watch(id, {
      signal,
      onNotice: notify,
      onProgress(now) {
        const { witness, ...tally } = tallyOf(now);
        onProgress?.({ ...tally, lowerBound: witness.area, witness: witness.point, nodesPerSecond: 0 });
      },
    });
    const run = (seen.status === 'running' ? await deployment.stop(id) : seen) as SearchRun;
    const { status, job, seed } = run;
    if (status === 'failed') throw new Error(`cloud run ${id} failed: ${run.reason}`);
    const tally = { ...tallyOf(run), history: await readHistory(storage.table, id) };
    if (status !== 'certified' && status !== 'refuted') return tally;
    if (status === 'certified') {
      let { pieces } = saved;
      for await (const piece of piecesOf(storage, id, [{ kind: 'search', attempt: seed }]))
        pieces = await checkpoint.pieces.append(pieces, piece);
      saved.pieces = pieces;
    }
    return { status, floor: job.floor, threshold: tally.upperBound, ...tally };
  };
}
