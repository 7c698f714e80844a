// Steps for a bend above 90° that misuse a view, each beside an honest twin. The bound is so great that any
// leaf proves it, so only the rules decide. Angles are as in random-sharp.ts, and the bend is 102.7°.
import { fileOf, list, MARK, naturals, PLAIN_LEAF, problemOf, stepPiece } from './format';
import { range } from './random';
import { coded, cornerOf, tripleOf } from './random-sharp';

const BOUND = '10000000';
const BEND = tripleOf(40);
const SUPPLEMENT = BEND.with(1, -BEND[1]);
const TILT = coded(2);

/** The last forward one is at 84.4°: upright, but not in the right half, which leans by 7.2°. */
const ANGLES = { forward: [11, 13, 15, 17, 19, 21, 29], reverse: [5, 7, 9, 13, 15, 17, 19] };
const [CUT, OVERHANGING] = [2, 6];
const HALLWAYS = 7;

const heelOf = (hallway) => cornerOf(hallway) + 1;
const footOf = (hallway) => cornerOf(hallway) + 2;
const inLeftHalf = (points) => points.map((point) => point + 3 * HALLWAYS + 2);
const leftLine = (hallway) => 2 + 2 * hallway;
const rightLine = (hallway) => 3 + 2 * hallway;

const [START, FOOT] = [cornerOf(CUT), footOf(CUT)];
const CUT_ORDERS = [[START, FOOT], inLeftHalf([START, FOOT])];

/** Stretches over so many marks. */
const alongLine = (marks, line) => [marks * MARK, 1, 1, 2 * line];
const alongCorner = (marks, hallway) => [marks * MARK, 0, hallway];
const alongRidge = (marks, left, right) => [marks * MARK, 2, left, right];
const edgeOver = (marks) => ({ marks, stretches: [alongLine(marks.length + 1, 0)] });

/** `conditions` counts those of its orders and its block. `floor` is that of the first view. */
function leafOf(way, conditions, { floor, cut = CUT, triples = [] } = {}) {
  const sides =
    way === 'forward'
      ? [floor ?? edgeOver([FOOT]), edgeOver([FOOT]), ...range(2).map(() => edgeOver(inLeftHalf([FOOT])))]
      : [floor ?? { marks: [], stretches: [alongCorner(1, 0)] }, edgeOver([])];
  const chains = sides.flatMap(({ stretches }) => stretches).filter(([, tag]) => tag === 1).length;
  // A cell has one condition. The reverse way's slack adds one to the leaf and two to the cell.
  const weights = conditions + triples.length + chains + (way === 'forward' ? 1 : 4);
  return [
    ...(way === 'forward' ? [cut] : []),
    ...list(triples),
    ...sides.flatMap(({ marks, stretches }) => [...list(marks), ...list(stretches)]),
    ...range(1 + 2 * HALLWAYS).map((index) => index + 1),
    ...[0, 1000, 0, 0],
    ...range(weights).map(() => 0),
  ];
}

/** `cases`, if given, makes the proof from a function that makes one case's leaf. */
function pieceOf(way, { given: own = [], fact, block, cases, ...rest }) {
  const { tilt = way === 'forward' ? TILT : [], ...layout } = rest;
  const given = way === 'forward' ? [...CUT_ORDERS, ...own] : own;
  const leaf = (more, parts = layout) => leafOf(way, given.length + more, parts);
  let proof = [1, ...leaf(fact ? 1 : 0)];
  if (block) proof = [...leaf(1), ...leaf(1)];
  if (cases) proof = cases((parts) => [1, ...leaf(1, parts)]);
  const proved = fact ? [fact] : [];
  return stepPiece({ plain: ANGLES[way].map(coded), tilt, given, proved, block, proof: naturals(proof) });
}

/** With the cut alone, the halves' corners are the points 2 and 7. */
const CUT_STEPS = [2, 7].map((corner) =>
  stepPiece({
    plain: [coded(ANGLES.forward[CUT])],
    tilt: TILT,
    proved: [[corner, corner + 2]],
    proof: [0, ...PLAIN_LEAF],
  }),
);

/** A file of one lemma with these steps. The forward way's come after the two of its cut. */
const proving =
  (way) =>
  (...steps) =>
  () => {
    const full = way === 'forward' ? BEND : SUPPLEMENT;
    const problem = {
      ...problemOf({ plain: ANGLES[way].map(tripleOf), bend: BEND, min: full, max: full }),
      ...(way === 'reverse' && { way }),
    };
    const claim = { kind: 'area', area: BOUND, ambidextrous: false, bend: BEND, way };
    const header = { claim, lemmas: [{ problem, method: 'ridge', floor: '1', bound: BOUND }] };
    const pieces = [...(way === 'forward' ? CUT_STEPS : []), ...steps.map((step) => pieceOf(way, step))];
    return fileOf({ version: 4, header, sections: [pieces] });
  };
const [forward, reverse] = ['forward', 'reverse'].map(proving);

/** A step, after one for each order that it is given. */
const withFacts = (step) => [...step.given.map((fact) => ({ fact })), step];

const overCorner = (hallway) => ({ floor: { marks: [FOOT], stretches: [alongCorner(2, hallway)] } });
const overTail = (line, ...given) => ({ given, floor: { marks: [FOOT], stretches: [alongLine(2, line)] } });

const DESCENT = [START, cornerOf(1)];
const RIDGE_END = [cornerOf(1), FOOT];
const overRidge = (left, given = [DESCENT, RIDGE_END]) => ({
  given,
  floor: { marks: RIDGE_END, stretches: [alongRidge(1, left, 0), alongLine(2, 0)] },
});

const FLANK = [cornerOf(3), START];
const HEEL = [heelOf(OVERHANGING), START];

/** Two corners of the reverse view, each known to lie between the ends, and the cases of their order. */
const PAIR = [cornerOf(1), cornerOf(2)];
const through = (marks) => ({ floor: { marks, stretches: [alongCorner(3, 0)] } });
const byCases = (proofs) =>
  reverse(
    ...withFacts({
      given: PAIR.flatMap((point) => [
        [0, point],
        [point, 1],
      ]),
      cases: (leaf) => [2, ...PAIR, ...proofs(leaf(through(PAIR)), leaf(through(PAIR.toReversed())))],
    }),
  );

const NO_LINE = [/line that does not exist/, /has no line|not upright|no final strip/];
const NO_OBSTACLE = [/no fact makes a tail an obstacle/, /tail is not known to be on its side/];
const UNORDERED = [/no fact puts a leaf's marks in order/, /marks are not known to be in order/];
const UNPROVED = [/no earlier step proves the fact/, /not proved by an earlier step/];
const TOO_WIDE = [/block is wider than its distance/, /block is too wide/];

export const FORGED_VIEWS = [
  ['the corner of an upright hallway', true, forward(overCorner(5))],
  ['the corner of a hallway that overhangs', false, forward(overCorner(OVERHANGING)), NO_LINE],
  [
    'an order of a corner that overhangs',
    false,
    forward({ fact: [cornerOf(OVERHANGING), START] }, {}),
    [/corner of a hallway that overhangs/, /has no point/],
  ],
  [
    'the same order in the half where it is upright',
    true,
    forward({ fact: inLeftHalf([cornerOf(OVERHANGING), START]) }, {}),
  ],
  ['a ridge of upright hallways', true, forward(...withFacts(overRidge(5)))],
  [
    'a ridge whose neighbour overhangs',
    false,
    forward(...withFacts(overRidge(OVERHANGING))),
    [/ridge has a hallway that overhangs/, /not upright/],
  ],
  [
    'a ridge without the order of its corners',
    false,
    forward(...withFacts(overRidge(5, [RIDGE_END]))),
    UNORDERED,
  ],
  [
    'a block whose neighbour overhangs',
    false,
    forward({ block: [0, 0, 1, 2, OVERHANGING] }, {}),
    [/block has a hallway that overhangs/, /not upright/],
  ],

  ['a flank with its fact', true, forward(...withFacts(overTail(rightLine(3), FLANK)))],
  ['a flank without its order', false, forward(overTail(rightLine(3))), NO_OBSTACLE],
  ['a flank whose order no step proves', false, forward(overTail(rightLine(3), FLANK)), UNPROVED],
  [
    'a flank on the wrong side of its corner',
    false,
    forward(...withFacts(overTail(leftLine(3), FLANK))),
    NO_OBSTACLE,
  ],
  ['a tail right of its heel', true, forward(...withFacts(overTail(rightLine(OVERHANGING), HEEL)))],
  ['a tail without its heel', false, forward(overTail(rightLine(OVERHANGING))), NO_OBSTACLE],
  [
    'a tail left of its heel',
    false,
    forward(...withFacts(overTail(rightLine(OVERHANGING), HEEL.toReversed()))),
    NO_OBSTACLE,
  ],
  [
    'an inner line that overhangs',
    false,
    forward(...withFacts(overTail(leftLine(OVERHANGING), [1, heelOf(OVERHANGING)]))),
    NO_LINE,
  ],
  [
    'the heel of an upright hallway',
    false,
    forward({ fact: [heelOf(3), START] }, {}),
    [/heel of a hallway that has none/, /has no point/],
  ],

  [
    'a fact of the other half',
    false,
    forward({ fact: inLeftHalf(FLANK) }, overTail(rightLine(3), FLANK)),
    UNPROVED,
  ],
  [
    'an order of the other half for a flank',
    false,
    forward(...withFacts(overTail(rightLine(3), inLeftHalf(FLANK)))),
    NO_OBSTACLE,
  ],
  [
    'an order across the halves',
    false,
    forward({ fact: [START, ...inLeftHalf([START])] }, {}),
    [/two views/, /has no point/],
  ],
  ['corners in the order of their block', true, forward({ block: [0, 0, 1, 2, 3] }, { given: [DESCENT] })],
  [
    'corners by a block of the other half',
    false,
    forward({ block: [1, 3, 2, 1, 0] }, { given: [DESCENT] }),
    UNPROVED,
  ],
  [
    'corners in the order of a left block',
    true,
    forward({ block: [1, 3, 2, 1, 0] }, { given: [inLeftHalf(DESCENT.toReversed())] }),
  ],
  [
    "a left block's corners in the right half's order",
    false,
    forward({ block: [1, 3, 2, 1, 0] }, { given: [inLeftHalf(DESCENT)] }),
    UNPROVED,
  ],
  [
    'a fact for another tilt',
    false,
    forward({ fact: FLANK, tilt: coded(3) }, overTail(rightLine(3), FLANK)),
    [/different tilts/, /tilt is not that of/],
  ],
  ['a cut far from the middle', false, forward({ cut: 0 }), [/too far from the middle/, /the cut has/]],

  [
    'a triple with a wall that overhangs',
    true,
    forward({ triples: [[leftLine(OVERHANGING), 0, rightLine(CUT)]] }),
  ],
  [
    'a triple out of order',
    false,
    forward({ triples: [[0, leftLine(OVERHANGING), rightLine(CUT)]] }),
    [/do not rise/, /not in order/],
  ],
  [
    'a triple with a final strip that is not there',
    false,
    forward({ triples: [[leftLine(CUT), 0, 1]] }),
    NO_LINE,
  ],

  [
    'corners in the order of a reverse block',
    true,
    reverse({ block: [5, 4, 2, 1] }, { given: [[cornerOf(4), cornerOf(2)]] }),
  ],
  [
    'corners against a reverse block',
    false,
    reverse({ block: [5, 4, 2, 1] }, { given: [[cornerOf(2), cornerOf(4)]] }),
    UNPROVED,
  ],
  [
    'a reverse block too wide for the start of the turn',
    false,
    reverse({ block: [5, 4, 1, 0] }, {}),
    TOO_WIDE,
  ],
  ['a reverse block too wide for the end of the turn', false, reverse({ block: [6, 5, 2, 1] }, {}), TOO_WIDE],
  ['an edge on the reverse floor', false, reverse({ floor: edgeOver([]) }), NO_LINE],
  [
    'a foot in the reverse view',
    false,
    reverse({ fact: [footOf(0), 1] }, {}),
    [/names a foot/, /has no point/],
  ],

  ['both cases', true, byCases((first, second) => [...first, ...second])],
  ['a missing case', false, byCases((first) => first), [/piece 5: .*cut short/, /ends too soon/, /piece 5/]],
  ['the first case twice', false, byCases((first) => [...first, ...first]), UNORDERED],
  ['the second case twice', false, byCases((_, second) => [...second, ...second]), UNORDERED],
  [
    'a case by a tree',
    false,
    byCases((first) => [...first, 0, ...PLAIN_LEAF]),
    [/case is proved by a tree/, /neither by a leaf/],
  ],
];
