import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import type { Header } from '../../kernel';
import { MAGIC } from '../../kernel/format/constants';
import { frame, headerBytes } from '../../theorems/results/encode';

/** After the version's byte. */
const HEADER_AT = MAGIC.length + 1;
const DIGEST_BYTES = 32;

/**
 * Whether the file is a whole certificate with this header, which states the theorem and notes the run's
 * times.
 */
export async function isFetched(path: string, header: Header): Promise<boolean> {
  const stats = await stat(path).catch(() => undefined);
  const expected = frame(headerBytes(header));
  const headerEnd = HEADER_AT + expected.length;
  if (!stats?.isFile() || stats.size < headerEnd + DIGEST_BYTES) return false;
  const bytes = (start: number, end: number) => createReadStream(path, { start, end: end - 1 });
  if (!expected.equals(await buffer(bytes(HEADER_AT, headerEnd)))) return false;
  const digest = createHash('sha256');
  for await (const chunk of bytes(0, stats.size - DIGEST_BYTES)) digest.update(chunk);
  return digest.digest().equals(await buffer(bytes(stats.size - DIGEST_BYTES, stats.size)));
}
