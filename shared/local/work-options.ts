import { resolve } from 'node:path';
import { InputError } from '../profile/errors';
import type { CheckpointOptions } from './checkpoints/checkpoint';
import { checkFolder, checkWritable } from './files';
import { checkTimeLimit, TimeLimitError } from './time-limit';

/** What `run` and `prove` have in common. */
export interface WorkOptions extends CheckpointOptions {
  /** Where to write the certificate. Unless `checkpoint` is given, that is this path and `.checkpoint`. */
  out?: string;
  /** The default is one thread a core. */
  workers?: number;
  maxSeconds?: number;
  /** Aborting ends the work with status `stopped` and the bounds so far. */
  signal?: AbortSignal;
}

/** `out/` and `.` name folders, whose checkpoint lies beside them and not within. */
function checkpointBeside(out: string): string {
  const bare = out.replace(/(?<=[^/])\/+$/, '');
  return `${/(^|\/)\.\.?$/.test(bare) ? resolve(bare) : bare}.checkpoint`;
}

/**
 * Checks the options, and runs `work` with the checkpoint's path filled in and the time limit in the signal.
 */
export async function withWorkOptions<Result>(
  options: WorkOptions,
  work: (options: WorkOptions & { signal: AbortSignal }) => Promise<Result>,
  outIsFolder = false,
): Promise<Result> {
  const { out, maxSeconds, signal } = options;
  checkTimeLimit(maxSeconds);
  if (out !== undefined) await (outIsFolder ? checkFolder(out) : checkWritable(out));
  const checkpoint = options.checkpoint ?? (out === undefined ? undefined : checkpointBeside(out));
  if (options.resume && checkpoint === undefined)
    throw new InputError('resume needs a checkpoint or an output path');

  const stopper = new AbortController();
  const stop = () => stopper.abort();
  const timer =
    maxSeconds && setTimeout(() => stopper.abort(new TimeLimitError(maxSeconds)), 1000 * maxSeconds);
  if (signal?.aborted) stop();
  signal?.addEventListener('abort', stop);
  try {
    return await work({ ...options, checkpoint, signal: stopper.signal });
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', stop);
  }
}
