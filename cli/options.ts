import { type Command, InvalidArgumentError } from 'commander';
import { secondsIn } from '../shared/profile/duration';
import { type GoalOverrides, withOverrides } from '../shared/profile/overrides';
import type { Profile } from '../shared/profile/profile';

export interface GoalOptions extends GoalOverrides {
  maxSeconds?: number;
}

export const flagName = (key: string): string =>
  `--${key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;

export function positiveNumber(text: string): number {
  const value = Number(text);
  if (value > 0 && Number.isFinite(value)) return value;
  throw new InvalidArgumentError('It must be a number above 0.');
}

/** In seconds. */
export function duration(text: string): number {
  const seconds = secondsIn(text);
  if (seconds > 0 && Number.isFinite(seconds)) return seconds;
  throw new InvalidArgumentError(
    'It must be a number of seconds above 0, or a time such as 20s, 1m30s or 2h.',
  );
}

export function addTimeLimit(command: Command): Command {
  return command.option('--max-seconds <time>', 'stop after this long: 90, 20s, 1m30s or 2h', duration);
}

export function addWorkers(command: Command): Command {
  return command.option('--workers <count>', 'threads to use (default: one a core)', positiveNumber);
}

export function addGoalOptions(command: Command): Command {
  return addTimeLimit(
    command
      .option('--target <area>', 'prove G ≤ this decimal or fraction')
      .option('--gap <width>', 'enclose G within this width')
      .option(
        '--angle-tolerance <degrees>',
        'how far a triple may lie from typed degrees (default: so near that it costs less than the gap)',
      )
      .option(
        '--method <name>',
        'chords, second-order, paper, or fast (the default), which chooses between the first two',
      )
      .option(
        '--priority <name>',
        'paper method: rank boxes by largest component (the default) or total area',
      )
      .option('--split <name>', 'paper method: split by area (the default) or longest side'),
  );
}

/** @throws InputError naming the option at fault. */
export function applyGoalOptions(profile: Profile, options: GoalOptions): Profile {
  const { maxSeconds: seconds } = options;
  return { ...withOverrides(profile, options), budget: { ...profile.budget, ...(seconds && { seconds }) } };
}
