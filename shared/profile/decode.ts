import { InputError } from './errors';

/** The encoding that a text's first bytes show: by their byte-order mark, or by UTF-16's zero bytes. */
export function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
  return 'utf-8';
}

/** Turns what editors slip in (odd spaces, old line ends, a DOS end mark) into plain spaces and newlines. */
export function tidyText(text: string): string {
  return text
    .replace(/\r\n?/g, '\n')
    .replace(/[^\S\n]|\u200b/g, ' ')
    .replaceAll('\x1a', ' ');
}

export function decodeText(bytes: Uint8Array): string {
  return tidyText(new TextDecoder(encodingOf(bytes)).decode(bytes));
}

/**
 * The text of a profile or a plan. @throws InputError if it is empty, or was pasted with its Markdown fence.
 */
export function documentText(bytes: Uint8Array, name: string): string {
  const text = decodeText(bytes);
  if (text.trim() === '') throw new InputError(`the ${name} is empty`);
  if (text.trimStart().startsWith('```')) throw new InputError(`remove the \`\`\` lines around the ${name}`);
  return text;
}
