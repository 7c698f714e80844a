// Tables in text: CSV in its dialects, and columns between tabs or spaces.

import { quote } from '../../kernel/quote';
import { InputError } from '../errors';
import { areColumnNames, roleOf } from './roles';
import {
  demandAtMost,
  demandEvenRows,
  isNumberLike,
  NothingFound,
  refuseLongText,
  type Sought,
  type Table,
} from './table';

/** Of two that suit a text equally, the earlier wins: a comma beside any other is a decimal comma. */
const DELIMITERS = ['\t', ';', '|', ' ', ','];
const LINES_SAMPLED = 50;
/** A spreadsheet's `#N/A` is a value, and no comment. */
const COMMENT = /^[ \t]*"?(?:#(?!N\/A|[A-Z/0]+[!?])|%|\/\/|sep=.$)/;
const DECIMAL_COMMA = /^[+-]?\d*,\d+(?:e[+-]?\d+)?$/i;

interface Line {
  number: number;
  cells: string[];
}

type Split = (lines: string[], delimiter: string) => string[][];

/** A cell with its number as programs write it, but for a decimal comma. */
const tidyCell = (cell: string): string =>
  cell
    .trim()
    .replaceAll('−', '-')
    .replace(/^([+-]?[\d.,]+)(?:d([+-]\d+)|°)$/i, (_, digits, power) => digits + (power ? `e${power}` : ''));

const isValue = (cell: string): boolean => isNumberLike(cell) || DECIMAL_COMMA.test(cell);
const isRow = (cells: string[]): boolean => cells.filter(isValue).length >= 2;

/** A line without a comment at its end, and without the brackets of a row such as `(1, 2),`. */
const bare = (line: string): string => line.replace(/[ \t]# .*/, '').replace(/^ *\(([^()]*)\)[,; ]*$/, '$1');

async function splitter(): Promise<Split> {
  const { default: papa } = await import('papaparse');
  return (lines, delimiter) => {
    const tidy = delimiter === ' ' ? lines.map((line) => line.trim().replace(/\s+/g, ' ')) : lines;
    return papa.parse<string[]>(tidy.join('\n'), { delimiter, newline: '\n' }).data;
  };
}

function delimiterOf(lines: string[], split: Split): string {
  const sample = lines
    .filter((line) => /\d/.test(line))
    .slice(0, LINES_SAMPLED)
    .map((line) => line.slice(0, 1000));
  const scores = DELIMITERS.map((delimiter) => {
    const rows = sample
      .map((line) => split([line], delimiter)[0].map(tidyCell).filter(Boolean))
      .filter(isRow);
    return rows.length + rows.filter((cells) => cells.every(isValue)).length;
  });
  return DELIMITERS[scores.indexOf(Math.max(...scores))];
}

/** The lines that have any cell. A cell in quotes may run over several lines. */
function linesOf(records: string[][]): Line[] {
  let next = 1;
  const lines = records.map((cells) => {
    const number = next++;
    for (const cell of cells) if (cell.includes('\n')) next += cell.split('\n').length - 1;
    return { number, cells: cells.map(tidyCell) };
  });
  return lines.filter(({ cells }) => cells.some(Boolean));
}

/** Turns decimal commas into points. @throws InputError where a mark might group thousands instead. */
function settleDecimalMarks(lines: Line[], delimiter: string): void {
  const marked = (mark: RegExp) =>
    lines.flatMap(({ number, cells }) =>
      cells.filter((cell) => mark.test(cell)).map((cell) => ({ number, cell })),
    );
  const commas = marked(DECIMAL_COMMA);
  if (commas.length === 0 && delimiter !== ';') return;
  const points = marked(/^[+-]?\d*\.\d+(?:e[+-]?\d+)?$/i);
  const foreign = delimiter === ';' ? points : commas;
  const isMixed = commas.length > 0 && points.length > 0;
  if (
    isMixed ||
    (foreign.length > 0 && foreign.every(({ cell }) => /^-?[1-9]\d{0,2}[.,]\d{3}$/.test(cell)))
  ) {
    const [{ number, cell }] = foreign;
    throw new InputError(
      `line ${number}: the mark in ${quote(cell)} could be decimal or could group thousands; ` +
        'write numbers with decimal points and no grouping, and commas between them',
    );
  }
  for (const line of lines)
    line.cells = line.cells.map((cell) => (DECIMAL_COMMA.test(cell) ? cell.replace(',', '.') : cell));
}

/** Whether cells are 0, 1, 2, …, as pandas names columns that have no names. */
const areNumbered = (cells: string[]): boolean => cells.every((cell, index) => cell === String(index));

/** The names above rows of this width. R leaves out that of the rows' labels. */
function namesIn(written: string[], width: number): string[] | undefined {
  // Between spaces, a unit such as (m) is a cell of its own.
  const cells = written.filter((cell) => !/^[([].*[)\]]$/.test(cell));
  if (cells.some(isValue)) return undefined;
  if (cells.length < width)
    return cells.length === width - 1 && areColumnNames(cells) ? ['', ...cells] : undefined;
  return cells.slice(width).some(roleOf) ? undefined : cells.slice(0, width);
}

/** The names in a comment such as `# x y`, which NumPy writes as a header. */
function namesInComment(comment: string, width: number): string[] | undefined {
  const text = comment.replace(/^[\s#%/]+(columns?:)?/i, '');
  return [/[,;\t|]/, /\s+/]
    .map((between) => namesIn(text.trim().split(between), width))
    .find((names) => names && areColumnNames(names));
}

/** Drops pandas' numbered header. @throws InputError if it could as well be a row. */
function withoutNumberedHeader(rows: Line[]): Line[] {
  const [{ number, cells }, ...rest] = rows;
  if (rest.length > 0 && cells[0] === '' && areNumbered(cells.slice(1))) return rest;
  const isFloat = (cell: string) => /[.,e]/i.test(cell);
  if (rest.length === 0 || !areNumbered(cells) || !rest.every((row) => row.cells.every(isFloat))) return rows;
  throw new InputError(
    `line ${number} could be a row, or the columns' names from pandas; delete it, or write its 0 as 0.0`,
  );
}

/** Lines differ in how many empty cells they end with. */
function trimEnds(rows: Line[]): void {
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.findLastIndex(Boolean) + 1), 0);
  for (const { cells } of rows) if (cells.length > width) cells.length = width;
}

/** The names among the lines above a table. @throws InputError if one may be a row with a slip in it. */
function headerIn(above: Line[], [first]: Line[], { onNotice }: Sought): string[] | undefined {
  const width = first.cells.length;
  const isNames = ({ cells }: Line) => areColumnNames(cells);
  const headers = above.filter(({ cells }) => namesIn(cells, width));
  const header = headers.findLast(isNames) ?? headers.at(-1);
  const skipped = above.filter((line) => line !== header);
  for (const line of skipped) {
    const { number, cells } = line;
    const isRowLike = cells.some(isValue) && cells.filter(Boolean).length <= width;
    if (!isRowLike && (header || !isNames(line))) continue;
    const fault = isRowLike ? `lacks some of the ${width} numbers` : `does not name the ${width} columns`;
    throw new InputError(
      `line ${number}: ${quote(cells.join())} ${fault} of line ${first.number}; a title needs a # before it`,
    );
  }
  if (skipped.length > 0) {
    const [{ number, cells }] = skipped;
    onNotice(`the text above the table is skipped, from line ${number}: ${quote(cells.join(' '))}`);
  }
  return header && namesIn(header.cells, width);
}

interface TextTable extends Table {
  comments: string[];
}

/** @throws InputError naming the line at fault, and NothingFound if no line is a row of numbers. */
export async function textTable(text: string, sought: Sought): Promise<TextTable> {
  refuseLongText(text, /([^\n]+)/g, sought);
  // Some programs write an empty line or two after each row.
  const mostLines = 4 * sought.mostRows;
  const written = text.split('\n', mostLines + 1);
  demandAtMost(written.length, mostLines, 'lines');
  const content = written.map((line) => (COMMENT.test(line) ? '' : bare(line)));
  const split = await splitter();
  const delimiter = delimiterOf(content, split);
  const lines = linesOf(split(content, delimiter));
  const start = lines.findIndex(({ cells }) => isRow(cells));
  if (start < 0) throw new NothingFound('no line has two or more numbers');

  const rows = withoutNumberedHeader(lines.slice(start));
  trimEnds(rows);
  settleDecimalMarks(rows, delimiter);
  const lastComment = written.slice(0, rows[0].number).findLast((line) => COMMENT.test(line)) ?? '';
  const table = demandEvenRows({
    names: headerIn(lines.slice(0, start), rows, sought) ?? namesInComment(lastComment, rows[0].cells.length),
    rows: rows.map(({ cells }) => cells),
    placeOf: (row) => `line ${rows[row].number}`,
  });
  return { ...table, comments: written.filter((line) => COMMENT.test(line)) };
}
