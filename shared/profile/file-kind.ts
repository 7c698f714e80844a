import { MAGIC } from '../kernel/format/constants';
import { decodeText } from './decode';
import { InputError } from './errors';

/** How much of a file's start tells its kind. */
export const TELLING_BYTES = 4096;

const JSON_PROFILE = '{"angles": [[3, 4, 5], 60]}';

const NUMBER = String.raw`[-+−]?[\d.]+(?:e[-+]?\d+)?`;
/** The titles, comments and names above a table in text. */
const HEADING = String.raw`^(?:(?:[#%][^\n]*|(?![#%])[^\n{[\d]*)\n){0,40}`;
/** A sign of a table with this many columns: a .npy file's shape, or three rows in JSON or in text. */
function tableSign(columns: number): string {
  const row = (number: string, between: string) => `${number}(?:${between}${number}){${columns - 1}}`;
  const inText = `(?:${row(NUMBER, '(?: ?, *| +)')}|${row(NUMBER.replaceAll('.]', '.,]'), ' ?; *')})`;
  return [
    String.raw`^.NUMPY[^]*'shape': \((?:\d+, ${columns}|${columns}, \d{2,})\)`,
    String.raw`^\s*\[(?:\s*[[(]\s*${row(NUMBER, String.raw`\s*,\s*`)}\s*[\])],?){3}`,
    String.raw`${HEADING}(?: *${inText} *(?:\n|$)){3}`,
  ].join('|');
}
/** Three numbers may also be a profile's triple, which has no minus, and no 0 among decimals. */
const ZERO_AMONG_DECIMALS = String.raw`(?=[^]*\d\.\d)[^]*(?<![\d.])0(?:\.0*)?[\s,;\])]`;
const NO_TRIPLES = String.raw`(?=[^]*(?:[\s,;[(]-[\d.]|'shape')|${ZERO_AMONG_DECIMALS})`;
const ANGLE = String.raw`\b(?:angle|alpha|theta|rotation)`;

/** What each kind of file starts with, and what to do with one. The first that matches counts. */
const KINDS = {
  certificate: {
    signs: [new RegExp(`^${MAGIC}`)],
    words: 'a certificate; check it with sofa verify, draw it with sofa report, or use sofa export',
  },
  checkpoint: {
    signs: [/^\{"version":\d+,"sha256":/],
    words: 'part of a checkpoint; repeat the command that made it, with --resume',
  },
  result: {
    signs: [/^\s*\{\s*"(status|valid)"\s*:/],
    words: 'the --json output of a command; its "problem" is a profile, and --save-plan writes a plan',
  },
  plan: { signs: [/"(claim|problems)"\s*:/i], words: 'a plan; follow it with sofa prove --plan' },
  boxes: { signs: [/^\s*\{\s*"box"\s*:/], words: 'a list of boxes; give it to sofa eval PROFILE --boxes' },
  outline: {
    signs: [
      /"type"\s*:\s*"(Feature|(Multi)?Polygon)|"(geometry|outline|vertices|ceiling)"\s*:/i,
      /^\s*"?(MULTI)?POLYGON ?Z? ?\(|^\s*(999 *\n.*\n *)?0 *\n *SECTION/i,
      new RegExp(`${HEADING}[^\n{[]*ceiling`, 'i'),
      new RegExp(String.raw`${HEADING}(?:(?:i|id|index|n|"")?[,;])?"?x"?[,; ]+"?y"? *\n`, 'i'),
      /^\s*\[\s*\{\s*"x"\s*:[^:}]*"y"\s*:[^:}]*\}/,
      new RegExp(tableSign(2), 'i'),
    ],
    words: 'an outline; give it to sofa fit',
  },
  motion: {
    signs: [
      /"(motion|poses\w*)"\s*:/i,
      /^(?=.*"(corner_)?x[sp]?"\s*:).*"(angle|alpha|theta|rotation)\w*"\s*:/is,
      new RegExp(String.raw`${HEADING}(?=[^\n{[]*x)[^\n{[]*${ANGLE}[^\n]*\n *${NUMBER}`, 'i'),
      new RegExp(`^${NO_TRIPLES}(?:${tableSign(3)})`, 'i'),
    ],
    words: 'a motion; give it to sofa carve',
  },
  profile: {
    signs: [/"angles"\s*:|^\[\s*[\d"[{]|^ *set(corr|slope|finalm)/im],
    words: 'a profile; give it to sofa run',
  },
  drawing: {
    signs: [/^\s*(<\?xml[^>]*>\s*)?(<!--|<svg|<!doctype svg)/i],
    words: 'a picture; open it in a browser, or if it is an outline, give it to sofa fit',
  },
  page: { signs: [/^\s*<(\?xml|!doctype|html)/i], words: 'a page or a picture; open it in a browser' },
  archive: {
    signs: [/^(PK\p{Cc}{2}|%PDF-)/u],
    words: 'an archive or a document; unpack it, or save it as plain text',
  },
  table: {
    signs: [/^(?:[^\n{[]*\n){0,2}[ "(]*\d[\d.,;°/ ")]*(?:\n|$)/],
    words: `a table of numbers; a profile lists its triples or degrees in JSON, as in ${JSON_PROFILE}`,
  },
};

export type FileKind = keyof typeof KINDS;

export function kindOf(bytes: Uint8Array): FileKind | undefined {
  const start = decodeText(bytes.subarray(0, TELLING_BYTES));
  return (Object.keys(KINDS) as FileKind[]).find((kind) =>
    KINDS[kind].signs.some((sign) => sign.test(start)),
  );
}

const seemsToBe = (kind: FileKind): string => `this seems to be ${KINDS[kind].words}`;

/** What a file that could not be read as `expected` seems to be instead, if anything. */
export function otherKindText(bytes: Uint8Array, expected: FileKind): string | undefined {
  const kind = kindOf(bytes);
  return kind && kind !== expected ? seemsToBe(kind) : undefined;
}

export function otherKindError(found: FileKind, expected: FileKind): InputError {
  const name = expected === 'boxes' ? 'list of boxes' : expected;
  return new InputError(`not ${/^[aeiou]/.test(name) ? 'an' : 'a'} ${name}: ${seemsToBe(found)}`);
}
