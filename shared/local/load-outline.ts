import { type Outline, outlineOf, parseOutline } from '../profile/outline';
import { loadGeometry } from './load-geometry';

type Coordinate = number | string;

/** A path, a file URL, `-` for standard input, a file's bytes, the vertices, or a GeoJSON object. */
export type OutlineSource =
  | string
  | URL
  | Uint8Array
  | readonly (ArrayLike<Coordinate> | { x: Coordinate; y: Coordinate })[]
  | { type: string };

/**
 * Reads a simple polygon in any of the forms of docs/files.md.
 * @throws InputError naming the file, and the place at fault.
 */
export const loadOutline = (source: OutlineSource): Promise<Outline> =>
  loadGeometry('outline', source, parseOutline, outlineOf);
