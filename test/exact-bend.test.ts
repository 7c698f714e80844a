import { checkClaim, conclusionOf, parseHeader } from '../shared/kernel';
import { isCloseTo } from '../shared/kernel/corridor/exact-bend';
import { fromExact, toExact } from '../shared/kernel/exact/rational';
import { leastVersionOf } from '../shared/kernel/format/header';
import { angleNear, preciseAngle, RIGHT_ANGLE } from '../shared/kernel/problem/angle';
import { checkSofa } from '../shared/kernel/sofa/check';
import { sofaPiece } from '../shared/search/sofa/write';
import { checkRequest } from '../shared/theorems/requests/request';

const KAPPA = fromExact('10000000035/10000000000');
const bend = preciseAngle(60);
const course = { ambidextrous: false, bend, bendDegrees: '60' };
const lemma = (bound, changes = {}) => ({
  problem: { angles: [angleNear(10)], mirroredAngles: [], final: { min: bend, max: bend }, bend },
  method: 'fast',
  floor: '1',
  bound,
  ...changes,
});
const header = (changes = {}, bound = '3') => ({
  claim: { kind: 'area', area: '4', ...course, ...changes },
  lemmas: [lemma(bound)],
});
const parse = (value, version) => parseHeader(Buffer.from(JSON.stringify(value)), version);

describe('an exact bend', () => {
  test('is named by its degrees, and a bare triple as before', () => {
    expect(conclusionOf(header()).statement).toBe('Every sofa that gets round a bend of 60° has area ≤ 4.');
    expect(conclusionOf(header({ bendDegrees: undefined })).statement).toMatch(/bend of arcsin\(.*≈ 60°/);
  });

  test('needs lemmas that are the factor below the claim', () => {
    const area = toExact(KAPPA.mul(3));
    expect(() => checkClaim(header({ area }))).not.toThrow();
    expect(() => checkClaim(header({ area }, '3000000000001/1000000000000'))).toThrow(/bound above the area/);
  });

  test('needs an area that bounds the diameter', () => {
    const area = (times) => toExact(KAPPA.mul(times).div(60));
    expect(() => checkClaim(header({ area: area(128) }, '2'))).not.toThrow();
    expect(() => checkClaim(header({ area: area(127) }, '2'))).toThrow(/too small to bound the length/);
  });

  test.each([
    [{ bendDegrees: '60000000002/1000000000' }, /not within/],
    [{ bendDegrees: '59999999998/1000000000' }, /not within/],
    [{ bendDegrees: '30' }, /not within/],
    [{ bend: undefined }, /must give its triple/],
    [{ bend: preciseAngle(9.9), bendDegrees: '99/10' }, /not from 10°/],
    [{ bendDegrees: `${6n * 10n ** 21n + 1n}/${10n ** 20n}` }, /too many digits/],
    [{ bend: RIGHT_ANGLE, bendDegrees: '90' }, /must name no bend/],
  ])('is rejected with %j', (changes, reason) => {
    expect(() => checkClaim(header(changes))).toThrow(reason);
  });

  test('may lie 10⁻⁹° from its triple on either side, and no further', () => {
    // arcsin(3/5) = 36.869897645844021…°
    const isNear = (units) => isCloseTo([3, 4, 5], fromExact(`${units}/1000000000000`));
    expect([36869897644844, 36869897644845, 36869897646844, 36869897646845].map(isNear)).toEqual([
      false,
      true,
      true,
      false,
    ]);
  });

  describe('shrinks a polygon', () => {
    const unturned = (u, v) => ({ p: 0, q: 1, u, v });
    const turned = (u, v) => ({ p: bend[0], q: bend[1] + bend[2], u, v });
    const turn = [unturned(-0.25, 0), turned(0, -0.25)];
    const block = (left) => {
      const columns = [left, 1 / 16].map((x) => ({ x, floor: 3 / 8, ceiling: 1 / 2 }));
      return sofaPiece({ columns, turns: [turn] });
    };

    test('by the factor', () => {
      const area = toExact(fromExact('1/64').div(KAPPA));
      expect(checkSofa({ ...course, atLeast: area }, block(-1 / 16)).area).toBe(area);
      expect(() => checkSofa({ ...course, atLeast: '1/64' }, block(-1 / 16))).toThrow(/below the area/);
    });

    test('only if it is short', () => {
      expect(() => checkSofa({ ...course, atLeast: '1' }, block(-49))).toThrow(/too long/);
    });
  });
});

describe('a typed bend', () => {
  test.each([60, '60', '60°', 'pi/3', 'π/3', 'PI / 3', '2pi/6', '2*π/6'])('%p is exactly 60°', (typed) => {
    expect(checkRequest({ area: 3, bend: typed })).toEqual({ kind: 'area', area: '3', ...course });
  });

  test('keeps its degrees in a sweep, where a right angle names none', () => {
    const { bends } = checkRequest({ enclose: 1, bend: 'pi/7,22.5,pi/3:pi/2:pi/6' });
    expect(bends.map(({ request }) => request.bendDegrees)).toEqual(['45/2', '180/7', '60', undefined]);
  });

  test.each([
    ['pi', /180° is not supported/],
    ['pi/0', /not an angle/],
    ['60.00000000000000000001', /at most 19 decimal places/],
    ['9.9999999999999999999', /10°/],
  ])('%p is refused', (typed, reason) => {
    expect(() => checkRequest({ area: 3, bend: typed })).toThrow(reason);
  });

  test('is held to its triple in a plan', () => {
    const { claim, lemmas } = header({ bendDegrees: '61' });
    expect(() => checkRequest({ plan: { claim, problems: [lemmas[0].problem] } })).toThrow(/not within/);
  });
});

describe('version 3', () => {
  const ridge = { ...header({ bendDegrees: undefined }), lemmas: [lemma('3', { method: 'ridge' })] };

  test.each([
    ['an exact bend', header()],
    ['a ridge lemma', ridge],
  ])('is needed for %s', (_name, value) => {
    expect(leastVersionOf(parse(value, 3))).toBe(3);
    for (const version of [1, 2]) expect(() => parse(value, version)).toThrow(/needs format version 3/);
  });

  test('takes a ridge lemma in a cover, but not as a bound on G', () => {
    expect(() => checkClaim(ridge)).not.toThrow();
    expect(() => checkClaim({ ...ridge, claim: { kind: 'bound' } })).toThrow(/does not bound G/);
  });
});
