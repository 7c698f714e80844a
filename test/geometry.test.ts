import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import Fraction from 'fraction.js';
import {
  decimalAbove,
  decimalBelow,
  exactText,
  fromDouble,
  fromExact,
} from '../shared/kernel/exact/rational';
import { areaAt, evaluateBox } from '../shared/kernel/geometry/evaluate';
import { pointBox } from '../shared/kernel/geometry/region';
import { lengthBound, rootBox } from '../shared/kernel/geometry/root-box';
import { unitRootBox } from '../shared/kernel/geometry/unit-frame';
import {
  angleFault,
  angleNear,
  compareAngles,
  cos,
  degreesOf,
  preciseAngle,
  RIGHT_ANGLE,
  simplestAngleBetween,
} from '../shared/kernel/problem/angle';
import { reachesDegrees } from '../shared/kernel/problem/degrees';
import { fNormal, hasButterfly, problemFault, problemText } from '../shared/kernel/problem/problem';
import { parseRational } from '../shared/profile/number';
import { witnessFrom } from '../shared/search/witness';
import { anyShape, holds, normalisedPoint, unitFramePoint } from './shapes';
import { FIXTURES, sofa } from './support';

const VECTORS = join(FIXTURES, 'vectors');
const jsonLines = (text) => text.trim().split('\n').map(JSON.parse);
const seeded = { seed: 1706, numRuns: 300 };

describe('sofa eval', () => {
  const names = readdirSync(VECTORS).flatMap((file) => file.match(/^(.*)\.profile\.json$/)?.[1] ?? []);

  test.each(names)('matches the vectors of %s to the digit', (name) => {
    const cases = join(VECTORS, `${name}.cases.jsonl`);
    const { stdout } = sofa(['eval', join(VECTORS, `${name}.profile.json`), '--boxes', cases]);
    expect(jsonLines(stdout)).toEqual(
      jsonLines(readFileSync(cases, 'utf8')).map(({ box, ...areas }) => areas),
    );
  });

  test('reads JSON numbers exactly, and gives 0 for an empty region', () => {
    const lines = [
      '{"box":[[0,0],[0.10000000000000000001,"0.10000000000000000001"]]}',
      '{"box":[[-9,-9],[-9,-9]]}',
    ];
    const [precise, empty] = jsonLines(sofa(['eval', 'example-45', '--boxes', '-'], lines.join('\n')).stdout);
    expect(precise.gamma).toBe(precise.g);
    expect(empty).toEqual({ gamma: '0', totalArea: '0', g: '0' });
  });

  test.each([
    ['{"box":[["0","1"]]}', /line 2: box: expected a list of 2/],
    ['{"box":[["1","0"],["0","1"]]}', /line 2: box\[0\]: the lower end/],
    ['{"box":[["0","1"],["x","1"]]}', /line 2: box\[1\]: "x" is not a number/],
    ['{"box"', /line 2: not valid JSON/],
  ])('refuses %s', (line, message) => {
    expect(sofa(['eval', 'example-45', '--boxes', '-'], `\n${line}`)).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(message),
    });
  });
});

describe('normalised points', () => {
  test('still hold their shape, whose outline has its area', () => {
    const property = fc.property(anyShape, ({ problem, area, vertices }) => {
      const shoelace = vertices.map(([x, y], i) =>
        x.sub(vertices.at(i - 1)[0]).mul(y.add(vertices.at(i - 1)[1])),
      );
      expect(shoelace.reduce((sum, term) => sum.add(term)).div(-2)).toEqual(area);
      expect(areaAt(problem, normalisedPoint(problem, vertices)).gte(area)).toBe(true);
    });
    fc.assert(property, seeded);
  });

  test('lie in the root box, after a translation', () => {
    const property = fc.property(anyShape, ({ problem, vertices }) => {
      const anchor = problem.angles.length >> 1;
      const shift = hasButterfly(problem)
        ? 0
        : normalisedPoint(problem, vertices)[2 * anchor].div(cos(fNormal(problem, problem.angles[anchor])));
      const moved = vertices.map(([x, y]) => [x.sub(shift), y]);
      expect(holds(rootBox(problem), normalisedPoint(problem, moved))).toBe(true);
    });
    fc.assert(property, seeded);
  });

  test('lie in the root box of the unit frame', () => {
    const property = fc.property(anyShape, ({ problem, area, vertices }) => {
      expect(holds(unitRootBox(problem, area), unitFramePoint(problem, vertices))).toBe(true);
    });
    fc.assert(property, seeded);
  });
});

/** Evenly spaced hallways, with inner walls through (±a, 0): the corner moves on an arc, as Hammersley's does. */
function hammersley(degrees, count) {
  const bend = preciseAngle(degrees);
  const spacing = degrees / (count + 1);
  const angles = Array.from({ length: count }, (_, i) => angleNear(spacing * (i + 1), spacing / 100));
  const b = (degrees * Math.PI) / 180;
  const a = Math.sin(b) ** 2 / (b - Math.sin(b) * Math.cos(b));
  return {
    problem: { angles, mirroredAngles: [], final: { min: bend, max: bend }, bend },
    offsets: angles.flatMap(([sine, cosine]) => {
      const alpha = Math.atan2(sine, cosine);
      return [a * Math.sin(b - alpha), a * Math.sin(alpha)];
    }),
    area: a + b + 1 / Math.tan(b),
  };
}

describe('a witness with many hallways', () => {
  test.each([90, 45, 10])(
    "has nearly the area of a sofa of Hammersley's kind, for a bend of %d°",
    (degrees) => {
      const { problem, offsets, area } = hammersley(degrees, 500);
      const found = fromExact(witnessFrom(problem, offsets).area).valueOf();
      expect(found).toBeGreaterThan(area);
      expect(found).toBeLessThan(1.002 * area);
    },
  );

  test('is rounded down, by very little', () => {
    const { problem, offsets } = hammersley(60, 65);
    const { point, area } = witnessFrom(problem, offsets);
    const loss = fromExact(evaluateBox(problem, pointBox(point.map(fromExact))).totalArea).sub(
      fromExact(area),
    );
    expect(loss.gt(0) && loss.lt(fromExact(`1/${10n ** 21n}`))).toBe(true);
  });
});

describe('a problem', () => {
  const { problem } = hammersley(60, 3);
  const large = hammersley(90, 3000).problem;

  test.each([
    [{ bend: [13, 84, 85] }, 'bend', /between 10° and 170°/],
    [{ bend: [3, 4, 6] }, 'bend', /not a Pythagorean triple/],
    [{ mirroredAngles: [[3, 4, 5]] }, 'mirroredAngles', /only for a bend of 90°/],
    [{ angles: [[12, 5, 13]] }, 'angles[0]', /between 0.06° and 59.94°$/],
    [{ angles: [problem.bend] }, 'angles[0]', /out of range/],
    [{ final: { min: problem.bend, max: RIGHT_ANGLE } }, 'final.max', /or be 60°/],
    [
      {
        angles: [
          [4, 3, 5],
          [3, 4, 5],
          [6, 8, 10],
          [4, 3, 5],
        ],
      },
      'angles[2]',
      /given twice/,
    ],
    [{ angles: Array(20_001).fill([3, 4, 5]) }, 'angles', /at most 20000/],
  ])('with a bend is refused for fault %#', (change, field, reason) => {
    expect(problemFault({ ...problem, ...change })).toEqual({ field, reason: expect.stringMatching(reason) });
  });

  test('may have flatter walls only if it is too large for a tree', () => {
    expect(problemFault(large)).toBeUndefined();
    expect(problemFault({ ...large, angles: large.angles.slice(0, 64) })).toMatchObject({
      field: 'angles[0]',
    });
  });

  test('is named by its bend, and briefly but distinctly if it is large', () => {
    expect(problemText(problem)).toContain(`bend (${problem.bend})`);
    expect(problemText(large)).toMatch(/^G\[angles .{20,80}, 3000 in all, SHA-256 \w{16}\]$/);
    expect(problemText({ ...large, angles: large.angles.with(7, [3, 4, 5]) })).not.toBe(problemText(large));
  });

  test('bounds the length of a shape by its middle hallway', () => {
    expect(lengthBound(problem).valueOf()).toBeCloseTo(2 / Math.tan(Math.PI / 12), 3);
  });
});

describe('angles from degrees', () => {
  /** The half-angle tangent, by one mediant at a time. */
  function slowWalk(least, most) {
    const [low, high] = [least, most].map((degrees) => Math.tan((degrees * Math.PI) / 360));
    for (
      let [left, right] = [
        [0, 1],
        [1, 0],
      ];
      ;
    ) {
      const [p, q] = [left[0] + right[0], left[1] + right[1]];
      if (p < low * q) left = [p, q];
      else if (p > high * q) right = [p, q];
      else return new Fraction(p, q);
    }
  }

  test('are the simplest in their range', () => {
    const anyRange = fc.tuple(fc.integer({ min: 100, max: 89_900 }), fc.constantFrom(0.05, 1e-4, 1e-9));
    const property = fc.property(anyRange, ([thousandths, reach]) => {
      const range = [thousandths / 1000 - reach, thousandths / 1000 + reach];
      const [sine, cosine, hypotenuse] = simplestAngleBetween(...range);
      expect(new Fraction(sine, hypotenuse + cosine)).toEqual(slowWalk(...range));
    });
    fc.assert(property, seeded);
    expect(() => simplestAngleBetween(-2, -1)).toThrow(RangeError);
  });

  test('come within 10⁻⁹ degrees, where a triple can', () => {
    for (let degrees = 10; degrees < 90; degrees += 2.5) {
      expect(angleFault(preciseAngle(degrees), false)).toBeUndefined();
      expect(Math.abs(degreesOf(preciseAngle(degrees)) - degrees)).toBeLessThan(1e-9);
    }
    expect([90, 53.130102354, 53.130102].map(preciseAngle)).toEqual([RIGHT_ANGLE, [4, 3, 5], undefined]);
  });
});

describe('exact numbers', () => {
  test('decimals are read exactly and printed outward', () => {
    expect(
      ['2.37', '237/100', '23.7e-1', '+.237E1'].map((text) => parseRational(text, 'x').toFraction()),
    ).toEqual(Array(4).fill('237/100'));
    expect([decimalBelow('2/3', 3), decimalAbove('2/3', 3)]).toEqual(['0.666', '0.667']);
    expect([decimalBelow('-2/3', 3), decimalAbove('-2/3', 3)]).toEqual(['-0.667', '-0.666']);
    expect(['237/100', '1/3', '10', '0'].map(exactText)).toEqual(['2.37', '1/3', '10', '0']);
    expect(fromDouble(0.1).toFraction()).toBe('3602879701896397/36028797018963968');
  });

  test('an angle is compared with degrees to many places', () => {
    // arcsin(4/5) = 53.130102354155978…°
    expect(reachesDegrees([4, 3, 5], new Fraction('53.130102354155'))).toBe(true);
    expect(reachesDegrees([4, 3, 5], new Fraction('53.130102354156'))).toBe(false);
  });
});

test('angles are ordered over the whole circle, so that none is taken for its supplement', () => {
  const rising = [
    [-3, -4, 5],
    [-1, 0, 1],
    [-3, 4, 5],
    [0, 1, 1],
    [4, 3, 5],
    [1, 0, 1],
    [4, -3, 5],
    [0, -1, 1],
  ];
  for (const [i, first] of rising.entries())
    for (const [j, second] of rising.entries()) expect(compareAngles(first, second)).toBe(Math.sign(i - j));
});
