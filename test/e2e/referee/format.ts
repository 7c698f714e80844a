// The formats of docs/, written without the kernel's code so that these tests favour neither checker.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export function withDigest(body) {
  return Buffer.concat([body, createHash('sha256').update(body).digest()]);
}

function frame(content) {
  const length = Buffer.alloc(4);
  length.writeUInt32BE(content.length);
  return Buffer.concat([length, Buffer.from(content)]);
}

/** `text`, if given, stands in for the header's JSON. */
export function fileOf({ version = 2, header, text = JSON.stringify(header), sections }) {
  const frames = [Buffer.from(text), ...sections.flatMap((pieces) => [...pieces, []])].map(frame);
  return withDigest(Buffer.concat([Buffer.from('SOFACERT'), Buffer.of(version), ...frames]));
}

export function partsOf(file) {
  const frames = [];
  for (let at = 9; at < file.length - 32; at += 4 + frames.at(-1).length) {
    frames.push(Buffer.from(file.subarray(at + 4, at + 4 + file.readUInt32BE(at))));
  }
  const sections = [[]];
  for (const piece of frames.slice(1, -1)) {
    if (piece.length === 0) sections.push([]);
    else sections.at(-1).push(piece);
  }
  return { version: file[8], header: JSON.parse(frames[0].toString()), sections };
}

const FIXTURES = join(__dirname, '../../fixtures/certificates');
export const SAMPLES = readdirSync(FIXTURES)
  .filter((name) => name.endsWith('.sofa'))
  .map((name) => name.slice(0, -'.sofa'.length));
export const samplePath = (name) => join(FIXTURES, `${name}.sofa`);
export const sample = (name) => partsOf(readFileSync(samplePath(name)));

/** A sample's file after `change` has edited its parts. */
export function edited(name, change) {
  const parts = sample(name);
  change(parts);
  return fileOf(parts);
}

export function naturals(values) {
  const bytes = [];
  for (let value of values) {
    for (; value >= 128; value = Math.floor(value / 128)) bytes.push(128 + (value % 128));
    bytes.push(value);
  }
  return Buffer.from(bytes);
}

export function naturalsOf(piece) {
  const values = [];
  let [value, weight] = [0, 1];
  for (const byte of piece) {
    value += (byte % 128) * weight;
    weight *= 128;
    if (byte < 128) {
      values.push(value);
      [value, weight] = [0, 1];
    }
  }
  return values;
}

export const signed = (value) => (value < 0 ? -2 * value - 1 : 2 * value);
export const list = (items) => [items.length, ...items.flat()];

/** The distance in position from one mark to the next. */
export const MARK = 2 ** 30;

export function stepPiece({ plain, mirrored = [], tilt = [], given = [], proved = [], block, proof }) {
  const aim = block ? [2, ...block] : list(proved);
  return Buffer.concat([
    naturals([list(plain), list(mirrored), tilt, list(given), aim].flat()),
    Buffer.from(proof),
  ]);
}

export function stepOf(piece) {
  const values = naturalsOf(piece);
  let at = 0;
  // A block's 2 and its four hallways read as a list of two pairs.
  const [plain, mirrored, given, pairs] = [3, 3, 2, 2].map((size) =>
    Array.from({ length: values[at++] }, () => Array.from({ length: size }, () => values[at++])),
  );
  const aim = pairs.length === 2 ? { proved: [], block: pairs.flat() } : { proved: pairs };
  return { plain, mirrored, given, ...aim, proof: piece.subarray(naturals(values.slice(0, at)).length) };
}

/** A chord leaf of the two edges alone. It proves any bound that is at least the greatest length. */
export const PLAIN_LEAF = [2, 0, 2, 2, 0, 0];

export const RIGHT = [1, 0, 1];

export function problemOf({
  plain,
  mirrored = [],
  bend,
  exitWidth,
  min = bend ?? RIGHT,
  max = bend ?? RIGHT,
}) {
  return { angles: plain, mirroredAngles: mirrored, final: { min, max }, bend, exitWidth };
}

/** The file of a claim of the kind `bound`. */
export function boundFile({ problem, method, floor = '1', bound, pieces }) {
  const header = { claim: { kind: 'bound' }, lemmas: [{ problem, method, floor, bound }] };
  return fileOf({ version: problem.exitWidth ? 4 : 2, header, sections: [pieces] });
}

/**
 * The file of an area claim, since a ridge lemma may not stand alone. Each lemma is its `problem`, `method` and `pieces`.
 * If the last has a butterfly, a lemma of one plain step covers the final angles that are left.
 */
export function ridgeFile({ lemmas, bound, claim, version = lemmas.at(-1).problem.exitWidth ? 4 : 3 }) {
  const { angles, mirroredAngles, final, bend, exitWidth } = lemmas.at(-1).problem;
  const plain = angles.slice(0, 1);
  const pieces = [stepPiece({ plain, proof: [0, ...PLAIN_LEAF] })];
  const rest = { problem: problemOf({ plain, bend, exitWidth }), method: 'second-order', pieces };
  const all = final.max === (bend ?? RIGHT) ? lemmas : [...lemmas, rest];
  const header = {
    claim: { kind: 'area', area: bound, ambidextrous: mirroredAngles.length > 0, bend, exitWidth, ...claim },
    lemmas: all.map(({ problem, method }) => ({ problem, method, floor: '1', bound })),
  };
  return fileOf({ version, header, sections: all.map((lemma) => lemma.pieces) });
}
