import { Fraction } from '../../../shared/kernel/exact/fraction';
import { sideConditions } from '../../../shared/kernel/geometry/side-conditions';
import { beginSearch } from '../../../shared/search/engine';
import { FastSearch } from '../../../shared/search/fast/search';
import { rootEnds } from '../../../shared/search/grid';
import { PieceWriter } from '../../../shared/search/piece-writer';
import { ANGLE, claiming, editing, STEEP } from './forging';
import { boundFile, fileOf, naturals, PLAIN_LEAF, problemOf, signed, stepPiece } from './format';

const [RIDGE, ENCLOSURE] = ['v4-area-ridge', 'v4-enclosure-widths'];
const COMPLEMENT = [4, 3, 5];

/**
 * The tree that a search would write if it took Lemma 7's condition first, as it does for arms of one width.
 * Its bound is `share` of the area of a known shape.
 */
const treeWithSymmetry = (exitWidth, share) => () => {
  const problem = problemOf({ plain: [ANGLE, COMPLEMENT], exitWidth });
  const [symmetry] = sideConditions({ ...problem, exitWidth: undefined });
  const conditions = [...(exitWidth ? [symmetry] : []), ...sideConditions(problem)];
  const bound = new Fraction(beginSearch(problem).witness.area).mul(share).round(4);
  const root = rootEnds({ problem, method: 'fast', floor: '2' });
  const piece = new PieceWriter();
  piece.beginTree(root);
  const search = new FastSearch(problem, conditions);
  const state = { piece, threshold: bound.valueOf(), nodes: 0, leaves: 0, climbAbove: Infinity };
  expect(search.growTree({ ...root, bound: search.rootBound() }, state)).toEqual([]);
  return boundFile({
    problem,
    method: 'fast',
    floor: '2',
    bound: bound.toFraction(),
    pieces: [piece.finish()],
  });
};

/** An upper bound whose lemmas are true, and have one plain step each. */
const plainCover =
  (area, exitWidth, ...problems) =>
  () =>
    fileOf({
      version: 4,
      header: {
        claim: { kind: 'area', area, ambidextrous: false, exitWidth },
        lemmas: problems.map((each) => ({
          problem: problemOf({ ...each, exitWidth }),
          method: 'second-order',
          floor: '1',
          bound: area,
        })),
      },
      sections: problems.map(({ plain }) => [stepPiece({ plain: [plain[0]], proof: [0, ...PLAIN_LEAF] })]),
    });

/**
 * The second lemma starts far beyond the end of the first, which leaves room to finish from w = 1 + 1/1,200 on.
 * The area 9 is above the length of these hallways' windows, and too small for rule 4(d) to settle so narrow an exit.
 */
const NEARLY_RIGHT = [1200, 49, 1201];
const skipping = (exitWidth) =>
  plainCover('9', exitWidth, { plain: [ANGLE], min: ANGLE, max: NEARLY_RIGHT }, { plain: [ANGLE, STEEP] });

/** A square of side 1/2 stands in the bend, turns by 90° in two steps, and then reaches `out` into the second arm. */
function squareIn(claim, out) {
  const length = (value) => signed(value * 2 ** 40);
  const columns = [0, 0.5].flatMap((x) => [x, 0.25, 0.75].map(length));
  const turn = [
    [0, 1, length(0.5 - out), 0],
    [0, 1, length(-0.125), 0],
    ...[1, 2, 3, 4, 5, 6, 7].map((p) => centred(p)),
    [1, 1, 0, length(-0.75)],
  ];
  const header = { claim: { kind: 'at-least', atLeast: '1/4', ambidextrous: false, ...claim }, lemmas: [] };
  return () =>
    fileOf({ version: 4, header, sections: [[naturals([2, ...columns, turn.length, ...turn.flat()])]] });

  /** With the square's centre at F = H = 1/2, and tan(t/2) = p/8. */
  function centred(p) {
    const t = 2 * Math.atan2(p, 8);
    const offsets = [0.25 * Math.cos(t) + 0.5 * Math.sin(t), 0.5 * Math.cos(t) - 0.25 * Math.sin(t)];
    return [p, 8, ...offsets.map((offset) => length(Math.round((offset - 0.5) * 1024) / 1024))];
  }
}

const withLemmaWidth = (exitWidth) =>
  editing(RIDGE, ({ header }) => {
    for (const { problem } of header.lemmas) problem.exitWidth = exitWidth;
  });

const NOT_COVERED = [/just below .* not covered/];

export const FORGED_WIDTHS = [
  ['a tree with Lemma 7, for arms of one width', true, treeWithSymmetry(undefined, '1.01')],
  ['a tree with Lemma 7 for a wide exit, under a witness', false, treeWithSymmetry('2', '0.99')],

  ['the arms swapped', true, claiming(RIDGE, { entryWidth: '21/20', exitWidth: '1' })],
  ['both widths doubled', true, claiming(RIDGE, { entryWidth: '2', exitWidth: '21/10', area: '46/5' })],
  [
    'both widths doubled, with less than four times the area',
    false,
    claiming(RIDGE, { entryWidth: '2', exitWidth: '21/10', area: '9199999/1000000' }),
    [/bound above the area/],
  ],
  [
    'a claim on a wider exit than its lemmas',
    false,
    claiming(RIDGE, { exitWidth: '53/50' }),
    [/other widths/],
  ],
  [
    'a claim on a narrower exit than its lemmas',
    false,
    claiming(RIDGE, { exitWidth: '26/25' }),
    [/other widths/],
  ],
  [
    'lemmas for one width in a claim on two',
    false,
    editing('v3-area-ridge', (parts) => {
      parts.version = 4;
      parts.header.claim.exitWidth = '101/100';
    }),
    [/other widths/],
  ],
  ['lemmas with an exit width not in lowest terms', true, withLemmaWidth('42/40')],
  [
    'proofs passed off for a wider exit',
    false,
    editing(RIDGE, ({ header }) => {
      for (const each of [header.claim, ...header.lemmas.map(({ problem }) => problem)])
        each.exitWidth = '211/200';
    }),
    [/^lemma \d: piece/],
  ],
  ['an exit width of 1 in a problem', false, withLemmaWidth('1'), [/above 1/]],
  [
    'widths in version 3',
    false,
    editing(RIDGE, (parts) => Object.assign(parts, { version: 3 })),
    [/version 4/],
  ],
  ['a width of 0', false, claiming(RIDGE, { entryWidth: '0' }), [/malformed/]],
  [
    'a width of 41 digits',
    false,
    claiming(RIDGE, { entryWidth: `${10n ** 40n}/${10n ** 40n}` }),
    [/malformed/],
  ],
  ['a width of 40 digits', true, claiming(RIDGE, { entryWidth: `${10n ** 39n}/${10n ** 39n}` })],
  ...[
    ['one corner', 'v3-area-ridge', {}],
    ['both turns', 'v1-area', {}],
    ['the Z-shaped corridor', 'v2-area-z', {}],
    ['one corner with equal arms', 'v3-area-ridge', { exitWidth: '3' }],
  ].flatMap(([corridor, name, more]) =>
    ['9', '8'].map((times) => [
      `${corridor} at width 3, with ${times} times the area`,
      times === '9',
      editing(name, (parts) => {
        const { claim } = parts.header;
        Object.assign(claim, {
          entryWidth: '3',
          area: new Fraction(claim.area).mul(times).toFraction(),
          ...more,
        });
        parts.version = 4;
      }),
    ]),
  ),
  [
    'an exit width with two turns',
    false,
    editing('v2-at-least-z', (parts) => {
      parts.version = 4;
      parts.header.claim.exitWidth = '2';
    }),
    [/one turn only/],
  ],

  [
    'a cover without the lemma that leads to where sofas can finish',
    false,
    editing(RIDGE, ({ header, sections }) => [header.lemmas.shift(), sections.shift()]),
    NOT_COVERED,
  ],
  [
    'a cover that stops where sofas can finish',
    false,
    editing(RIDGE, ({ header, sections }) => [header.lemmas.pop(), sections.pop()]),
    [/above .* not covered/],
  ],
  ['a cover that skips the angles that just leave room to finish', true, skipping('1201/1200')],
  ['a cover that skips an angle which needs a lemma', false, skipping('1201000001/1200000001'), NOT_COVERED],
  // With w = 41/40 and T = 41²/(9 · 40), rule 4(d) is an equation. The window of this hallway is longer, so its proof fails.
  [
    'an area at which every sofa can just finish',
    false,
    plainCover('1681/360', '41/40', { plain: [STEEP] }),
    [/piece 1/],
  ],
  ['an area just below that', false, plainCover('1680999/360000', '41/40', { plain: [STEEP] }), NOT_COVERED],
  ['an area well above that', true, plainCover('9', '41/40', { plain: [ANGLE, STEEP] })],

  ['a sofa with its arms swapped', true, claiming(ENCLOSURE, { entryWidth: '9/10', exitWidth: '6/5' })],
  ['a sofa for a larger unit', false, claiming(ENCLOSURE, { atLeast: '29/10' }), [/below the area claimed/]],
  ['a square that touches the wide wall', true, squareIn({ exitWidth: '3/2' }, 1.5)],
  ['a square beyond the wide wall', false, squareIn({ exitWidth: '3/2' }, 1.5 + 2 ** -40), [/outer wall/]],
  ['a square in an exit 4 times as wide', true, squareIn({ exitWidth: '4' }, 1)],
  ['a square in an exit a little wider still', false, squareIn({ exitWidth: '4001/1000' }, 1), [/4 times/]],
];
