import { coveredUpTo, coverGoalOf } from '../shared/kernel/claims/cover';
import { corridorOf } from '../shared/kernel/corridor/corridor';
import { compareAngles, degreesOf, preciseAngle, RIGHT_ANGLE } from '../shared/kernel/problem/angle';
import { bendOf } from '../shared/kernel/problem/problem';
import { beginSearch, step } from '../shared/search/engine';
import { withAnotherAngle } from '../shared/theorems/planning/angle-sets';
import { cheapChordCover, chordCover } from '../shared/theorems/planning/chord-cover';

const areaClaim = (area, course) => ({ kind: 'area', area, ambidextrous: false, ...course });
const Z = { ambidextrous: true, corridor: 'z' };
const reachOf = (claim, problems) =>
  coveredUpTo(
    coverGoalOf(claim),
    problems.map((problem) => ({ problem, bound: claim.area })),
  );

function expectQuickProofs({ area }, problems) {
  for (const problem of problems) {
    const { job, root } = beginSearch(problem);
    const result = step({ job, boxes: [root], threshold: area, lowerBound: area, budget: { nodes: 5000 } });
    expect(result).toMatchObject({ open: [], threshold: area });
  }
}

describe('the cheap cover', () => {
  test.each([
    ['one corner', areaClaim('5549/2500'), 85],
    ['both ways', areaClaim('329/200', { ambidextrous: true }), 77],
    ['the Z-shaped corridor', areaClaim('329/200', Z), 78],
    ['a bend of 15°', areaClaim('10457/1000', { bend: preciseAngle(15) }), 13.5],
  ])('has true lemmas and no hole for %s', (_name, claim, degrees) => {
    const { problems, reached } = cheapChordCover(coverGoalOf(claim), bendOf(claim), 4);

    expect(reachOf(claim, problems)).toEqual(reached);
    expect(degreesOf(reached)).toBeGreaterThan(degrees);
    expectQuickProofs(claim, problems);
  });

  test('ends with no butterfly where a few hallways close the top', () => {
    const claim = areaClaim('43/25', Z);
    const { problems, reached } = cheapChordCover(coverGoalOf(claim), RIGHT_ANGLE);
    expect([reached, reachOf(claim, problems)]).toEqual([RIGHT_ANGLE, RIGHT_ANGLE]);
    expectQuickProofs(claim, problems);
  });

  test('stops at the angle asked for, and is empty where no lemma is needed', () => {
    const claim = areaClaim('5549/2500');
    expect(reachOf(claim, cheapChordCover(coverGoalOf(claim), [24, 7, 25]).problems)).toEqual([24, 7, 25]);
    expect(cheapChordCover(coverGoalOf(claim), [4, 3, 5])).toEqual({ problems: [], reached: [4, 3, 5] });
  });
});

describe('the whole cover', () => {
  test.each([
    ['the Z-shaped corridor', areaClaim('17/10', Z)],
    ['a bend of 60°', areaClaim('31/10', { bend: preciseAngle(60) })],
    ['a bend of 10°', areaClaim('86/5', { bend: preciseAngle(10) })],
  ])('reaches the bend for %s, also with an angle more in each lemma', (_name, claim) => {
    const problems = chordCover(coverGoalOf(claim), bendOf(claim));
    const stronger = problems.map((problem) => withAnotherAngle(problem, corridorOf(claim)));

    expect(compareAngles(reachOf(claim, problems), bendOf(claim))).toBe(0);
    expect(compareAngles(reachOf(claim, stronger), bendOf(claim))).toBe(0);
    expectQuickProofs(claim, problems);
  });

  test('is not found where trees would need too many hallways', () => {
    expect(chordCover(coverGoalOf(areaClaim('111/50')), RIGHT_ANGLE)).toBeUndefined();
  });
});
