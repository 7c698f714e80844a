import { FORGED_VIEWS } from './forged-views';
import { claiming, editing } from './forging';
import { fileOf, PLAIN_LEAF, problemOf, signed, stepPiece } from './format';

/** 106.26°, whose half has the tangent 4/3, and its supplement. */
const [BEND, SUPPLEMENT] = [-7, 7].map((cosine) => [24, cosine, 25]);
const TILT = [9, signed(40), 41];

/** An upper bound for the bend. Each lemma has one hallway and, by default, one step with a plain tree. */
const covering =
  (claim, ...lemmas) =>
  () => {
    const all = lemmas.map(({ hallway = [4, 3, 5], way, min, max, method = 'ridge', tilts = [TILT] }) => {
      const full = way ? SUPPLEMENT : BEND;
      const problem = {
        ...problemOf({ plain: [hallway], bend: BEND, min: min ?? full, max: max ?? full }),
        way,
      };
      const plain = [hallway.with(1, signed(hallway[1]))];
      const aims = tilts.map((_, index) => (index < tilts.length - 1 ? [[2, 4]] : []));
      const pieces = tilts.map((tilt, index) =>
        stepPiece({ plain, tilt, proved: aims[index], proof: [0, ...PLAIN_LEAF] }),
      );
      return { lemma: { problem, method, floor: '1', bound: '100' }, pieces };
    });
    const header = {
      claim: { kind: 'area', area: '100', ambidextrous: false, bend: BEND, ...claim },
      lemmas: all.map(({ lemma }) => lemma),
    };
    return fileOf({ version: 4, header, sections: all.map(({ pieces }) => pieces) });
  };

/** At 150° the forward way alone is below 2.2, and the best reverse sofa has the area 2.64. */
const FORWARD_ONLY = 'v4-sharp-way-forward-150';
/** At 124°: one forward lemma, and then four reverse ones. */
const BOTH_WAYS = 'v4-sharp-reverse-ridge';

const without = (index) =>
  editing(BOTH_WAYS, ({ header, sections }) => {
    for (const items of [header.lemmas, sections]) items.splice(index, 1);
  });

const asSupplement = editing('v3-enclosure-bend', (parts) => {
  const { claim } = parts.header;
  Object.assign(claim, {
    kind: 'area',
    atLeast: undefined,
    bend: claim.bend.with(1, -claim.bend[1]),
    bendDegrees: '120',
  });
  parts.sections.pop();
  parts.version = 4;
});

/** The checker in Coq gives one reason for all that is wrong with a header's cover. */
const BAD_HEADER = /^the header: its claim does not follow/;
const notCovered = (reason) => [reason, /do not cover every final angle/, BAD_HEADER];
const HOLE = [/just below .* not covered/, /before its start are not covered/, BAD_HEADER];
const OTHER_WAY = [/another way/, /way is not the claim's/, BAD_HEADER];
const OTHER_BEND = [/another bend/, /bend is not the claim's/, BAD_HEADER];

const FORGED_COVERS = [
  [
    'a forward proof as one of both ways',
    false,
    claiming(FORWARD_ONLY, { way: undefined }),
    notCovered(/^the reverse way/),
  ],
  ['a forward proof as one of the reverse way', false, claiming(FORWARD_ONLY, { way: 'reverse' }), OTHER_WAY],
  [
    'a proof of both ways as one of the forward way',
    false,
    claiming(BOTH_WAYS, { way: 'forward' }),
    OTHER_WAY,
  ],
  ['both ways without the forward lemma', false, without(0), notCovered(/^the forward way/)],
  ['a hole at the start of the reverse cover', false, without(1), HOLE],
  ['a hole in the middle of the reverse cover', false, without(2), HOLE],
  ['a hole at the end of the reverse cover', false, without(4), notCovered(/above .* of the reverse way/)],
  ['a proof for 60° as one for 120°', false, asSupplement, OTHER_BEND],
  [
    'a forward cover that ends at the supplement',
    false,
    covering({}, { min: SUPPLEMENT, max: SUPPLEMENT }),
    notCovered(/above .* of the forward way/),
  ],
  [
    'a reverse lemma that ends at the bend',
    false,
    covering({ way: 'reverse' }, { way: 'reverse', min: BEND, max: BEND }),
    [/final\.min/, /the full turn, or beyond/],
  ],
  [
    'a fast lemma with a hallway that overhangs',
    false,
    covering({}, { hallway: [9, 40, 41], method: 'fast' }),
    [/upright/, /overhangs/],
  ],
  [
    'a fast lemma of the reverse way',
    false,
    covering({ way: 'reverse' }, { way: 'reverse', method: 'fast' }),
    [/upright/, /no tree/],
  ],
];

export const FORGED_SHARP = [
  ...FORGED_COVERS,
  ...FORGED_VIEWS,
  ['both ways by a forward lemma', true, covering({}, {})],
  ['an unknown way', false, covering({ way: 'backward' }, {})],
  ['a way with widths', true, covering({ way: 'reverse', entryWidth: '2', exitWidth: '4/2' })],
  ['the forward way by no lemma', false, covering({ way: 'forward' })],
  ['the reverse way above sec(b/2)', true, covering({ way: 'reverse', area: '5000001/3000000' })],
  ['the reverse way at sec(b/2)', false, covering({ way: 'reverse', area: '5/3' })],
  ['the reverse way by a forward lemma', false, covering({ way: 'reverse' }, {})],
  ['a reverse step with a tree', false, covering({ way: 'reverse' }, { way: 'reverse', tilts: [undefined] })],
  ['a sharp bound with unequal arms', false, covering({ exitWidth: '2' }, {})],
  ['a sharp bound in a wider corridor', true, covering({ entryWidth: '2', area: '400' }, {})],
  ['a sharp lemma for the supplement', false, covering({ bend: SUPPLEMENT }, {}), OTHER_BEND],
  ['an exact sharp bend', true, covering({ bendDegrees: '106260204708/1000000000', area: '101' }, {})],
  [
    'an exact sharp bend that is too far',
    false,
    covering({ bendDegrees: '106260204707/1000000000', area: '101' }, {}),
  ],
  ['a sharp lemma of the second order', false, covering({}, { method: 'second-order' })],
  [
    'a tree with a hallway that overhangs',
    false,
    covering({}, { hallway: [9, 40, 41] }),
    [/not upright/, /overhangs/, /piece 1/],
  ],
  ['a tree with a butterfly above 90°', false, covering({}, { min: [12, 5, 13], max: [1, 0, 1] }, {})],
  ['the same tilt twice', true, covering({}, { tilts: [TILT, TILT] })],
  ['the same tilt as another triple', false, covering({}, { tilts: [TILT, TILT.map((side) => 2 * side)] })],
  ['a tilt of 0°', false, covering({}, { tilts: [[0, signed(1), 1]] })],
  ['a tilt above 45°', false, covering({}, { tilts: [[21, signed(20), 29]] })],
  ['a tilt that is no triple', false, covering({}, { tilts: [[9, signed(40), 42]] })],
];
