import { quote } from '../quote';

/** An escape, a quotation mark, a brace, a colon, or a number in its three parts. */
const TOKEN = /\\.|["{}:]|(\d+)(?:\.(\d+))?(?:[eE]([+-]?\d+))?/g;

/**
 * The first place in valid JSON where `JSON.parse` reads something other than what a person would: a key
 * given twice, or a number that is not whole but would be rounded to a whole one.
 */
export function ambiguityIn(json: string): { position: number; reason: string } | undefined {
  const keysInScope: Set<string>[] = [];
  let [isInString, stringStart, stringEnd] = [false, 0, 0];
  for (const { 0: token, 1: whole, 2: places = '', 3: exponent = '0', index } of json.matchAll(TOKEN)) {
    if (token === '"') {
      isInString = !isInString;
      if (isInString) stringStart = index;
      else stringEnd = index + 1;
    } else if (isInString) continue;
    else if (token === '{') keysInScope.push(new Set());
    else if (token === '}') keysInScope.pop();
    else if (token === ':') {
      const key = JSON.parse(json.slice(stringStart, stringEnd));
      const keys = keysInScope[keysInScope.length - 1];
      if (keys.has(key)) return { position: stringStart, reason: `the key ${quote(key)} is given twice` };
      keys.add(key);
    } else if (Number.isInteger(Number(token))) {
      const afterPoint = (whole + places).slice(Math.max(0, whole.length + Number(exponent)));
      if (/[1-9]/.test(afterPoint)) {
        return { position: index, reason: `${quote(token)} is not a whole number, but would be read as one` };
      }
    }
  }
  return undefined;
}
