// General pieces by docs/lower-bounds.md, made by hand so that each differs from a valid one in a single rule.
import { fileOf, list, naturals, signed } from './format';
import { range } from './random';

const ONE = 2 ** 40;
const UNIT = 1 / ONE;
const length = (value) => signed(value * ONE);

const still = (u = 0, v = 0) => [0, 1, u, v];
const level = (floor, ceiling, ...xs) => xs.map((x) => [x, floor, ceiling]);

/** A letter C of the area 1/2, which lies in both arms at once. */
const [FOOT, SPINE, ROOF] = [
  level(0, 0.25, 0, 0.25, 0.75),
  level(0.25, 0.75, 0, 0.25),
  level(0.75, 1, 0, 0.25, 0.75),
];

const sofaFile =
  ({ parts = [FOOT, SPINE, ROOF], turn = [still(), still()], version = 4, ...keys }) =>
  () => {
    const polygon = list(parts.map((part) => list(part.map((column) => column.map(length)))));
    const placements = list(turn.map(([p, q, u, v]) => [signed(p), q, length(u), length(v)]));
    const turns = keys.ambidextrous ? [...placements, ...placements] : placements;
    const claim = { kind: 'at-least', atLeast: '1/1000', ambidextrous: false, ...keys };
    return fileOf({
      version,
      header: { claim, lemmas: [] },
      sections: [[naturals([0, ...polygon, ...turns])]],
    });
  };

const withParts = (...parts) => sofaFile({ parts });
const inARow = (count) =>
  withParts(...range(count).map((index) => level(0, 1, index / 512, (index + 1) / 512)));

/** A small square that turns in the corner through these angles. */
const spinning = (angles, keys = {}) =>
  sofaFile({
    parts: [level(0, 1 / 16, 0, 1 / 16)],
    turn: [still(-1 / 8), ...angles.map(([p, q]) => [p, q, -1 / 8, -1 / 8])],
    ...keys,
  });
const SHARP = [4, -3, 5];

export const FORGED_PARTS = [
  ['a sofa of three parts', true, sofaFile({ atLeast: '1/2' })],
  ['parts with less than the area claimed', false, sofaFile({ atLeast: `${2n ** 99n + 1n}/${2n ** 100n}` })],
  ['a general piece in version 3', false, sofaFile({ version: 3 })],
  ['a general piece for two turns', false, sofaFile({ ambidextrous: true })],
  ['a sofa of no part', false, withParts()],
  ['256 parts', true, inARow(256)],
  ['257 parts', false, inARow(257)],
  ['a part of one column', false, withParts(FOOT, level(0.25, 0.5, 0))],
  ['a later part that doubles back', false, withParts(FOOT, SPINE.toReversed())],
  ['a later part over the ceiling', false, withParts(FOOT, level(0.25, 1 + UNIT, 0, 0.25))],
  ['a part twice', false, withParts(FOOT, SPINE, SPINE)],
  ['parts that overlap on the left', false, withParts(FOOT, SPINE.with(0, [0, 0.25 - UNIT, 0.75]))],
  ['parts that overlap on the right', false, withParts(FOOT, SPINE.with(1, [0.25, 0.25 - UNIT, 0.75]))],
  [
    'a first and a third part that overlap',
    false,
    withParts(FOOT, SPINE, ROOF, level(0.125, 0.5, 0.25, 0.75)),
  ],
  [
    'parts that cross',
    false,
    withParts(
      [
        [0, 0, 0.25],
        [0.5, 0.75, 1],
      ],
      [
        [0, 0.25, 0.5],
        [0.5, 0, 0.25],
      ],
    ),
  ],
  ['slabs that do not line up', false, withParts(FOOT, level(0.25, 0.75, 0, 0.5))],
  ['slabs that share only one x', true, withParts(FOOT, level(0.125, 0.5, 0.75, 0.875))],
  ['a part that is joined at one point', true, withParts(FOOT, level(0.25, 0.5, 0.75, 0.875))],
  ['a part that is not joined', false, withParts(FOOT, level(0.25 + UNIT, 0.5, 0.75, 0.875))],
  ['a part that is joined only to a later one', false, withParts(FOOT, ROOF, SPINE)],
  ['a later part beyond the outer wall', false, withParts(FOOT, level(0, 1, 0.75, 1 + UNIT))],
  ['a later part that ends outside the second arm', false, withParts(FOOT, level(0, 1, -UNIT, 0))],
  ['a general piece that starts beside the first arm', false, sofaFile({ turn: [still(0, UNIT), still()] })],
  ['a general piece that ends beside the second arm', false, sofaFile({ turn: [still(), still(UNIT)] })],
  [
    'a turn to a negative angle',
    true,
    spinning([
      [-1, 1],
      [-2, 1],
    ]),
  ],
  [
    'a step across 180°',
    false,
    spinning([
      [-1, 1],
      [-2, 1],
      [2, 1],
    ]),
  ],
  ...[
    ['forward', [1, 1], true],
    ['forward', [2 ** 20 - 1, 2 ** 20], false],
    ['forward', [-1, 1], false],
    ['reverse', [0, 1], true],
    ['reverse', [1, 2 ** 20], false],
    ['reverse', [1, 1], false],
  ].map(([way, end, isValid]) => [
    `the ${way} way to ${end.join('/')}`,
    isValid,
    spinning([end], { bend: SHARP, way }),
  ]),
];
