// Steps for a bend above 90° that misuse a view, each beside an honest twin. The bound is so great that any
// leaf proves it, so only the rules decide. Angles are as in random-sharp.ts, and the bend is 102.7°.
import { fileOf, list, MARK, naturals, PLAIN_LEAF, problemOf, signed, stepPiece } from './format';
import { range } from './random';
import { coded, cornerOf, tripleOf } from './random-sharp';

const BOUND = '10000000';
const BEND = tripleOf(40);
const SUPPLEMENT = BEND.with(1, -BEND[1]);
const TILT = coded(2);

const minus = ([a, b, c], [d, e, f]) => [a * e - b * d, b * e + a * d, c * f];
const codedTriple = ([a, b, c]) => [a, signed(b), c];

/**
 * The right half leans by 7.2°. OVERHANGING is at 84.4°: upright, but not in that half. There LEVEL has α′ = 90°,
 * and FLAT has no right wall. LAST is ε above FAR, and a little less above NEAR.
 */
const [CUT, OVERHANGING, LAST, NEAR, FLAT, FAR, LEVEL] = [2, 6, 7, 8, 9, 10, 11];
const FORWARD = [
  ...[11, 13, 15, 17, 19, 21, 29, 35, 6, 1].map(tripleOf),
  minus(tripleOf(35), SUPPLEMENT),
  minus([1, 0, 1], tripleOf(2)),
];
const REVERSE = [5, 7, 9, 13, 15, 17, 19].map(tripleOf);

const heelOf = (hallway) => cornerOf(hallway) + 1;
const footOf = (hallway) => cornerOf(hallway) + 2;
const inLeftHalf = (points) => points.map((point) => point + 3 * FORWARD.length + 2);
const leftLine = (hallway) => 2 + 2 * hallway;
const rightLine = (hallway) => 3 + 2 * hallway;

const [START, FOOT] = [cornerOf(CUT), footOf(CUT)];
const CUT_ORDERS = [[START, FOOT], inLeftHalf([START, FOOT])];

/** Stretches over so many marks. */
const alongLine = (marks, line) => [marks * MARK, 1, 1, 2 * line];
const alongRaised = (marks, lines) => [marks * MARK, 1, ...list(lines.map((line) => 2 * line + 1))];
const alongCorner = (marks, hallway) => [marks * MARK, 0, hallway];
const alongRidge = (marks, left, right) => [marks * MARK, 2, left, right];
const edgeOver = (marks) => ({ marks, stretches: [alongLine(marks.length + 1, 0)] });

/** `conditions` counts those of its orders and its block. `floor` is that of the first view, or of `half`. */
function leafOf({ way, angles }, conditions, { floor, half = 0, cut = CUT, triples = [] } = {}) {
  const sides =
    way === 'forward'
      ? [[FOOT], inLeftHalf([FOOT])].flatMap((marks) => [edgeOver(marks), edgeOver(marks)])
      : [{ marks: [], stretches: [alongCorner(1, 0)] }, edgeOver([])];
  if (floor) sides[2 * half] = floor;
  const chains = sides.flatMap(({ stretches }) => stretches).filter(([, tag]) => tag === 1);
  const links = chains.flatMap((chain) => chain.slice(3));
  const raised = links.filter((code) => code % 2).length;
  // A cell has one condition. The reverse way's slack adds one to the leaf and two to the cell.
  const weights = conditions + triples.length + links.length + raised + (way === 'forward' ? 1 : 4);
  return [
    ...(way === 'forward' ? [cut] : []),
    ...list(triples),
    ...sides.flatMap(({ marks, stretches }) => [...list(marks), ...list(stretches)]),
    ...range(1 + 2 * angles.length + raised).map((index) => index + 1),
    ...[0, 1000, 0, 0],
    ...range(weights).map(() => 0),
  ];
}

/** `cases`, if given, makes the proof from a function that makes one case's leaf. */
function pieceOf(setting, { given: own = [], fact, block, cases, ...rest }) {
  const { way, angles } = setting;
  const { tilt = way === 'forward' ? TILT : [], ...layout } = rest;
  const given = way === 'forward' ? [...CUT_ORDERS, ...own] : own;
  const leaf = (more, parts = layout) => leafOf(setting, given.length + more, parts);
  let proof = [1, ...leaf(fact ? 1 : 0)];
  if (block) proof = [...leaf(1), ...leaf(1)];
  if (cases) proof = cases((parts) => [1, ...leaf(1, parts)]);
  const proved = fact ? [fact] : [];
  return stepPiece({ plain: angles.map(codedTriple), tilt, given, proved, block, proof: naturals(proof) });
}

/** A step that has only the hallways `tree`, and numbers them in that order. */
const treePieceOf = ({ angles }, { tree, fact }) =>
  stepPiece({
    plain: tree.map((hallway) => codedTriple(angles[hallway])),
    tilt: TILT,
    proved: [fact],
    proof: [0, ...PLAIN_LEAF],
  });

/** With the cut alone, the halves' corners are the points 2 and 7. */
const CUT_STEPS = [2, 7].map((corner) => ({ tree: [CUT], fact: [corner, corner + 2] }));

/** A file of one lemma with these steps. The forward way's come after the two of its cut. */
const proving =
  (way, angles) =>
  (...steps) =>
  () => {
    const full = way === 'forward' ? BEND : SUPPLEMENT;
    const problem = {
      ...problemOf({ plain: angles, bend: BEND, min: full, max: full }),
      ...(way === 'reverse' && { way }),
    };
    const claim = { kind: 'area', area: BOUND, ambidextrous: false, bend: BEND, way };
    const header = { claim, lemmas: [{ problem, method: 'ridge', floor: '1', bound: BOUND }] };
    const pieces = [...(way === 'forward' ? CUT_STEPS : []), ...steps].map((step) =>
      (step.tree ? treePieceOf : pieceOf)({ way, angles }, step),
    );
    return fileOf({ version: 4, header, sections: [pieces] });
  };
const [forward, reverse] = [proving('forward', FORWARD), proving('reverse', REVERSE)];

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
const NO_CORNER = [/corner of a hallway that overhangs/, /has no point/];

/** Heels and trails. The left half gets the mirror image of each hallway, and so sees what the right one does. */
function overhangsIn(half) {
  const file = proving('forward', half ? FORWARD.map((angle) => minus(BEND, angle)) : FORWARD);
  const [here, there] = half ? [inLeftHalf, (points) => points] : [(points) => points, inLeftHalf];
  const corners = (...hallways) => here(hallways.map(cornerOf));
  const floorOf = (marks, ...stretches) => ({ half, floor: { marks: here(marks), stretches } });
  const tails = (...hallways) => floorOf([FOOT], alongRaised(2, hallways.map(rightLine)));
  const proved = (layout, ...given) => file(...withFacts({ ...layout, given }));
  const heel = here([heelOf(OVERHANGING), START]);
  const [trail, flank] = [corners(OVERHANGING, CUT), corners(3, CUT)];
  const [alone, led] = [tails(OVERHANGING), tails(CUT, OVERHANGING)];
  const after = (step) => file(step, { ...led, given: [trail] });
  const byTree = (tree) => after({ tree, fact: [2, 5].map((point) => point + 8 * half) });
  const inCases = (...layouts) => file({ cases: (leaf) => [2, ...trail, ...layouts.flatMap(leaf)] });
  const ledBy = (leader) => proved(tails(leader, LAST), corners(leader, CUT), corners(LAST, leader));
  const marking = (hallway) =>
    proved(
      floorOf([cornerOf(hallway), ...RIDGE_END], alongLine(4, 0)),
      corners(CUT, hallway),
      corners(hallway, 1),
      here(RIDGE_END),
    );
  const inTurn = floorOf([FOOT], ...[CUT, OVERHANGING].map((hallway) => alongLine(1, rightLine(hallway))));

  return [
    ['a tail right of its heel', true, proved(alone, heel)],
    ['a tail without its heel', false, proved(alone), NO_OBSTACLE],
    ['a tail left of its heel', false, proved(alone, heel.toReversed()), NO_OBSTACLE],
    ['a heel that no step proves', false, file({ ...alone, given: [heel] }), UNPROVED],
    ['a trail as the fact of a heel', false, file({ fact: trail }, { ...alone, given: [heel] }), UNPROVED],

    ['a follower with its trail', true, proved(led, trail)],
    ['a follower without a trail', false, proved(led), NO_OBSTACLE],
    ['a follower with the reversed trail', false, proved(led, trail.toReversed()), NO_OBSTACLE],
    [
      'a follower with the order of the other half',
      false,
      proved(led, there([OVERHANGING, CUT].map(cornerOf))),
      NO_OBSTACLE,
    ],
    ['a follower without its leader', false, proved(alone, trail), NO_OBSTACLE],
    ['a follower whose leader is in the chain before', false, proved(inTurn, trail), NO_OBSTACLE],
    [
      'a follower after a line that is not its leader',
      false,
      proved(tails(3, OVERHANGING), flank, trail),
      NO_OBSTACLE,
    ],
    ['a follower two lines after its leader', true, proved(tails(CUT, 3, OVERHANGING), flank, trail)],
    ['a leader that is a flank', true, ledBy(3)],
    ['a leader that is no obstacle', false, proved(tails(3, LAST), corners(LAST, 3)), NO_OBSTACLE],
    ['a leader that follows', true, proved(tails(CUT, OVERHANGING, LAST), trail, corners(LAST, OVERHANGING))],
    ['a leader right of its heel', true, proved(tails(OVERHANGING, LAST), heel, corners(LAST, OVERHANGING))],
    [
      'a leader that rests on its follower',
      false,
      proved(tails(OVERHANGING, LAST), here([heelOf(LAST), START]), corners(OVERHANGING, LAST)),
      NO_OBSTACLE,
    ],
    ['a leader less than ε away', true, ledBy(NEAR)],
    ['a leader ε away', false, ledBy(FAR), NO_OBSTACLE],
    ['trails that let no line follow', true, proved({}, corners(LAST, FAR), corners(FLAT, LAST))],
    ['a follower at 90°', true, proved(tails(CUT, LEVEL), corners(LEVEL, CUT))],
    ['an order of upright corners as a trail', false, proved(tails(3, 5), flank, corners(5, 3)), NO_OBSTACLE],
    ['orders of upright corners between marks', true, marking(5)],
    ['trails between marks', false, marking(OVERHANGING), NO_CORNER],
    ['a trail of one hallway', false, proved({}, corners(LAST, LAST)), NO_CORNER],
    ['a trail to a foot', false, proved({}, here([cornerOf(LAST), FOOT])), NO_CORNER],
    ['a trail with no follower', false, proved({}, corners(CUT, FLAT)), NO_CORNER],

    ['a trail by a tree', true, byTree([OVERHANGING, CUT])],
    ['a trail by a tree for its reverse', false, byTree([CUT, OVERHANGING]), UNPROVED],
    ['a trail by a heel', false, after({ fact: heel }), UNPROVED],
    ['a trail by a block', false, after({ block: [half, 0, 1, 4, 5] }), UNPROVED],
    ['a follower while its trail is refuted', true, file({ ...led, fact: trail.toReversed() }, {})],
    ['a follower while its trail is proved', false, file({ ...led, fact: trail }, {}), NO_OBSTACLE],
    ['a follower in the case of its trail', true, inCases(led, {})],
    ['a follower in the other case', false, inCases({}, led), NO_OBSTACLE],
  ].map(([name, ...rest]) => [`in the ${half ? 'left' : 'right'} half, ${name}`, ...rest]);
}

export const FORGED_VIEWS = [
  ...range(2).flatMap(overhangsIn),

  ['the corner of an upright hallway', true, forward(overCorner(5))],
  ['the corner of a hallway that overhangs', false, forward(overCorner(OVERHANGING)), NO_LINE],
  [
    'an order of a corner that overhangs',
    false,
    forward({ fact: [cornerOf(OVERHANGING), FOOT] }, {}),
    NO_CORNER,
  ],
  [
    'the same order in the half where it is upright',
    true,
    forward({ fact: inLeftHalf([cornerOf(OVERHANGING), FOOT]) }, {}),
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
