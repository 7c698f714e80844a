import { ANGLE, AS_BOUND, claiming, editing, FLAT, fan, STEEP } from './forging';
import { fileOf, PLAIN_LEAF, problemOf, RIGHT, stepPiece } from './format';
import { range } from './random';

/** The claim and every lemma get a lower bound, so that only a leaf can object. */
const lowered = (name, bound) =>
  editing(name, ({ header }) => {
    if (header.claim.area) header.claim.area = bound;
    for (const lemma of header.lemmas) {
      const wasTheBound = lemma.method === 'second-order' && lemma.floor === lemma.bound;
      Object.assign(lemma, { bound, floor: wasTheBound ? bound : lemma.floor });
    }
  });

const withoutLemma = (name, index) =>
  editing(name, ({ header, sections }) => {
    header.lemmas.splice(index, 1);
    sections.splice(index, 1);
  });

const CLAIMS = [
  ['a lowered fast bound', false, lowered('v1-fast', '1731/1000')],
  ['a lowered paper bound', false, lowered('v1-paper', '282/100')],
  ['a lowered second-order bound', false, lowered('v2-bound-steps', '1669/1000')],
  ['a lowered area', false, claiming('v1-area', { area: '171/100' })],
  ['a raised area', true, claiming('v1-area', { area: '14/6' })],
  ['an area of 15 places', true, claiming('v1-area', { area: '1720000000000001/1000000000000000' })],
  ['an area of 16 places', true, claiming('v1-area', { area: '17200000000000001/10000000000000000' })],
  ['a whole area', true, claiming('v1-area', { area: '100' })],
  ['an ambidextrous bound for all sofas', false, claiming('v1-area', { ambidextrous: false })],
  ['a bound for all sofas as an ambidextrous one', true, claiming('v2-area-steps', { ambidextrous: true })],
  ['a corridor that is not ambidextrous', false, claiming('v2-area-steps', { corridor: 'z' })],
  ['a right angle passed off as a bend', false, claiming('v2-area-steps', { bend: [40, 9, 41] })],
  ['a bend of 90°', false, claiming('v2-area-steps', { bend: RIGHT })],
  ['a bend passed off as a right angle', false, claiming('v2-enclosure-bend', { bend: undefined })],
  ['an ambidextrous bend', false, claiming('v2-enclosure-bend', { ambidextrous: true })],
  [
    'a multiple of the bend',
    true,
    editing('v2-enclosure-bend', ({ header: { claim } }) => {
      claim.bend = claim.bend.map((side) => 3 * side);
    }),
  ],
  ['a larger rotation', false, claiming('v2-rotation-steps', { degrees: '87' })],
  ['a smaller rotation', true, claiming('v2-rotation-steps', { degrees: '250/3' })],
  ['a rotation with a long denominator', false, claiming('v1-rotation', { degrees: `1/${10n ** 20n}` })],
  ['a rotation whose denominator cancels', true, claiming('v1-rotation', { degrees: `2/${10n ** 20n}` })],
  ["a rotation at Gerver's area", false, claiming('v1-rotation', { area: '221953166/100000000' })],
  [
    'a rotation as an area',
    false,
    claiming('v1-rotation', { kind: 'area', degrees: undefined, ambidextrous: false }),
  ],
  ['a cover without its first lemma', false, withoutLemma('v1-rotation', 0)],
  ['a cover without its middle lemma', false, withoutLemma('v1-rotation', 1)],
  ['a cover without its last lemma', false, withoutLemma('v2-area-z', 1)],
  [
    'a cover in reverse',
    false,
    editing('v1-rotation', ({ header, sections }) => [header.lemmas.reverse(), sections.reverse()]),
  ],
  [
    "two lemmas with each other's proofs",
    false,
    editing('v1-rotation', ({ sections }) => sections.push(sections.shift())),
  ],
  [
    'a lemma twice',
    true,
    editing('v1-area', ({ header, sections }) => [
      header.lemmas.push(header.lemmas[0]),
      sections.push(sections[0]),
    ]),
  ],
  [
    'a bound of two lemmas',
    false,
    editing('v1-area', ({ header }) => Object.assign(header, { claim: { kind: 'bound' } })),
  ],
  [
    'another floor',
    false,
    editing('v1-fast', ({ header }) => Object.assign(header.lemmas[0], { floor: '3/2' })),
  ],
  ...['v2-area-z', 'v2-at-least-z', 'v2-area-steps'].map((name) => [
    `${name} as version 1`,
    false,
    editing(name, (parts) => Object.assign(parts, { version: 1 })),
  ]),
  ['version 1 as version 2', true, editing('v1-area', (parts) => Object.assign(parts, { version: 2 }))],
  ['version 5', false, editing('v1-area', (parts) => Object.assign(parts, { version: 5 }))],
];

/** A claim with the area 100, whose lemmas are true and have one plain step each. */
const plainCover =
  (claim, ...problems) =>
  () =>
    fileOf({
      header: {
        claim: { kind: 'area', area: '100', ambidextrous: true, ...claim },
        lemmas: problems.map((each) => ({
          problem: problemOf(each),
          method: 'second-order',
          floor: '1',
          bound: '100',
        })),
      },
      sections: problems.map(({ plain }) => [stepPiece({ plain: [plain[0]], proof: [0, ...PLAIN_LEAF] })]),
    });

/** Its sine is just below 2⁻¹⁰. */
const TINY = [4096, 2048 ** 2 - 1, 2048 ** 2 + 1];

const COVERS = [
  [
    'a steep mirrored hallway, turning both ways',
    false,
    plainCover({}, { plain: [ANGLE], mirrored: [STEEP] }),
  ],
  [
    'a steep mirrored hallway, in the Z',
    true,
    plainCover({ corridor: 'z' }, { plain: [ANGLE], mirrored: [STEEP] }),
  ],
  ['a flat mirrored hallway, turning both ways', true, plainCover({}, { plain: [ANGLE], mirrored: [FLAT] })],
  [
    'a flat mirrored hallway, in the Z',
    false,
    plainCover({ corridor: 'z' }, { plain: [ANGLE], mirrored: [FLAT] }),
  ],
  ['a steep hallway', false, plainCover({}, { plain: [ANGLE, STEEP] })],
  [
    'a steep hallway after a butterfly',
    true,
    plainCover({}, { plain: [ANGLE], min: ANGLE, max: STEEP }, { plain: [ANGLE, STEEP] }),
  ],
  ['a late butterfly', false, plainCover({}, { plain: [ANGLE], min: STEEP, max: STEEP }, { plain: [ANGLE] })],
  ['a late final.min with no butterfly', true, plainCover({}, { plain: [ANGLE], min: STEEP })],
  ['a plain angle above final.min', false, plainCover({}, { plain: [ANGLE], min: FLAT })],
  ['one angle as two triples', false, plainCover({}, { plain: [ANGLE, [6, 8, 10]] })],
  ['a tiny angle among 64', false, plainCover({}, { plain: [...fan(63), TINY] })],
  ['a tiny angle among 65', true, plainCover({}, { plain: [...fan(64), TINY] })],
  ['a name of 64 hallways', true, plainCover(AS_BOUND, { plain: fan(64) })],
  [
    'a name of 65 hallways',
    true,
    plainCover(AS_BOUND, { plain: fan(62), mirrored: fan(3), min: [24, 7, 25], max: STEEP }),
  ],
  ['a name with a bend', true, plainCover(AS_BOUND, { plain: [ANGLE], bend: [4, 3, 5] })],
  ['a name with a bend of 90°', true, plainCover(AS_BOUND, { plain: [ANGLE], bend: [2, 0, 2] })],
  [
    'a mirrored hallway at a bend',
    false,
    plainCover(AS_BOUND, { plain: [ANGLE], mirrored: [ANGLE], bend: [4, 3, 5] }),
  ],
  ['20,000 hallways', true, plainCover(AS_BOUND, { plain: fan(20_000) })],
  ['20,001 hallways', false, plainCover(AS_BOUND, { plain: fan(20_001) })],
  ['256 lemmas', true, plainCover({}, ...range(256).map(() => ({ plain: [ANGLE] })))],
  ['257 lemmas', false, plainCover({}, ...range(257).map(() => ({ plain: [ANGLE] })))],
];

export const FORGED_CLAIMS = [...CLAIMS, ...COVERS];
