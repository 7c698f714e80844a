import { MAGIC } from '../kernel/format/constants';
import { decodeText } from './decode';

/** How much of a file's start tells its kind. */
export const TELLING_BYTES = 4096;

const JSON_PROFILE = '{"angles": [[3, 4, 5], 60]}';

/** What each kind of file starts with, and what to do with one. The first that matches counts. */
const KINDS = {
  certificate: {
    sign: new RegExp(`^${MAGIC}`),
    words: 'a certificate; check it with sofa verify, or draw it with sofa report',
  },
  checkpoint: {
    sign: /^\{"version":\d+,"sha256":/,
    words: 'part of a checkpoint; repeat the command that made it, with --resume',
  },
  result: {
    sign: /^\s*\{\s*"(status|valid)"\s*:/,
    words: 'the --json output of a command; its "problem" is a profile, and --save-plan writes a plan',
  },
  plan: { sign: /"(claim|problems)"\s*:/i, words: 'a plan; follow it with sofa prove --plan' },
  boxes: { sign: /^\s*\{\s*"box"\s*:/, words: 'a list of boxes; give it to sofa eval PROFILE --boxes' },
  profile: {
    sign: /"angles"\s*:|^\[\s*[\d"[{]|^ *set(corr|slope|finalm)/im,
    words: 'a profile; give it to sofa run',
  },
  page: { sign: /^\s*<(\?xml|svg|!doctype|html)/i, words: 'a page or a picture; open it in a browser' },
  archive: {
    sign: /^(PK\p{Cc}{2}|%PDF-)/u,
    words: 'an archive or a document; unpack it, or save it as plain text',
  },
  table: {
    sign: /^(?:[^\n{[]*\n){0,2}[ "(]*\d[\d.,;°/ ")]*(?:\n|$)/,
    words: `a table of numbers; a profile lists its triples or degrees in JSON, as in ${JSON_PROFILE}`,
  },
};

export type FileKind = keyof typeof KINDS;

/** What a file that could not be read as `expected` seems to be instead, if anything. */
export function otherKindText(bytes: Uint8Array, expected: FileKind): string | undefined {
  const start = decodeText(bytes.subarray(0, TELLING_BYTES));
  const [kind, found] = Object.entries(KINDS).find(([, { sign }]) => sign.test(start)) ?? [];
  return found && kind !== expected ? `this seems to be ${found.words}` : undefined;
}
