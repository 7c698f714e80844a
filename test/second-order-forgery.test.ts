import { verifyCertificate } from '../shared/kernel';
import { fromExact, roundedUp, toDouble, toExact } from '../shared/kernel/exact/rational';
import { complement } from '../shared/kernel/problem/angle';
import { boundOf } from '../shared/kernel/second-order/bound';
import { Form, UNIT } from '../shared/kernel/second-order/form';
import { CEILING, FLOOR, Lines, lineOf } from '../shared/kernel/second-order/lines';
import { PARTS } from '../shared/kernel/second-order/marks';
import { cornerOf, footOf, LEFT, RIGHT } from '../shared/kernel/second-order/points';
import { MAX_UPDATES, Quadratic } from '../shared/kernel/second-order/quadratic';
import { checkStep, ordersOf } from '../shared/kernel/second-order/step';
import { profileFromJson } from '../shared/profile/profile';
import { findLeaf } from '../shared/search/second-order/leaf/find-leaf';
import { factsOf } from '../shared/search/second-order/leaf/knowledge';
import { leafStepPiece } from '../shared/search/second-order/leaf/step-writer';
import { bestPointFrom, firstRoughShape } from '../shared/search/second-order/shape/best-shape';
import { firstLookAt } from '../shared/theorems/jobs/first-look';
import { withHeader } from './forge';
import { climbHere } from './ladders';

const problemOf = (json) => profileFromJson(json).problem;
const above = (area, gap) => toExact(roundedUp(fromExact(area).add(gap), 9));

describe('a lemma of steps', () => {
  const lower = problemOf({ angles: '5:40:5' }).angles;
  const problem = problemOf({ angles: [...lower, ...lower.map(complement).reverse()] });
  const { area } = firstLookAt(problem).witness;
  const bound = above(area, '0.00001');
  const { steps } = climbHere(problem, bound);
  const pieces = steps.map(({ piece }) => piece);
  const lemma = { problem, method: 'second-order', floor: bound, bound };
  const reasonFor = async (withPieces, changes = {}) => {
    const header = { claim: { kind: 'bound' }, lemmas: [{ ...lemma, ...changes }] };
    return (await verifyCertificate([withHeader(header, withPieces)])).reason;
  };
  const reports = pieces.map((piece) => checkStep({ ...lemma, ...problem }, piece));

  test('is valid as the ladder made it', async () => {
    expect(new Set(steps.map(({ rung }) => rung.kind))).toEqual(new Set(['chords', 'leaf']));
    expect(await reasonFor(pieces)).toBeUndefined();
  });

  test('is rejected without any one of its facts, even where the mirror image of that fact is there', async () => {
    for (const index of pieces.slice(0, -1).keys()) {
      expect(await reasonFor(pieces.toSpliced(index, 1))).toContain(
        `no earlier step proves the fact ${reports[index].fact}`,
      );
    }
    expect(await reasonFor(pieces.slice(0, -1))).toMatch(/no step proves the lemma/);
    expect(await reasonFor([...pieces, pieces[0]])).toMatch(/follows the one that proves the lemma/);
  });

  test('is rejected if a leaf is cut short, which is not called a tree', async () => {
    expect(await reasonFor(pieces.with(-1, pieces.at(-1).subarray(0, -1)))).toMatch(/a step is cut short$/);
  });

  test('is rejected if a fact comes after its use', async () => {
    expect(await reasonFor([...pieces.slice(1, -1), pieces[0], pieces.at(-1)])).toMatch(/no earlier step/);
  });

  test('is rejected with a step on hallways that are not its own', async () => {
    const fewer = { ...problem, angles: problem.angles.slice(1) };
    expect(await reasonFor(pieces, { problem: fewer })).toMatch(/is not one of the lemma's/);
    const mirrored = { ...problem, angles: [[3, 4, 5]], mirroredAngles: problem.angles };
    expect(await reasonFor(pieces, { problem: mirrored })).toMatch(/is not one of the lemma's/);
  });

  test('is rejected just under its witness', async () => {
    const under = toExact(fromExact(area).sub('0.000000001').floor(9));
    expect(await reasonFor(pieces, { floor: under, bound: under })).toMatch(/does not prove the bound/);
  });

  test('cannot borrow the facts of a greater bound', async () => {
    const loose = climbHere(problem, '227/100').steps.map(({ piece }) => piece);
    const tight = { floor: bound, bound };
    expect(await reasonFor(loose, { floor: '227/100', bound: '227/100' })).toBeUndefined();
    expect(await reasonFor([...loose.slice(0, -1), ...pieces], tight)).toMatch(/does not prove the bound/);
  });

  test('cannot borrow the facts of other final angles, nor those of another lemma', async () => {
    const turned = problemOf({ ...problem, final: { min: 86, max: 87 } });
    const narrow = climbHere(turned, bound).steps.map(({ piece }) => piece);
    expect(await reasonFor(narrow, { problem: turned })).toBeUndefined();
    expect(await reasonFor([...narrow.slice(0, -1), ...pieces])).toMatch(/^lemma 1: piece \d+: /);

    const low = problemOf({ angles: [20, 40, 60] });
    const claim = { kind: 'area', area: '3', ambidextrous: false };
    const first = { ...lemma, problem: low, floor: '3', bound: '3' };
    const firstPieces = climbHere(low, '3').steps.map(({ piece }) => piece);
    const header = {
      claim,
      lemmas: [first, lemma, lemma],
    };
    const reached = { ...header, claim: { ...claim, area: '20' } };
    expect(
      (await verifyCertificate([withHeader(reached, firstPieces, pieces, pieces)])).reason,
    ).toBeUndefined();
    expect(
      (await verifyCertificate([withHeader(reached, firstPieces, pieces, pieces.slice(-1))])).reason,
    ).toMatch(/^lemma 3: piece 1: no earlier step/);
  });

  describe('whose last step is rewritten', () => {
    const { rung } = steps.at(-1);
    const { geometry, point } = bestPointFrom(rung.problem, rung.sketch);
    const given = rung.knowledge.flatMap(factsOf);
    const step = { problem: rung.problem, given };
    const leafFor = (changed, target = toDouble(fromExact(bound))) =>
      findLeaf({
        geometry,
        point,
        target,
        knowledge: rung.knowledge,
        orders: ordersOf(changed),
        allowance: 1e-7,
        overhang: true,
      });
    const leaf = leafFor(step);
    const withLast = (changed, changedLeaf) =>
      reasonFor(pieces.with(-1, leafStepPiece(changed, changedLeaf)));

    test('is still valid if nothing changes', async () => {
      expect(await withLast(step, leaf)).toBeUndefined();
    });

    test('is rejected if a fact rests on itself', async () => {
      const fact = [cornerOf(0), cornerOf(15)];
      const circular = { ...step, given: [...given, fact], fact };
      expect(await withLast(circular, leafFor(circular))).toMatch(/no earlier step proves the fact/);
    });

    test('is rejected if a fact is weakened or turned round', async () => {
      const [low, high] = given[3];
      for (const fact of [
        [LEFT, high],
        [high, low],
      ]) {
        expect(await withLast({ ...step, given: given.with(3, fact) }, leaf)).toMatch(
          /no fact puts a leaf's marks in order/,
        );
      }
    });

    test('is rejected if its leaf is offered for a fact, whose reverse it does not use', async () => {
      expect(await withLast({ ...step, fact: given[3] }, leaf)).toMatch(
        /cut short|out of range|does not prove/,
      );
    });

    test('is rejected without its multipliers, and has no way to write a negative one', async () => {
      const [{ weights }] = leaf.nodes;
      const negative = leafStepPiece(step, {
        ...leaf,
        nodes: [{ weights: weights.map((weight) => -weight) }],
      });
      const none = leafStepPiece(step, { ...leaf, nodes: [{ weights: weights.map(() => 0) }] });
      expect(negative).toEqual(none);
      expect(await reasonFor(pieces.with(-1, none))).toMatch(/does not prove the bound/);
    });

    test('is rejected if it eliminates a variable twice, or goes on after its proof', async () => {
      expect(await withLast(step, { ...leaf, order: leaf.order.with(0, leaf.order[1]) })).toMatch(/twice/);
      expect(await withLast(step, { ...leaf, order: leaf.order.with(0, UNIT) })).toMatch(/twice/);
      expect(await withLast(step, { ...leaf, nodes: [...leaf.nodes, ...leaf.nodes] })).toMatch(
        /goes on after/,
      );
    });

    test('is rejected if a cell is left out, or there are too many', async () => {
      const split = { range: 0, cut: 0 };
      expect(await withLast(step, { ...leaf, nodes: [split, ...leaf.nodes, ...leaf.nodes] })).toBeUndefined();
      expect(await withLast(step, { ...leaf, nodes: [split, ...leaf.nodes] })).toMatch(/cut short/);
      expect(await withLast(step, { ...leaf, nodes: Array(256).fill(split) })).toMatch(/too many cells/);
    });
  });
});

describe('a layout', () => {
  // Hallways 0 to 2 are plain, and 3 to 5 mirrored.
  const lines = new Lines(problemOf({ angles: [20, 45, 70], mirroredAngles: [20, 45, 70] }));
  const [low, middle, high] = [0, 1, 2].map(cornerOf);
  const foot = footOf(4, LEFT);
  const orders = [
    [LEFT, high],
    [high, middle],
    [middle, RIGHT],
    [foot, high],
  ];
  const bare = { marks: [], stretches: [{ to: PARTS, chain: [{ line: 0, raised: false }] }] };
  const [raised, plain] = [true, false].map((flag) => (line) => ({ line, raised: flag }));
  const edge = raised(0);
  /** A chain up to the position `to`, and the bare edge from there. */
  const lobe = (marks, to, chain) => ({
    marks,
    stretches: [
      { to: to * PARTS, chain },
      { to: (marks.length + 1) * PARTS, chain: [plain(0)] },
    ],
  });
  const check =
    (layout, known = orders, side = FLOOR) =>
    () =>
      boundOf(lines, known, [bare, bare].with(side, layout));

  test('needs its ends in order', () => {
    expect(check(lobe([high, middle], 1, [edge]))).not.toThrow();
    expect(check(lobe([middle, high], 1, [edge]))).toThrow(/marks in order/);
    expect(check(lobe([high, low], 1, [edge]))).toThrow(/marks in order/);
    expect(check(lobe([footOf(4, RIGHT)], 1, [edge]))).toThrow(/marks in order/);
    const backward = { marks: [], stretches: [PARTS / 2, PARTS / 4, PARTS].map((to) => ({ to, corner: 0 })) };
    expect(check(backward)).toThrow(/out of order/);
    expect(check({ marks: [], stretches: [{ to: PARTS - 1, corner: 0 }] })).toThrow(/do not tile/);
  });

  test('needs a fact for each tail, that reaches the whole of its chain', () => {
    const withTail = (hallway, to) => lobe([high, middle], to, [edge, raised(lineOf(hallway, LEFT))]);
    expect(check(withTail(1, 2))).not.toThrow();
    expect(check(withTail(1, 2.25))).toThrow(/no fact makes a tail/);
    expect(check(withTail(0, 1))).toThrow(/no fact makes a tail/);
    expect(check(withTail(0, 1), [...orders, [high, low]])).not.toThrow();
    expect(check(withTail(0, 1), [...orders, [low, high]])).toThrow(/no fact makes a tail/);
    expect(check(lobe([high, middle], 1, [raised(lineOf(1, RIGHT)), edge]))).toThrow(/no fact makes a tail/);
  });

  test('needs each line raised unless it is sure to touch', () => {
    const [steep, footed, flat] = [5, 4, 3].map((hallway) => lineOf(hallway, LEFT));
    const marks = [foot, high, middle];
    const mayNotTouch = /not raised may not touch/;
    expect(check(lobe(marks, 1, [plain(steep), plain(footed), raised(flat), edge]))).not.toThrow();
    expect(check(lobe(marks, 1, [plain(steep), plain(footed), plain(flat), edge]))).toThrow(mayNotTouch);
    expect(check(lobe(marks, 0.75, [plain(steep), raised(footed), edge]))).toThrow(mayNotTouch);
    expect(check(lobe(marks, 1, [plain(steep), plain(0)]))).toThrow(mayNotTouch);
    expect(check(lobe(marks, 2, [edge, plain(lineOf(1, LEFT))]))).toThrow(mayNotTouch);
    // The foot is that of a wall on the floor, and says nothing of the ceiling's.
    expect(check(lobe(marks, 1, [plain(lineOf(2, LEFT)), edge]), orders, CEILING)).toThrow(mayNotTouch);
  });

  test('may slide the shape to the ceiling only, and only if no order names a foot', () => {
    const whole = (hallway) => ({
      marks: [],
      stretches: [{ to: PARTS, chain: [plain(lineOf(hallway, LEFT)), plain(0)] }],
    });
    expect(check(whole(1), [], CEILING)).not.toThrow();
    expect(check(whole(1), orders, CEILING)).toThrow(/may not touch/);
    expect(check(whole(4), [], FLOOR)).toThrow(/may not touch/);
  });

  test("needs rising slopes, and a side's own corners", () => {
    expect(check(lobe([], 1, [edge, raised(lineOf(4, LEFT))]))).toThrow(/slopes do not rise/);
    expect(check(lobe([], 1, [edge, edge]))).toThrow(/slopes do not rise/);
    expect(check({ marks: [], stretches: [{ to: PARTS, corner: 4 }] })).toThrow(/other side/);
    expect(check(lobe([], 1, [raised(1)]))).toThrow(/does not exist/);
  });
});

describe('the test of a quadratic', () => {
  const [one, x, y] = [0, 1, 2].map(Form.variable);
  const tiny = (form) => form.times([1n, 10n ** 15n]);
  const NONE = [0n, 1n];
  const quadraticOf = (squares, negatives, terms = {}) => {
    const products = [...squares.map(([first, second]) => [Form.ZERO.minus(first), second]), ...negatives];
    const rounded = products.map((pair) => pair.map((form) => form.rounded()));
    const plain = { rowOf: [2, 0, 1], products: rounded, shift: NONE, secantWeight: NONE, edges: [] };
    return new Quadratic({ ...plain, ...terms }, MAX_UPDATES);
  };
  const check =
    (squares, negatives, shift = NONE) =>
    () =>
      quadraticOf(squares, negatives, { shift }).demandNonnegative([], 5n, MAX_UPDATES);
  const [difference, sum] = [x.minus(y).plus(one), x.plus(y)];
  const room = [tiny(one), one];

  test('passes a matrix that is only just definite, and no matrix that is only just indefinite', () => {
    expect(check([[difference, difference], [tiny(sum), sum], room], [])).not.toThrow();
    expect(check([[difference, difference], room], [[tiny(sum), sum]])).toThrow(/not concave/);
    expect(
      check(
        [
          [difference, difference],
          [tiny(sum), sum],
        ],
        [room],
      ),
    ).toThrow(/does not prove/);
  });

  test('makes a shift pay for all that it hides', () => {
    // At x = y = 5 this is −100/10¹⁵ plus the room.
    const withRoom = (parts) =>
      check(
        [
          [x.minus(y), x.minus(y)],
          [tiny(one).times([parts, 1n]), one],
        ],
        [[tiny(sum), sum]],
        [3n, 10n ** 15n],
      );
    expect(withRoom(99n)).toThrow(/does not prove/);
    expect(withRoom(151n)).not.toThrow();
  });

  test('tests each affine part afresh against the same squares', () => {
    // x² + y² + 1 − w (x + y) is least at x = y = w/2, where it is 1 − w²/2.
    const quadratic = quadraticOf(
      [
        [x, x],
        [one, one],
      ],
      [],
      { secantWeight: [1n, 1n], edges: [2] },
    );
    const less = (numerator) => () =>
      quadratic.demandNonnegative([[[numerator, 1024n], sum.rounded()]], 5n, MAX_UPDATES);
    expect(less(1449n)).toThrow(/does not prove/);
    expect(less(1448n)).not.toThrow();
    expect(less(1449n)).toThrow(/does not prove/);
  });
});

test('a leaf whose matrix would fill in is refused', () => {
  const problem = problemOf({ angles: '1:89:1' });
  const { geometry, point, knowledge } = bestPointFrom(problem, firstRoughShape(problem));
  const step = { problem, given: knowledge.flatMap(factsOf) };
  const leaf = findLeaf({
    geometry,
    point,
    knowledge,
    orders: step.given,
    target: 2.3,
    allowance: 1e-7,
    overhang: false,
  });
  const check = (changes) => () =>
    checkStep(
      { floor: '23/10', bound: '23/10', final: problem.final },
      leafStepPiece(step, { ...leaf, ...changes }),
    );
  expect(check({})).not.toThrow();
  // With two marks only, both are coupled to every corner between them.
  const { anchors } = knowledge[FLOOR];
  const marks = [anchors[0], anchors.at(-1)].map(cornerOf);
  const stretches = anchors.map((corner, index) => ({
    to: Math.round((1 + index / anchors.length) * PARTS),
    corner,
  }));
  const layout = [{ marks, stretches: [...stretches, { to: 3 * PARTS, corner: 0 }] }, leaf.layout[CEILING]];
  const given = [[LEFT, marks[0]], marks, [marks[1], RIGHT]];
  const { variableCount, conditions } = boundOf(new Lines(problem), given, layout);
  const hub = 2 + 2 * anchors[0];
  const order = [
    hub,
    ...[...Array(variableCount).keys()].filter((variable) => variable !== UNIT && variable !== hub),
  ];
  const nodes = [{ weights: new Float64Array(conditions.length + 1) }];
  const piece = leafStepPiece({ problem, given }, { ...leaf, layout, order, nodes });
  expect(() => checkStep({ floor: '3', bound: '3', final: problem.final }, piece)).toThrow(
    /fills in past the limit/,
  );
});
