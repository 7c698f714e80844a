import { AS_BOUND, editing, FLAT, STEEP } from './forging';
import {
  list,
  MARK,
  naturals,
  naturalsOf,
  PLAIN_LEAF,
  problemOf,
  ridgeFile,
  stepOf,
  stepPiece,
} from './format';
import { range } from './random';

// Both families have these angles, which rise. The plain hallways are 0 to 7, and the mirrored ones 8 to 15.
const ANGLES = [
  [7, 24, 25],
  [5, 12, 13],
  [8, 15, 17],
  [3, 4, 5],
  [20, 21, 29],
  [4, 3, 5],
  [15, 8, 17],
  [12, 5, 13],
];
const HALLWAYS = { plain: ANGLES, mirrored: ANGLES };
const BUTTERFLY = { min: [35, 12, 37], max: [24, 7, 25] };
const BOUND = '10000000';
const [LEFT_END, RIGHT_END] = [0, 1];
const corner = (hallway) => 2 + 3 * hallway;
const mirrored = (hallways) => hallways.map((hallway) => hallway + ANGLES.length);
const pairsOf = (points) => points.slice(1).map((point, index) => [points[index], point]);

/** A stretch that follows one line, by default the edge. */
const lineFor = (length, line = 0) => [length, 1, 1, 2 * line];
const EDGE_SIDE = { marks: [], stretches: [lineFor(MARK)] };

/** If it keeps the rules it proves BOUND, by a large shift and no other weight. */
function leafOf(orders, { floor = EDGE_SIDE, ceiling = EDGE_SIDE, shift = 1000, butterfly = false } = {}) {
  const sides = [floor, ceiling];
  const chains = sides.flatMap(({ stretches }) => stretches).filter(([, kind]) => kind === 1).length;
  return [
    ...sides.flatMap(({ marks, stretches }) => [...list(marks), ...list(stretches)]),
    ...range(1 + 4 * ANGLES.length + Number(butterfly)).map((index) => index + 1),
    ...[0, shift, 0, 0],
    ...range(orders + chains + 1).map(() => 0),
  ];
}

const treeStep = (step) => ({ proof: [0, ...PLAIN_LEAF], ...step });
const leafStep = ({ given = [], proved = [] }, leaf) => ({
  given,
  proved,
  proof: naturals([1, ...leafOf(given.length + proved.length, leaf)]),
});
const blockStep = (block, { given = [], leaves = [{}, {}] } = {}) => ({
  given,
  block,
  proof: naturals(leaves.flatMap((leaf) => leafOf(given.length + 1, leaf))),
});

const lemmaOf = (steps, { method = 'ridge', finals } = {}) => ({
  problem: problemOf({ ...HALLWAYS, ...finals }),
  method,
  pieces: steps.map((step) => stepPiece({ ...HALLWAYS, ...step })),
});
const fileWith =
  (steps, { claim, version, bound = BOUND, ...lemma } = {}) =>
  () =>
    ridgeFile({ lemmas: [lemmaOf(steps, lemma)], bound, claim, version });

/**
 * The steps that end in a leaf with a ridge. The blocks are left to justify the orders of its marks. Without them, each
 * order has a step of its own. `early` moves the ridge's start, and `late` its end.
 */
function ridgeSteps({
  side = 'floor',
  hallways = [5, 4, 3, 2],
  marks = hallways.map(corner),
  neighbours = [6, 1],
  blocks,
  early = 0,
  late = 0,
  shift,
} = {}) {
  const given = pairsOf([LEFT_END, ...marks, RIGHT_END]);
  const facts = blocks ? [given[0], given.at(-1)] : given;
  const ridge = [(marks.length - 1) * MARK + early + late, 2, ...neighbours];
  const stretches = [lineFor(MARK - early), ridge, lineFor(MARK - late)];
  return [
    ...facts.map((order) => treeStep({ proved: [order] })),
    ...(blocks ?? []).map((block) => blockStep(block)),
    leafStep({ given }, { [side]: { marks, stretches }, shift }),
  ];
}
const ridgeWith = (ridge, file) => fileWith(ridgeSteps(ridge), file);
const blocked = (...blocks) => ridgeWith({ blocks });
const ON_CEILING = { side: 'ceiling', hallways: mirrored([5, 4, 3, 2]), neighbours: mirrored([6, 1]) };

const WHOLE = [1, 2, 5, 6];
const LAST = treeStep({});
const withBlock = (block, step, file) => fileWith([blockStep(block, step), LAST], file);
const givenAfter = (blocks, order) =>
  fileWith([...blocks.map((block) => blockStep(block)), treeStep({ given: [order] })]);
const inTwoLemmas = (first, second) => () =>
  ridgeFile({ lemmas: [lemmaOf(first), lemmaOf(second)], bound: BOUND });

// The reasons of the kernel, and of the second checker.
const UNPROVED = [/no earlier step proves/, /a given order was not proved/];
const GAP = [/does not meet the earlier blocks/, /does not meet its family's sorted range/];
const OPEN_LEAF = [/does not prove the bound/, /leaf \d: cell 1: the quadratic/];
const CUT_SHORT = [/cut short/, /ends too soon/];
const BLOCK_ANGLES = [/angles of a block are out of order/, /angles of a block are out of order/];
const RIDGE_ANGLES = [/angles of a ridge are out of order/, /angles of a ridge are out of order/];
const BLOCK_FAMILY = [/a block mixes/, /a block has a hallway of the other family/];
const RIDGE_FAMILY = [/a ridge mixes|corners of the other side/, /a ridge has a hallway of the other family/];
const NO_HALLWAY = [/out of range/, /there is no hallway/];
const OFF_MARKS = [/does not run from a mark/, /does not run from a mark to a later one/];
const NO_CORNER = [/is no corner/, /is not a corner/];
const UNCOVERED = [/are not covered/, /are not covered/];
const NO_OBSTACLE = [/an obstacle that does not exist/, /there is no obstacle/];
const NO_STRIP = [/a line that does not exist/, /there is no final strip/];

const BLOCKS = [
  ['a ridge with its block', true, blocked(WHOLE)],
  ['a ridge with no block', false, blocked(), UNPROVED],
  ['a block of the other family', false, blocked(mirrored(WHOLE)), UNPROVED],
  ['a mirrored ridge with its block', true, ridgeWith({ ...ON_CEILING, blocks: [mirrored(WHOLE)] })],
  ['a mirrored ridge with a plain block', false, ridgeWith({ ...ON_CEILING, blocks: [WHOLE] }), UNPROVED],
  ['a block in each lemma', true, inTwoLemmas([blockStep(WHOLE), LAST], ridgeSteps({ blocks: [WHOLE] }))],
  [
    'a block of an earlier lemma',
    false,
    inTwoLemmas([blockStep(WHOLE), LAST], ridgeSteps({ blocks: [] })),
    UNPROVED,
  ],
  ['a block that is wider than its ridge', true, blocked([0, 1, 6, 7])],
  ["a block without the ridge's last pair", false, blocked([2, 3, 5, 6]), UNPROVED],
  ["a block without the ridge's first pair", false, blocked([1, 2, 4, 5]), UNPROVED],
  ['blocks that share an angle, rising', true, blocked([1, 2, 3, 4], [2, 3, 5, 6])],
  ['blocks that share an angle, falling', true, blocked([2, 3, 5, 6], [1, 2, 3, 4])],
  ['a block around the sorted range', true, blocked([2, 3, 4, 5], WHOLE)],
  ['a block within the sorted range', true, blocked(WHOLE, [2, 3, 4, 5])],
  ['blocks with a gap, rising', false, blocked([1, 2, 3, 4], [3, 4, 5, 6]), GAP],
  ['blocks with a gap, falling', false, blocked([3, 4, 5, 6], [1, 2, 3, 4]), GAP],
  ['a gap that a later block fills', false, blocked([1, 2, 3, 4], [3, 4, 5, 6], WHOLE), GAP],
  ['a gap between the two families', true, blocked(mirrored([0, 1, 2, 3]), [3, 4, 5, 6], WHOLE)],
  [
    'a block that uses an earlier one',
    true,
    fileWith([blockStep(WHOLE), blockStep(WHOLE, { given: [[corner(5), corner(2)]] }), LAST]),
  ],
  ['a block that uses itself', false, withBlock(WHOLE, { given: [[corner(5), corner(2)]] }), UNPROVED],
  ['a sorted order in a tree', true, givenAfter([WHOLE], [corner(5), corner(2)])],
  ['a sorted order reversed', false, givenAfter([WHOLE], [corner(2), corner(5)]), UNPROVED],
  ['a sorted corner and itself', false, givenAfter([WHOLE], [corner(3), corner(3)]), UNPROVED],
  ['a sorted corner and a foot', false, givenAfter([WHOLE], [corner(5), corner(2) + 1]), UNPROVED],
  [
    'sorted corners of two families',
    false,
    givenAfter([WHOLE, mirrored(WHOLE)], [corner(5), corner(10)]),
    UNPROVED,
  ],
  ['a block of two leaves', true, withBlock(WHOLE)],
  [
    'a block whose first leaf does not close',
    false,
    withBlock(WHOLE, { leaves: [{ shift: 1e6 }, {}] }),
    OPEN_LEAF,
  ],
  [
    'a block whose second leaf does not close',
    false,
    withBlock(WHOLE, { leaves: [{}, { shift: 1e6 }] }),
    OPEN_LEAF,
  ],
  ['a block of one leaf', false, withBlock(WHOLE, { leaves: [{}] }), CUT_SHORT],
  [
    'a block of three leaves',
    false,
    withBlock(WHOLE, { leaves: [{}, {}, {}] }),
    [/goes on after its proof/, /bytes follow/],
  ],
  [
    'a block as the last step',
    false,
    fileWith([blockStep(WHOLE)]),
    [/no step proves the lemma/, /no step proves the lemma/],
  ],
  [
    'a block after the last step',
    false,
    fileWith([LAST, blockStep(WHOLE)]),
    [/a step follows/, /a step follows/],
  ],
  ...[
    [2, 2, 5, 6],
    [1, 2, 2, 6],
    [1, 2, 5, 5],
    [3, 2, 5, 6],
    [1, 2, 5, 4],
    [6, 5, 2, 1],
  ].map((block) => [`the block ${block}`, false, withBlock(block), BLOCK_ANGLES]),
  ...range(4).map((index) => [
    `a block whose hallway ${index} is mirrored`,
    false,
    withBlock(WHOLE.with(index, mirrored(WHOLE)[index])),
    BLOCK_FAMILY,
  ]),
  ['a block with a hallway that does not exist', false, withBlock([9, 10, 13, 16]), NO_HALLWAY],
];

const RIDGES = [
  ['a ridge with a step for each order', true, ridgeWith({})],
  ['a ridge that skips angles', true, ridgeWith({ hallways: [5, 2], neighbours: [7, 0] })],
  ['a neighbour that does not exist', false, ridgeWith({ neighbours: [16, 1] }), NO_HALLWAY],
  ...[
    [5, 1],
    [6, 2],
    [4, 1],
    [6, 3],
    [1, 6],
  ].map((neighbours) => [`the neighbours ${neighbours}`, false, ridgeWith({ neighbours }), RIDGE_ANGLES]),
  ['a ridge whose angles turn back', false, ridgeWith({ hallways: [5, 3, 4, 2] }), RIDGE_ANGLES],
  ['a mirrored left neighbour', false, ridgeWith({ neighbours: [14, 1] }), RIDGE_FAMILY],
  ['a mirrored right neighbour', false, ridgeWith({ neighbours: [6, 9] }), RIDGE_FAMILY],
  ['a mirrored corner in a ridge', false, ridgeWith({ hallways: [5, 12, 3, 2] }), RIDGE_FAMILY],
  ['a mirrored ridge on the ceiling', true, ridgeWith(ON_CEILING)],
  ['a mirrored ridge on the floor', false, ridgeWith({ ...ON_CEILING, side: 'floor' }), RIDGE_FAMILY],
  ['a plain ridge on the ceiling', false, ridgeWith({ side: 'ceiling' }), RIDGE_FAMILY],
  ['a ridge over some of the marks', true, ridgeWith({ early: -MARK, late: -MARK })],
  ...[1, -1].flatMap((by) => [
    [`a ridge that starts ${by} before its mark`, false, ridgeWith({ early: by }), OFF_MARKS],
    [`a ridge that ends ${by} after its mark`, false, ridgeWith({ late: by }), OFF_MARKS],
  ]),
  ['a ridge of one mark', false, ridgeWith({ hallways: [3] }), OFF_MARKS],
  ['a ridge from the left end', false, ridgeWith({ early: MARK }), NO_CORNER],
  ['a ridge to the right end', false, ridgeWith({ late: MARK }), NO_CORNER],
  ['a ridge through a foot', false, ridgeWith({ marks: [corner(5), corner(4) + 1, corner(3)] }), NO_CORNER],
];

const FACT = { proved: [[corner(0), corner(1)]] };
const ON_STRIP = { floor: { marks: [], stretches: [lineFor(MARK, 1)] }, butterfly: true };
/** Like PLAIN_LEAF, but its floor follows the butterfly. */
const BUTTERFLY_TREE = [0, 2, 0, 3, 1 + 3 * ANGLES.length, 2, 0, 0];
const withButterfly = (steps, method) => fileWith(steps, { finals: BUTTERFLY, method });
const leafOnStrip = (method) => withButterfly([leafStep(FACT, ON_STRIP), LAST], method);
const treeOnButterfly = (method) => withButterfly([{ ...FACT, proof: BUTTERFLY_TREE }, LAST], method);

const BUTTERFLIES = [
  [
    'the butterfly in the last step alone',
    true,
    withButterfly([leafStep(FACT), blockStep(WHOLE), leafStep({}, ON_STRIP)]),
  ],
  ['a second-order fact on the final strip', true, leafOnStrip('second-order')],
  ["a ridge lemma's fact on the final strip", false, leafOnStrip('ridge'), NO_STRIP],
  [
    'a block on the final strip',
    false,
    withButterfly([blockStep(WHOLE, { leaves: [{}, ON_STRIP] }), LAST]),
    NO_STRIP,
  ],
  ["a second-order fact's tree on the butterfly", true, treeOnButterfly('second-order')],
  ["a ridge lemma's fact's tree on the butterfly", false, treeOnButterfly('ridge'), NO_OBSTACLE],
];

/** The area 100 grants every angle up to 0.57° short of the right angle. The extra ones are in no step. */
const granted = (extra, claim) => () => {
  const problem = problemOf({
    plain: [...ANGLES, ...(extra.plain ?? [])],
    mirrored: [...ANGLES, ...(extra.mirrored ?? [])],
  });
  return ridgeFile({ lemmas: [{ ...lemmaOf([LAST]), problem }], bound: '100', claim });
};
/** A sample's last lemma, passed off as one of the method `ridge`. */
const asRidge = (name) =>
  editing(name, (parts) => {
    parts.version = 3;
    parts.header.lemmas.at(-1).method = 'ridge';
  });

const CLAIMS = [
  ['a ridge lemma with a flat hallway', true, granted({ plain: [FLAT] })],
  ['a ridge lemma with a steep hallway', false, granted({ plain: [STEEP] }), UNCOVERED],
  ['a flat mirrored ridge, turning both ways', true, granted({ mirrored: [FLAT] })],
  ['a steep mirrored ridge, turning both ways', false, granted({ mirrored: [STEEP] }), UNCOVERED],
  ['a steep mirrored ridge, in the Z', true, granted({ mirrored: [STEEP] }, { corridor: 'z' })],
  ['a flat mirrored ridge, in the Z', false, granted({ mirrored: [FLAT] }, { corridor: 'z' }), UNCOVERED],
  [
    'a mirrored ridge at one corner',
    false,
    granted({}, { ambidextrous: false }),
    [/has mirrored hallways/, /mirrored hallway is not allowed/],
  ],
  [
    'a ridge in a second-order lemma',
    false,
    ridgeWith({}, { method: 'second-order' }),
    [/out of range/, /kind of a stretch/],
  ],
  [
    'a block in a second-order lemma',
    false,
    withBlock(WHOLE, {}, { method: 'second-order' }),
    [/out of range/, /kind of a step/],
  ],
  ['a second-order lemma as a bound', true, fileWith([LAST], { claim: AS_BOUND, method: 'second-order' })],
  [
    'a ridge lemma as a bound',
    false,
    fileWith([LAST], { claim: AS_BOUND }),
    [/does not bound G/, /no bound on G/],
  ],
  ['a second-order lemma in version 2', true, fileWith([LAST], { version: 2, method: 'second-order' })],
  [
    'a ridge lemma in version 2',
    false,
    fileWith([LAST], { version: 2 }),
    [/needs format version 3/, /version 2 has no ridge/],
  ],
  ['real steps with no butterfly, as a ridge lemma', true, asRidge('v2-area-steps')],
  ['real steps with a butterfly, as a ridge lemma', false, asRidge('v2-rotation-steps'), NO_OBSTACLE],
];

/** The reasons of all three checkers, when every rule holds but the numerical test of this piece's leaf. */
const failsOnlyAt = (lemma, piece) =>
  ['cell 1: .*(does not prove the bound|is not concave)', 'cell 1: the quadratic', 'this piece fails'].map(
    (reason) => new RegExp(`^lemma ${lemma}\\W+(piece|step) ${piece}\\W+${reason}`),
  );

/** A real proof with its last leaf's weights changed. Each is [n, e] for n / 2^e, and the shift is first. */
const lastLeafWith = (change) =>
  editing('v3-area-ridge', ({ sections: [, pieces] }) => {
    const step = stepOf(pieces.pop());
    const values = naturalsOf(step.proof);
    // This leaf's order of elimination ends with the variable 57. The 0 of its only cell follows.
    const rest = values.splice(values.findIndex((value, at) => value === 57 && values[at + 1] === 0) + 2);
    const weights = [];
    while (rest.length > 0) weights.push(rest.splice(0, rest[0] === 0 ? 1 : 2));
    pieces.push(stepPiece({ ...step, proof: naturals([...values, ...change(weights).flat()]) }));
  });
const withShift = (numerator) => lastLeafWith((weights) => weights.with(0, [numerator, 40]));
const withWeights = (change) => lastLeafWith(([shift, ...others]) => [shift, ...others.map(change)]);
const doubled = (weight) => weight.with(0, 2 * weight[0]);
// The stored sample never changes, and nor does this edge, which bisection found.
const LARGEST_SHIFT = 282228;
const REAL_LEAF = failsOnlyAt(2, 30);
const MADE_LEAF = failsOnlyAt(1, 6);

const LAST_LEAVES = [
  ['a real last leaf with the largest shift that it can pay for', true, withShift(LARGEST_SHIFT)],
  ['a real last leaf with a shift 2^-40 larger', false, withShift(LARGEST_SHIFT + 1), REAL_LEAF],
  ['a real last leaf with no weights', false, withWeights(() => [0]), REAL_LEAF],
  ['a real last leaf with its weights doubled', false, withWeights(doubled), REAL_LEAF],
  ['a last ridge leaf with too large a shift', false, ridgeWith({ shift: 1e6 }), MADE_LEAF],
  [
    'a last mirrored ridge leaf with too large a shift',
    false,
    ridgeWith({ ...ON_CEILING, shift: 1e6 }),
    MADE_LEAF,
  ],
  [
    'a bound that all steps prove but the last ridge leaf',
    false,
    ridgeWith({}, { bound: '1000' }),
    MADE_LEAF,
  ],
];

export const FORGED_RIDGES = [...BLOCKS, ...RIDGES, ...BUTTERFLIES, ...CLAIMS, ...LAST_LEAVES];
