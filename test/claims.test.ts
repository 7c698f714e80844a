import fc from 'fast-check';
import { checkClaim, conclusionOf } from '../shared/kernel';
import { coverGoalOf, finalAnglesOf, freeDegrees, needsNoLemma } from '../shared/kernel/claims/cover';
import { corridorOf } from '../shared/kernel/corridor/corridor';
import { angleNear, degreesOf, RIGHT_ANGLE } from '../shared/kernel/problem/angle';
import { problemFault } from '../shared/kernel/problem/problem';

const near = (angle) => (Array.isArray(angle) ? angle : angleNear(angle));

/** A lemma with a valid problem. Angles are degrees or triples; `final` is the butterfly's range. */
function lemmaOf({ angles, mirrored = [], bend, final = [bend ?? 90, bend ?? 90], bound = '8/5' }) {
  const [min, max] = final.map(near);
  const problem = {
    angles: angles.map(near),
    mirroredAngles: mirrored.map(near),
    final: { min, max },
    ...(bend && { bend }),
  };
  expect(problemFault(problem)).toBeUndefined();
  return { problem, method: 'fast', floor: '1', bound };
}

const check = (claim, lemmas) => () => checkClaim({ claim, lemmas: lemmas.map(lemmaOf) });

/** 53.13° and 36.87°. */
const [BEND, OTHER_BEND] = [
  [4, 3, 5],
  [3, 4, 5],
];

const area = { kind: 'area', area: '23/10', ambidextrous: false };
const bothWays = { ...area, ambidextrous: true };
const rotation = { kind: 'rotation', degrees: '79', area: '11/5' };
/** Final angles up to 52.56° need no lemma. */
const z = { kind: 'area', area: '329/200', ambidextrous: true, corridor: 'z' };
/** Final angles up to 53.13° − 14.48° = 38.65° need no lemma. */
const bent = { kind: 'area', area: '4', ambidextrous: false, bend: BEND };
const atLeast = { kind: 'at-least', atLeast: '2', ambidextrous: false };
const enclosure = { ...area, kind: 'enclosure', atLeast: '2' };

const low = { angles: [30], final: [60, 70] };
const middle = { angles: [30], final: [70, 80] };
const top = { angles: [30, 80] };
const zLow = { angles: [24, 48], mirrored: [42, 66], final: [52.4, 72] };
const zTop = { angles: [20, 70], mirrored: [20, 89] };
const bentLow = { angles: [20], final: [38, 45], bend: BEND };
const bentTop = { angles: [20, 45], bend: BEND };

describe('a claim', () => {
  test.each([
    [area, [low, middle, top]],
    [area, [{ angles: [30, 64] }]],
    [area, [{ angles: [30], bend: [5, 0, 5] }]],
    [bothWays, [low, { angles: [30], mirrored: [70] }]],
    [rotation, [low, middle]],
    [z, [zLow, zTop]],
    [bent, [bentLow, bentTop]],
    [bent, [{ angles: [38], bend: [8, 6, 10] }]],
    [atLeast, []],
    [enclosure, [low, middle, top]],
    [{ ...bent, kind: 'enclosure', atLeast: '3' }, [bentLow, bentTop]],
  ])('follows from a full cover (%#)', (claim, lemmas) => {
    expect(check(claim, lemmas)).not.toThrow();
  });

  test.each([
    ['a hole at the bottom', /lemma 1: .* just below .* (69\.9|70\.0)/, area, [middle, top]],
    ['a hole in the middle', /lemma 2: .* just below .* (79\.9|80\.0)/, area, [low, top]],
    ['a hole at the top', /above .* are not covered/, area, [low, middle]],
    ['lemmas out of order', /lemma 1: .* not covered/, area, [top, middle, low]],
    ['an angle that a sofa need not pass', /not covered/, area, [{ angles: [30, 65] }]],
    ['a weak lemma', /bound above the area/, area, [{ angles: [45], bound: '231/100' }]],
    ['mirrored hallways for one turn', /mirrored hallways/, area, [{ angles: [45], mirrored: [45] }]],
    ['mirrored hallways for a rotation', /mirrored hallways/, rotation, [{ angles: [45], mirrored: [45] }]],
    ['a high mirrored angle', /not covered/, bothWays, [low, { angles: [30], mirrored: [71] }]],
    ['one under a butterfly', /not covered/, bothWays, [{ ...low, mirrored: [66], final: [60, 80] }, top]],
    ['a small area', /turn the wrong way/, { ...bothWays, area: '7/5' }, [{ angles: [30], bound: '7/5' }]],
    ['no lemma', /no lemma/, area, []],
    ['too much rotation', /not covered/, { ...rotation, degrees: '801/10' }, [low, middle]],
    ['a rotation of 90°', /not below 90°/, { ...rotation, degrees: '90' }, [low, middle, top]],
    ["a rotation above Gerver's area", /Gerver/, { ...rotation, area: '111/50' }, [low, middle]],
    ['two bounds on G', /exactly one lemma/, { kind: 'bound' }, [low, middle]],

    ['an ambidextrous cover of Z', /lemma 1: .* not covered/, z, [{ ...zLow, mirrored: [24, 48] }, zTop]],
    ['a Z cover of both turns', /lemma 1: .* not covered/, { ...z, corridor: undefined }, [zLow, zTop]],
    ['a low mirrored angle in Z', /lemma 2: .* not covered/, z, [zLow, { ...zTop, mirrored: [17, 70] }]],
    ['a high plain angle in Z', /lemma 2: .* not covered/, z, [zLow, { ...zTop, angles: [20, 73] }]],
    ['Z without its top', /above .* are not covered/, z, [zLow]],
    ['Z with one turn', /must be ambidextrous/, { ...z, ambidextrous: false }, [{ angles: [45] }]],
    ['Z with a bend', /one turn only/, { ...z, bend: BEND }, [bentLow, bentTop]],

    ["a right angle's lemma for a bend", /lemma 1: .* another bend/, bent, [{ angles: [20] }]],
    ["a bend's lemma for a right angle", /lemma 1: .* another bend/, area, [{ angles: [9], bend: BEND }]],
    ["a bend's lemma for a rotation", /another bend/, { ...rotation, degrees: '50' }, [bentTop]],
    ['two bends', /lemma 2: .* another bend/, bent, [bentLow, { angles: [20], bend: OTHER_BEND }]],
    ['an angle free only at 90°', /not covered/, bent, [{ angles: [39], bend: BEND }]],
    ['a bend without its top', /above .* are not covered/, bent, [bentLow]],
    ['a small area for a bend', /turn the wrong way/, { ...bent, area: '111/100' }, [bentLow, bentTop]],
    ['a bend that is no triple', /not a Pythagorean/, { ...atLeast, bend: [1, 1, 1] }, []],
    ['a bend under 10°', /out of range/, { ...atLeast, bend: [13, 84, 85] }, []],
    ['a bend of 90°', /name no bend/, { ...atLeast, bend: RIGHT_ANGLE }, []],
    ['a bend with two turns', /one turn only/, { ...atLeast, ambidextrous: true, bend: BEND }, []],

    ['a lower bound with a lemma', /no lemmas/, atLeast, [top]],
    ['an enclosure with no lemma', /no lemma/, enclosure, []],
    ['an enclosure with a hole', /not covered/, enclosure, [low, top]],
    ['an enclosure upside down', /above the upper/, { ...enclosure, atLeast: '3' }, [low, middle, top]],
  ])('is rejected for %s', (_name, reason, claim, lemmas) => {
    expect(check(claim, lemmas)).toThrow(reason);
  });

  test('needs no lemma exactly up to bend − arcsin(1/T)', () => {
    // The sines of 90° − 36.87° and of 53.13° − 36.87° are 4/5 and 7/25.
    expect(needsNoLemma(OTHER_BEND, coverGoalOf({ ...area, area: '5/4' }))).toBe(true);
    expect(
      needsNoLemma(
        OTHER_BEND,
        coverGoalOf({ ...area, area: '1249999999999999999999/1000000000000000000000' }),
      ),
    ).toBe(false);
    expect(needsNoLemma(OTHER_BEND, coverGoalOf({ ...bent, area: '25/7' }))).toBe(true);
    expect(
      needsNoLemma(OTHER_BEND, coverGoalOf({ ...bent, area: '24999999999999999999/7000000000000000000' })),
    ).toBe(false);
    expect(freeDegrees(coverGoalOf({ ...bent, area: '25/7' }))).toBeCloseTo(degreesOf(OTHER_BEND), 9);
  });

  test('is accepted only if, for every final angle, some lemma has only hallways that the sofa passes', () => {
    const degrees = fc.integer({ min: 3, max: 17 }).map((fives) => 5 * fives);
    const lemma = fc
      .tuple(fc.tuple(degrees, degrees, fc.oneof(degrees, fc.constant(90))), degrees)
      .map(([three, mirrored]) => {
        const [angle, ...final] = three.toSorted((a, b) => a - b);
        return { angles: [angle], mirrored: [mirrored], final };
      });
    const serves = ({ angles: [angle], mirrored: [mirrored], final: [min, max] }, beta, isZ) =>
      angle <= beta &&
      (isZ ? mirrored >= 90 - beta : mirrored <= beta) &&
      (max === 90 || (min <= beta && beta <= max));
    const finalAngles = [53, 57, 62, 67, 72, 77, 82, 87, 90];
    let accepted = 0;
    fc.assert(
      fc.property(fc.array(lemma, { minLength: 1, maxLength: 4 }), fc.boolean(), (lemmas, isZ) => {
        try {
          check({ ...z, corridor: isZ ? 'z' : undefined }, lemmas)();
        } catch (error) {
          return error.name === 'Rejection';
        }
        accepted++;
        return finalAngles.every((beta) => lemmas.some((one) => serves(one, beta, isZ)));
      }),
      { seed: 1, numRuns: 1500 },
    );
    expect(accepted).toBeGreaterThan(100);
  });

  test('decides where a lemma with mirrored hallways starts', () => {
    const { problem } = lemmaOf({ angles: [20], mirrored: [30, 80] });
    expect(degreesOf(finalAnglesOf(problem, corridorOf(bothWays)).from)).toBeCloseTo(80, 0);
    expect(degreesOf(finalAnglesOf(problem, corridorOf(z)).from)).toBeCloseTo(60, 0);
  });
});

describe('a statement', () => {
  const passesZ = 'sofa that passes the Z-shaped corridor Z_D';
  const roundsBend = 'sofa that gets round a bend of arcsin(4/5) ≈ 53.13010235°';

  test.each([
    [area, 'Every moving sofa has area ≤ 2.3.', undefined, '23/10'],
    [bothWays, 'Every ambidextrous sofa has area ≤ 2.3.', undefined, '23/10'],
    [z, `Every ${passesZ} for some D ≥ 7 has area ≤ 1.645.`, undefined, '329/200'],
    [bent, `Every ${roundsBend} has area ≤ 4.`, undefined, '4'],
    [{ ...atLeast, atLeast: '7/3', bend: BEND }, `Some ${roundsBend} has area ≥ 7/3.`, '7/3', undefined],
    [enclosure, 'Some moving sofa has area ≥ 2. Every moving sofa has area ≤ 2.3.', '2', '23/10'],
    [
      { ...z, kind: 'enclosure', atLeast: '8/5' },
      `Some ${passesZ} for every D ≥ 7 has area ≥ 1.6. Every ${passesZ} for some D ≥ 7 has area ≤ 1.645.`,
      '8/5',
      '329/200',
    ],
    [
      rotation,
      'Every moving sofa of area above 2.2, and so every largest one, rotates by at least 79°.',
      undefined,
      undefined,
    ],
  ])('names its course and gives its bounds (%#)', (claim, statement, lowerBound, upperBound) => {
    const { assumptions, ...said } = conclusionOf({ claim, lemmas: [] });
    expect(said).toEqual({ statement, lowerBound, upperBound });
    expect(assumptions).toEqual(claim.kind === 'rotation' ? [expect.stringMatching(/exists \(Gerver/)] : []);
  });
});
