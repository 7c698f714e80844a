import type { Command } from 'commander';
import { loadPlan } from '../shared/local/load-profile';
import { REQUEST_KEYS } from '../shared/theorems/requests/request';
import { addCorridorFlags } from './corridor-flags';
import { positiveNumber } from './options';
import { notify } from './terminal';

/** The flags of a request have the names of its keys. */
export type RequestFlags = Partial<Record<(typeof REQUEST_KEYS)[number], unknown>> & {
  plan?: string;
  best?: boolean;
};

export function addRequestFlags(command: Command): Command {
  command
    .optionsGroup('What to prove (one of these, or the first two together):')
    .option('--area <area>', 'every sofa has at most this area')
    .option('--at-least <area>', 'some sofa has at least this area: a polygon and its motion')
    .option('--enclose <gap>', 'both bounds, at most this far apart')
    .option('--best', 'both bounds, as close as can be before --max-seconds or Ctrl-C')
    .option('--rotation <degrees>', 'every largest sofa rotates at least this far')
    .option('--scheme <n>', "the area bound W_n of Kallus and Romik's converging scheme", positiveNumber)
    .option('--plan <file>', 'follow a saved plan')
    .optionsGroup('With --area, --at-least, --enclose or --best:');
  return addCorridorFlags(command, true)
    .optionsGroup('Options:')
    .option('--gap <width>', 'with --scheme: enclose W_n within this (default: 0.001)');
}

/** The request as a program would pass it, with its numbers as they were typed. */
export async function requestIn(flags: RequestFlags): Promise<object> {
  const plan = flags.plan === undefined ? undefined : await loadPlan(flags.plan, notify);
  return { ...Object.fromEntries(REQUEST_KEYS.map((key) => [key, flags[key]])), plan, best: flags.best };
}
