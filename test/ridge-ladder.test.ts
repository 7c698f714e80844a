import fc from 'fast-check';
import { checkPiece, contextOf, Ledger } from '../shared/kernel';
import { corridorOf } from '../shared/kernel/corridor/corridor';
import { fromExact, roundedDown, roundedUp, toDouble, toExact } from '../shared/kernel/exact/rational';
import { angleNear, degreesOf, RIGHT_ANGLE } from '../shared/kernel/problem/angle';
import { isHopeless, SmoothAreas, tryRidgeRung } from '../shared/search/second-order';
import { firstLookAt } from '../shared/theorems/jobs/first-look';
import { FEWEST_PARTS, finerProblem, ridgeProblem } from '../shared/theorems/planning/ridge-grid';
import { sofaArea } from './known-truths';
import { climbRidgeHere } from './ladders';

function topLemma(course, parts = FEWEST_PARTS) {
  const bend = course.bend ?? RIGHT_ANGLE;
  const slot = { corridor: corridorOf(course), final: { min: bend, max: bend } };
  return { slot, problem: ridgeProblem(slot, angleNear(0.99 * degreesOf(bend), 0.01), parts) };
}

/** Why the kernel rejects these reports as a lemma, if it does. */
function reasonFor(lemma, reports) {
  const ledger = new Ledger(lemma);
  try {
    for (const report of reports) ledger.take(report);
    return ledger.close();
  } catch (error) {
    return error.message;
  }
}

const lemmaAt = (problem, bound) => ({ problem, method: 'ridge', floor: bound, bound });
const [ODD_BEND] = fc.sample(fc.integer({ min: 11, max: 89 }), { seed: 15, numRuns: 1 });
const ODD_WIDTH = `${fc.sample(fc.integer({ min: 11, max: 20 }), { seed: 22, numRuns: 1 })[0]}/10`;

describe.each([
  ['one right angle', { ambidextrous: false }],
  ['both turns', { ambidextrous: true }],
  ['the Z-shaped corridor', { ambidextrous: true, corridor: 'z' }],
  ['a wide exit', { ambidextrous: false, bend: angleNear(70), exitWidth: ODD_WIDTH }],
  [`a bend of ${ODD_BEND}°`, { ambidextrous: false, bend: angleNear(ODD_BEND) }],
])('a ridge lemma for %s', (_, course) => {
  const { problem } = topLemma(course);
  let [sofa, lemma, steps, reports] = [];

  beforeAll(() => {
    sofa = sofaArea(course);
    lemma = lemmaAt(problem, toExact(roundedUp(sofa.mul('1.0018'), 6)));
    ({ steps } = climbRidgeHere(problem, lemma.bound));
    reports = steps.map(({ piece }) => checkPiece(contextOf(lemma), piece));
  });

  test('is proved a little above a checked sofa', () => {
    expect(reasonFor(lemma, reports)).toBeUndefined();
  });

  test('is never proved under a checked sofa, with all its facts for free', () => {
    const { rung, piece } = steps.at(-1);
    const property = fc.property(fc.integer({ min: 2, max: 9 }), (places) => {
      const under = toExact(roundedDown(sofa.sub(1, 10 ** places), 9));
      expect(checkPiece(contextOf(lemmaAt(problem, under)), piece).reason).toMatch(
        /does not prove the bound/,
      );
      expect(tryRidgeRung({ ...rung, target: under })).toEqual({ outcome: { leaves: 0 } });
    });
    fc.assert(property, { seed: 15, numRuns: 3 });
  });

  test('is rejected without any one of its blocks', () => {
    const blocks = [...reports.keys()].filter((index) => reports[index].block);
    expect(blocks.length).toBeGreaterThan(4);
    for (const index of blocks)
      expect(reasonFor(lemma, reports.toSpliced(index, 1))).toMatch(
        /no earlier step|does not meet the earlier blocks/,
      );
  });

  test('is rejected without the blocks of either family', () => {
    for (const family of course.ambidextrous ? ['(', 'mirrored ('] : ['(']) {
      const others = reports.filter(
        ({ block, hallways }) => !block || !hallways[block[0]].startsWith(family),
      );
      expect(reasonFor(lemma, others)).toContain(`no earlier step proves the fact corner ${family}`);
    }
  });

  test('proves nothing about G', () => {
    const onG = contextOf({ ...lemma, method: 'second-order' });
    for (const { piece } of steps.filter(({ rung }) => rung.kind === 'leaf' && !rung.fact))
      expect(checkPiece(onG, piece).reason).toMatch(/out of range/);
  });
});

test('a witness of its hallways does not refute a ridge lemma', () => {
  const { problem } = topLemma({ ambidextrous: false });
  expect(fromExact(firstLookAt(problem).witness.area).gt('2.228')).toBe(true);
  expect(climbRidgeHere(problem, '2223/1000').status).toBe('certified');
});

test('a whole ladder under a checked sofa ends stuck, and floating point foresees that', () => {
  const course = { ambidextrous: false };
  const [{ problem }, sofa] = [topLemma(course), sofaArea(course)];
  expect(climbRidgeHere(problem, toExact(sofa)).status).toBe('stuck');
  expect(isHopeless(problem, toDouble(sofa))).toBe(true);
  expect(isHopeless(problem, toDouble(sofa) + 0.004)).toBe(false);
});

test('twice the hallways leave about a quarter of the excess over Gerver’s sofa', () => {
  const [{ slot, problem }, areas] = [topLemma({ ambidextrous: false }, 90), new SmoothAreas()];
  const [coarse, fine] = [problem, finerProblem(problem, slot)].map((each) => areas.of(each) - 2.21953167);
  expect(coarse / fine).toBeGreaterThan(3.5);
  expect(coarse / fine).toBeLessThan(5);
});
