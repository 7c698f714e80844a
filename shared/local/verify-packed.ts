import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { InputError } from '../profile/errors';
import { DamagedGzip, isGzip, unpacked } from './gzip';
import { TimeLimit } from './time-limit';
import { type OnRead, type VerifyOptions, type VerifyProgress, type VerifyResult, verify } from './verify';

/** Bytes are unpacked in memory, unlike a file. */
const MOST_UNPACKED_BYTES = 2 ** 30;

async function unpackedBytes(packed: Uint8Array, signal: AbortSignal): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of unpacked(Readable.from([packed]))) {
    signal.throwIfAborted();
    size += chunk.length;
    if (size > MOST_UNPACKED_BYTES)
      throw new InputError('the bytes unpack to over 1 GiB; give the path of a file instead');
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

async function isGzipFile(path: string): Promise<boolean> {
  if (path === '-' || !(await stat(path).catch(() => undefined))?.isFile()) return false;
  return buffer(createReadStream(path, { end: 1 })).then(isGzip, () => false);
}

/**
 * As {@link verify}, for a certificate that may be gzipped. Its `bytes` and `sha256` are those of the
 * content.
 */
export async function verifyPacked(
  source: string | Uint8Array,
  options: VerifyOptions = {},
  limit = new TimeLimit(options.maxSeconds),
  onRead?: OnRead,
): Promise<VerifyResult> {
  const started = performance.now();
  try {
    if (typeof source !== 'string') {
      const unpack = (signal: AbortSignal) => unpackedBytes(source, signal);
      return await verify(isGzip(source) ? await limit.wait(unpack, options.signal) : source, options, limit);
    }
    // The size of a gzipped file does not tell how much is left to check.
    const onProgress = (progress: VerifyProgress) =>
      options.onProgress?.({ ...progress, secondsLeft: undefined });
    return await verify(
      source,
      (await isGzipFile(source)) ? { ...options, onProgress } : options,
      limit,
      onRead,
    );
  } catch (error) {
    if (!(error instanceof DamagedGzip)) throw error;
    const seconds = (performance.now() - started) / 1000;
    return { valid: false, statement: 'Nothing is proved.', reason: error.message, leaves: 0, seconds };
  }
}
