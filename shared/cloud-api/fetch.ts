import { join } from 'node:path';
import { certificateOf } from '../cloud/client/certificate';
import { download } from '../cloud/client/download';
import { readResult } from '../cloud/client/result';
import { isTheorem, type Run } from '../cloud/ledger/runs';
import type { Storage } from '../cloud/stores';
import { checkFolder, checkWritable } from '../local/files';
import { writeSweepSummary } from '../local/sweep-folder';
import { InputError } from '../profile/errors';
import { pointsNoun } from '../theorems/requests/sweep-point';
import { SWEEP_FILES } from '../theorems/results/sweep-table';

export const isSweep = (run: Run): boolean => isTheorem(run) && run.bends !== undefined;

export const checkOut = (out: string, isFolder: boolean): Promise<void> =>
  isFolder ? checkFolder(out) : checkWritable(out);

/**
 * Writes a run's certificate, or a sweep's folder with the bends that are certified so far.
 * @throws InputError if nothing is certified.
 */
export async function fetchRun(storage: Storage, run: Run, out: string): Promise<void> {
  const fetchOne = async (path: string, place?: number) =>
    download(path, await certificateOf(storage, run, place));
  if (!isTheorem(run) || !run.bends) {
    await checkWritable(out);
    return fetchOne(out);
  }
  const { bends = [] } = await readResult(storage, run);
  if (!bends.some(({ status }) => status === 'certified'))
    throw new InputError(`run ${run.id} has no certificate: none of its ${pointsNoun(bends)} is certified`);
  await checkFolder(out);
  for (const [place, point] of bends.entries()) {
    if (point.status === 'certified') await fetchOne(join(out, SWEEP_FILES.certificate(point)), place);
  }
  await writeSweepSummary(out, bends);
}
