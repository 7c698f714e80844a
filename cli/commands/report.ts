import { basename } from 'node:path';
import type { Command } from 'commander';
import { version } from '../../package.json';
import { checkOutput, writeFileWhole } from '../../shared/local/files';
import { formatOf } from '../../shared/local/output-format';
import { inputName } from '../../shared/local/read-input';
import type { TimeLimit } from '../../shared/local/time-limit';
import { reportPage } from '../../shared/pictures/report';
import { addCheckFlags, type CheckFlags, timeLimited, verifyWithProgress } from '../checking';
import { EXIT_CODES, print } from '../terminal';

async function report(
  source: string,
  { out, workers }: CheckFlags & { out: string },
  limit: TimeLimit,
): Promise<void> {
  await checkOutput(out, source);
  formatOf(out, ['html']);
  const verdict = await verifyWithProgress(source, workers, limit);
  if (verdict.valid) {
    await writeFileWhole(
      out,
      limit.compute(() => reportPage(verdict, basename(inputName(source)), version)),
    );
    print(`Valid: ${verdict.statement}`, `Page written to ${out}`);
  } else {
    print(`Invalid: ${verdict.reason}`, 'No page was written.');
    process.exitCode = EXIT_CODES.invalid;
  }
}

export function addReportCommand(program: Command): void {
  const command = program
    .command('report')
    .summary('write a page about a certificate')
    .description('Check a certificate, and write one offline HTML page with its statement and pictures.')
    .argument('<certificate>', 'its file, which may be gzipped, or - for standard input')
    .requiredOption('--out <file>', 'write the .html page here');
  addCheckFlags(command).action(timeLimited(report));
}
