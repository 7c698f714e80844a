import { z } from 'zod';
import { plainWords } from '../kernel/format/plain-words';
import { quote } from '../kernel/quote';
import { InputError } from './errors';
import { isRemark, slipText, strayKeyFault, unknownText, warn } from './keys';

export type OnNotice = (notice: string) => void;

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const numeral = z.union([z.string(), z.number()], 'expected a number such as "2.37" or "237/100"');
/** A number that need not be exact, perhaps written as text. */
export const amount = z.preprocess(
  (value) => (typeof value === 'string' && value.trim() !== '' ? Number(value) : value),
  z.number('expected a number'),
);
export const flag = z.boolean('expected true or false');

const tidy = (text: string): string => text.trim().toLowerCase();

/** One of a few words, in any letter case. */
export function word<const Words extends readonly string[]>(words: Words) {
  const tidied = (value: unknown) => (typeof value === 'string' ? tidy(value) : value);
  return z.preprocess(tidied, z.enum(words, `expected ${words.join(', ').replace(/, ([^,]*)$/, ' or $1')}`));
}

/**
 * An object of a file, whose keys may come in any letter case and with stray spaces. Null is "not given", and
 * remarks are dropped. Other keys are refused, but in an `open` object the harmless ones are listed as
 * `ignored`.
 */
export function record<Shape extends z.ZodRawShape>(shape: Shape, kind: 'open' | 'closed' = 'closed') {
  const keys = Object.keys(shape);
  const known = new Map(keys.map((key) => [tidy(key), key]));
  const complaintAbout = (stray: string) =>
    kind === 'open' ? strayKeyFault(stray, keys) : (slipText(stray, keys) ?? unknownText(stray, keys));
  return z.preprocess(
    (value, context) => {
      if (!isRecord(value)) return value;
      const fields = new Map<string, unknown>();
      const ignored: string[] = [];
      for (const [written, field] of Object.entries(value)) {
        if (isRemark(written)) continue;
        const key = known.get(tidy(written));
        if (!key && kind === 'open' && field === null) continue;
        const complaint = key ? fields.has(key) && `the key ${key} is given twice` : complaintAbout(written);
        if (complaint) {
          context.addIssue(complaint);
          break;
        }
        if (key) fields.set(key, field ?? undefined);
        else ignored.push(written);
      }
      return { ...Object.fromEntries(fields), ignored };
    },
    z.object(shape, 'expected a JSON object').extend({ ignored: z.array(z.string()) }),
  );
}

/** @throws InputError naming the field at fault, or else `whole`. */
export function parseWith<Output>(schema: z.ZodType<Output>, value: unknown, whole: string): Output {
  const parsed = schema.safeParse(value, { error: plainWords });
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  throw new InputError(`${z.core.toDotPath(path) || whole}: ${message}`);
}

/**
 * Checks an object that a program passed. Programs may keep their own data in it, so a stray key is only a
 * notice, unless it looks like a slip for one of ours. Weighty keys are for `refuseWeightyKeys`, which comes
 * first.
 * @throws InputError naming the key at fault.
 */
export function checkArgument<Shape extends z.ZodRawShape>(
  shape: Shape,
  value: unknown,
  whole: string,
  onNotice: OnNotice = warn,
) {
  if (!isRecord(value)) throw new InputError(`${whole}: expected an object, not ${quote(value)}`);
  const keys = Object.keys(shape);
  const strays = Object.keys(value).filter((key) => !keys.includes(key) && value[key] !== undefined);
  for (const stray of strays) {
    const slip = slipText(stray, keys);
    if (slip) throw new InputError(`${whole}: ${slip}`);
  }
  // Programs write null for "not given".
  const given = keys.flatMap((key) => (value[key] === null ? [] : [[key, value[key]]]));
  const checked = parseWith(z.object(shape).partial(), Object.fromEntries(given), whole);
  for (const stray of strays) onNotice(`${whole}: the unknown key ${quote(stray)} is ignored`);
  return checked;
}
