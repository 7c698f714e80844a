// What a run can still certify when it stops short of its goal. None of this changes its saved work.

import { type Exact, fromExact, roundedUp, toExact } from '../kernel/exact/rational';
import type { Header } from '../kernel/format/header';
import type { Problem } from '../kernel/problem/problem';
import { frontierBound } from '../search/goal';
import { notesOf, type SearchState, tallyOf } from '../search/state';
import type { Extent, SavedSearch } from './checkpoints/saved';
import { secondsPerNode } from './patience';
import { continueSearch, type Progress, type SearchContext } from './search';
import { unlessAborted } from './threads/pool';

/** A bound on G whose proof is whole, and where its pieces lie. */
export interface WholeBound {
  lemma: Header['lemmas'][number];
  pieces: Extent[];
  /** Where it took more than the run's own. */
  counts?: { leaves: number; nodes: number };
}

type Context = Omit<SearchContext, 'saved'>;
type Paused = Required<Pick<SavedSearch, 'state' | 'pieces'>>;

/** Of one core, for all tries at a tighter bound than the paused search has reached. */
const TIGHTENING_SECONDS = 15;
const SAMPLE_WIDTH = 16;
const PLACES = 9;

const isTighter = (bound: Exact, than?: WholeBound): boolean =>
  !than || fromExact(bound).lt(fromExact(than.lemma.bound));

/**
 * Closes a copy of the open boxes at a higher threshold. It has no `whole` if it is stopped or runs out of
 * boxes.
 */
async function finishAt(
  threshold: Exact,
  paused: Paused,
  context: Context,
  mostNodes = Number.POSITIVE_INFINITY,
): Promise<{ whole?: WholeBound; nodes: number }> {
  const state: SearchState = { ...paused.state, ...tallyOf(paused.state), threshold };
  const saved = { pieces: context.checkpoint.scratchExtent() };
  const stopper = new AbortController();
  const onProgress = (progress: Progress) => {
    context.onProgress?.({ ...progress, secondsLeft: undefined });
    if (progress.nodes - paused.state.nodes > mostNodes) stopper.abort();
  };
  const signal = AbortSignal.any([context.signal, stopper.signal]);
  await continueSearch(state, { ...context, saved, signal, onProgress }, { estimates: false });
  const nodes = state.nodes - paused.state.nodes;
  if (state.open.length > 0) return { nodes };
  const { problem, method, floor } = state.job;
  const counts = { leaves: state.leaves, nodes: state.nodes };
  const lemma = { problem, method, floor, bound: state.threshold, notes: notesOf(state) };
  return { whole: { lemma, pieces: [paused.pieces, saved.pieces], counts }, nodes };
}

/**
 * The bound that a paused search has reached, unless `best` is as good. Its open boxes close at once, so it
 * is not stopped.
 */
export async function closeFrontier(
  paused: Paused,
  context: Context,
  best?: WholeBound,
): Promise<WholeBound | undefined> {
  const threshold = frontierBound(paused.state.threshold, paused.state.open);
  if (!isTighter(threshold, best)) return best;
  const { signal } = new AbortController();
  return (await finishAt(threshold, paused, { ...context, signal, onProgress: undefined })).whole ?? best;
}

/** Halves the distance from `best` to a paused search's goal, again and again while that is quick. */
export async function tighten(paused: Paused, context: Context, best: WholeBound): Promise<WholeBound> {
  const { job, open: boxes, threshold: aim } = paused.state;
  let tightest = best;
  let nodesLeft = TIGHTENING_SECONDS / secondsPerNode(job.problem);
  while (nodesLeft > 0) {
    const middle = fromExact(tightest.lemma.bound).add(fromExact(aim)).div(2);
    const threshold = toExact(roundedUp(middle, PLACES));
    const sample = context.pool.run('estimateTree', { job, boxes, threshold, width: SAMPLE_WIDTH });
    const estimate = await unlessAborted(context.signal, sample);
    if (!estimate || estimate.nodes > nodesLeft) break;
    const { whole, nodes } = await finishAt(threshold, paused, context, nodesLeft);
    if (!whole || !isTighter(whole.lemma.bound, tightest)) break;
    tightest = whole;
    nodesLeft -= nodes;
  }
  return tightest;
}

/** The bound that a few of the hallways give in a moment. */
export async function roughBound(
  problem: Problem,
  { pool, checkpoint }: Context,
): Promise<WholeBound | undefined> {
  const rough = await pool.run('roughProof', problem);
  if (!rough) return undefined;
  const pieces = await checkpoint.pieces.append(checkpoint.scratchExtent(), rough.piece);
  return {
    lemma: { problem, method: 'second-order', floor: rough.bound, bound: rough.bound },
    pieces: [pieces],
  };
}
