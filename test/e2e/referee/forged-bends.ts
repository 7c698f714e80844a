import { ANGLE, claiming, editing } from './forging';
import { fileOf, naturals, naturalsOf, PLAIN_LEAF, problemOf, signed, stepPiece } from './format';
import { range } from './random';

const SAMPLE = 'v3-enclosure-bend';

function fraction(decimal) {
  const [whole, places = ''] = decimal.split('.');
  return `${BigInt(whole + places)}/${10n ** BigInt(places.length)}`;
}

/** An upper bound for a bend, by one plain step. By default its triple is 53.130102354155978…°. */
const plainBend =
  (degrees, { bend = [4, 3, 5], hallway = ANGLE, area = '1000', bound = '500' } = {}) =>
  () => {
    const claim = {
      kind: 'area',
      area: fraction(area),
      ambidextrous: false,
      bend,
      bendDegrees: fraction(degrees),
    };
    const lemma = {
      problem: problemOf({ plain: [hallway], bend }),
      method: 'second-order',
      floor: '1',
      bound,
    };
    const sections = [[stepPiece({ plain: [hallway], proof: [0, ...PLAIN_LEAF] })]];
    return fileOf({ version: 3, header: { claim, lemmas: [lemma] }, sections });
  };
const DEGREES = '53.130102354';
/** Its bend is within 10⁻¹⁰ degrees of 10°. */
const AT_TEN = { bend: [163996575372, 930070796395, 944418637597], hallway: [41, 840, 841] };

const lengthOf = (natural) => BigInt(natural % 2 ? -(natural + 1) / 2 : natural / 2);

/** The sample's sofa alone. `change` may edit the claim and the sofa's naturals. */
const sofaWith = (change) =>
  editing(SAMPLE, (parts) => {
    const claim = { ...parts.header.claim, kind: 'at-least', area: undefined };
    const values = naturalsOf(parts.sections.at(-1)[0]);
    change(claim, values);
    Object.assign(parts, { header: { claim, lemmas: [] }, sections: [[naturals(values)]] });
  });

/** It claims the polygon's area over 1.0000000035, and so many hairs more. */
const claimingAll = (hairs) =>
  sofaWith((claim, values) => {
    const columns = range(values[0]).map((index) => values.slice(1 + 3 * index, 4 + 3 * index).map(lengthOf));
    const twiceArea = columns.slice(1).reduce((sum, [x, floor, ceiling], index) => {
      const [lastX, lastFloor, lastCeiling] = columns[index];
      return sum + (x - lastX) * (ceiling - floor + lastCeiling - lastFloor);
    }, 0n);
    claim.atLeast = `${twiceArea * 10n ** 10n + hairs}/${2n ** 81n * 10_000_000_035n}`;
  });

/** No polygon so long gets round, so only the reason shows which rule is broken first. */
const ofLength = (length) =>
  sofaWith((_, values) =>
    values.splice(3 * values[0] - 2, 1, signed(Number(lengthOf(values[1])) + length * 2 ** 40)),
  );

const TOO_FAR = [/not within 10⁻⁹°/, /the bend is too far/];
const OUT_OF_RANGE = [/not from 10° to 170°/, /not from 10 to 170/];
const ABOVE_AREA = [/bound above the area/, /its bound is above the claim's area/];

export const FORGED_BENDS = [
  ['bendDegrees not in lowest terms', true, claiming(SAMPLE, { bendDegrees: '120/2' })],
  ['an exact bend as its triple', true, claiming(SAMPLE, { bendDegrees: undefined })],
  ['a greater bendDegrees', false, claiming(SAMPLE, { bendDegrees: '61' }), TOO_FAR],
  ['a lesser bendDegrees', false, claiming(SAMPLE, { bendDegrees: '59' }), TOO_FAR],
  ['the complement as bendDegrees', false, claiming(SAMPLE, { bendDegrees: '30' }), TOO_FAR],
  [
    'bendDegrees without a bend',
    false,
    claiming(SAMPLE, { bend: undefined }),
    [/must give its triple/, /needs a bend/],
  ],
  [
    'bendDegrees in version 2',
    false,
    editing(SAMPLE, (parts) => Object.assign(parts, { version: 2 })),
    [/needs format version 3/, /version 2 has no bendDegrees/],
  ],
  ['bendDegrees just within 10⁻⁹ above', true, plainBend('53.13010235515597')],
  ['bendDegrees just beyond 10⁻⁹ above', false, plainBend('53.13010235515598'), TOO_FAR],
  ['bendDegrees just within 10⁻⁹ below', true, plainBend('53.13010235315598')],
  ['bendDegrees just beyond 10⁻⁹ below', false, plainBend('53.13010235315597'), TOO_FAR],
  ['bendDegrees of 19 places', true, plainBend('53.1301023540000000001')],
  [
    'bendDegrees of 20 places',
    false,
    plainBend('53.13010235400000000001'),
    [/too many digits/, /denominator/],
  ],
  ['a bend of exactly 10°', true, plainBend('10', AT_TEN)],
  ['a bend just below 10°', false, plainBend('9.9999999999', AT_TEN), OUT_OF_RANGE],
  ['a bend of exactly 90°', false, plainBend('90'), OUT_OF_RANGE],
  ["an area of κ times the lemma's bound", true, plainBend(DEGREES, { area: '500.00000175' })],
  ['an area just below that', false, plainBend(DEGREES, { area: '500.00000174999999' }), ABOVE_AREA],
  [
    'an area too small for the lemma of the diameter',
    false,
    plainBend(DEGREES, { area: '2.409', bound: '2' }),
    [/too small to bound/, /bound the diameter/],
  ],
  ["the polygon's area over κ", true, claimingAll(0n)],
  [
    "more than the polygon's area over κ",
    false,
    claimingAll(1n),
    [/below the area claimed/, /area is below the claim/],
  ],
  ['a polygon of length 49', false, ofLength(49), [/not clear of/, /leaves the corridor/]],
  ['a polygon longer than 49', false, ofLength(49 + 2 ** -40), [/too long/, /too long/]],
];
