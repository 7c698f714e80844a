// The widths of a corridor's arms, as users type them.

import type { Fraction } from '../kernel/exact/fraction';
import { type Exact, toExact } from '../kernel/exact/rational';
import type { Course } from '../kernel/format/header';
import { MAX_EXIT_WIDTH } from '../kernel/problem/problem';
import { quote } from '../kernel/quote';
import { InputError } from './errors';
import { type ListKind, parseList, type TypedList } from './list';
import { parsePositive, parseRational } from './number';

/** Wide enough for any unit from a nanometre to a million kilometres, for a corridor of a metre. */
const WIDTHS = { least: '1e-9', most: '1e9' };
/** A certificate has 40 digits for the numerator of two widths' ratio, and for its denominator. */
const MOST_DIGITS = 20;

/** @throws InputError naming `field` unless this is a sensible width. */
function checkedWidth(width: Fraction, field: string): Fraction {
  if (width.lt(parseRational(WIDTHS.least, field)) || width.gt(parseRational(WIDTHS.most, field)))
    throw new InputError(`${field}: must be from ${WIDTHS.least} to ${WIDTHS.most}; choose another unit`);
  if ([width.n, width.d].some((part) => String(part).length > MOST_DIGITS))
    throw new InputError(`${field}: it is too finely given; write at most ${MOST_DIGITS - 1} digits`);
  return width;
}

/** @throws InputError naming `field` unless this is a sensible width. */
export const parseWidth = (given: string | number, field: string): Fraction =>
  checkedWidth(parsePositive(given, field), field);

/** Reads a list of widths and ranges, such as "1:2:0.25,3". @throws InputError naming `field`. */
export function parseWidthList(given: TypedList, field: string, most: number): Fraction[] {
  const read: ListKind['read'] = (parts) => ({
    values: parts.map((part) => parsePositive(part, field)),
    tidy: (width) => checkedWidth(width, field),
  });
  return parseList(given, { plural: 'widths', example: '1:2:0.25', read }, field, most);
}

/** The part of a course for these widths. A first arm of width 1 is the default, and has no key. */
export function storedWidths(entry?: Fraction, exit?: Fraction): Pick<Course, 'entryWidth' | 'exitWidth'> {
  return {
    ...(entry && !entry.equals(1) && { entryWidth: toExact(entry) }),
    ...(exit && { exitWidth: toExact(exit) }),
  };
}

export const PROFILE_UNIT =
  "a profile's strip is its narrower arm, and has width 1. Give the wider arm over the narrower as exitWidth, and multiply G by the narrower width squared. If the wider arm is the first, take the motion in reverse";

/**
 * The `exitWidth` of a profile's problem. Arms of one width have none.
 * @throws InputError unless it is from 1 to the limit.
 */
export function profileExitWidth(given: string | number): Exact | undefined {
  const width = parseWidth(given, 'exitWidth');
  if (width.gte(1) && width.lte(MAX_EXIT_WIDTH)) return width.equals(1) ? undefined : toExact(width);
  throw new InputError(
    `exitWidth: must be from 1 to ${MAX_EXIT_WIDTH}, not ${quote(given)}: ${PROFILE_UNIT}`,
  );
}
