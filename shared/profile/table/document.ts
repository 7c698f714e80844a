import { TextDecoder } from 'node:util';
import { encodingOf } from '../decode';
import { InputError } from '../errors';
import { NothingFound } from './table';

/**
 * The text of an outline or a motion, with plain line ends. Its tabs stay, as they may part cells.
 * @throws InputError if it is empty or no text.
 */
export function textOf(bytes: Uint8Array): string {
  const text = new TextDecoder(encodingOf(bytes))
    .decode(bytes)
    .replace(/\r\r?\n|\r/g, '\n')
    .replace(/[^\S\n\t ]|\u200b/g, ' ')
    .replaceAll('\x1a', ' ');
  if (text.trim() === '') throw new InputError('the file is empty');
  if (text.includes('\0')) throw new NothingFound('it is neither text in UTF-8 or UTF-16, nor a .npy file');
  if (text.trimStart().startsWith('```')) throw new InputError('remove the ``` lines around it');
  return text;
}

/** Whether the first line that is no comment opens a list or an object. */
export function isJson(text: string): boolean {
  const first = /^(?![ \t]*(?:#|\/\/|$))[ \t]*(.{1,2})/m.exec(text)?.[1];
  return /^([[{]|\/\*)/.test(first ?? '');
}
