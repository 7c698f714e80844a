// The flags by which a command is told its corridor.

import type { Command } from 'commander';
import { SUPPORTED_BENDS } from '../shared/profile/bend';
import type { CorridorKey } from '../shared/theorems/requests/course';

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
