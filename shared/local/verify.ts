import { stat } from 'node:fs/promises';
import { type Verdict, verifyCertificate } from '../kernel';
import type { Exact } from '../kernel/exact/rational';
import { streamInput } from './read-input';
import { Pool } from './threads/pool';
import { TimeLimit } from './time-limit';

export interface VerifyProgress {
  /** The bound of the lemma being checked, or the area claimed for the sofa. */
  bound: Exact;
  leaves: number;
  bytes: number;
  seconds: number;
  leavesPerSecond: number;
  /** Unknown for standard input. */
  secondsLeft?: number;
}

export interface VerifyOptions {
  /** The default is one thread a core. */
  workers?: number;
  /** After this long, the check rejects with a TimeLimitError. */
  maxSeconds?: number;
  /** Aborting rejects with the signal's reason, since a check that was cut short says nothing. */
  signal?: AbortSignal;
  onProgress?: (progress: VerifyProgress) => void;
}

export type VerifyResult = Verdict & { seconds: number };

export type OnRead = (chunk: Uint8Array) => void;

async function* watched(chunks: AsyncIterable<Uint8Array>, onRead?: OnRead): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks) {
    onRead?.(chunk);
    yield chunk;
  }
}

/**
 * Checks a certificate, given as its bytes, its path or `-` for standard input, on all cores.
 * @param onRead Sees the bytes of a path or of standard input as they are read, unpacked.
 * @throws InputError if the file cannot be read, and TimeLimitError if the time runs out.
 */
export async function verify(
  source: string | Uint8Array,
  options: VerifyOptions = {},
  limit = new TimeLimit(options.maxSeconds),
  onRead?: OnRead,
): Promise<VerifyResult> {
  const { workers, signal, onProgress } = options;
  const size = typeof source === 'string' ? (await stat(source).catch(() => undefined))?.size : source.length;
  const started = performance.now();
  const elapsed = () => (performance.now() - started) / 1000;
  const check = (pool: Pool, stop: AbortSignal) =>
    verifyCertificate(typeof source === 'string' ? watched(streamInput(source, stop), onRead) : [source], {
      checkPiece(context, piece) {
        stop.throwIfAborted();
        return pool.run('checkPiece', context, piece);
      },
      compute: (work) => limit.compute(work),
      inFlight: 4 * pool.size,
      onProgress({ leaves, bytes, section }) {
        stop.throwIfAborted();
        // A fit is one piece, and bounds no area.
        if ('outline' in section) return;
        const bound = 'problem' in section ? section.bound : section.atLeast;
        const seconds = elapsed();
        const secondsLeft = size ? (seconds * (size - bytes)) / bytes : undefined;
        onProgress?.({ bound, leaves, bytes, seconds, leavesPerSecond: leaves / seconds, secondsLeft });
      },
    });
  // Leaving the pool ends its threads, even in the middle of a piece.
  const verdict = await Pool.use(workers, (pool) => limit.wait((stop) => check(pool, stop), signal));
  return { ...verdict, seconds: elapsed() };
}
