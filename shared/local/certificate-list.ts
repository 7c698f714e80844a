import { readdir, readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '../profile/errors';
import { SWEEP_FILES } from '../theorems/results/sweep-table';
import { fileFault } from './files';
import { type CertifiedRow, certifiedRowsIn } from './sweep-rows';

export interface ListedCertificate {
  file: string;
  /** What the table of its sweep says that it proves. */
  row?: CertifiedRow;
}

const CERTIFICATE_NAME = /^[^.].*\.sofa(\.stopped(-\d+)?)?(\.gz)?$/is;

export const isFolder = async (path: string): Promise<boolean> =>
  path !== '-' && ((await stat(path).catch(() => undefined))?.isDirectory() ?? false);

/** The certificates in a folder, and those that a sweep's table there lists, even if they are missing. */
async function certificatesIn(folder: string): Promise<ListedCertificate[]> {
  const present = await readdir(folder).catch((error: unknown) => {
    throw new InputError(`cannot read ${folder}: ${fileFault(error)}`);
  });
  const table = await readFile(join(folder, SWEEP_FILES.table), 'utf8').catch(() => '');
  const rows = new Map(
    certifiedRowsIn(table)?.map((row) => {
      const name = SWEEP_FILES.certificate(row);
      return [!present.includes(name) && present.includes(`${name}.gz`) ? `${name}.gz` : name, row];
    }),
  );
  const names = new Set([...present.filter((name) => CERTIFICATE_NAME.test(name)), ...rows.keys()]);
  if (names.size === 0) throw new InputError(`the directory ${folder} holds no .sofa or .sofa.gz file`);
  return [...names]
    .sort(new Intl.Collator('en', { numeric: true }).compare)
    .map((name) => ({ file: join(folder, name), row: rows.get(name) }));
}

/**
 * The certificates that these files and folders stand for.
 * @throws InputError for a folder that has none.
 */
export async function listCertificates(sources: string[]): Promise<ListedCertificate[]> {
  if (sources.filter((source) => source === '-').length > 1)
    throw new InputError('standard input can be read only once');
  const lists = sources.map(async (file) => ((await isFolder(file)) ? certificatesIn(file) : [{ file }]));
  return (await Promise.all(lists)).flat();
}
