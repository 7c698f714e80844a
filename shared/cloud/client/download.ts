import { createHash } from 'node:crypto';
import { constants } from 'node:fs';
import { appendFile, type FileHandle, open, readFile, realpath, rename, rm } from 'node:fs/promises';
import { messageOf } from '../../profile/errors';
import { MissingObject } from '../stores';
import type { Shelf, StoredCertificate } from './certificate';
import { isFetched } from './is-fetched';

/** Where some pieces lie in the partial file. */
interface ByteRange {
  position: number;
  length: number;
  digest: string;
}

const digestOf = (bytes: Uint8Array): string => createHash('sha256').update(bytes).digest('base64');

async function readJournal(path: string): Promise<Map<string, ByteRange>> {
  const text = await readFile(path, 'utf8').catch(() => '');
  const lines = text.matchAll(/^(\S+) (\d+) (\d{1,9}) (\S{44})$/gm);
  return new Map(
    [...lines].map(([, key, position, length, digest]) => [
      key,
      { position: Number(position), length: Number(length), digest },
    ]),
  );
}

/**
 * A file being written, which also serves as a store of the pieces that an earlier try has written into it.
 */
class PartialFile implements Shelf {
  position = 0;

  constructor(
    private readonly file: FileHandle,
    private readonly journal: string,
    readonly places: Map<string, ByteRange>,
  ) {}

  async find(name: string): Promise<Uint8Array | undefined> {
    const place = this.places.get(name);
    if (!place) return undefined;
    const { buffer: bytes } = await this.file.read(
      Buffer.alloc(place.length),
      0,
      place.length,
      place.position,
    );
    return digestOf(bytes) === place.digest ? bytes : undefined;
  }

  async write(chunk: Uint8Array): Promise<void> {
    for (let at = 0; at < chunk.length; )
      at += (await this.file.write(chunk, at, chunk.length - at, this.position + at)).bytesWritten;
    this.position += chunk.length;
  }

  async onTaken(name: string, bytes: Uint8Array): Promise<void> {
    // A sofa is read before anything is written.
    if (this.position === 0) return;
    const place = { position: this.position - bytes.length, length: bytes.length, digest: digestOf(bytes) };
    this.places.set(name, place);
    await appendFile(this.journal, `${name} ${place.position} ${place.length} ${place.digest}\n`);
  }
}

/**
 * Writes a certificate whole or not at all. Until then it grows in `PATH.partial`, from which a later call
 * goes on. One that is there already is left alone.
 */
export async function download(path: string, { header, stream }: StoredCertificate): Promise<void> {
  if (await isFetched(path, header)) return;
  const destination = await realpath(path).catch(() => path);
  const [scratch, journal] = [`${destination}.partial`, `${destination}.partial.journal`];
  const file = await open(scratch, constants.O_RDWR | constants.O_CREAT);
  const partial = new PartialFile(file, journal, await readJournal(journal));
  try {
    for await (const chunk of stream(partial)) await partial.write(chunk);
    await file.truncate(partial.position);
    await file.sync();
    await rename(scratch, destination);
    await rm(journal, { force: true });
  } catch (error) {
    if (partial.places.size === 0) await rm(scratch, { force: true });
    if (error instanceof MissingObject) throw error;
    throw new Error(
      `cannot fetch ${path}: ${messageOf(error)}; fetch it to the same place again to go on from what has come`,
      { cause: error },
    );
  } finally {
    await file.close();
  }
}
