// What a user asks of `fit`: an outline or a rectangle, a corridor, and a hand.

import { z } from 'zod';
import type { Fraction } from '../kernel/exact/fraction';
import { decimalAbove, decimalBelow, toExact } from '../kernel/exact/rational';
import type { FitQuestion } from '../kernel/fit/polygon';
import { quote } from '../kernel/quote';
import { InputError } from '../profile/errors';
import { numeral, type OnNotice, word } from '../profile/fields';
import { parsePositive } from '../profile/number';
import {
  CORRIDOR_FIELDS,
  courseOf,
  type NameOf,
  type Numeral,
  type OneCorner,
  type Turns,
} from '../theorems/requests/course';
import type { OutlineSource } from './load-outline';

export type Hand = 'right' | 'left';

export interface FitCorridor extends Omit<Turns, 'way'>, OneCorner {
  /** The hand of the corner, `'right'` if absent; or of a Z's first corner, `'left'` if absent. */
  turn?: string;
}

/** Its two sides, as `'2.1x0.45'` or `[2.1, 0.45]`. */
export type Rectangle = string | readonly Numeral[];

export type FitShape = { outline: OutlineSource } | { rectangle: Rectangle };

export const FIT_FIELDS = {
  ...CORRIDOR_FIELDS,
  turn: word(['right', 'left']),
  outline: z.custom<OutlineSource>(),
  rectangle: z.union([z.string(), z.array(numeral)], 'expected two sides, such as "2.1x0.45"'),
};
export type FitFields = { [Key in keyof typeof FIT_FIELDS]?: z.infer<(typeof FIT_FIELDS)[Key]> };

/** Those of a number in an outline. */
const MOST_PLACES = 40;
const LONGEST_SIDE = 1e15;

/** A value of up to 40 decimal places, in its shortest form. A longer one is rounded up. */
export const decimalOf = (value: Fraction): string =>
  decimalAbove(toExact(value), MOST_PLACES).replace(/\.?0+$/, '');

function rectangleOutline(given: Rectangle, field: string): string {
  const sides = typeof given === 'string' ? given.split(/[x×*]/i) : given;
  if (sides.length !== 2)
    throw new InputError(`${field}: expected two sides, such as 2.1x0.45, not ${quote(given)}`);
  const [length, depth] = sides.map((side) => {
    const value = parsePositive(side, field);
    if (value.gt(LONGEST_SIDE))
      throw new InputError(`${field}: a side may be at most 1e15; choose another unit`);
    if (decimalAbove(toExact(value), MOST_PLACES) !== decimalBelow(toExact(value), MOST_PLACES))
      throw new InputError(`${field}: write ${quote(side)} as a decimal of up to ${MOST_PLACES} places`);
    return decimalOf(value);
  });
  return `0 0,${length} 0,${length} ${depth},0 ${depth}`;
}

async function outlineIn(
  { outline, rectangle }: FitFields,
  nameOf: NameOf,
  onNotice: OnNotice,
): Promise<string> {
  if (rectangle !== undefined && outline === undefined)
    return rectangleOutline(rectangle, nameOf('rectangle'));
  if (rectangle !== undefined) throw new InputError(`give an outline or ${nameOf('rectangle')}, not both`);
  if (outline === undefined)
    throw new InputError(
      `nothing to fit: give an outline, or ${nameOf('rectangle')} with sides such as 2.1x0.45`,
    );
  // A rectangle need not wait for the readers of files to load.
  const { loadOutline } = await import('./load-outline');
  const { vertices, notices } = await loadOutline(outline);
  for (const notice of notices) onNotice(notice);
  return vertices.map((vertex) => vertex.join(' ')).join(',');
}

/** @throws InputError if the corridor is not supported, or the outline is no simple polygon. */
export async function questionIn(
  fields: FitFields,
  nameOf: NameOf,
  onNotice: OnNotice,
): Promise<FitQuestion> {
  if (fields.way)
    throw new InputError(
      `${nameOf('way')} does not go with fit, which tries every motion and says which way it took`,
    );
  const course = courseOf(fields, nameOf);
  const turnsBothWays = course.ambidextrous && !course.corridor;
  if (turnsBothWays && fields.turn)
    onNotice(`${nameOf('turn')} is ignored, as ${nameOf('ambidextrous')} asks for both turns`);
  const mirroredHand: Hand = course.corridor ? 'right' : 'left';
  return {
    outline: await outlineIn(fields, nameOf, onNotice),
    ...(!turnsBothWays && fields.turn === mirroredHand && { mirrored: true }),
    ...course,
  };
}
