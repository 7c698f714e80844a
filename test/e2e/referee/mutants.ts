// Small random changes to a valid file. All but the last kind leave the frames and the digest right.
import { fileOf, naturals, naturalsOf, withDigest } from './format';

const ODD_VALUES = [
  null,
  true,
  false,
  0,
  1,
  -1,
  0.5,
  1e16,
  '',
  'z',
  '1',
  '2',
  '0',
  '02',
  '5/2',
  '2.5',
  [],
  {},
  [1, 0, 1],
  [4, 3, 5],
  [24, 7, 25],
];
const WORDS = [
  'bound',
  'area',
  'rotation',
  'at-least',
  'enclosure',
  'fast',
  'paper',
  'second-order',
  'ridge',
];
const KEYS = [
  'bend',
  'bendDegrees',
  'corridor',
  'ambidextrous',
  'area',
  'atLeast',
  'degrees',
  'notes',
  'other',
];

/** Every [container, key] of a JSON value. A triple counts as one value. */
function slotsOf(value) {
  if (value === null || typeof value !== 'object' || typeof value[0] === 'number') return [];
  return Object.keys(value).flatMap((key) => [[value, key], ...(key === 'notes' ? [] : slotsOf(value[key]))]);
}

function nearby(random, value) {
  if (typeof value === 'boolean') return !value;
  if (WORDS.includes(value)) return random.pick(WORDS);
  if (typeof value === 'string' && value.includes(' ')) {
    const at = random.below(value.length);
    return value.slice(0, at) + random.pick([...'019.-, ', '']) + value.slice(at + random.below(2));
  }
  if (typeof value === 'string' && /^\d/.test(value)) {
    const [p, q = 1n] = value.split('/').map(BigInt);
    const scale = 10n ** BigInt(random.below(18));
    return `${p * scale + BigInt(random.below(3) - 1)}/${q * scale}`;
  }
  if (typeof value[0] === 'number')
    return random.oneIn(2) ? value.map((side) => 2 * side) : [value[1], value[0], value[2]];
  return Array.isArray(value) ? random.some(value) : value;
}

function changeHeader(random, { header }) {
  const [container, key] = random.pick(slotsOf(random.oneIn(3) ? header.claim : header));
  const choice = random.below(8);
  if (choice === 0 && Array.isArray(container)) container.splice(Number(key), 1);
  else if (choice === 0) delete container[key];
  else if (choice === 1) container[random.pick(KEYS)] = random.pick(ODD_VALUES);
  else if (choice === 2) container[key] = random.pick(ODD_VALUES);
  else container[key] = nearby(random, container[key]);
}

function changePiece(change) {
  return (random, { sections }) => {
    const pieces = random.pick(sections);
    const index = random.below(pieces.length);
    pieces[index] = change(random, pieces[index]);
  };
}

/** Half of the places are near the start, where a piece's structure is densest. */
const placeIn = (random, items) => random.below(random.oneIn(2) ? items.length : Math.min(items.length, 200));

function changeByte(random, piece) {
  const bytes = [...piece];
  const at = placeIn(random, bytes);
  const replacements = [
    [bytes[at] ^ (1 << random.below(8))],
    [bytes[at] ^ 1],
    [random.below(256)],
    [],
    [bytes[at], 0],
    [bytes[at] | 128, 0],
  ];
  bytes.splice(at, 1, ...random.pick(replacements));
  return Buffer.from(bytes);
}

function changeNatural(random, piece) {
  const values = naturalsOf(piece);
  const at = Math.max(0, Math.min(placeIn(random, values), values.length - 2));
  const [value, next] = [values[at], values[at + 1]];
  const step = 2 ** random.below(Math.log2(value + 2));
  const changed = random.pick([
    value + step,
    Math.max(0, value - step),
    value + 1,
    0,
    2 ** 53 - random.below(2),
  ]);
  values.splice(at, 2, ...(random.oneIn(6) ? [next, value] : [changed, next]));
  return naturals(values);
}

function movePiece(random, { sections }) {
  const [from, to] = [random.pick(sections), random.pick(sections)];
  const index = random.below(from.length);
  const [piece] = random.oneIn(2) ? from.splice(index, 1) : [from[index]];
  if (!random.oneIn(3)) to.splice(random.below(to.length + 1), 0, piece);
}

const CHANGES = [
  changeHeader,
  changeHeader,
  changePiece(changeByte),
  changePiece(changeNatural),
  changePiece(changeNatural),
  movePiece,
];

export function mutantOf(random, parts) {
  if (random.oneIn(12)) return withDigest(changeByte(random, fileOf(parts).subarray(0, -32)));
  random.pick(CHANGES)(random, parts);
  return fileOf(parts);
}

/** The ridges of a sharp corner are slow to check, so their samples get fewer mutants. */
export const mutantShareOf = (sampleName) => (/-sharp-.*-ridge/.test(sampleName) ? 1 / 4 : 1);
