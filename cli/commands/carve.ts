import type { Command } from 'commander';
import { carveOrderOf, carveSofa } from '../../shared/local/carve';
import type { TimeLimit } from '../../shared/local/time-limit';
import { MOTION_FLAGS } from '../../shared/profile/motion/flags';
import { carveLines } from '../carve-text';
import { timeLimited } from '../checking';
import { addCorridorFlags } from '../corridor-flags';
import { flagName } from '../options';
import { addResultFlags, checkResultFiles, type ResultFlags, showResult } from '../result-files';
import { notify } from '../terminal';

async function carve(motion: string, flags: ResultFlags, limit: TimeLimit): Promise<void> {
  const { report, json, ...options } = flags;
  await checkResultFiles(flags, motion);
  const carved = await carveSofa(motion, carveOrderOf({ ...options, onNotice: notify }), limit, flagName);
  await showResult(flags, carved, carveLines(carved.result, carved.course));
}

export function addCarveCommand(program: Command): void {
  const command = program
    .command('carve')
    .summary('certify the sofa that your own motion carries')
    .description(
      'Carve the largest sofa that a motion carries round a corner, certify its area, and compare ' +
        'that with the upper bound. A motion that starts late or stops short is finished.',
    )
    .argument('<motion>', 'rows of x, y and an angle as CSV, JSON or .npy; or - for standard input')
    .optionsGroup('The corridor:');
  addCorridorFlags(command).optionsGroup('What the rows mean (worked out from the file if left out):');
  for (const { flag, description, choices } of Object.values(MOTION_FLAGS))
    command.option(flag, choices ? `${description} (${choices.join(', ')})` : description);
  addResultFlags(command, 'the sofa moving').action(timeLimited(carve));
}
