// The corridor that a user names, be it for a proof, for a fit or for a carving.

import { z } from 'zod';
import { corridorOf } from '../../kernel/corridor/corridor';
import { exactText, toExact } from '../../kernel/exact/rational';
import { type Course, NAMED_CORRIDORS } from '../../kernel/format/header';
import { degreesOf, isObtuse } from '../../kernel/problem/angle';
import { bendOf, MAX_EXIT_WIDTH, WAYS } from '../../kernel/problem/problem';
import { exactBend, SUPPORTED_BENDS } from '../../profile/bend';
import { parseDegrees } from '../../profile/degrees';
import { InputError } from '../../profile/errors';
import { flag, numeral, word } from '../../profile/fields';
import { parseWidth, storedWidths } from '../../profile/width';

export type Numeral = string | number;

/** What the user calls a key, such as `--at-least`. */
export type NameOf = (key: string) => string;

export interface Turns {
  /** For a sofa that can turn either way from one start. */
  ambidextrous?: boolean;
  /** `'z'` for the Z-shaped corridor. */
  corridor?: string;
  /** Of the corridor, in the user's own unit; 1 if absent. Areas and gaps are in that unit squared. */
  width?: Numeral;
  /** For a bend above 90°: `'forward'` or `'reverse'`, to speak of the motions of that way alone. */
  way?: string;
}

/** One corner: its bend in degrees, and the width of its second arm. */
export interface OneCorner {
  bend?: Numeral;
  exitWidth?: Numeral;
}

/** For `checkArgument`. A checkpoint's default name depends on their order. */
export const CORRIDOR_FIELDS = {
  ambidextrous: flag,
  corridor: word(NAMED_CORRIDORS),
  bend: z.union([numeral, z.array(numeral)], 'expected degrees, a list of degrees, or a range "15:90:5"'),
  width: numeral,
  exitWidth: z.union(
    [numeral, z.array(numeral)],
    'expected a width, a list of widths, or a range "1:2:0.25"',
  ),
  way: word(WAYS),
};
export type CorridorKey = keyof typeof CORRIDOR_FIELDS;
export const CORRIDOR_KEYS = Object.keys(CORRIDOR_FIELDS) as CorridorKey[];

/** Those fields once checked. With a list of bends or of exit widths they name many corridors. */
export type TypedCorridors = { [Key in CorridorKey]?: z.infer<(typeof CORRIDOR_FIELDS)[Key]> };

const isList = (given?: Numeral | Numeral[]): given is string | Numeral[] =>
  typeof given === 'object' || (typeof given === 'string' && /[,:]/.test(given));

/** What the fields have a list of, if anything. */
export function listedIn({ bend, exitWidth }: TypedCorridors): string | undefined {
  if (isList(bend)) return 'bend';
  return isList(exitWidth) ? 'exit width' : undefined;
}

function refuseNeedlessWay(given: Course): void {
  const bend = bendOf(given);
  if (!isObtuse(bend)) {
    throw new InputError(
      `a way goes with one corner that bends by more than 90°, not by ${Number(degreesOf(bend).toFixed(7))}°: only there can a large sofa turn in two ways`,
    );
  }
  if (corridorOf({ ...given, way: undefined }).corner.exitWidth)
    throw new InputError('a way goes with arms of one width: leave out the way, or the exit width');
}

/** The course's own keys. @throws InputError for keys that do not go together. */
export function checkedCourse(given: Partial<Course>): Course {
  const ambidextrous = Boolean(given.ambidextrous || given.corridor);
  if (ambidextrous && (given.bend || given.bendDegrees)) {
    throw new InputError(
      `a bend with two turns is not supported: ${SUPPORTED_BENDS}, but ambidextrous sofas and the Z-shaped corridor have right angles only`,
    );
  }
  if (ambidextrous && given.exitWidth)
    throw new InputError(
      'an exit width with two turns is not supported: it is the width of the second arm of one corner',
    );
  if (given.way) refuseNeedlessWay({ ...given, ambidextrous });
  const { course, exitWidth, widths } = corridorOf({ ...given, ambidextrous });
  if (exitWidth.gt(MAX_EXIT_WIDTH)) {
    const [entry, exit] = widths.map((width) => exactText(toExact(width)));
    throw new InputError(
      `arms of width ${entry} and ${exit} are not supported: one may be at most ${MAX_EXIT_WIDTH} times as wide as the other`,
    );
  }
  return course;
}

/**
 * The one corridor that these fields name. Any other field is passed over.
 * @throws InputError if it is malformed or not supported, or if they have a list.
 */
export function courseOf(typed: TypedCorridors, nameOf: NameOf = String): Course {
  const { ambidextrous, corridor, way } = typed;
  const read = <Value>(key: 'bend' | 'width' | 'exitWidth', parse: (given: Numeral) => Value) => {
    const given = typed[key];
    if (key !== 'width' && isList(given)) throw new InputError(`${nameOf(key)}: give one value, not a list`);
    return given === undefined ? undefined : parse(given as Numeral);
  };
  const widthAt = (key: 'width' | 'exitWidth') => read(key, (given) => parseWidth(given, nameOf(key)));
  return checkedCourse({
    ambidextrous,
    corridor,
    way,
    ...read('bend', (given) => exactBend(parseDegrees(given, 'bend'))),
    ...storedWidths(widthAt('width'), widthAt('exitWidth')),
  });
}
