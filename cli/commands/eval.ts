import type { Command } from 'commander';
import { evaluateBox } from '../../shared/kernel/geometry/evaluate';
import { loadProfile } from '../../shared/local/load-profile';
import { inputName, readLines } from '../../shared/local/read-input';
import { parseBox } from '../../shared/profile/box';
import { InputError, within } from '../../shared/profile/errors';
import { parseJson } from '../../shared/profile/json';
import { demandFewHallways, roundedForBoxes } from '../../shared/profile/profile';
import { isOutputLost, notify, printJson } from '../terminal';

async function evaluateBoxes(source: string, { boxes }: { boxes: string }): Promise<void> {
  if (source === '-' && boxes === '-')
    throw new InputError('the profile and the boxes cannot both be standard input');
  const { problem, notices } = roundedForBoxes(await loadProfile(source));
  demandFewHallways(problem, 'eval');
  for (const notice of notices) notify(notice);
  let lineNumber = 0;
  for await (const line of readLines(boxes, 'boxes')) {
    if (isOutputLost()) break;
    lineNumber++;
    if (line.trim() === '') continue;
    const box = within(`${inputName(boxes)}: line ${lineNumber}`, () =>
      parseBox(problem, (parseJson(line, ['box']) as { box?: unknown } | null)?.box),
    );
    printJson(evaluateBox(problem, box));
  }
}

export function addEvalCommand(program: Command): void {
  program
    .command('eval')
    .summary('evaluate boxes exactly')
    .description("Print Γ, the total area and the midpoint's g for each box, as exact fractions.")
    .argument('<profile>', 'a JSON or SofaBounds profile, - for standard input, or a built-in name')
    .requiredOption('--boxes <file>', 'JSON lines {"box": [["lo","hi"], …]}, or - for standard input')
    .action(evaluateBoxes);
}
