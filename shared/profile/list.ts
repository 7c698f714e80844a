// Lists of values and ranges, such as "15:30:5,45".

import type { Fraction } from '../kernel/exact/fraction';
import { quote } from '../kernel/quote';
import { InputError } from './errors';

export type TypedList = string | readonly (string | number)[];

export interface ListKind {
  /** What the list holds, such as "angles". */
  plural: string;
  /** A range of them. */
  example: string;
  /** Reads one value, or the three of a range. */
  read(parts: (string | number)[]): { values: Fraction[]; tidy?(value: Fraction): Fraction };
}

/** The value of "30", or the first `most` of the range "15:90:5". */
function expand(item: string | number, kind: ListKind, field: string, most: number): Fraction[] {
  const parts = typeof item === 'string' ? item.split(':') : [item];
  if (parts.length !== 1 && parts.length !== 3)
    throw new InputError(`${field}: write a range as FIRST:LAST:STEP, such as ${kind.example}`);
  const { values, tidy = (value: Fraction) => value } = kind.read(parts);
  if (values.length === 1) return [tidy(values[0])];
  const [first, last, step] = values;
  if (step.lte(0) || first.gt(last))
    throw new InputError(`${field}: the range ${quote(item)} must rise, by a step above 0`);
  const count = last.sub(first).div(step).floor().add(1);
  return Array.from({ length: count.gt(most) ? most : Number(count.n) }, (_, index) =>
    tidy(first.add(step.mul(index))),
  );
}

/** @throws InputError naming `field`, also if the list comes to more than `most` values. */
export function parseList(given: TypedList, kind: ListKind, field: string, most: number): Fraction[] {
  const items =
    typeof given === 'string'
      ? given
          .trim()
          .replace(/,$/, '')
          .split(',', most + 1)
      : given;
  const list: Fraction[] = [];
  for (const item of items) {
    if (list.push(...expand(item, kind, field, most + 1)) > most)
      throw new InputError(`${field}: the list may have at most ${most} ${kind.plural}`);
  }
  if (list.length === 0) throw new InputError(`${field}: the list is empty`);
  return list;
}
