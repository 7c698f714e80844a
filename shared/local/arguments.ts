import { fileURLToPath } from 'node:url';
import { types } from 'node:util';
import { z } from 'zod';
import { quote } from '../kernel/quote';
import { seconds } from '../profile/duration';
import { InputError, messageOf } from '../profile/errors';
import { checkArgument, flag, isRecord, type OnNotice } from '../profile/fields';
import { refuseWeightyKeys } from '../profile/keys';
import { GOAL_FIELDS, PROFILE_KEYS } from '../profile/profile';
import { REQUEST_KEYS } from '../theorems/requests/request';

// What programs pass to the library. JavaScript checks no types, so these do.

const callback = z.custom((value) => typeof value === 'function', 'expected a function');
const signal = z.custom(
  (value) => isRecord(value) && typeof value.addEventListener === 'function',
  'expected an AbortSignal',
);
const path = z.string('expected a path');
const workers = z.number('expected a whole number');

const WORK = {
  out: path,
  checkpoint: path,
  resume: flag,
  workers,
  maxSeconds: seconds,
  signal,
  onProgress: callback,
  onNotice: callback,
};
const CHECK = { workers, maxSeconds: seconds, signal, onProgress: callback, onNotice: callback };
const ONE_PIECE = { out: path, maxSeconds: seconds, signal, onNotice: callback };
const OPTIONS = {
  run: { ...WORK, ...GOAL_FIELDS },
  prove: { ...WORK, onEstimate: callback, onEnclosure: callback },
  estimate: { workers, maxSeconds: seconds, signal, onNotice: callback },
  fit: ONE_PIECE,
  carve: ONE_PIECE,
  verify: CHECK,
  export: { ...CHECK, out: path, motion: flag, format: z.string('expected a name such as csv') },
};

type LibraryFunction = keyof typeof OPTIONS;

/** Those of the keys that the argument has. */
export const keysIn = (argument: unknown, keys: readonly string[]): string[] =>
  keys.filter((key) => isRecord(argument) && argument[key] !== undefined);

/**
 * One object may be passed for several arguments. This is one of them, without the keys that another heeds.
 */
export function without<Argument>(argument: Argument, heeded: readonly string[]): Argument {
  if (!isRecord(argument) || heeded.length === 0) return argument;
  // Inherited fields and getters stay readable.
  const hidden = Object.fromEntries(heeded.map((key) => [key, { value: undefined }]));
  return Object.create(argument, { ...Object.getOwnPropertyDescriptors(argument), ...hidden });
}

/**
 * The options that a function of the library knows, and no others.
 * @param heededElsewhere The keys that its first argument has and heeds.
 * @throws InputError naming the option at fault.
 */
export function checkOptions<Options extends object>(
  of: LibraryFunction,
  given: Options,
  heededElsewhere: readonly string[] = [],
): Options {
  const keys = Object.keys(OPTIONS[of]);
  const own = without(
    given,
    heededElsewhere.filter((key) => !keys.includes(key)),
  );
  // The options of the work that made a certificate may serve for its check.
  refuseWeightyKeys(own, keys, 'options', of === 'verify' ? [...REQUEST_KEYS, ...PROFILE_KEYS] : []);
  const fields: Record<string, unknown> = isRecord(given) ? given : {};
  const onNotice = typeof fields.onNotice === 'function' ? (fields.onNotice as OnNotice) : undefined;
  return checkArgument(OPTIONS[of], own, 'options', onNotice) as Options;
}

/**
 * The two arguments of `prove` or `estimate`, each without the keys that the other heeds.
 * @throws InputError for a key that neither heeds, and that is not harmless.
 */
export function requestAndOptions<Options extends object>(
  of: 'prove' | 'estimate',
  given: unknown,
  options: Options,
): { request: unknown; options: Options } {
  refuseMisplaced(REQUEST_KEYS, given, options);
  const known = checkOptions(of, options, keysIn(given, [...REQUEST_KEYS, 'best']));
  const request = without(given, keysIn(options, Object.keys(OPTIONS[of])));
  if (isRecord(request) && request.maxSeconds)
    throw new InputError('request: maxSeconds belongs in the options, which are the second argument');
  refuseWeightyKeys(request, REQUEST_KEYS, 'request');
  return { request, options: known };
}

/**
 * @throws InputError if the options hold a key that says what to prove and the first argument lacks it, as
 * ignoring it would prove something else. A program may well pass one object for both.
 */
export function refuseMisplaced(keys: readonly string[], first: unknown, options: unknown): void {
  if (!isRecord(options)) return;
  const stray = keys.find((key) => options[key] && !(isRecord(first) && key in first));
  if (stray) throw new InputError(`options: ${stray} belongs in the first argument`);
}

/** A `file:` URL as a path, and anything else as it is. @throws InputError for any other URL. */
export function withoutUrl<Other>(source: URL | Other): string | Other {
  if (!(source instanceof URL)) return source;
  try {
    return fileURLToPath(source);
  } catch (error) {
    throw new InputError(`cannot read ${quote(source.href, 300)}: ${messageOf(error)}`);
  }
}

/** @throws InputError unless this is a path, a `file:` URL or bytes. */
export function certificateSource(given: unknown): string | Uint8Array {
  const source = withoutUrl(given);
  if (typeof source === 'string' || types.isUint8Array(source)) return source;
  if (types.isAnyArrayBuffer(source)) return new Uint8Array(source);
  throw new InputError(`certificate: expected a path, a file URL or the bytes, not ${quote(source)}`);
}
