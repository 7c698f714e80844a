// What the loading of outlines and of motions shares.

import { types } from 'node:util';
import { decodeText } from '../profile/decode';
import { InputError } from '../profile/errors';
import { type FileKind, kindOf, otherKindError, TELLING_BYTES } from '../profile/file-kind';
import { isJson } from '../profile/table/document';
import { NothingFound } from '../profile/table/table';
import { withoutUrl } from './arguments';
import { inputName, MEBIBYTE, readStart } from './read-input';

/** An outline of the most vertices takes about 30 MiB as indented GeoJSON. */
const MOST_MEBIBYTES = 64;
/** The kinds that the readers tell apart better than a file's start does. */
const GEOMETRY_KINDS: FileKind[] = ['outline', 'motion', 'drawing', 'table'];

type Parse<Value> = (bytes: Uint8Array) => Promise<Value>;

/** Other programs' JSON may start as one of our files does, so it is called one only if it holds nothing. */
async function parseAs<Value>(kind: FileKind, bytes: Uint8Array, parse: Parse<Value>): Promise<Value> {
  const found = kindOf(bytes) ?? kind;
  if (!GEOMETRY_KINDS.includes(found) && !isJson(decodeText(bytes.subarray(0, TELLING_BYTES))))
    throw otherKindError(found, kind);
  if (bytes.length > MOST_MEBIBYTES * MEBIBYTE)
    throw new InputError(`the file is over the limit of ${MOST_MEBIBYTES} MiB`);
  return parse(bytes).catch((error: unknown) => {
    throw error instanceof NothingFound && found !== kind && found !== 'table'
      ? otherKindError(found, kind)
      : error;
  });
}

/**
 * Reads a file, standard input or bytes with `parse`, and anything else with `fromValue`.
 * @throws InputError naming the file, and what it seems to be if that is something else.
 */
export async function loadGeometry<Value>(
  kind: 'outline' | 'motion',
  given: unknown,
  parse: Parse<Value>,
  fromValue: (value: unknown) => Promise<Value>,
): Promise<Value> {
  const source = withoutUrl(given);
  const content = typeof source === 'string' ? await readStart(source, MOST_MEBIBYTES * MEBIBYTE) : source;
  try {
    return await (types.isUint8Array(content) ? parseAs(kind, content, parse) : fromValue(content));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${typeof source === 'string' ? inputName(source) : kind}: ${error.message}`);
  }
}
