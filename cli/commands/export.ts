import type { Command } from 'commander';
import { exportChecked, exportFormat } from '../../shared/local/export';
import { checkOutput } from '../../shared/local/files';
import type { TimeLimit } from '../../shared/local/time-limit';
import { addCheckFlags, type CheckFlags, timeLimited, verifyWithProgress } from '../checking';
import { EXIT_CODES, notify, print } from '../terminal';

interface ExportFlags extends CheckFlags {
  out: string;
  motion?: boolean;
}

async function exportFile(source: string, flags: ExportFlags, limit: TimeLimit): Promise<void> {
  await checkOutput(flags.out, source);
  const format = exportFormat(flags);
  const verdict = await verifyWithProgress(source, flags.workers, limit);
  if (!verdict.valid) {
    print(`Invalid: ${verdict.reason}`, 'No file was written.');
    process.exitCode = EXIT_CODES.invalid;
    return;
  }
  const { count, notices } = await exportChecked(source, verdict, format, flags);
  for (const notice of notices) notify(notice);
  const counted = count.toLocaleString('en');
  print(
    `Valid: ${verdict.statement}`,
    flags.motion
      ? `Motion written to ${flags.out}: ${counted} rows of the inner corner's path, as seen from the sofa`
      : `Outline written to ${flags.out}: ${counted} vertices`,
  );
}

export function addExportCommand(program: Command): void {
  const command = program
    .command('export')
    .summary("write a certificate's outline or motion for other programs")
    .description(
      'Check a certificate, and write its outline or its motion. sofa fit and sofa carve read them back.',
    )
    .argument('<certificate>', 'of a lower bound, an enclosure or a fit; or - for standard input')
    .requiredOption('--out <file>', 'write a .csv, .json, .geojson, .svg or .dxf file here')
    .option('--motion', 'write the motion, as .csv or .json');
  addCheckFlags(command).action(timeLimited(exportFile));
}
