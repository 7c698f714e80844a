import { type Exact, fromDouble, fromExact, smaller, toExact } from '../kernel/exact/rational';
import { closingStatus, frontierBound, highest, isRefuted, type Status, thresholdFor } from '../search/goal';
import { clamp } from '../search/grid';
import { firstState, recordSample, type SearchState, type Tally, tallyOf } from '../search/state';
import type { StepResult } from '../search/types';
import { type SearchJob, type SearchOutcome, searchOutcome } from '../theorems/jobs/jobs';
import { NO_GAP } from '../theorems/proofs/lemma-proof';
import type { Checkpoint } from './checkpoints/checkpoint';
import type { SavedSearch } from './checkpoints/saved';
import { type BoxShare, Frontier } from './frontier';
import { type Pool, unlessAborted } from './threads/pool';
import { TimeLeft } from './time-left';

export interface Progress {
  upperBound: Exact;
  lowerBound: Exact;
  /** The point (u₁, v₁, …) at which g equals `lowerBound`. */
  witness: Exact[];
  /** Paper method: the open box whose bound is highest. */
  highestBox?: [Exact, Exact][];
  leaves: number;
  /** Boxes examined: SofaBounds' iterations. */
  nodes: number;
  seconds: number;
  nodesPerSecond: number;
  /** An estimate, once there is one. */
  secondsLeft?: number;
  /** Of a second-order proof. More open as these end. */
  jobs?: { done: number; open: number };
}

export interface SearchContext {
  pool: Pool;
  checkpoint: Checkpoint;
  /** This search's entry in the checkpoint. */
  saved: SavedSearch;
  signal: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** At most this many boxes between two reports of progress from one thread. */
  nodesPerStep?: number;
}

/** Runs a search until it ends, or gives what it has reached, if anything, when the signal pauses it. */
export type Searcher = (job: SearchJob, context: SearchContext) => Promise<SearchOutcome | Tally | undefined>;

const SHORTEST_STEP_MS = 5;
const LONGEST_STEP_MS = 250;

interface SearchSettings {
  /** Whether its progress tells the time left. */
  estimates: boolean;
  /** Pause instead of going depth first, for a goal that depth first would never reach. */
  endWhenFull?: boolean;
}

/** Shares one search among the pool's threads. */
class LocalSearch {
  private readonly frontier: Frontier;
  private readonly timeLeft: TimeLeft;
  private readonly startedAt: number;

  constructor(
    private readonly state: SearchState,
    private readonly context: SearchContext,
    private readonly manner: SearchSettings,
  ) {
    this.frontier = new Frontier(state.job.method, state.open);
    this.timeLeft = new TimeLeft(state);
    this.startedAt = performance.now() - 1000 * state.seconds;
  }

  async run(): Promise<Status | undefined> {
    const { state, frontier, timeLeft } = this;
    const { pool, checkpoint, signal, onProgress } = this.context;
    const { estimates, endWhenFull } = this.manner;
    const steps = new Set<Promise<[BoxShare, StepResult]>>();
    const refuted = () => isRefuted(state.goal, state.witness.area);
    const paused = () => signal.aborted || (endWhenFull && frontier.isFull);
    const going = () => frontier.hasWaiting && !refuted() && !paused();
    recordSample(state);
    for (;;) {
      if (onProgress && estimates && timeLeft.isDue && going()) timeLeft.sample(pool, frontier);
      const threads = Math.max(1, pool.size - Number(timeLeft.isSampling));
      while (steps.size < threads && going()) steps.add(this.startStep());
      if (steps.size === 0) break;
      // Steps that are abandoned lose nothing but their time: their boxes are still in the frontier.
      const [step] =
        (await unlessAborted(signal, Promise.race([...steps].map((each) => each.then(() => [each]))))) ?? [];
      if (!step) break;
      steps.delete(step);
      await this.absorb(...(await step));
      await checkpoint.saveIfDue();
      onProgress?.(this.progress());
    }
    if (refuted()) return 'refuted';
    if (state.open.length > 0) return undefined;
    return closingStatus(state.goal, state.witness.area, state.threshold);
  }

  private async startStep(): Promise<[BoxShare, StepResult]> {
    const { job, threshold, witness, seconds } = this.state;
    const { pool, nodesPerStep } = this.context;
    const batch = this.frontier.lend(pool.size);
    // Early steps are short, so that every thread soon has work.
    const budget = {
      milliseconds: clamp(100 * seconds, SHORTEST_STEP_MS, LONGEST_STEP_MS),
      nodes: nodesPerStep,
    };
    return [batch, await pool.run('step', { ...batch, job, threshold, lowerBound: witness.area, budget })];
  }

  private async absorb(batch: BoxShare, result: StepResult): Promise<void> {
    const { state, frontier } = this;
    const { checkpoint, saved } = this.context;
    // Nothing below waits, so a save at any moment finds the pieces and the state in step.
    saved.pieces = await checkpoint.pieces.append(saved.pieces, result.piece);
    frontier.replace(batch, result.open);
    state.open = frontier.all();
    if (result.witness && fromExact(result.witness.area).gt(fromExact(state.witness.area))) {
      state.witness = result.witness;
      state.threshold = highest(state.threshold, thresholdFor(state.job, state.goal, state.witness.area));
    }
    state.threshold = highest(state.threshold, result.threshold);
    const top = frontier.top();
    const proved = frontierBound(state.threshold, top ? [top] : []);
    state.upperBound = toExact(smaller(fromExact(state.upperBound), fromExact(proved)));
    state.leaves += result.leaves;
    state.nodes += result.nodes;
    state.seconds = (performance.now() - this.startedAt) / 1000;
    recordSample(state);
  }

  private progress(): Progress {
    const { job, upperBound, witness, leaves, nodes, seconds } = this.state;
    const top = job.method === 'paper' ? this.frontier.top() : undefined;
    const exact = (end: number) => toExact(fromDouble(end));
    return {
      upperBound,
      lowerBound: witness.area,
      witness: witness.point,
      highestBox: top?.lo.map((lo, coordinate) => [exact(lo), exact(top.hi[coordinate])]),
      leaves,
      nodes,
      seconds,
      nodesPerSecond: this.timeLeft.nodesPerSecond,
      secondsLeft: this.timeLeft.seconds,
    };
  }
}

/** Brings the state up to date as it goes. @returns undefined if the search has paused and can go on. */
export function continueSearch(
  state: SearchState,
  context: SearchContext,
  manner: SearchSettings,
): Promise<Status | undefined> {
  return new LocalSearch(state, context, manner).run();
}

export const searchOnThreads: Searcher = async ({ problem, goal, strategy, after }, context) => {
  const { pool, saved, signal } = context;
  if (!saved.state) {
    // A search that is stopped at once still gives its first bounds, unless they would wait behind other
    // work.
    const beginning = await unlessAborted(
      pool.isBusy ? signal : undefined,
      pool.run('beginSearch', problem, strategy),
    );
    if (!beginning) return undefined;
    saved.state = firstState(beginning, goal, after);
  }
  const { state } = saved;
  const endWhenFull = 'gap' in state.goal && state.goal.gap === NO_GAP;
  const status = await continueSearch(state, context, { estimates: !endWhenFull, endWhenFull });
  if (status) return searchOutcome(state, status);
  return signal.aborted ? tallyOf(state) : { ...searchOutcome(state, 'stopped'), givenUp: true };
};
