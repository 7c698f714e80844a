// Tables in JSON, or in what a program passes: lists of lists, lists of objects, or an object of columns.

import { types } from 'node:util';
import { quote } from '../../kernel/quote';
import { InputError } from '../errors';
import { isRecord } from '../fields';
import { parseJson } from '../json';
import { areColumnNames, roleOf, wordsOf } from './roles';
import { isNumberLike, refuseLongText, type Sought, type Table } from './table';

/** A number, also as Python and NumPy print it; a bracket of a tuple; or what tells where strings are. */
const TOKEN = /(-?(?:(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|\b(?:nan|inf|infinity)\b))|[()"\n]|\\./gi;
/** Deeper than this, a table is not what its file is about. */
const DEEPEST = 6;
/** The lists of triples and intervals in the project's other files. */
const OTHER_KEYS = ['angles', 'mirroredAngles', 'problem', 'problems', 'box', 'state'];

/** Parses JSON with every number as text, so that none is rounded and NaN can be found in its place. */
export function parseKeepingNumbers(text: string, sought: Sought): unknown {
  refuseLongText(text, /([[(])|:/g, sought);
  let isInString = false;
  const quoted = text.replace(TOKEN, (token, number) => {
    // A quote in a comment may never be closed.
    if (token === '"' || token === '\n') isInString = token === '"' && !isInString;
    if (isInString) return token;
    return number ? `"${number}"` : token === '(' ? '[' : token === ')' ? ']' : token;
  });
  return parseJson(quoted, []);
}

export const isList = (value: unknown): value is ArrayLike<unknown> =>
  Array.isArray(value) || types.isTypedArray(value);

export function cellOf(value: unknown): string {
  if (value === undefined) return '';
  return typeof value === 'object' && value !== null ? '[…]' : String(value).trim();
}

const isNumberList = (value: unknown): value is ArrayLike<unknown> =>
  isList(value) && value.length >= 2 && isNumberLike(cellOf(value[0]));

function tableOfColumns(value: Record<string, unknown>): Omit<Table, 'placeOf'> | undefined {
  const names = Object.keys(value).filter((key) => isNumberList(value[key]) && roleOf(key));
  if (!areColumnNames(names)) return undefined;
  const columns = names.map((name) => Array.from(value[name] as ArrayLike<unknown>, cellOf));
  const longest = columns.reduce((a, b) => (b.length > a.length ? b : a));
  return { names, rows: longest.map((_, row) => columns.map((column) => column[row] ?? '')) };
}

function tableOfRows(list: unknown[]): Omit<Table, 'placeOf'> | undefined {
  const [first] = list;
  const cellsOf = (row: unknown) => (isList(row) ? Array.from(row, cellOf) : [cellOf(row)]);
  if (isNumberList(first)) return { rows: Array.from(list, cellsOf) };
  if (isList(first)) {
    const names = cellsOf(first);
    const hasHeader = list.length > 1 && areColumnNames(names) && cellsOf(list[1]).length === names.length;
    return hasHeader ? { names, rows: Array.from(list.slice(1), cellsOf) } : undefined;
  }
  const names = isRecord(first) ? Object.keys(first).filter(roleOf) : [];
  if (!areColumnNames(names)) return undefined;
  return {
    names,
    rows: Array.from(list, (row) => names.map((name) => cellOf(isRecord(row) ? row[name] : row))),
  };
}

/** The table that a value is, if any. @param unit What a row is called in messages. */
export function tableOf(value: unknown, unit: string): Table | undefined {
  const table = Array.isArray(value) ? tableOfRows(value) : isRecord(value) && tableOfColumns(value);
  return table ? { ...table, placeOf: (row) => `${unit} ${row + 1}` } : undefined;
}

export interface Found<Thing> {
  /** The keys that lead to it, such as `best.geometry`. Empty for the whole document. */
  path: string;
  thing: Thing;
}

/**
 * The one thing that a document is about. Of several, it is that under the most telling key, and then the
 * least deep.
 * @param telling Words of keys, the most telling first.
 * @throws InputError if several are equally likely.
 */
export function findIn<Thing>(
  document: unknown,
  recognise: (value: unknown) => Thing | undefined,
  telling: string[],
  { onNotice }: Sought,
): Found<Thing> | undefined {
  const found: (Found<Thing> & { rank: number })[] = [];
  const seen = new Set<unknown>();
  const visit = (value: unknown, path: string, depth: number): void => {
    const thing = recognise(value);
    if (thing !== undefined) {
      const words = wordsOf(path);
      const best = telling.findIndex((word) => words.includes(word) || words.includes(`${word}s`));
      found.push({ path, thing, rank: (best < 0 ? telling.length : best) * (DEEPEST + 1) + depth });
    } else if (typeof value === 'object' && value !== null && depth < DEEPEST && !seen.has(value)) {
      seen.add(value);
      for (const [key, inner] of Object.entries(value)) {
        const step = Array.isArray(value) ? `[${key}]` : `${path && '.'}${key}`;
        if (!OTHER_KEYS.includes(key)) visit(inner, path + step, depth + 1);
      }
    }
  };
  visit(document, '', 0);
  const [first, second] = found.sort((a, b) => a.rank - b.rank);
  if (second?.rank === first?.rank && first)
    throw new InputError(
      `it has several parts or tables, at ${quote(first.path)} and ${quote(second.path)}; keep only one`,
    );
  if (second) onNotice(`${quote(first.path)} is read, and not ${quote(second.path)} or any other key`);
  return first;
}
