import type { Exact } from '../../kernel/exact/rational';
import { highest, isRefuted, thresholdFor } from '../../search/goal';
import { clamp } from '../../search/grid';
import type { OpenBox, Witness } from '../../search/types';
import type { Handoff } from '../ledger/objects';
import type { Search } from '../ledger/search';
import type { Delivery } from './delivery';

const FIRST_SLICE_MS = 250;
const SHORT_SLICE_MS = 4000;
const LONG_SLICE_MS = 30_000;
/** A worker holds its pieces in memory. */
const MOST_PIECE_BYTES = 2 ** 26;
/**
 * The search's share of the time, until a step has shown it. The paper's leaves take ten times as long to
 * check as to find.
 */
const FIRST_SHARE = { fast: 1 / 4, paper: 1 / 32 };
/** Another step is not worth its overhead in the last part of a slice. */
const LAST_PART = 1 / 5;

export interface SharedSearch extends Search {
  /** Records a witness unless there is a better one. @returns the best area known. */
  raise(witness: Witness): Promise<Exact>;
}

export interface Searched {
  pieces: Uint8Array[];
  open: OpenBox[];
  threshold: Exact;
  leaves: number;
  nodes: number;
}

/**
 * How long to work. The first generations are brief, to fan out fast. After that a batch takes about as
 * long as it waited: a backlog calls for few long batches, and idle workers call for splitting soon.
 * A retry is short, so that a batch which kills its workers is soon found out.
 */
export function sliceMs({ generation, writtenAt }: Handoff, now: number, isRetry: boolean): number {
  const longest = isRetry ? SHORT_SLICE_MS : LONG_SLICE_MS;
  return Math.min(FIRST_SLICE_MS * 2 ** generation, clamp(now - writtenAt, SHORT_SLICE_MS, longest));
}

/**
 * Runs the engine below one batch of a handoff, and the kernel on each piece. A better witness is in the
 * ledger before it is relied on.
 * @throws Rejection
 */
export async function searchBatch(
  { services: { engine, now }, run, usage }: Delivery,
  { job, goal, witness, raise }: SharedSearch,
  handoff: Handoff,
  index: number,
  slice: number,
): Promise<Searched> {
  const deadline = now() + slice;
  const mostNodes = run.tuning.nodesPerBatch ?? Number.POSITIVE_INFINITY;
  const { threshold, batches } = handoff;
  const searched: Searched = { pieces: [], open: batches[index], threshold, leaves: 0, nodes: 0 };
  let lowerBound = witness.area;
  let share = FIRST_SHARE[job.method];
  do {
    const startedAt = now();
    const request = {
      job,
      boxes: searched.open,
      threshold: highest(searched.threshold, thresholdFor(job, goal, lowerBound)),
      lowerBound,
      budget: { nodes: mostNodes - searched.nodes, milliseconds: share * (deadline - startedAt) },
    };
    const result = await engine.step(request);
    const foundAt = now();
    await engine.checkStep(request, result);
    usage.searchMs += foundAt - startedAt;
    usage.checkMs += now() - foundAt;
    // It grows slowly, as a step that closes no box has nothing to check.
    share = Math.min(4 * share, (usage.searchMs + 1) / (usage.searchMs + usage.checkMs + 1));

    if (result.witness) lowerBound = await raise(result.witness);
    if (result.piece.length > 0) searched.pieces.push(result.piece);
    searched.open = result.open;
    searched.threshold = highest(searched.threshold, result.threshold);
    usage.pieceBytes += result.piece.length;
    usage.leaves = searched.leaves += result.leaves;
    usage.nodes = searched.nodes += result.nodes;
  } while (
    searched.open.length > 0 &&
    searched.nodes < mostNodes &&
    usage.pieceBytes < MOST_PIECE_BYTES &&
    now() < deadline - LAST_PART * slice &&
    !isRefuted(goal, lowerBound)
  );
  return searched;
}
