import type { Fraction } from '../kernel/exact/fraction';
import { toDouble } from '../kernel/exact/rational';
import { MAX_TRIPLE_ENTRY, type Triple } from '../kernel/problem/angle';
import { MAX_HALLWAYS } from '../kernel/problem/problem';
import { quote } from '../kernel/quote';
import { parseDegreeList, parseDegrees } from './degrees';
import { InputError, within } from './errors';
import { isRecord, numeral, parseWith, record } from './fields';
import { parseRational } from './number';

/** An angle as users write it: degrees, a triple [a, b, c], or an exact sine and cosine. */
export type AngleJson =
  number | string | readonly (number | string)[] | { sin: number | string; cos: number | string };

/** A triple, or degrees for which one is still to be chosen. */
export type TypedAngle = Triple | number;

const FORMS = 'expected a triple [a, b, c], a number of degrees, or {"sin": "5/13", "cos": "12/13"}';
/** As the commands print a triple. */
const TRIPLE_TEXT = /^\s*\((.{1,100})\)\s*$/;
/** Beside its sine and cosine, an angle may be given again in other ways, which change nothing. */
const RESTATED = /^(angle|theta|deg(rees)?|rad(ians)?|slope)([_ ]?(deg(rees)?|rad(ians)?))?$/i;
const sineAndCosine = record({ sin: numeral, cos: numeral }, 'open');

/** The same double as JSON gives for these digits, so that "30.1" and 30.1 become the same triple. */
const nearestDouble = (value: Fraction): number =>
  value.n < 2n ** 53n && value.d < 2n ** 53n ? value.valueOf() : toDouble(value);

export const readDegrees = (given: string | number, field: string): number =>
  typeof given === 'number' && Number.isFinite(given) ? given : nearestDouble(parseDegrees(given, field));

function tripleOf(entries: unknown[], field: string): Triple {
  if (entries.length !== 3) throw new InputError(`${field}: ${FORMS}`);
  const [a, b, c] = entries.map((entry) => {
    if (typeof entry === 'number') return entry;
    if (typeof entry === 'string' && /^\d{1,15}$/.test(entry.trim())) return Number(entry);
    const shown = typeof entry === 'string' ? `, not ${quote(entry)}` : '';
    throw new InputError(`${field}: a triple holds three whole numbers from 0 to 10^15${shown}`);
  });
  return [a, b, c];
}

function tripleOfRatios(given: Record<string, unknown>, ignored?: Set<string>): Triple {
  const restated = Object.keys(given).filter((key) => RESTATED.test(key));
  const others = Object.entries(given).filter(([key]) => !RESTATED.test(key));
  const written = parseWith(sineAndCosine, Object.fromEntries(others), 'angle');
  for (const key of [...restated, ...written.ignored]) ignored?.add(key);
  const [sin, cos] = [parseRational(written.sin, 'sin'), parseRational(written.cos, 'cos')];
  if (!sin.pow(2).add(cos.pow(2)).equals(1))
    throw new InputError('sin² + cos² is not exactly 1; give exact fractions, or else degrees');
  if (sin.s < 0n || cos.s < 0n) throw new InputError('the sine and the cosine may not be negative');
  if (sin.d > MAX_TRIPLE_ENTRY) throw new InputError('the denominator may be at most 10^15');
  // On the unit circle, both have the same denominator in lowest terms.
  return [Number(sin.n), Number(cos.n), Number(sin.d)];
}

/**
 * Reads an {@link AngleJson}. Whether a triple is usable is for its problem to say.
 * @param ignored Gathers the keys that other programs keep beside a sine and a cosine.
 */
export function readAngle(given: unknown, field: string, ignored?: Set<string>): TypedAngle {
  if (Array.isArray(given)) return tripleOf(given, field);
  if (isRecord(given)) return within(field, () => tripleOfRatios(given, ignored));
  if (typeof given !== 'number' && typeof given !== 'string') throw new InputError(`${field}: ${FORMS}`);
  const entries = TRIPLE_TEXT.exec(String(given))?.[1];
  return entries ? tripleOf(entries.split(','), field) : readDegrees(given, field);
}

/** Reads a list of angles, or a text of degrees and ranges such as "1:89:0.5". */
export function readAngles(given: unknown, field: string, ignored?: Set<string>): TypedAngle[] {
  if (typeof given === 'string') return parseDegreeList(given, field, MAX_HALLWAYS).map(nearestDouble);
  if (!Array.isArray(given)) throw new InputError(`${field}: expected a list of angles`);
  if (given.length > MAX_HALLWAYS)
    throw new InputError(`${field}: at most ${MAX_HALLWAYS} hallways are allowed`);
  return Array.from(given, (angle, index) => readAngle(angle, `${field}[${index}]`, ignored));
}
