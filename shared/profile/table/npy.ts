// NumPy's .npy files, in the versions 1 to 3 of their format.

import { quote } from '../../kernel/quote';
import { InputError } from '../errors';
import { demandAtMost, MOST_ITEMS, type Sought, type Table } from './table';

const MAGIC = '\x93NUMPY';

type Reader = (view: DataView, offset: number, littleEndian: boolean) => number | bigint;

/** The shortest decimal that gives back a float32, as NumPy prints it. */
function shortest(single: number): number {
  for (let digits = 6; digits < 9; digits++) {
    const decimal = Number(single.toPrecision(digits));
    if (Math.fround(decimal) === single) return decimal;
  }
  return Number(single.toPrecision(9));
}

/** By NumPy's code for the type, which ends with its size in bytes. */
const READERS: Record<string, Reader | undefined> = {
  f8: (view, offset, little) => view.getFloat64(offset, little),
  f4: (view, offset, little) => shortest(view.getFloat32(offset, little)),
  i8: (view, offset, little) => view.getBigInt64(offset, little),
  i4: (view, offset, little) => view.getInt32(offset, little),
  i2: (view, offset, little) => view.getInt16(offset, little),
  i1: (view, offset) => view.getInt8(offset),
  u8: (view, offset, little) => view.getBigUint64(offset, little),
  u4: (view, offset, little) => view.getUint32(offset, little),
  u2: (view, offset, little) => view.getUint16(offset, little),
  u1: (view, offset) => view.getUint8(offset),
};

const latin1 = (bytes: Uint8Array): string => Buffer.from(bytes).toString('latin1');

export const isNpy = (bytes: Uint8Array): boolean => latin1(bytes.subarray(0, MAGIC.length)) === MAGIC;

/** @throws InputError if the file is damaged, or is no table of real numbers. */
export function npyTable(bytes: Uint8Array, { mostRows, plural }: Sought): Table {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const damaged = new InputError('the .npy file is damaged or cut short');
  if (bytes.length < 12) throw damaged;
  const start = bytes[MAGIC.length] === 1 ? 10 + view.getUint16(8, true) : 12 + view.getUint32(8, true);
  // Our types have headers of about a hundred bytes.
  const header = latin1(bytes.subarray(10, Math.min(start, 1000)));
  const type = /'descr': *('[^']*'|\[)/.exec(header)?.[1];
  if (!type) throw damaged;
  const [, byteOrder, code = ''] = /^'([<>|])([a-z]\d)'$/.exec(type) ?? [];
  const read = READERS[code];
  if (!read) {
    const what = type === '[' ? 'named fields' : `the type ${quote(type.slice(1, -1))}`;
    throw new InputError(`the array has ${what}; save a plain array of float64`);
  }
  const shape = /'shape': *\(([\d, L]*)\)/.exec(header)?.[1];
  const order = /'fortran_order': *(True|False)/.exec(header)?.[1];
  if (shape === undefined || !order) throw damaged;
  // OpenCV's contours have the shape (n, 1, 2).
  const axes = (shape.match(/\d+/g) ?? []).map(Number).filter((length) => length !== 1);
  const [height, width] = axes;
  if (axes.length !== 2 || height * width === 0)
    throw new InputError(`the array has the shape ${quote(`(${shape})`)}, which is no table of ${plural}`);
  // An outline may repeat its first vertex at its end.
  demandAtMost(Math.max(height, width) - 1, mostRows, plural);
  demandAtMost(height * width, MOST_ITEMS, 'numbers');
  const size = Number(code[1]);
  if (start + height * width * size !== bytes.length) throw damaged;
  const cell = (row: number, column: number) => {
    const index = order === 'True' ? column * height + row : row * width + column;
    return String(read(view, start + index * size, byteOrder !== '>'));
  };
  return {
    rows: Array.from({ length: height }, (_, row) =>
      Array.from({ length: width }, (_, column) => cell(row, column)),
    ),
    placeOf: (row) => `row ${row + 1}`,
  };
}
