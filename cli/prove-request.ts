import type { Command } from 'commander';
import { loadPlan } from '../shared/local/load-profile';
import { REQUEST_KEYS } from '../shared/theorems/requests/request';
import { positiveNumber } from './options';
import { notify } from './terminal';

/** The flags of a request have the names of its keys. */
export type RequestFlags = Partial<Record<(typeof REQUEST_KEYS)[number], unknown>> & {
  plan?: string;
  best?: boolean;
};

export const flagName = (key: string): string =>
  `--${key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;

/** A flag that is given again adds to its list. */
const listed = (value: string, earlier?: string): string =>
  earlier === undefined ? value : `${earlier},${value}`;

export function addRequestFlags(command: Command): Command {
  return command
    .optionsGroup('What to prove (one of these, or the first two together):')
    .option('--area <area>', 'every sofa has at most this area')
    .option('--at-least <area>', 'some sofa has at least this area: a polygon and its motion')
    .option('--enclose <gap>', 'both bounds, at most this far apart')
    .option('--best', 'both bounds, as close as can be before --max-seconds or Ctrl-C')
    .option('--rotation <degrees>', 'every largest sofa rotates at least this far')
    .option('--scheme <n>', "the area bound W_n of Kallus and Romik's converging scheme", positiveNumber)
    .option('--plan <file>', 'follow a saved plan')
    .optionsGroup('With --area, --at-least, --enclose or --best:')
    .option('--ambidextrous', 'for sofas that turn either way from one start')
    .option('--corridor <z>', 'for the Z-shaped corridor')
    .option(
      '--bend <degrees>',
      'for one corner that turns by 10° to 90°; with --enclose, 30,45,60 or 15:90:5 makes a sweep',
      listed,
    )
    .option('--width <width>', "the corridor's width (default: 1); areas and gaps are in its unit squared")
    .option(
      '--exit-width <width>',
      "for one corner, the second arm's width: from a quarter to 4 times --width; with --enclose, a list or a range makes a sweep",
      listed,
    )
    .optionsGroup('Options:')
    .option('--gap <width>', 'with --scheme: enclose W_n within this (default: 0.001)');
}

/** The request as a program would pass it, with its numbers as they were typed. */
export async function requestIn(flags: RequestFlags): Promise<object> {
  const plan = flags.plan === undefined ? undefined : await loadPlan(flags.plan, notify);
  return { ...Object.fromEntries(REQUEST_KEYS.map((key) => [key, flags[key]])), plan, best: flags.best };
}
