import { printParseErrorCode, visit } from 'jsonc-parser';
import { quote } from '../kernel/quote';
import { InputError } from './errors';
import { isRemark } from './keys';
import { parseRational } from './number';

/** The parser recurses, so deeper nesting could overflow the stack. */
const DEEPEST = 500;

/**
 * A `#` comment, which the parser does not know, or a string or other comment, in which a `#` means nothing.
 */
const HASH_COMMENT = /("[^"\n]*"?|\/\/[^\n]*|\/\*.*?(?:\*\/|$))|#[^\n]*/gs;

const FAULTS: Record<ReturnType<typeof printParseErrorCode>, string> = {
  InvalidSymbol: 'this is no number, and text needs "double quotes"',
  InvalidNumberFormat: 'this number is malformed',
  PropertyNameExpected: 'expected a key in double quotes',
  ValueExpected: 'expected a value',
  ColonExpected: 'expected a colon',
  CommaExpected: 'expected a comma',
  CloseBraceExpected: 'expected a closing }',
  CloseBracketExpected: 'expected a closing ]',
  EndOfFileExpected: 'expected nothing more',
  InvalidCommentToken: 'expected no comment',
  UnexpectedEndOfComment: 'this comment is never closed',
  UnexpectedEndOfString: 'this text is never closed',
  UnexpectedEndOfNumber: 'this number is cut short',
  InvalidUnicode: 'a \\u needs four hexadecimal digits',
  InvalidEscapeCharacter: 'a backslash in text must be doubled',
  InvalidCharacter: 'text may hold no control character',
  '<unknown ParseErrorCode>': 'it cannot be read',
};

/** Whether a number such as 3.0000000000000001 would pass for a whole one that it is not. */
function posesAsWhole(literal: string): boolean {
  if (/^-?\d{1,15}$/.test(literal) || !Number.isInteger(Number(literal))) return false;
  try {
    return !parseRational(literal, 'number').equals(BigInt(Number(literal)));
  } catch {
    return true;
  }
}

/** A list or an object that has begun and not ended, with the key under which its next value stands. */
interface Scope {
  values: unknown[] | Map<string, unknown>;
  key: string;
}

/**
 * Parses JSON that may have comments and trailing commas. It keeps as text the numbers under the keys in
 * `exactKeys`, which doubles would round, and those that only rounding would make whole.
 * @throws InputError for bad syntax, and for a key given twice.
 */
export function parseJson(written: string, exactKeys: string[]): unknown {
  const text = written
    .replace(/\\./g, (escaped) => (escaped === '\\"' ? '\\u0022' : escaped))
    .replace(HASH_COMMENT, (_, kept) => kept ?? '');
  const refuse = (line: number, reason: string): never => {
    throw new InputError(written.trim().includes('\n') ? `line ${line + 1}: ${reason}` : reason);
  };
  const whole: unknown[] = [];
  const outer: Scope[] = [];
  let scope: Scope = { values: whole, key: '' };
  const add = (value: unknown) =>
    Array.isArray(scope.values) ? scope.values.push(value) : scope.values.set(scope.key, value);
  const begin = (values: Scope['values'], line: number) => {
    if (outer.push(scope) > DEEPEST) refuse(line, `lists and objects are nested over ${DEEPEST} deep`);
    scope = { values, key: scope.key };
  };
  const end = () => {
    const { values } = scope;
    scope = outer.pop() as Scope;
    add(Array.isArray(values) ? values : Object.fromEntries(values));
  };
  visit(
    text,
    {
      onArrayBegin: (_offset, _length, line) => begin([], line),
      onObjectBegin: (_offset, _length, line) => begin(new Map(), line),
      onArrayEnd: end,
      onObjectEnd: end,
      onObjectProperty(key, _offset, _length, line) {
        if (scope.values instanceof Map && scope.values.has(key) && !isRemark(key))
          refuse(line, `the key ${quote(key)} is given twice`);
        scope.key = key;
      },
      onLiteralValue(value, offset, length) {
        const literal = text.slice(offset, offset + length);
        const staysText = () => exactKeys.includes(scope.key.trim().toLowerCase()) || posesAsWhole(literal);
        add(typeof value === 'number' && staysText() ? literal : value);
      },
      onError(code, offset, length, line) {
        const place = length > 0 ? `at ${quote(text.slice(offset, offset + length))}` : 'at the end';
        refuse(line, `not valid JSON: ${FAULTS[printParseErrorCode(code)]}, ${place}`);
      },
    },
    { allowTrailingComma: true },
  );
  return whole[0];
}
