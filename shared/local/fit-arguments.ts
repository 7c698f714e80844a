import { InputError } from '../profile/errors';
import { checkArgument, isRecord } from '../profile/fields';
import { warn } from '../profile/keys';
import { checkOptions, keysIn, withoutUrl } from './arguments';
import type { FitOptions, FitOrder } from './fit';
import { FIT_FIELDS } from './fit-request';

const FIT_KEYS = Object.keys(FIT_FIELDS);

/** The first argument is an outline, or a request that names one or a rectangle and may hold options too. */
function merged(first: unknown, options: unknown): Record<string, unknown> {
  if (!isRecord(options)) throw new InputError('options: expected an object');
  const isRequest = keysIn(first, ['outline', 'rectangle']).length > 0;
  const [misplaced] = isRequest ? [] : keysIn(first, FIT_KEYS);
  if (misplaced)
    throw new InputError(`outline: ${misplaced} belongs in the options, which are the second argument`);
  const request = isRequest && isRecord(first) ? first : { outline: first };
  const given = Object.entries(request).filter(([, value]) => value !== undefined);
  const twice = given.find(([key, value]) => (options[key] ?? value) !== value);
  if (twice) throw new InputError(`options: ${twice[0]} is given twice`);
  return { ...options, ...Object.fromEntries(given) };
}

/** What a program passed to `fit`. @throws InputError naming the key at fault. */
export function fitOrderOf(first: unknown, options: FitOptions): FitOrder {
  const all = merged(first, options);
  const { out, maxSeconds, signal, onNotice = warn } = checkOptions<FitOptions>('fit', all, FIT_KEYS);
  const fields = checkArgument(
    FIT_FIELDS,
    Object.fromEntries(FIT_KEYS.map((key) => [key, all[key]])),
    'options',
  );
  return { ...fields, outline: withoutUrl(fields.outline), out, maxSeconds, signal, onNotice };
}
