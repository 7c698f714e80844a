import { once } from 'node:events';
import { stat } from 'node:fs/promises';
import { MAGIC } from '../kernel/format/constants';
import { isGzip } from './gzip';
import { readStart } from './read-input';

/** The first chunk of standard input, which is put back for the next reader. */
async function peekAtInput(): Promise<Uint8Array> {
  const { stdin } = process;
  // A failure is for that reader to report.
  await once(stdin, 'readable').catch(() => undefined);
  const start: Buffer | null = stdin.read();
  if (start) stdin.unshift(start);
  return start ?? new Uint8Array();
}

/**
 * Whether a file, or standard input for `-`, starts as a certificate does. It can still be read whole
 * afterwards.
 */
export async function isCertificate(source: string): Promise<boolean> {
  if (source !== '-' && !(await stat(source).catch(() => undefined))?.isFile()) return false;
  const start = await (source === '-' ? peekAtInput() : readStart(source, MAGIC.length));
  // Standard input cannot be unpacked and put back, and nobody gzips a profile on its way.
  if (source === '-' && isGzip(start)) return true;
  return Buffer.from(start.subarray(0, MAGIC.length)).toString('latin1') === MAGIC;
}
