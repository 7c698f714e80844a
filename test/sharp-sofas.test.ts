import { corridorOf } from '../shared/kernel/corridor/corridor';
import { fromExact, toDouble } from '../shared/kernel/exact/rational';
import { checkSofa } from '../shared/kernel/sofa/check';
import { findSofa, sofaOf } from '../shared/search/sofa';
import { betterWayOf, modelAreaOf, modelOf } from '../shared/search/sofa/model';
import { largestPolygon } from '../shared/search/sofa/parts';
import { courseOf } from '../shared/theorems/requests/course';

const DEGREE = Math.PI / 180;
const corridorFor = (typed) => corridorOf(courseOf(typed));

/** The closed form of the best reverse sofa's area. */
function reverseArea(degrees) {
  const epsilon = (180 - degrees) * DEGREE;
  const d = Math.cos(epsilon);
  const q = Math.sin(epsilon);
  const m = 2 - d;
  const tangent = Math.sqrt(m / (2 + d)) * Math.tan((epsilon / 2) * Math.sqrt(1 + 3 / q ** 2));
  return epsilon / m + (1 + 2 * d) / (4 * q) + (3 * d ** 2 * tangent) / (1 + tangent) / (2 * q * m ** 2);
}

describe('the model', () => {
  test.each([95, 120, 150, 170])('gives the closed form of the reverse way at %i°', (bend) => {
    expect(modelAreaOf(corridorFor({ bend }), 'reverse')).toBeCloseTo(reverseArea(bend), 6);
  });

  test("finds Gerver's sofa and the start of its core at a right angle", () => {
    const corridor = corridorFor({});
    expect(modelAreaOf(corridor, 'forward', 256)).toBeCloseTo(2.21953167, 5);
    expect(Math.abs(modelOf(corridor, 'forward').core[0] / DEGREE - 2.24)).toBeLessThan(90 / 128);
  });

  test('changes its way between 136.67° and 136.68°, unless the claim names one', () => {
    const ways = [{ bend: '136.67' }, { bend: '136.68' }, { bend: 100, way: 'reverse' }].map(corridorFor);
    expect(ways.map(betterWayOf)).toEqual(['forward', 'reverse', 'reverse']);
  });
});

describe('the search above 90°', () => {
  test.each([
    [{ bend: 120 }, 1.950769, 5],
    [{ bend: 140, way: 'forward' }, 1.854241, 5],
    [{ bend: 120, way: 'reverse' }, reverseArea(120), 1],
    [{ bend: 170 }, reverseArea(170), 1],
  ])('comes within the distance asked for %j', (typed, best, parts) => {
    const course = courseOf(typed);
    const { area, piece } = findSofa(course, { within: '1/2000' });
    const { otherParts = [] } = checkSofa({ ...course, atLeast: area }, piece);
    expect(toDouble(fromExact(area))).toBeGreaterThan(best - 1 / 2000);
    expect(toDouble(fromExact(area))).toBeLessThan(best);
    expect(1 + otherParts.length).toBe(parts);
  });

  test.each([
    [110, 2.018727],
    [160, reverseArea(160)],
  ])('gains from a wider second arm at %i°', (bend, withEqualArms) => {
    const { area } = findSofa(courseOf({ bend, exitWidth: 1.5 }), { within: '1/100' });
    expect(toDouble(fromExact(area))).toBeGreaterThan(1.25 * withEqualArms);
  });
});

test.each([{}, { bend: 10 }, { exitWidth: 4 }, { corridor: 'z' }])(
  'a sofa for %j is a plain piece',
  (typed) => {
    expect(sofaOf(corridorFor(typed), 16).otherParts).toBeUndefined();
  },
);

describe('the largest polygon in stacks of slabs', () => {
  const stacksOf = (...stacks) =>
    stacks.map((heights, x) =>
      heights.map(([floor, ceiling]) => ({
        left: { x, floor, ceiling },
        right: { x: x + 1, floor, ceiling },
      })),
    );
  const endsOf = (parts) => parts.map((columns) => [columns[0].x, columns.at(-1).x, columns.at(-1).floor]);
  const WHOLE = [[0, 1]];
  const FORK = [
    [0, 0.1],
    [0.5, 1],
  ];

  test('leaves out what is not connected to it', () => {
    expect(endsOf(largestPolygon(stacksOf(WHOLE, [], WHOLE, WHOLE), 256))).toEqual([[2, 4, 0]]);
  });

  test('has a part for each branch, or loses its smallest branch if there may be too few', () => {
    const stacks = stacksOf(WHOLE, FORK);
    expect(largestPolygon(stacks, 3)).toHaveLength(3);
    expect(endsOf(largestPolygon(stacks, 2))).toEqual([[0, 2, 0.5]]);
  });
});
