import fc from 'fast-check';
import { InputError } from '../shared/profile/errors';

// For a longer campaign: FUZZ_SEED=7 FUZZ_SCALE=50 npx jest test/fuzz
const SEED = Number(process.env.FUZZ_SEED ?? 1);
const SCALE = Number(process.env.FUZZ_SCALE ?? 1);
jest.setTimeout(120_000 * Math.max(1, SCALE));

export function forAll(cases, runs, check) {
  const property = fc.asyncProperty(cases, async (value) => void (await check(value)));
  return fc.assert(property, { seed: SEED, numRuns: runs * SCALE, endOnFailure: true });
}

export const PRINTABLE_LINE = /^\P{Cc}{1,500}$/u;

/** A reader must give a usable value, or one short printable line that says why not. */
export async function expectReadOrRefused(read, check) {
  let value: unknown;
  try {
    value = await read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return expect(error.message).toMatch(PRINTABLE_LINE);
  }
  check(value);
}

/** A position, as a share of whatever it is a position in. */
const share = fc.noBias(fc.nat(2 ** 20 - 1)).map((count) => count / 2 ** 20);
const placeIn = (list, at) => Math.floor(at * list.length);
export const few = (edit) => fc.array(edit, { minLength: 1, maxLength: 3 });
export const applyAll = (start, edits) => edits.reduce((value, edit) => edit(value), start);

/** Edits of a byte string: it is cut, or a stretch is changed, dropped or copied. */
function byteEdits(insertions) {
  const splice = (bytes, at, count, middle) =>
    Buffer.concat([bytes.subarray(0, at), Buffer.from(middle), bytes.subarray(at + count)]);
  return fc
    .tuple(fc.noBias(fc.nat(5)), share, share, fc.nat(7), insertions)
    .map(([kind, where, other, small, inserted]) => (bytes) => {
      const [at, from] = [placeIn(bytes, where), placeIn(bytes, other)];
      if (kind === 0) return splice(bytes, at, 1, [bytes[at] ^ (1 << small)]);
      if (kind === 1) return splice(bytes, at, 1, [bytes[at] + small - 4]);
      if (kind === 2) return splice(bytes, at, inserted.length, inserted);
      if (kind === 3) return splice(bytes, at, small, inserted);
      if (kind === 4) return splice(bytes, at, small, bytes.subarray(from, from + 4 * small));
      return bytes.subarray(0, at);
    });
}

const anyBytes = fc.uint8Array({ maxLength: 4 });
const TEXTS =
  '" \\ { } [ ] , : # - . / \n \r \0 \ufeff 1e999 -0 null setcorr setslope 9007199254740993'.split(' ');
export const textEdits = few(byteEdits(fc.oneof(anyBytes, fc.constantFrom(...TEXTS))));
const HUGE_NUMBERS = [
  [0xff, 0xff, 0xff, 0xff],
  [0x01, 0x00, 0x00, 0x00],
  [0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x0f],
  Array(12).fill(0x80),
];
export const binaryEdit = byteEdits(fc.oneof(anyBytes, fc.constantFrom([0], [1], [2], ...HUGE_NUMBERS)));

const oddValue = fc.oneof(
  fc.jsonValue({ maxDepth: 2 }),
  fc.constantFrom(0, -1, 90, 0.06, 89.94, 1e308, 5e-324, [], [1, 0, 1], [0, 1, 1], [3e14, 4e14, 5e14]),
  fc.constantFrom([3, 4, 5], [4, 3, 5], [12, 5, 13], [2047, 2095104, 2095105], [[3, 4, 5]], 'paper', 'fast'),
  fc.constantFrom(
    '0',
    '1/0',
    '1/2',
    '3/2',
    '2',
    '3',
    '1e999',
    '9'.repeat(1500),
    `1/${'9'.repeat(399)}`,
    true,
  ),
);

function pathsIn(value) {
  if (typeof value !== 'object' || value === null) return [];
  return Object.keys(value).flatMap((key) => [[key], ...pathsIn(value[key]).map((path) => [key, ...path])]);
}

/** Replaces, drops or repeats one value somewhere in a JSON document. */
export const jsonEdit = fc
  .tuple(share, fc.noBias(fc.nat(4)), oddValue)
  .map(([where, kind, value]) => (document) => {
    const copy = JSON.parse(JSON.stringify(document));
    const paths = pathsIn(copy);
    const path = paths[placeIn(paths, where)] ?? ['extra'];
    const key = path.pop();
    const parent = path.reduce((node, step) => node[step], copy);
    if (kind < 2 && Array.isArray(parent)) parent.splice(key, 1, ...(kind ? [parent[key], parent[key]] : []));
    else parent[key] = kind === 0 ? undefined : value;
    return copy;
  });

/** Drops, repeats, moves or edits one piece of a lemma, or cuts the lemma short there. */
export const pieceEdit = fc
  .tuple(fc.noBias(fc.nat(8)), share, share, binaryEdit)
  .map(([kind, where, other, edit]) => (pieces) => {
    const at = placeIn(pieces, where);
    const piece = pieces[at] ?? Buffer.alloc(0);
    if (kind === 3) return pieces.slice(0, at);
    if (kind > 3) return pieces.toSpliced(at, 1, edit(Buffer.from(piece)));
    const rest = kind === 1 ? pieces : pieces.toSpliced(at, 1);
    return kind === 0 ? rest : rest.toSpliced(placeIn(rest, other), 0, piece);
  });
