import { type MotionTable, motionOf, parseMotion } from '../profile/motion/table';
import { loadGeometry } from './load-geometry';

/** A path, a file URL, `-` for standard input, a file's bytes, the rows, or an object of named columns. */
export type MotionSource =
  | string
  | URL
  | Uint8Array
  | readonly (ArrayLike<number | string> | Readonly<Record<string, number | string>>)[]
  | Readonly<Record<string, ArrayLike<number>>>;

/**
 * Reads the three columns of a motion in any of the forms of docs/files.md, for `readingsOf`.
 * @throws InputError naming the file, and the place at fault.
 */
export const loadMotion = (source: MotionSource): Promise<MotionTable> =>
  loadGeometry('motion', source, parseMotion, motionOf);
