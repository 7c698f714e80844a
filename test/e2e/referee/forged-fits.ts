// Fits by docs/fit-proof.md, made by hand so that each differs from a valid one in a single rule.
import { claiming, editing } from './forging';
import { fileOf, list, naturals, sample, signed } from './format';
import { range } from './random';

const ONE = 2 ** 40;
const UNIT = 1 / ONE;
const JUST_OVER_1 = `${10n ** 39n + 1n}/${10n ** 39n}`;

const option = (item) => list(item ? [item] : []);
const placement = ([p, q, u, v]) => [signed(p), q, signed(Math.round(u * ONE)), signed(Math.round(v * ONE))];
const rangeOf = ({ at: [p, q], marks, blocks = [], first, second }) => [
  signed(p),
  q,
  ...marks.flatMap((mark, corner) => [mark, ...option(blocks[corner])]),
  ...option(first),
  ...option(second),
];

/** `change` may edit a copy of the fit, and `rewrite` its naturals. */
const fitFile =
  (base, change = (_fit) => undefined, rewrite = (values) => values) =>
  () => {
    const fit = structuredClone(base);
    change(fit);
    const { claim, passages, ranges, version = 4 } = fit;
    const values = [list(passages.map((passage) => list(passage.map(placement)))), list(ranges.map(rangeOf))];
    return fileOf({ version, header: { claim, lemmas: [] }, sections: [[naturals(rewrite(values.flat()))]] });
  };

const claimed = (base, keys) => fitFile(base, ({ claim }) => Object.assign(claim, keys));
const routed = (base, ...passages) => fitFile(base, (fit) => Object.assign(fit, { passages }));
const withRange = (base, index, keys) => fitFile(base, ({ ranges }) => Object.assign(ranges[index], keys));

const unturned = (u, v) => [0, 1, u, v];
const resting = (u, v, count = 2) => range(count).map(() => unturned(u, v));

/** At the scale 1/4 it lies in both arms at once. Its blocks at ±53° hold above the scale 1, and no lower. */
const LONG = {
  claim: {
    kind: 'fit',
    outline: '0 0,2 0,2 0.5,0 0.5',
    scaleAtLeast: '1/4',
    scaleAtMost: JUST_OVER_1,
    ambidextrous: false,
  },
  passages: [resting(0, 0)],
  ranges: [
    { at: [1, 2], marks: [0], blocks: [[0, ONE / 2, 2, 3]], first: [0, 1] },
    { at: [2, 1], marks: [1], blocks: [[0, ONE, 0, 0]], second: [0, 1] },
    { at: [-2, 1], marks: [0], blocks: [[2, ONE / 2, 0, 1]], first: [1, 0] },
    { at: [-1, 2], marks: [1], blocks: [[0, 0, 1, 1]], second: [1, 0] },
  ],
};

/** Its diagonals, for a quarter of the circle each. Above the scale 1 they keep it out of the first arm. */
const DIAGONALS = [
  [3, 1],
  [0, 2],
  [1, 3],
  [2, 0],
];
const QUARTERS = [
  [0, 1],
  [1, 1],
  [1000, 1],
  [-1, 1],
];
const quarters = (marks, arms = ['first']) =>
  QUARTERS.map((at, index) => ({
    at,
    marks,
    first: arms.includes('first') && DIAGONALS[index],
    second: arms.includes('second') && DIAGONALS.at(index - 1),
  }));

const TALL = {
  claim: { ...LONG.claim, outline: '0 0,1 0,1 2,0 2', scaleAtMost: '2' },
  passages: [resting(0, 0)],
  ranges: quarters([0]),
};
const BOTH = {
  claim: { ...TALL.claim, ambidextrous: true },
  passages: [resting(0, 0), resting(0, -0.5)],
  ranges: quarters([0, 0]),
};
const IN_Z = resting(0, -0.5);
const Z = { ...BOTH, claim: { ...BOTH.claim, corridor: 'z' }, passages: [IN_Z, IN_Z] };
/** Here L = 4, so σ = 1 + 140/10¹². */
const atSixty = (scaleAtMost) => () => {
  const { bend, bendDegrees } = sample('v3-enclosure-bend').header.claim;
  return claimed(TALL, { bend, bendDegrees, scaleAtMost })();
};

const cuttingCorner = (by) => [unturned(0.5, -0.5), unturned(-0.5, 0.5 + by)];
/** The middle of the long side is `by` beyond the inner corner, and every vertex is clear of it. */
const leaning = (by) =>
  [
    [0.15 + by, -0.5],
    [0.15 + by, by - 0.2],
    [-0.1, by - 0.2],
  ].map(([u, v]) => [1, 2, u, v]);
const withVertices = (count) => `${TALL.claim.outline}${',0 1'.repeat(count - 4)}`;

const CLAIMS = [
  ['a fit', true, fitFile(LONG)],
  ['a fit in version 3', false, fitFile(LONG, (fit) => Object.assign(fit, { version: 3 }))],
  ['a fit with a way', false, claimed(TALL, { bend: [4, -3, 5], way: 'reverse' })],
  ['a fit that is not mirrored in so many words', false, claimed(TALL, { mirrored: false })],
  ['a mirrored fit', true, claimed(TALL, { outline: '0 0,1 0,1 -2,0 -2', mirrored: true })],
  ['a mirrored fit for both turns', false, claimed(BOTH, { outline: '0 0,1 0,1 -2,0 -2', mirrored: true })],
  ['a mirrored fit for the Z', true, claimed(Z, { outline: '0 0,1 0,1 -2,0 -2', mirrored: true })],
  ['a fit far from the origin', true, claimed(TALL, { outline: '-7.5 90,-6.5 90,-6.5 92,-7.5 92' })],
  ['a fit in another unit', true, claimed(TALL, { outline: '0 0,0.9 0,0.9 1.8,0 1.8', entryWidth: '9/10' })],
  ['a fit with a scale of 41 digits', false, claimed(TALL, { scaleAtMost: `${10n ** 40n}` })],
  ['a fit with arms too unequal', false, claimed(TALL, { exitWidth: '41/10' })],
  ...[
    '-0 1',
    '00 1',
    '0 1.0',
    '0 1.',
    '0 .5',
    '0 +1',
    '0 1e0',
    '0  1',
    ' 0 1',
    '0 1 1',
    '0',
    '0 1\n',
    '',
  ].map((vertex) => [
    `a fit with the vertex ${JSON.stringify(vertex)}`,
    false,
    claimed(TALL, { outline: `${TALL.claim.outline},${vertex}` }),
  ]),
  ...[40, 41].map((places) => [
    `a fit with ${places} decimal places`,
    places === 40,
    claimed(TALL, { outline: `${TALL.claim.outline},0 0.${'1'.repeat(places)}` }),
  ]),
  ...[8, 9, 2 ** 18 + 1].map((count) => [
    `a fit of ${count} vertices`,
    count < 10,
    claimed(TALL, { outline: withVertices(count) }),
  ]),
  [
    'a ring that only just allows for an exact bend',
    true,
    atSixty('100000000014000000001/100000000000000000000'),
  ],
  ['a ring that does not allow for an exact bend', false, atSixty('100000000014/100000000000')],
];

const ROUTES = [
  ['a route that starts beside the first arm', false, routed(LONG, [unturned(0, UNIT), unturned(0, 0)])],
  ['a route that ends beside the second arm', false, routed(LONG, [unturned(0, 0), unturned(UNIT, 0)])],
  ...Object.entries({ 'no unit': 0, 'one unit': UNIT }).flatMap(([units, by]) => [
    [`a route ${units} beyond the wall of F`, by === 0, routed(LONG, resting(-0.5 - by, 0))],
    [`a route ${units} beyond the wall of H`, by === 0, routed(LONG, resting(0, -0.875 - by))],
    [`a quarter turn ${units} beyond m`, by === 0, routed(LONG, [unturned(0, 0), [1, 1, 0, -0.5 - by]])],
    [`a slide ${units} across the inner corner`, by === 0, routed(LONG, cuttingCorner(by))],
    [`a route ${units} beyond 7 in the Z`, by === 0, routed(Z, [unturned(7 + by, -0.5), IN_Z[0]], IN_Z)],
  ]),
  ...[
    ['second', { exitWidth: '2' }, resting(-1.5, 0), resting(0, -1.5)],
    ['first', { entryWidth: '2', exitWidth: '1' }, resting(0, -1.5), resting(-1.5, 0)],
  ].flatMap(([arm, widths, ...passages]) =>
    passages.map((passage, index) => [
      `a route that takes the ${index === 0 ? 'wider' : 'narrower'} arm as wide, where the ${arm} is`,
      index === 0,
      routed({ ...TALL, claim: { ...TALL.claim, ...widths, scaleAtMost: '3' } }, passage),
    ]),
  ),
  ['an edge just clear of the inner corner', true, routed(LONG, leaning(-1 / 64))],
  ['an edge across the inner corner', false, routed(LONG, leaning(1 / 64))],
  [
    'a step of 180°',
    false,
    routed(LONG, [
      [1, 1, 0, -0.5],
      [-1, 1, -0.5, 0],
    ]),
  ],
  ['a passage of one placement', false, routed(LONG, resting(0, 0, 1))],
  [
    'a placement with q = 0',
    false,
    routed(LONG, [
      [1, 0, -0.5, -0.5],
      [1, 0, -0.5, -0.5],
    ]),
  ],
  ['a route of no passage', false, routed(LONG)],
  ['two passages for one corner', false, routed(LONG, resting(0, 0), resting(0, 0))],
  ['too many placements in all', false, routed(Z, IN_Z, resting(0, -0.5, 2 ** 16 - 1))],
  ['a fit for both turns', true, fitFile(BOTH)],
  ['one passage for both turns', false, routed(BOTH, BOTH.passages[0])],
  ['the same passage for both turns', false, routed(BOTH, BOTH.passages[0], BOTH.passages[0])],
  [
    'two starts at one angle, written twice',
    true,
    routed(BOTH, BOTH.passages[0], [[0, 7, 0, -0.5], IN_Z[0]]),
  ],
  ['two starts at different angles', false, routed(BOTH, BOTH.passages[0], [[1, 99, -0.1, -0.6], IN_Z[0]])],
  ...[1, 2, 3, 4, 64, 66].map((count) => [
    `${count} passages of a Z`,
    [2, 4, 64].includes(count),
    routed(Z, ...range(count).map(() => IN_Z)),
  ]),
  ['a Z with a jump in the middle arm', false, routed(Z, IN_Z, [[1, 99, -0.1, -0.6], IN_Z[0]])],
  ...[
    ['leaves the first corner from its first arm', 0, [IN_Z[0], unturned(1, -0.5)]],
    ['comes to the second corner in its last arm', 1, [unturned(0, 1), IN_Z[0]]],
    ['turns back from the last arm', 1, [IN_Z[0], unturned(0, 1)]],
    ['comes back to the first arm', 2, [unturned(1, -0.5), IN_Z[0]]],
    ['ends in the middle arm', 3, [IN_Z[0], unturned(1, -0.5)]],
  ].map(([fault, index, passage]) => [
    `a route in a Z that ${fault}`,
    false,
    routed(Z, ...[IN_Z, IN_Z, IN_Z, IN_Z].with(index, passage)),
  ]),
];

const ringed = (base, ranges) => fitFile(base, (fit) => Object.assign(fit, { ranges }));
const ARM_SETS = [[], ['first'], ['second'], ['first', 'second']];
const PAIR_TABLE = [
  ['one corner', TALL, [0], ['first']],
  ['one corner', TALL, [1], ['second']],
  ['both turns', BOTH, [0, 0], ['first']],
  ['both turns', BOTH, [1, 0], ['second']],
  ['both turns', BOTH, [0, 1], ['second']],
  ['both turns', BOTH, [1, 1], ['second']],
  ['the Z', Z, [0, 0], ['first']],
  ['the Z', Z, [1, 0], ['second']],
  ['the Z', Z, [0, 1], ['first', 'second']],
  ['the Z', Z, [1, 1], ['first']],
];

const RINGS = [
  ['a block that only touches', false, claimed(LONG, { scaleAtMost: '1' })],
  ['a pair that only just holds', true, claimed(TALL, { scaleAtMost: JUST_OVER_1 })],
  ['a pair that only touches', false, claimed(TALL, { scaleAtMost: '1' })],
  ['a block that is clear of the wall of H', false, withRange(LONG, 0, { blocks: [[0, ONE / 4, 2, 3]] })],
  ['a block with its vertices swapped', false, withRange(LONG, 0, { blocks: [[0, ONE / 2, 3, 2]] })],
  ['a block beyond its edge', false, withRange(LONG, 1, { blocks: [[0, ONE + 1, 0, 0]] })],
  ['a block on the last edge', true, withRange(LONG, 3, { blocks: [[3, ONE, 1, 1]] })],
  ['a block on no edge', false, withRange(LONG, 3, { blocks: [[4, 0, 1, 1]] })],
  ['a pair with no such vertex', false, withRange(LONG, 0, { first: [4, 1] })],
  ['a false block that is not needed', false, withRange(TALL, 0, { blocks: [[0, 0, 0, 0]] })],
  ['a false pair that is not needed', false, withRange(LONG, 0, { second: [0, 1] })],
  ['a pair that holds only where its range starts', false, withRange(TALL, 0, { first: [3, 0] })],
  ['a pair that holds only where its range ends', false, withRange(TALL, 0, { first: [0, 1] })],
  ['a mark of 2', false, withRange(LONG, 1, { marks: [2] })],
  ...range(4).flatMap((index) => [
    [`a ring that is open at its angle ${index + 1}`, false, withRange(LONG, index, { blocks: [] })],
    [
      `a ring whose range ${index + 1} is open`,
      false,
      withRange(LONG, index, { first: false, second: false }),
    ],
  ]),
  ['a range of 180°', false, ringed(LONG, LONG.ranges.slice(1))],
  [
    'a ring that is open at the second corner',
    false,
    withRange(Z, 1, { marks: [0, 1], second: DIAGONALS[0] }),
  ],
  ['a ring that goes round twice', true, ringed(LONG, [...LONG.ranges, ...LONG.ranges])],
  ['a ring with a range of no length', false, ringed(TALL, [TALL.ranges[0], ...TALL.ranges])],
  [
    'a ring that goes there and back',
    false,
    ringed(
      TALL,
      [0, 1, 2].map((p) => ({ ...TALL.ranges[0], at: [p, 2] })),
    ),
  ],
  ...PAIR_TABLE.flatMap(([name, base, marks, needed]) =>
    ARM_SETS.map((arms) => [
      `a ring for ${name} with the marks ${marks} and pairs across [${arms}]`,
      needed.every((arm) => arms.includes(arm)),
      ringed(base, quarters(marks, arms)),
    ]),
  ),
];

const PIECES = [
  ['a fit that is cut short', false, fitFile(LONG, undefined, (values) => values.slice(0, -1))],
  ['a byte after the ring', false, fitFile(LONG, undefined, (values) => [...values, 0])],
  [
    'two pairs in one place',
    false,
    fitFile(LONG, undefined, (values) => [...values.slice(0, -3), 2, 1, 0, 1, 0]),
  ],
  ['the fit twice', false, editing('v4-fit-left', ({ sections: [pieces] }) => pieces.push(pieces[0]))],
  [
    'a fit with a lemma',
    false,
    editing('v4-fit-left', ({ header, sections }) => {
      const other = sample('v1-fast');
      header.lemmas = other.header.lemmas;
      sections.unshift(other.sections[0]);
    }),
  ],
];

const FOUND = [
  ['a fit of the other hand', false, claiming('v4-fit-left', { mirrored: undefined })],
  ['a fit with its arms swapped', false, claiming('v4-fit-left', { entryWidth: '13/10', exitWidth: '1' })],
  [
    'a route for another polygon than the one stated',
    false,
    editing('v4-fit-left', ({ header: { claim } }) => {
      claim.outline = claim.outline.replace('2 0,2 0.4', '2.01 0,2.01 0.4');
    }),
  ],
  ['a ring for a larger scale than it needs', true, claiming('v4-fit-left', { scaleAtMost: '2' })],
  [
    'a ring for a scale that fits',
    false,
    claiming('v4-fit-left', { scaleAtLeast: '1', scaleAtMost: '10153455/10000000' }),
  ],
  [
    'a fit for the Z as one for both turns',
    false,
    claiming('v4-fit-z', { corridor: undefined, mirrored: undefined }),
  ],
];

export const FORGED_FITS = [...CLAIMS, ...ROUTES, ...RINGS, ...PIECES, ...FOUND];
