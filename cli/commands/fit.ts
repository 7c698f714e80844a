import { basename, resolve } from 'node:path';
import type { Command } from 'commander';
import { version } from '../../package.json';
import { corridorIn } from '../../shared/kernel/corridor/corridor';
import { writeFileWhole } from '../../shared/local/files';
import { fitOutline } from '../../shared/local/fit';
import { FIT_FIELDS } from '../../shared/local/fit-request';
import type { TimeLimit } from '../../shared/local/time-limit';
import { reportPage } from '../../shared/pictures/report';
import { InputError } from '../../shared/profile/errors';
import { checkArgument } from '../../shared/profile/fields';
import { type CheckFlags, timeLimited } from '../checking';
import { addCorridorFlags, type CorridorFlags } from '../corridor-flags';
import { fitLines } from '../fit-text';
import { addTimeLimit, flagName } from '../options';
import { formatOf, refuseOtherFormat } from '../output-format';
import { checkOutput } from '../output-path';
import { EXIT_CODES, notify, print, printJson } from '../terminal';

interface FitFlags extends CorridorFlags, Omit<CheckFlags, 'workers'> {
  rectangle?: string;
  turn?: string;
  out?: string;
  report?: string;
}

const CODES = { fits: EXIT_CODES.certified, stuck: EXIT_CODES.refuted, borderline: EXIT_CODES.stopped };

async function fit(outline: string | undefined, flags: FitFlags, limit: TimeLimit): Promise<void> {
  const { out, report, json, maxSeconds, ...request } = flags;
  if (out !== undefined)
    refuseOtherFormat(out, ['sofa'], '--out is for the certificate, and --report for a page');
  if (report !== undefined) {
    if (out !== undefined && resolve(out) === resolve(report))
      throw new InputError('--out and --report name the same file');
    await checkOutput(report, outline);
    formatOf(report, ['html']);
  }
  const fields = checkArgument(FIT_FIELDS, { ...request, outline }, 'fit');
  const { result, verdict } = await fitOutline({ ...fields, out, onNotice: notify }, limit, flagName);
  if (report !== undefined)
    await writeFileWhole(report, reportPage(verdict, basename(out ?? 'fit.sofa'), version));
  if (json) printJson({ ...result, report });
  else
    print(
      ...fitLines(result, corridorIn(verdict.header).kind),
      ...(report ? [`Page written to ${report}`] : []),
    );
  process.exitCode = CODES[result.status];
}

export function addFitCommand(program: Command): void {
  const command = program
    .command('fit')
    .summary('prove whether your own outline gets round a corner')
    .description(
      'Prove whether an outline gets round a corner, by any motion at all, and enclose the largest ' +
        'scale at which it does. Exit 0 if it fits, 1 if it is stuck, and 3 if it only just touches.',
    )
    .argument('[outline]', 'a polygon as CSV, JSON, GeoJSON, WKT, SVG, DXF or .npy; or - for standard input')
    .option('--rectangle <AxB>', "instead of a file: two sides, such as 2.1x0.45, in the corridor's unit")
    .optionsGroup('The corridor:')
    .option(
      '--turn <right|left>',
      'the hand of the corner (default: right), or of a Z’s first (default: left)',
    );
  addCorridorFlags(command)
    .optionsGroup('Options:')
    .option('--out <file>', 'write the certificate here')
    .option('--report <file>', 'write an .html page here, which shows it moving or sticking')
    .option('--json', 'print the result as one JSON object');
  // The flag is known only so that its refusal can say why.
  command.options.find(({ long }) => long === '--way')?.hideHelp();
  addTimeLimit(command).action(timeLimited(fit));
}
