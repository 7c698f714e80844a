import { type RunResult, runProfile } from '../../shared/local/run';
import type { Progress } from '../../shared/local/search';
import type { Profile } from '../../shared/profile/profile';

export type ShellStanding = Pick<
  Progress,
  'upperBound' | 'lowerBound' | 'witness' | 'highestBox' | 'nodes' | 'seconds'
>;

export interface RunListener {
  onProgress(standing: ShellStanding): void;
  /** The run has ended without being stopped. */
  onEnd(result: RunResult): void;
  onFailure(error: unknown): void;
}

/** One run that goes on while the shell reads commands. */
export class BackgroundRun {
  /** The latest bounds. */
  standing: ShellStanding | undefined;
  isGoing = true;
  /** Settles once there are bounds, or the run has failed. */
  readonly begun: Promise<void>;
  readonly ended: Promise<void>;
  private readonly stopper = new AbortController();

  constructor(
    readonly profile: Profile,
    workers: number | undefined,
    listener: RunListener,
  ) {
    let begin: () => void;
    this.begun = new Promise((resolve) => {
      begin = resolve;
    });
    const { signal } = this.stopper;
    const onProgress = (progress: Progress) => {
      this.standing = { ...progress, highestBox: progress.highestBox ?? this.standing?.highestBox };
      listener.onProgress(this.standing);
      begin();
    };
    this.ended = runProfile(profile, { workers, signal, onProgress })
      .finally(() => {
        this.isGoing = false;
      })
      .then((result) => {
        this.standing = { ...this.standing, ...result };
        if (!signal.aborted) listener.onEnd(result);
      }, listener.onFailure)
      .finally(() => begin());
  }

  stop(): Promise<void> {
    this.stopper.abort();
    return this.ended;
  }

  /** Waits for the end, but no longer than this. */
  async wait(seconds?: number): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      if (seconds !== undefined) timer = setTimeout(resolve, 1000 * seconds);
      this.ended.then(resolve);
    });
    clearTimeout(timer);
  }
}
