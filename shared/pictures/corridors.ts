// What pages say of each kind of corridor. docs/records.md has the sources.

import { PUBLISHED } from '../kernel/claims/published';
import { widthsText } from '../kernel/claims/statement';
import { type Corridor, type CorridorKind, SHORTEST_Z } from '../kernel/corridor/corridor';
import { degreesOf, type Triple } from '../kernel/problem/angle';
import { type Markup, markup } from './markup';
import { bendWords } from './words';

export const arxiv = (id: string): Markup => markup`<a href="https://arxiv.org/abs/${id}">arXiv:${id}</a>`;
const github = (path: string, name: string): Markup =>
  markup`<a href="https://github.com/${path}">${name}</a>`;

const ROMIK = `Romik’s sofa has area ${PUBLISHED.romik}…`;
const CONSTANT_41B = github('teorth/optimizationproblems/blob/main/constants/41b.md', 'constant 41b');

const FIELDS = markup`J. Fields (${github('Nadr0j/MovingSofa', 'MovingSofa')}, 2020)`;
const FIELDS_AREAS: Record<number, string> = { 40: '3.94031', 50: '3.32961', 60: '2.895484', 70: '2.58259' };
const SOLVER = github('XingyiHe-rgb/moving-sofa-problem', 'solver');
const drafts = (commit: string): Markup =>
  github(`vltanh/lean4-moving-sofa/tree/${commit}/experiments/hallway_angles`, 'Unreviewed drafts');
const DRAFTS = drafts('929e224a497abb41f4142e37f735c0f0ac344fc4');
const DRAFTS_AREAS: Record<number, string> = { 30: '5.323809', 60: '2.892784' };

function knownForBend(bend: Triple): Markup {
  const degrees = Number(degreesOf(bend).toFixed(6));
  const conjectured = FIELDS_AREAS[degrees];
  const checked = DRAFTS_AREAS[degrees];
  return markup`For a corner of another angle than 90° the largest area is an open problem.
${FIELDS} conjectured best sofas for several bends${conjectured && `, with a computed area of ${conjectured}… at ${degrees}°`}.
${checked && markup`${DRAFTS} check a sofa of area ${checked}… at ${degrees}° in interval arithmetic.`}
X. He’s ${SOLVER} seeks the best sofa for any bend numerically.
We know of no certified upper bound elsewhere that comes near the best sofas.`;
}

const KNOWN_FOR_UNEQUAL_ARMS = markup`For arms of unequal width we know of no published area, proved or numerical, beyond that of rectangles.`;
const KNOWN_FOR_SHARP_BENDS = markup`For a corner that is sharper than a right angle the largest area is an open problem.
X. He’s ${SOLVER} found numerically that the better way changes from forward to reverse as the bend grows.
${drafts('067568fd4de52db30f43ab8f7c8a0258ebd1132f')} give a closed form for the best reverse sofa, and put the change between 133.6° and 142.1°.`;

const BEND = markup`The <i>bend</i> is the angle by which the corridor turns.`;
const TWO_WAYS = markup`${BEND} Round a bend b above 90° there are two <i>ways</i>. A sofa that goes <i>forward</i> turns with the
corridor, by more than b − 90°. One that goes in <i>reverse</i> noses into the corner and backs out of it.`;

/** A published bound on the largest area, and whose it is. */
type Published = [area: string, by: string];

export interface CorridorWords {
  /** What follows "the largest". */
  sofa: string;
  /** What that sofa does in an animation. */
  does: string;
  /** Defines the words that only this corridor needs. */
  terms?: Markup;
  finalAngle: string;
  /** Whose ideas lead from the lemmas to all sofas. Each is proved in docs/, so none is assumed. */
  credit: string;
  /** What others have shown, and so what a certificate adds. */
  known: Markup;
  /** For the lines of a chart. */
  published?: { sofa: string; upper: Published; lower: Published };
}

const turnCredit = (scope = ''): string =>
  `That a large sofa turns the right way, and passes every angle up to its final one, is due${scope} to Gerver (1992), Kallus and Romik (2018, Proposition 4) and O’Keefe (2026). It is proved in docs/theorems.md.`;

const ONE_CORNER = { does: 'gets round the corner', finalAngle: 'A sofa turns by some final angle β.' };

const publishedBothWays = (sofa: string): CorridorWords['published'] => ({
  sofa,
  upper: [PUBLISHED.kirschenman, 'Kirschenman'],
  lower: [PUBLISHED.romik, 'Romik'],
});

const Z_ARMS = ['(−∞, 1] × [0, 1],', '[0, 1] × [0, D + 1]', 'and [0, ∞) × [D, D + 1].'];

const WORDS: Record<CorridorKind, (corridor: Corridor) => CorridorWords> = {
  rightAngle: () => ({
    ...ONE_CORNER,
    sofa: 'sofa for one right angle',
    credit: turnCredit(),
    known: markup`Gerver’s sofa has area ${PUBLISHED.gerver}…, and J. Baek (${arxiv('2411.19826')}) has given a proof that it is optimal.
So a bound on one right-angled corner is an independent, machine-checkable confirmation of a weaker statement.`,
    published: {
      sofa: 'sofa',
      upper: [PUBLISHED.kallusRomikArea, 'Kallus and Romik'],
      lower: [PUBLISHED.gerver, 'Gerver'],
    },
  }),
  bend: (corridor) => ({
    ...ONE_CORNER,
    sofa: `sofa for a bend of ${bendWords(corridor)}`,
    terms: BEND,
    credit: turnCredit(' for 90°'),
    known: knownForBend(corridor.bend),
  }),
  sharpBend: (corridor) => ({
    ...WORDS.bend(corridor),
    sofa: `sofa for a bend of ${bendWords(corridor)}${corridor.course.way ? `, by the ${corridor.course.way} way` : ''}`,
    terms: TWO_WAYS,
    credit: `${turnCredit(' for 90°')} docs/sharp-corners.md extends it to both ways round a sharper corner.`,
    known: corridor.exitWidth.gt(1) ? KNOWN_FOR_UNEQUAL_ARMS : KNOWN_FOR_SHARP_BENDS,
  }),
  unequalArms: (corridor) => ({
    ...WORDS[corridor.corner.bend ? 'bend' : 'rightAngle'](corridor),
    published: undefined,
    credit: turnCredit(' for a right angle and arms of one width'),
    known: KNOWN_FOR_UNEQUAL_ARMS,
  }),
  ambidextrous: () => ({
    sofa: 'ambidextrous sofa',
    does: 'turns right and left from one start',
    terms: markup`An <i>ambidextrous</i> sofa can turn both left and right from one start.`,
    finalAngle: 'A sofa turns by some final angle β, the smaller of those of its two turns.',
    credit: turnCredit(),
    known: markup`${ROMIK}, and for both turns from one start an unreviewed proof in Lean
(${github('vltanh/lean4-ambidextrous-sofa', 'lean4-ambidextrous-sofa')}) claims that it is optimal. So a bound here confirms a weaker form of that claim.
Kirschenman’s bound of ${PUBLISHED.kirschenman} (${CONSTANT_41B}) also covers the Z-shaped corridor, which is open, and of which this certificate says nothing.`,
    published: publishedBothWays('ambidextrous sofa'),
  }),
  z: ({ hasWidths }) => ({
    sofa: `sofa for a Z-shaped corridor of height at least ${SHORTEST_Z}${hasWidths ? ' widths' : ''}`,
    does: `passes the Z-shaped corridor, drawn for D = ${SHORTEST_Z},`,
    terms: markup`The corridor Z<sub>D</sub>, of ${hasWidths && 'width 1 and '}height D, is the union of ${Z_ARMS.map((arm) => markup`<span class="formula">${arm}</span> `)}`,
    finalAngle:
      'Seen from a sofa, the arms before and after its turns lean apart by some angle 90° − β, which gives its final angle β.',
    credit:
      'That a sofa of area above √2 takes the corners one at a time for D ≥ 7 is due to O’Keefe (2026). It is proved, with the step to all angles, in docs/z-corridor.md.',
    known: markup`For the Z-shaped corridor the largest area is an open problem. ${ROMIK}, and the best
published upper bound is Kirschenman’s ${PUBLISHED.kirschenman} (${CONSTANT_41B}).`,
    published: publishedBothWays('sofa for the Z-shaped corridor'),
  }),
};

export const wordsFor = (corridor: Corridor): CorridorWords => WORDS[corridor.kind](corridor);

/** What follows "the largest", with the widths if there are any. */
export const sofaWords = (corridor: Corridor): string =>
  wordsFor(corridor).sofa + widthsText(corridor).replace(' ', ', ');
