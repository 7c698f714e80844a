import { InputError, messageOf, quote } from '../errors';

/** A string with the colon that makes it a key, a number, or a brace. An unclosed string runs to the end. */
const TOKEN = /("(?:[^"\\]|\\[\s\S])*"?)(\s*:)?|-?\d[\d.eE+-]*|[{}]/g;

/**
 * Parses JSON, but keeps as text the numbers under the keys in `exactKeys`, which doubles would round.
 * @throws InputError for bad syntax, and for a key given twice.
 */
export function parseJson(text: string, exactKeys: string[]): unknown {
  const at = (position: number) =>
    text.trim().includes('\n') ? `line ${text.slice(0, position).split('\n').length}: ` : '';
  try {
    JSON.parse(text);
  } catch (error) {
    const [reason, position] = messageOf(error).split(/ in JSON at position |, (?:\.\.\.)?"/);
    const place = /^\d/.test(position ?? '') ? at(Number.parseInt(position, 10)) : '';
    throw new InputError(`${place}not valid JSON: ${quote(reason).slice(1, -1)}`);
  }
  const keysInScope: Set<string>[] = [];
  let exact = false;
  const quoted = text.replace(TOKEN, (token: string, string: string | undefined, colon, position: number) => {
    if (token === '{') keysInScope.push(new Set());
    else if (token === '}') keysInScope.pop();
    else if (string === undefined) return exact ? `"${token}"` : token;
    else if (colon) {
      const key: string = JSON.parse(string);
      if (keysInScope.at(-1)?.has(key))
        throw new InputError(`${at(position)}the key ${quote(key)} is given twice`);
      keysInScope.at(-1)?.add(key);
      exact = exactKeys.includes(key.trim().toLowerCase());
    }
    return token;
  });
  return JSON.parse(quoted);
}
