import { z } from 'zod';

/** Each unit's names and seconds, in the order in which a time gives them. */
const UNITS = [
  ['d|days?', 86_400],
  ['h|hrs?|hours?', 3600],
  ['m|mins?|minutes?', 60],
  ['s|secs?|seconds?', 1],
  ['ms', 0.001],
] as const;
const PARTS = UNITS.map(([names]) => `(?:(\\d{1,15}(?:\\.\\d+)?|\\.\\d+) ?(?:${names}) ?)?`);
const TIME = new RegExp(`^${PARTS.join('')}$`, 'i');

/** The seconds of "90", "20s", "1m30s" or "2 hours", and NaN for a text that is no time. */
export function secondsIn(text: string): number {
  if (text.trim() === '') return Number.NaN;
  const counts = TIME.exec(text.trim())?.slice(1);
  return counts?.reduce((sum, count, index) => sum + Number(count ?? 0) * UNITS[index][1], 0) ?? Number(text);
}

/** A number of seconds, or a text such as "1m30s". */
export const seconds = z.preprocess(
  (value) => (typeof value === 'string' ? secondsIn(value) : value),
  z.number('expected a number of seconds, or a time such as "1m30s"'),
);
