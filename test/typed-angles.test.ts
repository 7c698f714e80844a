import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decimalAbove, run } from '../shared';
import { parseExecutionInput } from '../shared/cloud/input';
import { fromExact } from '../shared/kernel/exact/rational';
import { degreesOf } from '../shared/kernel/problem/angle';
import { parseDegreeList, parseDegrees } from '../shared/profile/degrees';
import { secondsIn } from '../shared/profile/duration';
import { profileFromJson } from '../shared/profile/profile';
import { areRoundings } from '../shared/profile/typed-problem';
import { checkRequest } from '../shared/theorems/requests/request';
import { FIXTURES, scratch, sofa } from './support';

const degreesIn = (profile) => profileFromJson(profile).problem.angles.map(degreesOf);
/** With no goal, very small angles would also be warned of, as too flat to round finely enough. */
const warningsOf = (profile) => profileFromJson({ gap: 0.001, ...profile }).warnings;
const near = (list) => list.map((degrees) => expect.closeTo(degrees, 7));
const fromRadians = (radians) => (radians * 180) / Math.PI;

describe('radians', () => {
  test.each([
    ['0.5rad', '28.647889756541'],
    ['1/2 Radians', '28.647889756541'],
    [`${Math.PI / 3}rad`, '60'],
    ['pi/6 rad', '30'],
    ['0.25π', '45'],
  ])('%s is %s°', (text, degrees) => {
    expect(parseDegrees(text, 'angle').equals(degrees)).toBe(true);
  });

  test.each(['0.1rad:0.7rad:0.2rad', '0.1:0.7:0.2rad'])('the range %s reaches its end', (range) => {
    expect(parseDegreeList(range, 'angles', 9).map(Number)).toEqual(
      near([0.1, 0.3, 0.5, 0.7].map(fromRadians)),
    );
  });

  test('are read in each field of a profile and of a request', () => {
    const { problem } = profileFromJson({ angles: ['0.3rad'], final: { min: '0.9rad' }, bend: '1rad' });
    const angles = [problem.angles[0], problem.final.min, problem.bend];
    expect(angles.map(degreesOf)).toEqual(near([0.3, 0.9, 1].map(fromRadians)));
    expect(checkRequest({ enclose: 1, bend: `${Math.PI / 3}rad` })).toMatchObject({ bendDegrees: '60' });
    expect(checkRequest({ enclose: 1, bend: '0.5:1:0.5rad' }).bends).toHaveLength(2);
    expect(fromExact(checkRequest({ rotation: '1.4rad' }).degrees).valueOf()).toBeCloseTo(
      fromRadians(1.4),
      9,
    );
  });

  test('without a unit get a warning', () => {
    const looks = [expect.stringMatching(/looks like radians.* write [\d.]+rad/)];
    expect(warningsOf({ angles: [0.2838, 0.5325, 0.7812, 1.0383, 1.287] })).toEqual(looks);
    expect(warningsOf({ angles: '0.1:1.5:0.1' })).toEqual(looks);
    expect(warningsOf({ angles: '0.3, 0.5, 0.7rad' })).toEqual(looks);
    expect(warningsOf({ angles: [30], mirroredAngles: [0.5] })).toEqual(looks);
    expect(sofa(['prove', '--rotation', '1.4', '--estimate']).stderr).toMatch(
      /^--rotation: 1.4 looks like radians/,
    );
    expect(() => checkRequest({ enclose: 1, bend: 1.05 })).toThrow('for radians, write 1.05rad');
  });

  test.each([[[0.5, 30]], ['0.5:89:0.5'], [['0.5°', '1deg']], [['0.5rad']], [[[3, 4, 5]]]])(
    '%j gets no warning',
    (angles) => expect(warningsOf({ angles })).toEqual([]),
  );
});

describe('a range with the ends of the turn', () => {
  test('leaves them out, and says so', () => {
    expect(degreesIn({ angles: '0:90:18' })).toEqual(near([18, 36, 54, 72]));
    expect(degreesIn({ angles: [0, 20, 40, 60], bend: 60 })).toEqual(near([20, 40]));
    expect(profileFromJson({ angles: '0:90:45' }).notices[0]).toMatch(/at 0° and 90° .* left out/);
  });

  test('is refused by the places that were typed', () => {
    expect(() => profileFromJson({ angles: [0, 30, 30] })).toThrow(/^angles\[2\]: .* given twice/);
    expect(() => profileFromJson({ angles: '0:90:90' })).toThrow('none is left');
  });
});

describe('rounding', () => {
  const THREE = { angles: [30, 45, 60] };
  const SMALL = [451, 780, 901];
  const bound = async (profile, options) => (await run(profile, { workers: 1, ...options })).upperBound;

  test('gives the digits of the typed angles', async () => {
    expect(decimalAbove(await bound(THREE, { gap: '1e-9' }), 6)).toBe('2.433173');
    // With triples within 0.05°, G is 2.433484.
    expect((await run(THREE, { target: '2.4332', workers: 1 })).status).toBe('certified');
  });

  test.each([
    [{ angles: [3] }, 1e-3],
    [{ angles: [20, 70], mirroredAngles: [35] }, 1e-4],
    [{ angles: [2, 7], bend: 10 }, 1e-3],
    [{ angles: [20, 40], final: { min: 61, max: 67 } }, 1e-4],
  ])('of %j costs less than the gap %d', async (profile, gap) => {
    const { problem } = profileFromJson({ ...profile, gap });
    const [rounded, typed] = await Promise.all(
      [problem, profile].map((each) => bound(each, { gap: gap / 100 })),
    );
    expect(Math.abs(fromExact(rounded).sub(fromExact(typed)).valueOf())).toBeLessThan(gap);
  });

  test('is warned of where it may decide a target', async () => {
    const noticesFor = async (target) => {
      const onNotice = jest.fn();
      await run(THREE, { target, workers: 1, onNotice });
      return onNotice.mock.calls.join();
    };
    expect(await noticesFor('2.43')).toMatch(/rounding the degrees may decide/);
    expect(await noticesFor('2.5')).not.toMatch(/may decide/);
  });

  test('is as the user says, or small where the gap allows', () => {
    for (const more of [{ gap: '1e-9', angleTolerance: 0.05 }, { gap: 0.5 }])
      expect(profileFromJson({ ...THREE, ...more }).problem.angles[0]).toEqual(SMALL);
    const { json } = sofa(['run', '-', '--target', '3', '--angle-tolerance', '0.05', '--json'], '[30]');
    expect(json.problem.angles).toEqual([SMALL]);
    expect(() => profileFromJson({ ...THREE, angleTolerance: 0 })).toThrow(
      'angleTolerance: must be at least',
    );
  });

  test('is the simplest within a wide tolerance, and keeps the order of the angles', () => {
    const [wide, plain] = [{ angleTolerance: 1 }, {}].map((more) =>
      profileFromJson({ angles: [37], ...more }),
    );
    expect(wide.problem.angles).toEqual([[3, 4, 5]]);
    expect(areRoundings(plain.problem, wide.problem, plain.typed.problem)).toBe(true);
    const [first, second] = profileFromJson({ angles: [36, 37], angleTolerance: 5 }).problem.angles.map(
      degreesOf,
    );
    expect(first).toBeLessThan(second);
  });

  test('is the same in the cloud', () => {
    const input = { ...THREE, gap: '1e-9' };
    expect(parseExecutionInput(input).profile.problem.angles.map(degreesOf)).toEqual(near(THREE.angles));
  });

  test.each([
    [{ angles: [36.8698977], gap: '1e-9' }, /no nearer triple has up to 15 digits/],
    [{ angles: [60], final: { min: [780, 451, 901] }, gap: '1e-6' }, /nearer triples make no valid profile/],
  ])('of %j cannot be near enough, and says so', (profile, warning) => {
    expect(warningsOf(profile)).toEqual([expect.stringMatching(warning)]);
  });

  test('does not hide a checkpoint of release 0.3 that the command named itself', () => {
    const kept = join(scratch, 'state/sofa/bb1d89ca129001d1.checkpoint');
    cpSync(join(FIXTURES, 'checkpoints/v2-degrees'), kept, { recursive: true });
    const { json } = sofa(['run', '-', '--gap', '1e-9', '--resume', '--json'], JSON.stringify(THREE));
    expect([json.status, json.problem.angles[0]]).toEqual(['certified', SMALL]);
  });

  test("lets a run's witness be drawn, whatever its goal", () => {
    writeFileSync(join(scratch, 'three.json'), JSON.stringify(THREE));
    const { stdout } = sofa(['run', 'three.json', '--gap', '0.01', '--json']);
    expect(sofa(['picture', 'three.json', '--witness', '-', '--out', 'three.svg'], stdout).code).toBe(0);
  });
});

describe('a time', () => {
  test.each([
    ['90', 90],
    ['1e-3', 0.001],
    ['20s', 20],
    ['1m', 60],
    ['1m30s', 90],
    ['1.5 hours', 5400],
    ['2H', 7200],
    ['250ms', 0.25],
    ['1m30', Number.NaN],
    ['30s1m', Number.NaN],
    ['', Number.NaN],
  ])('%j is %d seconds', (text, seconds) => expect(secondsIn(text)).toBe(seconds));

  test('may have units in a flag, an option and a profile', async () => {
    expect(sofa(['run', 'example-45', '--max-seconds', '1m']).code).toBe(0);
    expect(sofa(['run', 'example-45', '--max-seconds', '1y']).stderr).toMatch('such as 20s, 1m30s or 2h');
    expect((await run('example-45', { maxSeconds: '1m', workers: 1 })).status).toBe('certified');
    expect(profileFromJson({ angles: [45], budget: { seconds: '2m' } }).budget.seconds).toBe(120);
  });
});
