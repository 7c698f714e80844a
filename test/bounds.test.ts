import fc from 'fast-check';
import { FastLeafChecker } from '../shared/kernel/check/fast-leaf';
import { checkChordTree } from '../shared/kernel/check/tree';
import { Fraction } from '../shared/kernel/exact/fraction';
import { ceilOf, floorOf, fromDouble, fromExact } from '../shared/kernel/exact/rational';
import { NodeTag } from '../shared/kernel/format/constants';
import { PieceReader } from '../shared/kernel/format/piece-reader';
import { evaluateBox } from '../shared/kernel/geometry/evaluate';
import { sideConditions } from '../shared/kernel/geometry/side-conditions';
import { profileFromJson } from '../shared/profile/profile';
import { Ascent } from '../shared/search/fast/ascent';
import { LeafProof } from '../shared/search/fast/proof';
import { Relaxation } from '../shared/search/fast/relaxation';
import { proveByChords } from '../shared/search/fast/whole-tree';
import { clamp, GRID, rootEnds } from '../shared/search/grid';
import { SweptArea } from '../shared/search/paper/swept-area';
import { PieceWriter } from '../shared/search/piece-writer';
import { anyPoint, anyShape, leftToRight, satisfies, unitFramePoint, upsideDown } from './shapes';

const seeded = { seed: 6630, numRuns: 250 };
const anyMargins = fc.array(fc.constantFrom(0, 0, 2 ** -30, 2 ** -10, 2 ** -5, 0.25), {
  minLength: 18,
  maxLength: 18,
});

/** The shape's point in the unit frame, for a mirror image that meets the side conditions. */
function representative({ problem, vertices }) {
  const conditions = sideConditions(problem);
  const images = [vertices, leftToRight(vertices), upsideDown(vertices), upsideDown(leftToRight(vertices))];
  return images
    .map((image) => unitFramePoint(problem, image))
    .find((point) => conditions.every((each) => satisfies(each, point)));
}

/** A proof for a box around the point, made from wherever a few moves lead. */
function proofAround(problem, point, margins, moves, threshold) {
  const relaxation = new Relaxation(problem, sideConditions(problem));
  relaxation.threshold = threshold;
  const ascent = new Ascent(relaxation, 'chords');
  for (const [i, value] of point.entries()) {
    const room = i === point.length - 1 ? 0.01 : 1;
    ascent.lo[i] = Number(floorOf(value.sub(fromDouble(room * margins[2 * i])).mul(GRID))) / GRID;
    ascent.hi[i] = Number(ceilOf(value.add(fromDouble(room * margins[2 * i + 1])).mul(GRID))) / GRID;
    ascent.point[i] = margins[i] > 0 ? ascent.hi[i] : ascent.lo[i];
  }
  ascent.start();
  for (let move = 0; move < moves; move++) ascent.advance();
  return { ascent, proof: new LeafProof(relaxation, ascent.lo, ascent.hi) };
}

function checkExactly(problem, { ascent, proof }, bound) {
  const piece = new PieceWriter();
  proof.write(piece);
  const reader = new PieceReader(piece.finish());
  expect(reader.byte()).toBe(NodeTag.leaf);
  const onGrid = (ends) => Array.from(ends, (end) => BigInt(end * GRID));
  new FastLeafChecker(problem, bound, sideConditions(problem)).check(reader, {
    lo: onGrid(ascent.lo),
    hi: onGrid(ascent.hi),
  });
  expect(reader.isDone).toBe(true);
}

describe('the fast bound', () => {
  test('side conditions exclude no shape but for its mirror images', () => {
    fc.assert(
      fc.property(anyShape, (shape) => representative(shape) !== undefined),
      seeded,
    );
  });

  test('is never below a shape in its box, in floating point or in the checker', () => {
    const used = { pinches: 0, conditions: 0, tight: 0 };
    const property = fc.property(
      anyShape,
      anyMargins,
      fc.nat(6),
      fc.boolean(),
      (shape, margins, moves, thin) => {
        const { problem, area } = shape;
        const around = proofAround(
          problem,
          representative(shape),
          thin ? margins.map(() => 0) : margins,
          moves,
          area.valueOf(),
        );

        const bound = fromDouble(around.proof.areaBound());

        expect(bound.gte(area)).toBe(true);
        checkExactly(problem, around, bound);
        expect(() => checkExactly(problem, around, area.sub(fromExact('1/1000000000000000')))).toThrow(
          /does not prove/,
        );
        used.pinches += around.ascent.relaxation.pinches.length;
        used.conditions += Number(around.ascent.relaxation.multipliers.some((multiplier) => multiplier > 0));
        used.tight += Number(bound.sub(area).lt(1e-7));
      },
    );
    fc.assert(property, seeded);
    expect(Math.min(...Object.values(used))).toBeGreaterThan(10);
  });
});

describe('a whole tree under extra conditions', () => {
  const { problem } = profileFromJson({ angles: [10, 20, 30, 40, 50, 60, 70, 80] });
  const [target, floor] = [fromExact('5549/2500'), fromExact('11/5')];
  /** constant + Σ coefficient · coordinate ≥ 0, from an object of coefficients. */
  const condition = (constant, terms) => ({
    constant: new Fraction(constant),
    terms: Object.entries(terms).map(([at, by]) => ({
      coordinate: Number(at),
      coefficient: new Fraction(by),
    })),
  });
  const outOfOrder = condition(0, { 0: -1, 2: 1 });
  const inOrder = condition(0, { 0: 1, 2: -1 });
  const check = (tree, conditions, bound = target, from = floor) =>
    checkChordTree(new PieceReader(tree), problem, conditions, bound, from);

  test('proves the order of two corners, and nothing else', () => {
    const { tree, leaves } = proveByChords(problem, [outOfOrder], target, floor, 1000);

    expect(check(tree, [outOfOrder])).toBe(leaves);
    expect(() => check(tree, [inOrder])).toThrow(/does not prove/);
    expect(() => check(tree, [])).toThrow(/side condition that does not exist/);
    expect(() => check(tree, [outOfOrder], floor)).toThrow(/does not prove/);
    expect(() => check(tree, [outOfOrder], target, fromExact('3'))).toThrow(/below the floor/);
    expect(() => check(tree.slice(0, -1), [outOfOrder])).toThrow(/cut short/);
    expect(() => check(Uint8Array.of(NodeTag.open), [outOfOrder])).toThrow(/leaves a box open/);
  });

  test.each([
    ['contradict each other', [condition('-1/100', { 4: 1, 6: -1 }), condition(0, { 4: -1, 6: 1 })]],
    ['leave the root box', [condition(-3, { 4: 1 })]],
    ['are a false constant', [condition(-1, {})]],
  ])('closes where the conditions %s', (_name, conditions) => {
    const { tree, leaves } = proveByChords(problem, conditions, target, floor, 5000);
    expect(check(tree, conditions)).toBe(leaves);
  });

  test('is not found for a false fact, past its budget, or with too many conditions', () => {
    expect(proveByChords(problem, [inOrder], target, floor, Infinity)).toBeUndefined();
    expect(proveByChords(problem, [outOfOrder], target, floor, 20)).toBeUndefined();
    expect(() => proveByChords(problem, Array(241).fill(inOrder), target, floor, 20)).toThrow(/at most 256/);
  });

  test('is never found below a shape that meets the conditions', () => {
    let provedAbove = 0;
    const property = fc.property(anyShape, fc.nat(3), fc.constantFrom(1, -1), (shape, pick, sign) => {
      const { problem, area, vertices } = shape;
      const at = 2 * (pick % problem.angles.length);
      const beyond = [condition(unitFramePoint(problem, vertices)[at].mul(-sign), { [at]: sign })];
      const proofAt = (factor) => proveByChords(problem, beyond, area.mul(factor), fromExact('1/2'), 500);
      expect(proofAt('0.9999')).toBeUndefined();
      provedAbove += Number(proofAt('1.05') !== undefined);
    });
    fc.assert(property, { ...seeded, numRuns: 60 });
    expect(provedAbove).toBeGreaterThan(10);
  });
});

describe("the paper's bound in floating point", () => {
  test('is never below the exact one, and barely above it', () => {
    const property = fc.property(anyPoint, anyMargins, ({ problem, point }, margins) => {
      fc.pre(!problem.exitWidth);
      const root = rootEnds({ problem, method: 'paper', floor: '1' });
      const inRoot = (value, i) => clamp(Math.round(value * GRID) / GRID, root.lo[i], root.hi[i]);
      const lo = point.map((value, i) => inRoot(value.valueOf() - margins[2 * i], i));
      const hi = point.map((value, i) => inRoot(value.valueOf() + margins[2 * i + 1], i));
      const swept = new SweptArea(problem, root);

      swept.measure(lo, hi);

      const exact = evaluateBox(
        problem,
        lo.map((end, i) => [fromDouble(end), fromDouble(hi[i])]),
      );
      expect(fromDouble(swept.component).gte(fromExact(exact.gamma))).toBe(true);
      expect(fromDouble(swept.total).gte(fromExact(exact.totalArea))).toBe(true);
      expect(swept.total).toBeCloseTo(fromExact(exact.totalArea).valueOf(), 7);
    });
    fc.assert(property, seeded);
  });

  test('joins parts that touch in one point, and parts those that do not', () => {
    const problem = { angles: [[3, 4, 5]], mirroredAngles: [], final: { min: [1, 0, 1], max: [1, 0, 1] } };
    const swept = new SweptArea(problem, rootEnds({ problem, method: 'paper', floor: '1' }));
    swept.measure([0, 1.25], [0, 1.25]);
    expect(swept.component).toBeCloseTo(35 / 12, 8);
    swept.measure([0, 1.25 + 2 ** -20], [0, 1.25 + 2 ** -20]);
    expect(swept.component).toBeCloseTo(5 / 3, 8);
  });
});
