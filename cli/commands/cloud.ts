import type { Command } from 'commander';
import { DEFAULT_BUDGET, DEFAULT_LOG_LINES } from '../../shared/cloud/limits';
import { DEFAULT_STACK } from '../../shared/cloud/names';
import { addGoalOptions, addTimeLimit, positiveNumber } from '../options';

// The AWS SDK is loaded only when one of these commands runs.
const actions = () => import('../cloud/actions');

const RUN = ['<run>', 'the id of a run'] as const;

function addPlaceFlags(command: Command): Command {
  return command
    .option('--stack <name>', `the stack to use (default: SOFA_STACK, or ${DEFAULT_STACK})`)
    .option('--region <name>', 'the AWS region (default: AWS_REGION, or that of the AWS profile)')
    .option('--profile <name>', 'the AWS profile (default: AWS_PROFILE)');
}

function addRunFlags(command: Command): Command {
  return command
    .option('--max-dollars <dollars>', 'stop at this estimated cost', positiveNumber)
    .option('--max-batches <count>', 'stop after this many batches of boxes or of tasks', positiveNumber)
    .option('--detach', 'return once the run has started');
}

function addStartFlags(command: Command): Command {
  return addRunFlags(command)
    .option('--name <id>', 'the id of the run (default: the time and a random suffix)')
    .option('--nodes-per-batch <count>', 'cap each batch, to make a small search fan out', positiveNumber);
}

/** The keys of the flags that `prove` takes only with `--cloud`. */
export const CLOUD_FLAGS = [
  'stack',
  'region',
  'profile',
  'maxDollars',
  'maxBatches',
  'detach',
  'name',
  'nodesPerBatch',
];

/** For `prove`. */
export function addCloudFlags(command: Command): Command {
  command.optionsGroup('On AWS:').option('--cloud', 'run it as one execution of the deployed stack');
  return addStartFlags(addPlaceFlags(command));
}

export function addCloudCommands(program: Command): void {
  const cloud = program.command('cloud').description('run on a deployed AWS stack');
  const subcommand = (name: string, description: string) =>
    addPlaceFlags(cloud.command(name).description(description)).option(
      '--json',
      'print the result as one JSON object',
    );
  const onStoredRuns = (name: string, description: string) =>
    subcommand(name, description)
      .option(
        '--table <name>',
        'with --bucket, in place of --stack: the table that a destroyed stack has left',
      )
      .option('--bucket <name>', 'its bucket');
  const fetchAtEnd = ['--out <file>', 'fetch the certificate to here at the end'] as const;

  const { seconds, dollars, batches } = DEFAULT_BUDGET;
  addStartFlags(addGoalOptions(subcommand('start', 'start a run on a profile and follow it')))
    .argument('<profile>', 'a profile file, - for standard input, or a built-in name')
    .option(...fetchAtEnd)
    .addHelpText(
      'after',
      `\nThe default budget is ${seconds} seconds, ${dollars} dollars and ${batches} batches.\nFor a theorem, use: sofa prove --cloud`,
    )
    .action(async (source, flags) => (await actions()).start(source, flags));
  onStoredRuns('status', 'show where a run stands')
    .argument(...RUN)
    .option('--watch', 'follow the run to its end')
    .action(async (runId, flags) => (await actions()).status(runId, flags));
  onStoredRuns('report', 'write a page about a run, finished or not')
    .argument(...RUN)
    .option('--out <file>', 'write it here (default: the id and .html)')
    .action(async (runId, flags) => (await actions()).report(runId, flags));
  subcommand('logs', 'print what the functions have logged about a run')
    .argument(...RUN)
    .option('--failures', 'only what went wrong')
    .option('--max-lines <count>', `the most lines (default: ${DEFAULT_LOG_LINES})`, positiveNumber)
    .action(async (runId, flags) => (await actions()).logs(runId, flags));
  onStoredRuns('list', 'list the runs, newest first').action(async (flags) => (await actions()).list(flags));
  subcommand('stop', 'stop a run, keeping its work')
    .argument(...RUN)
    .action(async (runId, flags) => (await actions()).stop(runId, flags));
  addRunFlags(addTimeLimit(subcommand('resume', 'go on with a stopped or failed run, on a fresh budget')))
    .argument(...RUN)
    .option(...fetchAtEnd)
    .action(async (runId, flags) => (await actions()).resume(runId, flags));
  onStoredRuns('fetch', 'download the certificate of a run, or go on with a download')
    .argument(...RUN)
    .option(
      '--out <path>',
      'write it here (default: the id and .sofa, or for a sweep a folder named by the id)',
    )
    .action(async (runId, flags) => (await actions()).fetch(runId, flags));
  onStoredRuns('delete', 'remove all that a run has stored, once it has ended')
    .argument(...RUN)
    .option('--yes', 'do not ask first')
    .action(async (runId, flags) => (await actions()).remove(runId, flags));
}
