// The flags by which a command is told its corridor.

import type { Command } from 'commander';
import type { Course } from '../shared/kernel/format/header';
import { SUPPORTED_BENDS } from '../shared/profile/bend';
import { checkArgument } from '../shared/profile/fields';
import {
  CORRIDOR_FIELDS,
  CORRIDOR_KEYS,
  type CorridorKey,
  courseOf,
} from '../shared/theorems/requests/course';
import { flagName } from './options';

/** They have the names of the library's keys. */
export type CorridorFlags = Partial<Record<CorridorKey, unknown>>;

/** A flag that is given again adds to its list. */
const listed = (value: string, earlier?: string): string =>
  earlier === undefined ? value : `${earlier},${value}`;

/** @param canSweep Whether the command takes lists of bends and of exit widths. */
export function addCorridorFlags(command: Command, canSweep = false): Command {
  const sweep = (example: string) => (canSweep ? `; with --enclose, ${example} makes a sweep` : '');
  return command
    .option('--ambidextrous', 'for sofas that turn either way from one start')
    .option('--corridor <z>', 'for the Z-shaped corridor')
    .option('--bend <degrees>', `${SUPPORTED_BENDS} (default: 90)${sweep('30,45,60 or 15:165:5')}`, listed)
    .option(
      '--way <forward|reverse>',
      'for a bend above 90°: only sofas that turn with the corridor, or only those that nose in and back out',
    )
    .option('--width <width>', "the corridor's width (default: 1); areas are in its unit squared")
    .option(
      '--exit-width <width>',
      `for one corner, the second arm's width: from a quarter to 4 times --width${sweep('a list or a range')}`,
      listed,
    );
}

/** @throws InputError unless the flags name one corridor that is supported. */
export function courseInFlags(flags: CorridorFlags): Course {
  const typed = Object.fromEntries(CORRIDOR_KEYS.map((key) => [key, flags[key]]));
  return courseOf(checkArgument(CORRIDOR_FIELDS, typed, 'corridor'), flagName);
}
