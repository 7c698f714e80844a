import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { InputError } from '../profile/errors';

const SIGN = [0x1f, 0x8b];

export const isGzip = (start: Uint8Array): boolean => SIGN.every((byte, index) => start[index] === byte);

export class DamagedGzip extends InputError {}

/**
 * The chunks as they are, or unpacked if they are gzipped.
 * @throws DamagedGzip
 */
export async function* unpacked(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const iterator = chunks[Symbol.asyncIterator]();
  try {
    let start: Uint8Array = new Uint8Array();
    while (start.length < SIGN.length) {
      const next = await iterator.next();
      if (next.done) break;
      start = Buffer.concat([start, next.value]);
    }
    const whole = (async function* () {
      if (start.length > 0) yield start;
      yield* { [Symbol.asyncIterator]: () => iterator };
    })();
    // A failure of the pipeline reaches the reader of its last stream.
    yield* isGzip(start) ? pipeline(Readable.from(whole), createGunzip(), () => undefined) : whole;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (!String(code).startsWith('Z_')) throw error;
    throw new DamagedGzip(`the gzipped file is damaged or cut short (${message})`);
  } finally {
    // A source that has stalled would never confirm its end.
    iterator.return?.().catch(() => undefined);
  }
}
