import { createReadStream } from 'node:fs';
import { addAbortSignal } from 'node:stream';
import { TextDecoder } from 'node:util';
import { decodeText, encodingOf, tidyText } from '../profile/decode';
import { InputError, within } from '../profile/errors';
import { type FileKind, kindOf, otherKindError, TELLING_BYTES } from '../profile/file-kind';
import { fileFault } from './files';
import { unpacked } from './gzip';

export const MEBIBYTE = 2 ** 20;
const MAX_FILE_MEBIBYTES = 16;

export const inputName = (source: string): string => (source === '-' ? 'standard input' : source);

async function* storedBytes(source: string, signal?: AbortSignal): AsyncGenerator<Uint8Array> {
  try {
    const stream = source === '-' ? process.stdin : createReadStream(source, { highWaterMark: MEBIBYTE });
    yield* signal ? addAbortSignal(signal, stream) : stream;
  } catch (error) {
    signal?.throwIfAborted();
    throw new InputError(`cannot read ${inputName(source)}: ${fileFault(error)}`);
  }
}

/**
 * The bytes of a file, or of standard input for `-`, unpacked if they are gzipped. The signal closes it.
 * @throws InputError if it cannot be read.
 */
export const streamInput = (source: string, signal?: AbortSignal): AsyncGenerator<Uint8Array> =>
  unpacked(storedBytes(source, signal));

/** Reads no further than it takes to pass `enough` bytes. */
export async function readStart(source: string, enough: number): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of streamInput(source)) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > enough) break;
  }
  return Buffer.concat(chunks);
}

/**
 * Reads a whole small input that should be of the given kind.
 * @throws InputError naming the file, and what it seems to be if that is something else.
 */
export async function readAs<Value>(
  kind: FileKind,
  source: string,
  parse: (bytes: Uint8Array) => Value,
): Promise<Value> {
  const limit = MAX_FILE_MEBIBYTES * MEBIBYTE;
  const bytes = await readStart(source, limit);
  return within(inputName(source), () => {
    try {
      if (bytes.length > limit)
        throw new InputError(`the file is over the limit of ${MAX_FILE_MEBIBYTES} MiB`);
      return parse(bytes);
    } catch (error) {
      const found = error instanceof InputError && kindOf(bytes);
      throw found && found !== kind ? otherKindError(found, kind) : error;
    }
  });
}

/** A list with no key around it, or bare numbers, may be a box that is wrongly written. */
function refuseOtherThanBoxes(start: Uint8Array): void {
  const found = kindOf(start);
  const couldBeBoxes = /^\s*\[|"box"/.test(decodeText(start.subarray(0, TELLING_BYTES)));
  if (found && found !== 'table' && !couldBeBoxes) throw otherKindError(found, 'boxes');
}

/**
 * The lines of a text of any length.
 * @throws InputError as soon as one line proves too long, or the text of another kind than the one given.
 */
export async function* readLines(source: string, kind?: 'boxes'): AsyncGenerator<string> {
  let decoder: TextDecoder | undefined;
  let rest = '';
  for await (const chunk of streamInput(source)) {
    if (kind && !decoder) within(inputName(source), () => refuseOtherThanBoxes(chunk));
    decoder ??= new TextDecoder(encodingOf(chunk));
    // A carriage return at the very end may be the first half of a line end.
    const lines = (rest + decoder.decode(chunk, { stream: true })).split(/\r\n|\n|\r(?!$)/);
    if (lines.some((line) => line.length > MEBIBYTE)) {
      throw new InputError(`${inputName(source)}: a line is over the limit of 1 MiB`);
    }
    rest = lines.pop() ?? '';
    yield* lines.map(tidyText);
  }
  yield tidyText(rest + (decoder?.decode() ?? ''));
}
