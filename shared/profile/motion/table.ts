// Reads the three columns of a motion, in any of the forms of docs/files.md.

import { quote } from '../../kernel/quote';
import { InputError, within } from '../errors';
import { isRecord } from '../fields';
import { otherKindError } from '../file-kind';
import { isJson, textOf } from '../table/document';
import { cellOf, findIn, parseKeepingNumbers, tableOf } from '../table/json-table';
import { isNpy, npyTable } from '../table/npy';
import { columnWith, isIndex, numberColumns, upright, wordsOf } from '../table/roles';
import {
  columnOf,
  demandAtMost,
  demandEvenRows,
  isListOfTriples,
  NothingFound,
  type Sought,
  type Table,
} from '../table/table';
import { textTable } from '../table/text-table';
import { type MotionFlags, motionFlagsIn } from './flags';

const MOST_MOTION_ROWS = 100_000;

export type MotionRow = [number, number, number];

/** The corridor that a file says it is for, in the words of a request. Its numbers are not yet checked. */
export interface StatedCorridor {
  bend?: string;
  width?: string;
  exitWidth?: string;
  ambidextrous?: true;
  corridor?: 'z';
}

export interface MotionTable {
  /** At least two, of finite numbers, in the file's order. */
  rows: MotionRow[];
  names?: [string, string, string];
  /** What the file says of its meaning, by its names or by its settings. */
  flags: MotionFlags;
  corridor?: StatedCorridor;
  notices: string[];
}

/** The comment or the key under which a file may state its meaning and its corridor. */
export const SETTINGS = 'sofaSettings';

type Settings = Record<string, string | undefined>;

const TELLING_KEYS = ['pose', 'motion', 'trajectory', 'path', 'corner'];
const DRAWING = /^\s*(<|"?(MULTI)?POLYGON|0 *\n *SECTION)/i;

function flagsByNames(names: string[], path: string): MotionFlags {
  const words = [...names, path].flatMap(wordsOf);
  const has = (word: RegExp) => words.some((other) => word.test(other));
  const isCorner = has(/^(corner|xp)$/);
  const isPose = has(/^(poses?|tx)$/) && !has(/^(corner|hallway|corridor)$/);
  const inDegrees = has(/^(deg|degrees?|°)$/);
  const inRadians = has(/^(rad|radians?)$/);
  return {
    ...(isCorner !== isPose && { motionKind: isCorner ? 'corner' : 'pose' }),
    ...(inDegrees !== inRadians && { angleUnit: inDegrees ? 'degrees' : 'radians' }),
  };
}

/** The three columns of the motion, and their order if their names give it. */
function columnsOf(table: Table, { onNotice }: Sought): { columns: number[]; order?: string } {
  const [x, y, sure, maybe, ceiling] = (['x', 'y', 'angle', 'maybeAngle', 'ceiling'] as const).map((role) =>
    columnWith(table, role),
  );
  const all = numberColumns(table);
  const others = all.filter((column) => column !== x && column !== y && !isIndex(table, column));
  const angle = sure ?? (others.length <= 1 ? maybe : undefined);
  if (x !== undefined && y !== undefined && angle !== undefined) {
    const columns = [x, y, angle].sort((a, b) => a - b);
    return { columns, order: columns.map((at) => (at === x ? 'x' : at === y ? 'y' : 'angle')).join() };
  }
  const hasOnlyPoints = x !== undefined && y !== undefined && others.length === 0;
  if (all.length === 2 && sure !== undefined) throw new InputError('it has an angle, but not both x and y');
  if (all.length === 2 || hasOnlyPoints || ceiling !== undefined) throw otherKindError('outline', 'motion');
  if (all.length === 3) return { columns: all };
  if (all.length === 4 && isIndex(table, all[0])) {
    onNotice('the first column is ignored, as it counts the rows');
    return { columns: all.slice(1) };
  }
  throw new InputError(
    `it has ${all.length} columns of numbers, and a motion has 3; name them x, y and angle in a first line`,
  );
}

function corridorIn({
  bend,
  width,
  exitWidth,
  ambidextrous,
  corridor,
}: Settings): StatedCorridor | undefined {
  const stated: StatedCorridor = {
    ...(bend && { bend }),
    ...(width && { width }),
    ...(exitWidth && { exitWidth }),
    ...(ambidextrous === 'true' && { ambidextrous: true }),
    ...(corridor === 'z' && { corridor }),
  };
  return Object.keys(stated).length > 0 ? stated : undefined;
}

type Motion = Omit<MotionTable, 'notices'>;

function motionIn(written: Table, sought: Sought, settings: Settings = {}, path = ''): Motion {
  const table = upright(written, 3);
  demandAtMost(table.rows.length, MOST_MOTION_ROWS, 'rows');
  const { columns, order } = columnsOf(table, sought);
  const [first, second, third] = columns.map((column) => columnOf(table, column).map(Number));
  if (first.length < 2) throw new InputError('a motion needs at least 2 rows');
  const names = table.names && (columns.map((column) => table.names?.[column]) as MotionTable['names']);
  const corridor = corridorIn(settings);
  return {
    rows: first.map((value, row) => [value, second[row], third[row]]),
    ...(names && { names }),
    flags: {
      ...(order && { columns: order }),
      ...flagsByNames(names ?? [], path),
      ...within(SETTINGS, () => motionFlagsIn(settings)),
    },
    ...(corridor && { corridor }),
  };
}

function motionOfValue(document: unknown, sought: Sought): Motion {
  let hasOutline = false;
  const recognise = (value: unknown) => {
    const table = tableOf(value, 'row');
    if (table && isListOfTriples(table)) throw otherKindError('profile', 'motion');
    const isPairs = table?.rows[0].length === 2 && table.rows.length !== 3;
    hasOutline ||= isPairs;
    return isPairs ? undefined : table;
  };
  const found = findIn(document, recognise, TELLING_KEYS, sought);
  if (!found)
    throw hasOutline
      ? otherKindError('outline', 'motion')
      : new NothingFound('it holds no rows of three numbers');
  const stated = isRecord(document) && isRecord(document[SETTINGS]) ? document[SETTINGS] : {};
  const settings = Object.fromEntries(Object.entries(stated).map(([key, value]) => [key, cellOf(value)]));
  const read = () => motionIn(demandEvenRows(found.thing), sought, settings, found.path);
  return found.path ? within(quote(found.path), read) : read();
}

async function motionOfFile(bytes: Uint8Array, sought: Sought): Promise<Motion> {
  if (isNpy(bytes)) return motionIn(npyTable(bytes, sought), sought);
  const text = textOf(bytes);
  if (isJson(text)) return motionOfValue(parseKeepingNumbers(text, sought), sought);
  if (DRAWING.test(text)) throw otherKindError('outline', 'motion');
  const table = await textTable(text, sought);
  const comment = table.comments.find((line) => line.includes(`${SETTINGS}:`)) ?? '';
  const pairs = [...comment.matchAll(/\b(\w+)=([^\s";]*[^\s";,])/g)].map(([, key, value]) => [key, value]);
  return motionIn(table, sought, Object.fromEntries(pairs));
}

async function motionFrom(read: (sought: Sought) => Motion | Promise<Motion>): Promise<MotionTable> {
  const notices: string[] = [];
  const onNotice = (notice: string) => void notices.push(notice);
  return { ...(await read({ mostRows: MOST_MOTION_ROWS, plural: 'rows', onNotice })), notices };
}

/** @throws InputError naming the place at fault. */
export const parseMotion = (bytes: Uint8Array): Promise<MotionTable> =>
  motionFrom((sought) => motionOfFile(bytes, sought));

/** As {@link parseMotion}, for anything that a JSON file could hold. */
export const motionOf = (value: unknown): Promise<MotionTable> =>
  motionFrom((sought) => motionOfValue(value, sought));
