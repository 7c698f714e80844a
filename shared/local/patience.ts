import { hallwayCount, type Problem } from '../kernel/problem/problem';
import type { Goal } from '../search/goal';
import { estimateLadder } from '../theorems/jobs/effort-model';
import { type Progress, type Searcher, searchOnThreads } from './search';

// Work is counted in boxes, and only named in seconds of one core, so a busy machine decides as an idle one
// does.

/** A looser enclosure is a fair answer to a gap, but no answer to a target. */
const MOST_SECONDS = { gap: 40, target: 3600 };
/** A search that is longer than this is announced. */
const LONG_SECONDS = 30;
/** Estimates are rough, so one must fit the time limit this many times. */
const MARGIN = 2;

/** As measured for the chord search. */
export const secondsPerNode = (problem: Problem): number => 13e-6 * hallwayCount(problem);

function roughTime(seconds: number): string {
  const units = [
    ['days', 86_400],
    ['hours', 3600],
    ['minutes', 60],
  ] as const;
  const [unit, length] = units.find(([, each]) => seconds >= 2 * each) ?? ['seconds', 1];
  return `${Number((seconds / length).toPrecision(2)).toLocaleString('en-US')} ${unit}`;
}

/** What to tell the user before a second-order proof, if it may be long. */
export function ladderWarning(problem: Problem): string | undefined {
  const { coreSeconds } = estimateLadder('second-order', problem);
  return coreSeconds > LONG_SECONDS
    ? `the proof will take up to about ${roughTime(coreSeconds)} of one core`
    : undefined;
}

/** Pauses a chord search whose goal is out of reach, and warns of one that is only long. */
export class Patience {
  /** Why it has paused a search, if it has. */
  reason: string | undefined;
  private readonly mostSeconds: number;
  private hasWarned = false;

  constructor(
    goal: Goal,
    private readonly options: { maxSeconds?: number; onNotice?: (notice: string) => void },
  ) {
    const usual = MOST_SECONDS['gap' in goal ? 'gap' : 'target'];
    this.mostSeconds = Math.max(usual, (options.maxSeconds ?? 0) / MARGIN);
  }

  readonly searcher: Searcher = (job, context) => {
    const stopper = new AbortController();
    // Whoever resumes a search has chosen to wait for it.
    const isResumed = context.saved.state !== undefined;
    const onProgress = (progress: Progress) => {
      context.onProgress?.(progress);
      this.judge(job.problem, progress, isResumed ? Number.POSITIVE_INFINITY : this.mostSeconds);
      if (this.reason) stopper.abort();
    };
    const signal = AbortSignal.any([context.signal, stopper.signal]);
    return searchOnThreads(job, { ...context, signal, onProgress });
  };

  private judge(
    problem: Problem,
    { nodes, nodesPerSecond, secondsLeft }: Progress,
    mostSeconds: number,
  ): void {
    const seconds = (nodes + (secondsLeft ?? 0) * nodesPerSecond) * secondsPerNode(problem);
    const time = `${secondsLeft === undefined ? 'over' : 'about'} ${roughTime(seconds)} of one core`;
    if (seconds > mostSeconds) this.reason = `the goal is out of reach, as it would take ${time}`;
    else if (seconds > LONG_SECONDS && !this.hasWarned) {
      this.hasWarned = true;
      this.options.onNotice?.(`the search will take ${time}`);
    }
  }
}
