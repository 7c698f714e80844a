import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { sweepChart } from '../pictures/sweep-chart';
import type { OnNotice } from '../profile/fields';
import { type CheckedSweep, pointOf } from '../theorems/requests/request';
import type { BendResult } from '../theorems/results/results';
import { SWEEP_FILES, sweepTable } from '../theorems/results/sweep-table';
import { checkWritable, writeFileWhole } from './files';
import { keptText, markForTable } from './keep-better';

/** @throws InputError if something in the folder stands in the way of one of the sweep's files. */
export async function checkSweepFolder(folder: string, { bends }: CheckedSweep): Promise<void> {
  const { table, chart, certificate } = SWEEP_FILES;
  const names = new Set([table, chart, ...bends.map(pointOf).map(certificate)]);
  for (const name of await readdir(folder)) if (names.has(name)) await checkWritable(join(folder, name));
}

/**
 * Writes a sweep's table and chart into its folder. Those of an unfinished sweep leave better ones in place.
 * @returns their paths.
 */
export async function writeSweepSummary(
  folder: string,
  bends: BendResult[],
  onNotice?: OnNotice,
): Promise<{ table: string; chart: string }> {
  const pathOf = (name: string, mark: string) => join(folder, name.replace('.', `${mark}.`));
  const isFinished = bends.every(({ status }) => status === 'certified');
  const mark = isFinished ? '' : await markForTable(bends, (each) => pathOf(SWEEP_FILES.table, each));
  const [table, chart] = [SWEEP_FILES.table, SWEEP_FILES.chart].map((name) => pathOf(name, mark));
  if (mark) onNotice?.(keptText(join(folder, SWEEP_FILES.table), table));
  await writeFileWhole(table, sweepTable(bends));
  await writeFileWhole(chart, sweepChart(bends));
  return { table, chart };
}
