// What the columns of a table mean, by their names and their numbers.

import { isNumber, isNumberLike, type Table, widthOf } from './table';

/** The words that give a column its role. The first role that matches counts. */
const ROLE_WORDS = {
  floor: /^(floor|bottom|lower|low|lo|ylo|ylow|ylower|ymin|min)$/,
  ceiling: /^(ceiling|ceil|top|upper|high|hi|yhi|yhigh|yupper|ymax|max)$/,
  angle: /^(angle|alpha|theta|phi|psi|rot|rotation|yaw|heading|deg|degree|rad|radian|[αθφψ°])s?$/,
  x: /^(x|x[spc]|[pctd]x)$/,
  y: /^(y|y[spc]|[pctd]y)$/,
  z: /^z$/,
  part: /^(part|ring|polygon|shape)$/,
  // These name the angle in some files, and the time or a radius in others.
  maybeAngle: /^[tar]s?$/,
};

export type Role = keyof typeof ROLE_WORDS;

/** The words of a name such as `cornerX` or `angle (deg)`. */
export const wordsOf = (name: string): string[] =>
  name
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .match(/\p{L}+|°/gu) ?? [];

export function roleOf(name: string): Role | undefined {
  const words = wordsOf(name);
  return (Object.keys(ROLE_WORDS) as Role[]).find((role) =>
    words.some((word) => ROLE_WORDS[role].test(word)),
  );
}

/** Whether these are the names of a table's columns, and not other text. */
export function areColumnNames(names: string[]): boolean {
  const roles = names.map(roleOf);
  return roles.includes('x') && (roles.includes('y') || roles.includes('floor'));
}

/** The column of a role. Of several, such as `x`, `xp` and `dt_xp`, the only one with the plainest name. */
export function columnWith({ names = [] }: Table, role: Role): number | undefined {
  const columns = [...names.keys()].filter((column) => roleOf(names[column]) === role);
  const ofOneWord = columns.filter((column) => wordsOf(names[column]).length === 1);
  const exact = ofOneWord.filter((column) => wordsOf(names[column])[0] === role);
  return [columns, ofOneWord, exact].find(({ length }) => length === 1)?.[0];
}

/** The columns that are neither empty nor labels. */
export const numberColumns = ({ rows }: Table): number[] =>
  [...rows[0].keys()].filter((column) => rows.some((row) => isNumberLike(row[column])));

/** Whether a column counts its rows, from 0 or 1. */
export const isIndex = ({ rows }: Table, column: number): boolean =>
  [0, 1].some((first) => rows.every((row, at) => isNumber(row[column]) && +row[column] === first + at));

/** A table with a row for each coordinate, such as a 2 × n array, turned to have a column for each. */
export function upright(table: Table, columnsSought: number): Table {
  const { names, rows } = table;
  const labels = rows.length <= 4 ? rows.map(([label]) => label) : [];
  const isLabelled = areColumnNames(labels);
  const isOnItsSide =
    !areColumnNames(names ?? []) &&
    (rows.length === columnsSought || rows.length === 2 || rows.length === 3) &&
    widthOf(table) > Math.max(rows.length, columnsSought);
  if (!isLabelled && !isOnItsSide) return table;
  const first = isLabelled ? 1 : 0;
  return {
    ...(isLabelled && { names: labels }),
    rows: rows[0].slice(first).map((_, column) => rows.map((row) => row[first + column])),
    placeOf: (column) => `column ${first + column + 1}`,
  };
}
