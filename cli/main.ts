#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { version } from '../package.json';
import { InputError, messageOf } from '../shared/profile/errors';
import { addCarveCommand } from './commands/carve';
import { addCloudCommands } from './commands/cloud';
import { addEvalCommand } from './commands/eval';
import { addExportCommand } from './commands/export';
import { addFitCommand } from './commands/fit';
import { addPictureCommand } from './commands/picture';
import { addProveCommand } from './commands/prove';
import { addReportCommand } from './commands/report';
import { addReproduceCommand } from './commands/reproduce';
import { addRunCommand } from './commands/run';
import { addShellCommand } from './commands/shell';
import { addVerifyCommand } from './commands/verify';
import { EXIT_CODES, notify, outliveOutput } from './terminal';

const program = new Command('sofa')
  .description('Certified bounds for the moving sofa problem.')
  .version(version)
  .exitOverride();
addRunCommand(program);
addProveCommand(program);
addFitCommand(program);
addCarveCommand(program);
addVerifyCommand(program);
addEvalCommand(program);
addReportCommand(program);
addPictureCommand(program);
addExportCommand(program);
addShellCommand(program);
addReproduceCommand(program);
addCloudCommands(program);

outliveOutput();

function fail(error: unknown): void {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : EXIT_CODES.badInput;
  else {
    notify(`sofa: ${messageOf(error)}`);
    process.exitCode = error instanceof InputError ? EXIT_CODES.badInput : EXIT_CODES.failed;
  }
}

process.on('uncaughtException', (error) => {
  fail(error);
  process.exit();
});
program.parseAsync().catch(fail);
