// What to make of a key that is not one of ours. One that may be meant to change the corridor, the sofa, the
// goal or a limit is weighty, and is refused. Any other is ignored, with a notice.

import { quote } from '../kernel/quote';
import { InputError } from './errors';

const REMARK = /^\s*(\/\/|#|[_$]*(comment|remark|note|description))/i;

/** Whether a key only annotates its file. */
export const isRemark = (key: string): boolean => REMARK.test(key);

/** A name without its letter case and its punctuation. */
const lettersOf = (name: string): string => name.toLowerCase().replace(/[\W_]/g, '');

/** Whether two names differ only by case, punctuation and one slip of at most `most` letters. */
function resembles(written: string, key: string, most = key.length < 6 ? 1 : 2): boolean {
  let [first, second] = [written, key].map((name) => [...lettersOf(name)]);
  while (first.length > 0 && first[0] === second[0]) [first, second] = [first.slice(1), second.slice(1)];
  while (first.length > 0 && first.at(-1) === second.at(-1))
    [first, second] = [first.slice(0, -1), second.slice(0, -1)];
  const slip = Math.max(first.length, second.length);
  const swapped = slip === 2 && first.join('') === second.toReversed().join('');
  return swapped || slip <= most;
}

/** Programs keep notes under its neighbours, such as `day`, so only its own letters are a slip for it. */
const CROWDED_KEY = 'way';

/** The complaint about a key that looks like a slip for one of `keys`, if it does. */
export function slipText(written: string, keys: readonly string[]): string | undefined {
  const meant = keys.find((key) => resembles(written, key, key === CROWDED_KEY ? 0 : undefined));
  return meant && `unknown key ${quote(written)}; did you mean ${meant}?`;
}

/**
 * A `telling` word makes any key weighty. A `common` word does so only among others of this table and
 * qualifiers, so that `exitWidth` and `costUsd` are weighty, but `lineWidth` and `costCenter` are not.
 */
const SUBJECTS = [
  {
    subject: 'a limit',
    telling: 'budget timeout deadline limit dollar usd',
    common: 'cost price spend money cap second sec minute hour duration ttl batches memory',
  },
  {
    subject: 'the corridor',
    telling: 'corridor hallway bend angle slope mirror mirrored ambidextrous butterfly',
    common: `width wide d w hall corner turn turning way direction arm leg wall radius degree deg radian rad
      theta alpha beta phi final dimension dim height length scale unit z rotate rotation`,
  },
  {
    subject: 'the sofa',
    telling: 'polygon vertices convex symmetric symmetry',
    common: 'sofa couch shape outline point vertex motion geometry',
  },
  {
    subject: 'the goal',
    telling: 'tolerance',
    common:
      'target goal area bound gap enclose enclosure least most precision accuracy digit eps epsilon tol',
  },
].map(({ subject, telling, common }) => ({
  subject,
  telling: telling.split(/\s+/),
  common: common.split(/\s+/),
}));

const QUALIFIERS = `max maximum min minimum upper lower at in of is num n total exit entry inner outer first
  left right both two time run cpu ms milli value size type kind list range file path`.split(/\s+/);
const VOCABULARY = [...QUALIFIERS, ...SUBJECTS.flatMap(({ telling, common }) => [...telling, ...common])];
/** A key that ends so, as does `corridorName`, only labels its subject. */
const LABEL = /^(name|id|label|title|note|comment|description|url|colou?r|owner|code)s?$/;
/** A longer key is a sentence, and is not searched for words that are run together. */
const MOST_LETTERS = 32;
/** The words whose misspellings count too. The others have innocent neighbours, as `slope` has `scope`. */
const MISSPELT = `budget timeout deadline limit dollar second corridor angle width ambidextrous polygon
  tolerance`.split(/\s+/);

/** The words of the vocabulary that spell these letters, each perhaps in the plural, as in `maxdollars`. */
function spelling(letters: string): string[] | undefined {
  if (letters === '') return [];
  if (letters.length > MOST_LETTERS) return undefined;
  for (const word of VOCABULARY.filter((known) => known.length > 1 && letters.startsWith(known))) {
    const rest = letters.slice(word.length);
    const plural = word.length > 2 ? /^e?s/.exec(rest) : null;
    const others = spelling(rest) ?? (plural && spelling(rest.slice(plural[0].length)));
    if (others) return [word, ...others];
  }
  return undefined;
}

/** By one slip after the first letter, as in `budgte` or `widht`. */
const isMisspelt = (written: string, word: string): boolean =>
  written[0] === word[0] && Math.abs(written.length - word.length) < 2 && resembles(written, word, 1);

/** What a key may be meant to change, such as "the corridor", if it is weighty. */
function subjectOf(key: string): string | undefined {
  const written = (key.match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])/g) ?? []).map(lettersOf);
  if (LABEL.test(written.at(-1) ?? '')) return undefined;
  const words =
    spelling(written.join('')) ??
    written.flatMap(
      (letters) => spelling(letters) ?? MISSPELT.find((word) => isMisspelt(letters, word)) ?? letters,
    );
  const isAllKnown = words.every((word) => VOCABULARY.includes(word));
  const found = SUBJECTS.find(({ telling, common }) =>
    words.some((word) => telling.includes(word) || (isAllKnown && common.includes(word))),
  );
  return found?.subject ?? (/^m(ax|in)(imum)?$/.test(words[0] ?? '') ? 'a limit' : undefined);
}

export const unknownText = (written: string, keys: readonly string[]): string =>
  `unknown key ${quote(written)}; the keys are ${keys.join(', ')}`;

/** The complaint about a key that is none of `keys`, if it is a slip for one of them or is weighty. */
export function strayKeyFault(written: string, keys: readonly string[]): string | undefined {
  const subject = subjectOf(written);
  return (
    slipText(written, keys) ??
    (subject && `${unknownText(written, keys)}. It is not ignored, as it may be meant to change ${subject}`)
  );
}

/**
 * The rule for an object that a program passed, be it a request, options or a place.
 * @param keys Those that are heeded in this object.
 * @param heededElsewhere Keys to let pass, since a program may pass one object for several arguments.
 * @throws InputError for any other key that has a value, and is weighty or a slip.
 */
export function refuseWeightyKeys(
  value: unknown,
  keys: readonly string[],
  whole: string,
  heededElsewhere: readonly string[] = [],
): void {
  if (typeof value !== 'object' || value === null) return;
  for (const [key, field] of Object.entries(value)) {
    if (keys.includes(key) || heededElsewhere.includes(key) || (field ?? false) === false) continue;
    const fault = strayKeyFault(key, keys);
    if (fault) throw new InputError(`${whole}: ${fault}`);
  }
}

/** Where a warning goes if the program gave no `onNotice`: to standard error, as Node's own do. */
export const warn = (notice: string): void => process.emitWarning(notice, 'SofaWarning');

const MOST_NAMED = 5;

/** One notice for all the keys that were ignored, if any were. */
export function ignoredNotices(ignored: Iterable<string>): string[] {
  const keys = [...new Set(ignored)];
  if (keys.length === 0) return [];
  const named = keys.slice(0, MOST_NAMED).map((key) => quote(key));
  const list = named.join(', ') + (keys.length > MOST_NAMED ? ` and ${keys.length - MOST_NAMED} more` : '');
  return [keys.length > 1 ? `the unknown keys ${list} are ignored` : `the unknown key ${list} is ignored`];
}
