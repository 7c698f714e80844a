import { quote } from '../../kernel/quote';
import { InputError } from '../errors';
import type { OnNotice } from '../fields';

/** Rows of one length, whose numbers are still text, so that none is rounded. */
export interface Table {
  names?: string[];
  rows: string[][];
  /** Where the file has a row, such as "line 12". */
  placeOf(row: number): string;
}

/** The file has nothing of the kind that was sought, so it may well be of another kind. */
export class NothingFound extends InputError {}

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const NOT_FINITE = /^[+-]?(?:nan|na|inf|infinity|none|null)$/i;

export const isNumber = (cell: string): boolean => NUMBER.test(cell);

/** Whether a cell stands where a number would, as NaN does. */
export const isNumberLike = (cell: string): boolean => isNumber(cell) || NOT_FINITE.test(cell);

/** @throws InputError naming the place, unless the cell is a finite number. */
export function numberAt(cell: string, place: () => string): string {
  if (isNumber(cell) && Number.isFinite(Number(cell))) return cell;
  throw new InputError(
    `${place()}: ${cell === '' ? 'a number is missing' : `${quote(cell)} is not a finite number`}`,
  );
}

/** @throws InputError naming the first cell of the column that is no finite number. */
export const columnOf = ({ rows, placeOf }: Table, column: number): string[] =>
  rows.map((row, index) => numberAt(row[column], () => placeOf(index)));

export const widthOf = ({ rows }: Table): number => rows[0].length;

/** @throws InputError naming the first row whose length differs from that of the first. */
export function demandEvenRows(table: Table): Table {
  const { rows, placeOf } = table;
  const odd = rows.findIndex((row) => row.length !== widthOf(table));
  if (odd < 0) return table;
  throw new InputError(
    `${placeOf(odd)}: expected ${widthOf(table)} values, as at ${placeOf(0)}, and found ${rows[odd].length}`,
  );
}

/** Whether every row is a Pythagorean triple, as in a profile. */
export const isListOfTriples = ({ rows }: Table): boolean =>
  rows.every(([a, b, c, more]) => more === undefined && +c > 1 && Math.hypot(+a, +b) === +c && +a % 1 === 0);

/** @param plural What a row is, such as "vertices". @throws InputError if there are too many. */
export function demandAtMost(count: number, most: number, plural: string): void {
  if (count > most) throw new InputError(`it has over ${most.toLocaleString('en')} ${plural}, the limit`);
}

/** What a reader of tables needs to know of the thing that is sought. */
export interface Sought {
  mostRows: number;
  /** What its rows are called. */
  plural: string;
  onNotice: OnNotice;
}

/** Each takes up to some hundred bytes once parsed. The longest outline has 2.4 million as indented JSON. */
export const MOST_ITEMS = 2 ** 22;

/**
 * Refuses a text that is plainly too long, before it is parsed.
 * @param marks Matches once for each row, with its group, and between tables without it.
 * @throws InputError if one table has too many rows, or the text too many items.
 */
export function refuseLongText(text: string, marks: RegExp, { mostRows, plural }: Sought): void {
  // Titles, a closing vertex and the brackets around a list are no rows.
  const spare = 1000;
  let rows = 0;
  for (const [, row] of text.matchAll(marks)) {
    rows = row ? rows + 1 : 0;
    demandAtMost(rows - spare, mostRows, plural);
  }
  const item = /[^\s"':[\]{}(),;|\\]+|[[{(,;|\\\n]/g;
  for (let count = 1; item.test(text); count++) demandAtMost(count, MOST_ITEMS, 'numbers, words and marks');
}
