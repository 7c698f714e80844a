import { createHash } from 'node:crypto';
import { demand } from '../rejection';
import { DIGEST_BYTES, LATEST_VERSION, MAGIC, VERSIONS, type Version } from './constants';

export type Pieces = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/**
 * How far a rejected file is read on to look at its digest. The refusal must stay quick, and a stream may
 * never end.
 */
const MAX_SKIPPED_BYTES = 2 ** 28;
const SKIP_BYTES = 2 ** 20;

/** Reads the envelope of a certificate from a stream, holding one frame at a time. */
export class FileReader {
  bytesRead = 0;
  private readonly chunks: AsyncIterator<Uint8Array>;
  private held: Uint8Array = new Uint8Array();
  /** The last bytes read, which may prove to be the digest, and the hash of all before them. */
  private tail: Buffer = Buffer.alloc(0);
  private readonly hash = createHash('sha256');
  private isDigestAhead = false;

  constructor(chunks: Pieces) {
    this.chunks = (async function* () {
      yield* chunks;
    })();
  }

  async version(): Promise<Version> {
    const magic = Buffer.from(await this.upTo(MAGIC.length)).toString('latin1');
    demand(magic === MAGIC, 'the file is not a sofa certificate');
    const [byte] = await this.exactly(1);
    const version = VERSIONS.find((known) => known === byte);
    demand(
      version !== undefined,
      `the certificate has format version ${byte}, and this release reads 1 to ${LATEST_VERSION}`,
    );
    this.isDigestAhead = true;
    return version;
  }

  async frame(limit: number): Promise<Uint8Array> {
    const length = Buffer.from(await this.exactly(4)).readUInt32BE();
    demand(length <= limit, `a frame of ${length} bytes is over the limit of ${limit}`);
    return this.exactly(length);
  }

  /** Rejects a wrong digest, and anything after it. @returns the SHA-256 of the whole file. */
  async end(): Promise<string> {
    await this.exactly(DIGEST_BYTES);
    demand(this.endsInDigest(), 'the digest does not follow the last section');
    this.isDigestAhead = false;
    demand((await this.upTo(1)).length === 0, 'the file goes on after the end of the certificate');
    return this.hash.update(this.tail).digest('hex');
  }

  /** After a rejection: reads on, and tells whether the file is seen to end without its digest. */
  async isDamaged(): Promise<boolean> {
    for (let skipped = 0; this.isDigestAhead && skipped < MAX_SKIPPED_BYTES; skipped += SKIP_BYTES) {
      if ((await this.upTo(SKIP_BYTES)).length < SKIP_BYTES) return !this.endsInDigest();
    }
    return false;
  }

  async close(): Promise<void> {
    await this.chunks.return?.();
  }

  private endsInDigest(): boolean {
    return this.hash.copy().digest().equals(this.tail);
  }

  private async exactly(count: number): Promise<Uint8Array> {
    const bytes = await this.upTo(count);
    demand(bytes.length === count, 'the file is truncated');
    return bytes;
  }

  private async upTo(count: number): Promise<Uint8Array> {
    const bytes = new Uint8Array(count);
    let filled = 0;
    while (filled < count) {
      if (this.held.length === 0) {
        const next = await this.chunks.next();
        if (next.done) break;
        this.held = next.value;
      }
      const taken = this.held.subarray(0, count - filled);
      bytes.set(taken, filled);
      filled += taken.length;
      this.held = this.held.subarray(taken.length);
    }
    const unhashed = Buffer.concat([this.tail, bytes.subarray(0, filled)]);
    this.hash.update(unhashed.subarray(0, -DIGEST_BYTES));
    this.tail = unhashed.subarray(-DIGEST_BYTES);
    this.bytesRead += filled;
    return bytes.subarray(0, filled);
  }
}
