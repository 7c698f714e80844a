import type { Command } from 'commander';
import { corridorIn } from '../../shared/kernel/corridor/corridor';
import { fitOutline } from '../../shared/local/fit';
import { FIT_FIELDS } from '../../shared/local/fit-request';
import type { TimeLimit } from '../../shared/local/time-limit';
import { checkArgument } from '../../shared/profile/fields';
import { timeLimited } from '../checking';
import { addCorridorFlags, type CorridorFlags } from '../corridor-flags';
import { fitLines } from '../fit-text';
import { flagName } from '../options';
import { addResultFlags, checkResultFiles, type ResultFlags, showResult } from '../result-files';
import { EXIT_CODES, notify } from '../terminal';

interface FitFlags extends CorridorFlags, ResultFlags {
  rectangle?: string;
  turn?: string;
}

const CODES = { fits: EXIT_CODES.certified, stuck: EXIT_CODES.refuted, borderline: EXIT_CODES.stopped };

async function fit(outline: string | undefined, flags: FitFlags, limit: TimeLimit): Promise<void> {
  const { out, report, json, maxSeconds, ...request } = flags;
  await checkResultFiles(flags, outline);
  const fields = checkArgument(FIT_FIELDS, { ...request, outline }, 'fit');
  const { result, verdict } = await fitOutline({ ...fields, out, onNotice: notify }, limit, flagName);
  await showResult(flags, { result, verdict }, fitLines(result, corridorIn(verdict.header).kind));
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
  addCorridorFlags(command);
  // The flag is known only so that its refusal can say why.
  command.options.find(({ long }) => long === '--way')?.hideHelp();
  addResultFlags(command, 'it moving or sticking').action(timeLimited(fit));
}
