import { z } from 'zod';
import type { Attention } from '../cloud/client/patience';
import { withPlaceOfLimits } from '../cloud/input';
import type { RunReport } from '../cloud/report';
import type { Tuning } from '../cloud/tuning';
import { without } from '../local/arguments';
import { seconds } from '../profile/duration';
import { InputError } from '../profile/errors';
import { checkArgument, flag } from '../profile/fields';
import { refuseWeightyKeys } from '../profile/keys';
import { PROFILE_KEYS, type RunBudget } from '../profile/profile';
import { REQUEST_KEYS } from '../theorems/requests/request';

export interface WatchOptions extends Attention {
  /** Where to fetch the certificate at the end. For a sweep it is a folder. */
  out?: string;
  onProgress?(report: RunReport): void;
}

/** Aborting the `signal` stops the run. */
export interface ResumeOptions extends WatchOptions {
  /** A number, or a time such as "1m30s". */
  maxSeconds?: number | string;
  maxDollars?: number;
  maxBatches?: number;
  /** Returns as soon as the run has started. */
  detach?: boolean;
  onStart?(report: RunReport): void | Promise<void>;
}

export interface StartOptions extends ResumeOptions {
  /** The id of the run. */
  name?: string;
  tuning?: Partial<Tuning>;
}

const text = z.string('expected a string');
const limit = z.number('expected a number').positive('must be above 0');
const callback = z.custom((value) => typeof value === 'function', 'expected a function');
export const PLACE = { stack: text, region: text, profile: text, table: text, bucket: text };
export const WATCH = {
  out: text,
  signal: z.instanceof(AbortSignal),
  patienceSeconds: z.number().min(0),
  onNotice: callback,
  onProgress: callback,
};
export const LOGS = { failures: flag, maxLines: z.int('expected a whole number').min(1), onNotice: callback };
export const RESUME = {
  ...WATCH,
  maxSeconds: seconds.pipe(limit),
  maxDollars: limit,
  maxBatches: limit,
  detach: flag,
  onStart: callback,
};
export const START = { ...RESUME, name: text, tuning: z.looseObject({}) };

// A program may pass one object for the place, the question and the options, and again to later calls.

/** What an argument may hold beside its own keys. */
interface Sharing {
  /** Keys that are no concern of this call, or that it checks elsewhere. */
  idle?: readonly string[];
  /** What the call heeds in its other arguments. Such a key may stand here too, with the same value. */
  heeded?: object;
}

const LIMIT_KEYS = ['maxSeconds', 'maxDollars', 'maxBatches', 'budget'];
/** All that may be left over from the start of a run, but for its limits: to ignore one would cost money. */
export const LEFT_OVER = [...REQUEST_KEYS, ...PROFILE_KEYS, ...Object.keys(START)].filter(
  (key) => !LIMIT_KEYS.includes(key),
);

/** These fields of an argument, as they were written. */
export const heededIn = (argument: unknown, keys: readonly string[]): object =>
  Object.fromEntries(keys.map((key) => [key, Object(argument)[key]]));

/**
 * An argument without the keys that belong to another.
 * @throws InputError for an unknown key that is not harmless.
 */
export function ownPart<Argument>(
  name: string,
  argument: Argument,
  keys: readonly string[],
  { idle = [], heeded = {} }: Sharing,
): Argument {
  const shared = Object.entries(heeded).flatMap(([key, value]) =>
    Object(argument)[key] === value ? key : [],
  );
  const others = [...idle, ...shared].filter((key) => !keys.includes(key));
  withPlaceOfLimits('give maxSeconds, maxDollars or maxBatches in the options', () =>
    refuseWeightyKeys(argument, keys, name, others),
  );
  return without(argument, others);
}

export function checked<Options extends ResumeOptions>(
  shape: z.ZodRawShape,
  options: Options,
  sharing: Sharing,
): Options {
  const own = ownPart('options', options, Object.keys(shape), sharing);
  const onNotice = typeof options?.onNotice === 'function' ? options.onNotice : undefined;
  const known = checkArgument(shape, own, 'options', onNotice) as Options;
  if (known.out !== undefined && known.detach)
    throw new InputError('--out needs the end of the run, so it cannot go with --detach');
  return known;
}

/** @param options As `checked` gives them. */
export function budgetOf({ maxSeconds, maxDollars: dollars, maxBatches: batches }: ResumeOptions): RunBudget {
  return {
    ...(maxSeconds && { seconds: Number(maxSeconds) }),
    ...(dollars && { dollars }),
    ...(batches && { batches }),
  };
}
