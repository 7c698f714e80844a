import type { Command } from 'commander';
import { DEFAULT_BUDGET } from '../../shared/cloud/limits';
import { DEFAULT_STACK } from '../../shared/cloud/names';
import { addGoalOptions, addTimeLimit, positiveNumber } from '../options';

// The AWS SDK is loaded only when one of these commands runs.
const actions = () => import('../cloud/actions');

const RUN = ['<run>', 'the id of a run'] as const;

function addRunFlags(command: Command): Command {
  return command
    .option('--max-dollars <dollars>', 'stop at this estimated cost', positiveNumber)
    .option('--max-batches <count>', 'stop after this many batches', positiveNumber)
    .option('--out <file>', 'fetch the certificate to here at the end')
    .option('--detach', 'return once the run has started');
}

export function addCloudCommands(program: Command): void {
  const cloud = program.command('cloud').description('run on a deployed AWS stack');
  const subcommand = (name: string, description: string) =>
    cloud
      .command(name)
      .description(description)
      .option('--stack <name>', `the stack to use (default: SOFA_STACK, or ${DEFAULT_STACK})`)
      .option('--region <name>', 'the AWS region (default: AWS_REGION, or that of the AWS profile)')
      .option('--profile <name>', 'the AWS profile (default: AWS_PROFILE)')
      .option('--json', 'print the result as one JSON object');

  const { seconds, dollars, batches } = DEFAULT_BUDGET;
  addRunFlags(addGoalOptions(subcommand('start', 'start a run and follow it')))
    .argument('<profile>', 'a profile file, - for standard input, or a built-in name')
    .option('--name <id>', 'the id of the run (default: the time and a random suffix)')
    .option('--nodes-per-batch <count>', 'cap each batch, to make a small search fan out', positiveNumber)
    .addHelpText(
      'after',
      `\nThe default budget is ${seconds} seconds, ${dollars} dollars and ${batches} batches.`,
    )
    .action(async (source, flags) => (await actions()).start(source, flags));
  subcommand('status', 'show where a run stands')
    .argument(...RUN)
    .option('--watch', 'follow the run to its end')
    .action(async (runId, flags) => (await actions()).status(runId, flags));
  subcommand('list', 'list the runs, newest first').action(async (flags) => (await actions()).list(flags));
  subcommand('stop', 'stop a run, keeping its work')
    .argument(...RUN)
    .action(async (runId, flags) => (await actions()).stop(runId, flags));
  addRunFlags(addTimeLimit(subcommand('resume', 'go on with a stopped or failed run, on a fresh budget')))
    .argument(...RUN)
    .action(async (runId, flags) => (await actions()).resume(runId, flags));
  subcommand('fetch', 'download the certificate of a run')
    .argument(...RUN)
    .option('--out <file>', 'write it here (default: the id and .sofa)')
    .action(async (runId, flags) => (await actions()).fetch(runId, flags));
}
