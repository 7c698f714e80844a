import fc from 'fast-check';
import Fraction from 'fraction.js';
import { fromExact, larger } from '../shared/kernel/exact/rational';
import { componentsOf, largestComponent, outline, pointBox } from '../shared/kernel/geometry/region';
import { butterflyApex } from '../shared/kernel/geometry/unit-frame';
import { cos, preciseAngle, sin } from '../shared/kernel/problem/angle';
import { bendOf, exitWidthOf, fNormal, hallwaysOf, hasButterfly } from '../shared/kernel/problem/problem';
import { profileFromJson } from '../shared/profile/profile';
import { beginSearch } from '../shared/search/engine';

const pair = [
  [3, 4, 5],
  [4, 3, 5],
];

/** Among them: complementary mirrored angles, whose walls are parallel, a hallway at the final angle, bends and wide exits. */
export const PROBLEMS = [
  { angles: [[3, 4, 5]] },
  { angles: [[5, 12, 13], ...pair, [12, 5, 13]] },
  { angles: pair, mirroredAngles: pair },
  { angles: [[8, 15, 17], ...pair], mirroredAngles: [[20, 21, 29]] },
  { angles: pair, final: { min: [4, 3, 5], max: [24, 7, 25] } },
  { angles: [[7, 24, 25]], mirroredAngles: pair, final: { min: [12, 5, 13], max: [12, 5, 13] } },
  // The two angles sum to the bend, so Lemma 7 applies.
  {
    angles: [
      [5, 12, 13],
      [3, 4, 5],
    ],
    bend: [56, 33, 65],
  },
  { angles: [5, 14, 21], final: { min: 25, max: 28 }, bend: preciseAngle(30) },
  { angles: [2, 4.5, 6, 8], bend: preciseAngle(10) },
  // These would have Lemma 7's symmetry, but for the exit width.
  { angles: pair, exitWidth: 2 },
  { angles: [10, 25], final: { min: 30, max: 50 }, bend: preciseAngle(60), exitWidth: 4 },
  { angles: pair, final: { min: [12, 5, 13], max: [24, 7, 25] }, exitWidth: '1.01' },
].map((json) => profileFromJson(json).problem);

const bestPoints = PROBLEMS.map((problem) => beginSearch(problem).witness.point.map(fromExact));

/** A problem and a point, near its best one or far from it. Coarse grids make walls tie. */
export const anyPoint = fc
  .record({
    index: fc.nat(PROBLEMS.length - 1),
    grid: fc.constantFrom(4, 5, 20, 1000),
    reach: fc.constantFrom(0, 0.02, 0.2, 1),
    noise: fc.array(fc.integer({ min: -100, max: 100 }), { minLength: 8, maxLength: 8 }),
  })
  .map(({ index, grid, reach, noise }) => ({
    problem: PROBLEMS[index],
    point: bestPoints[index].map(
      (best, i) => new Fraction(Math.round((best.valueOf() + (reach * noise[i]) / 100) * grid), grid),
    ),
  }));

/** A problem and a shape of area above 1/2 that its hallways hold. */
export const anyShape = anyPoint
  .map(({ problem, point }) => {
    const component = largestComponent(componentsOf(problem, pointBox(point)));
    return { problem, area: component.area, vertices: outline(component) };
  })
  .filter(({ area }) => area.gt(0.5));

/** The offsets at which every outer wall touches the shape. */
export function normalisedPoint(problem, vertices) {
  return hallwaysOf(problem).flatMap(({ angle, mirrored }) => {
    const seen = mirrored ? upsideDown(vertices) : vertices;
    const reach = (alongX, alongY) => seen.map(([x, y]) => x.mul(alongX).add(y.mul(alongY))).reduce(larger);
    const normal = fNormal(problem, angle);
    return [
      reach(cos(normal), sin(normal)).sub(exitWidthOf(problem)),
      reach(sin(angle).neg(), cos(angle)).sub(1),
    ];
  });
}

/** The same as a leaf's variables: q and p for each hallway. */
export function supportsOf(problem, vertices) {
  const offsets = normalisedPoint(problem, vertices);
  return offsets.map((_, index) => offsets[index ^ 1].add(index % 2 ? exitWidthOf(problem) : 1));
}

export const upsideDown = (vertices) => vertices.map(([x, y]) => [x, y.neg().add(1)]);
export const leftToRight = (vertices) => vertices.map(([x, y]) => [x.neg(), y]);

export function unitFramePoint(problem, vertices) {
  const left = vertices
    .map(([x]) => x.neg())
    .reduce(larger)
    .neg();
  const width = vertices
    .map(([x]) => x)
    .reduce(larger)
    .sub(left)
    .inverse();
  const offsets = normalisedPoint(problem, vertices);
  const corners = hallwaysOf(problem).flatMap(({ angle }, index) => {
    const [u, v] = offsets.slice(2 * index);
    const [normal, determinant] = [fNormal(problem, angle), sin(bendOf(problem))];
    const x = u
      .mul(cos(angle))
      .sub(v.mul(sin(normal)))
      .div(determinant);
    const y = u
      .mul(sin(angle))
      .add(v.mul(cos(normal)))
      .div(determinant);
    return [x.sub(left).mul(width), y.mul(width)];
  });
  const butterfly = hasButterfly(problem)
    ? [butterflyApex(problem).x.sub(left).mul(width), new Fraction(0)]
    : [];
  return [...corners, ...butterfly, width];
}

export const holds = (box, point) => point.every((value, i) => value.gte(box[i][0]) && value.lte(box[i][1]));

export function satisfies({ constant, terms }, point) {
  return terms
    .reduce((sum, { coordinate, coefficient }) => sum.add(coefficient.mul(point[coordinate])), constant)
    .gte(0);
}
