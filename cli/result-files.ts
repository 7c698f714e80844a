// The certificate and the page that `fit` and `carve` may write.

import { basename, resolve } from 'node:path';
import type { Command } from 'commander';
import { version } from '../package.json';
import type { ValidVerdict } from '../shared/kernel';
import { checkOutput, writeFileWhole } from '../shared/local/files';
import { formatOf, refuseOtherFormat } from '../shared/local/output-format';
import { reportPage } from '../shared/pictures/report';
import { InputError } from '../shared/profile/errors';
import type { CheckFlags } from './checking';
import { addTimeLimit } from './options';
import { print, printJson } from './terminal';

export interface ResultFlags extends Omit<CheckFlags, 'workers'> {
  out?: string;
  report?: string;
}

/** @param shows What the page shows. */
export const addResultFlags = (command: Command, shows: string): Command =>
  addTimeLimit(
    command
      .optionsGroup('Options:')
      .option('--out <file>', 'write the certificate here')
      .option('--report <file>', `write an .html page here, which shows ${shows}`)
      .option('--json', 'print the result as one JSON object'),
  );

/** @throws InputError before the work, if a name is of the wrong kind or the page cannot be written. */
export async function checkResultFiles({ out, report }: ResultFlags, input?: string): Promise<void> {
  if (out !== undefined)
    refuseOtherFormat(out, ['sofa'], '--out is for the certificate, and --report for a page');
  if (report === undefined) return;
  if (out !== undefined && resolve(out) === resolve(report))
    throw new InputError('--out and --report name the same file');
  await checkOutput(report, input);
  formatOf(report, ['html']);
}

/** Writes the page if one is asked for, and prints the result as JSON or as these lines. */
export async function showResult(
  { out, report, json }: ResultFlags,
  { result, verdict }: { result: object; verdict: ValidVerdict },
  lines: string[],
): Promise<void> {
  if (report !== undefined)
    await writeFileWhole(report, reportPage(verdict, basename(out ?? 'proof.sofa'), version));
  if (json) printJson({ ...result, report });
  else print(...lines, ...(report ? [`Page written to ${report}`] : []));
}
