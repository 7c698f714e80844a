// The random proofs of random-proofs.ts, for bends above 90°. An angle is the p of tan(angle/2) = p/32.
import { fileOf, list, MARK, naturals, PLAIN_LEAF, problemOf, signed, stepPiece } from './format';
import { range } from './random';
import { chordTree, lengths, randomTest, unique } from './random-proofs';

export const tripleOf = (p) => [64 * p, 32 ** 2 - p * p, 32 ** 2 + p * p];
const degreesOf = (p) => (Math.atan(p / 32) * 360) / Math.PI;
export const coded = (p) => tripleOf(p).with(1, signed(tripleOf(p)[1]));
export const cornerOf = (hallway) => 2 + 3 * hallway;

/** The first hallway can be the cut. The next five are upright in every view, and the others may not be. */
const FORWARD = { bend: 40, first: [15, 11, 13, 17, 19, 21], others: [1, 3, 27, 33, 35], finals: [36, 38] };
/** The first two overhang in the left half, and the others in the right. A tree may have 4 and 31. */
const FOLLOWERS = [3, 4, 31, 33];
const REVERSE = { bend: 40, first: [11, 5, 7, 9, 13, 15], others: [3, 17], finals: [19, 22] };

/** The points of a view, and its lines by side and rising slope. Points have their numbers in the piece. */
function viewOf({ bend, angles, final }, alphaOf, { offset = 0, tilt, isLeft }) {
  const isHalf = tilt !== undefined;
  const sides = [isHalf ? [{ number: 0, lean: -tilt }] : [], [{ number: 0, lean: -(tilt ?? 0) }]];
  const points = isHalf ? [offset + 1] : [0, 1];
  const upright = [];
  const followers = [];
  const b = degreesOf(bend);
  if (final) {
    const lean = isLeft ? -alphaOf(final) : b - alphaOf(final);
    sides[0].push({ number: 1, lean });
    sides[1].push({ number: 1, lean, isWall: true });
  }
  angles.forEach((angle, hallway) => {
    const [alpha, corner] = [alphaOf(angle), offset + cornerOf(hallway)];
    const isUpright = alpha < 90 && b - alpha < 90;
    const walls = [-alpha, b - alpha].map((lean, index) => ({ number: 2 + 2 * hallway + index, lean }));
    sides[1].push(...walls.map((wall) => ({ ...wall, isWall: true })));
    if (isUpright) {
      upright.push({ hallway, alpha, corner });
      sides[0].push(...walls.map((wall) => ({ ...wall, limit: corner })));
    } else sides[0].push({ ...walls[1], limit: corner + 1 });
    if (alpha >= 90) followers.push(corner);
    if (b - alpha < 90) points.push(isUpright ? corner : corner + 1, ...(isHalf ? [corner + 2] : []));
  });
  const lines = sides.map((all, side) =>
    all
      .filter(({ lean }) => Math.abs(lean) < 85)
      .sort((one, other) => (one.lean - other.lean) * (2 * side - 1)),
  );
  upright.sort((one, other) => one.alpha - other.alpha);
  const corners = angles.map((_, hallway) => offset + cornerOf(hallway));
  const trails = followers.flatMap((own) =>
    corners.filter((other) => other !== own).map((other) => [own, other]),
  );
  return { isHalf, lines, points, trails, upright, start: isHalf ? offset + 2 : 0, end: offset + 1 };
}

function randomSetting(random, { isReverse = random.oneIn(3), isUpright = false }) {
  const { bend, first, others, finals } = isReverse ? REVERSE : FORWARD;
  const angles = isUpright ? first.slice(0, 3) : [...first, ...random.some(others, random.below(3))];
  const tilt = isReverse ? undefined : random.pick([1, 2]);
  const final = !isUpright && random.oneIn(2) ? finals[1] : undefined;
  const corner = tripleOf(bend);
  const [sine, cosine, length] = corner;
  const full = isReverse ? [sine, -cosine, length] : corner;
  const [min, max] = final ? finals.map(tripleOf) : [full, full];
  const way = isReverse ? 'reverse' : undefined;
  const problem = { ...problemOf({ plain: angles.map(tripleOf), bend: corner, min, max }), way };
  return { bend, angles, tilt, final, isReverse, problem };
}

/** A forward step that is not the last has no butterfly. */
function stepOf(setting, isLast) {
  const step = { ...setting, final: isLast || setting.isReverse ? setting.final : undefined };
  if (step.isReverse) return { ...step, views: [viewOf(step, (a) => 90 - degreesOf(a), {})] };
  const [tilt, offset] = [degreesOf(step.tilt), 3 * step.angles.length + 2];
  const right = viewOf(step, (a) => degreesOf(a) + tilt, { tilt });
  const left = viewOf(step, (a) => degreesOf(step.bend) - degreesOf(a) + tilt, {
    tilt,
    offset,
    isLeft: true,
  });
  return { ...step, views: [right, left] };
}

const variablesOf = (step) => 1 + 2 * step.angles.length + Number(Boolean(step.final));
/** In each half, these lead from the cut's corner to its foot, and so to the right end. */
const cutOrders = (step) => (step.isReverse ? [] : step.views.map(({ start }) => [start, start + 2]));

/** A leaf that needs only `cutOrders`. It proves a far lower bound than a random one, by its smaller shift. */
function plainLeaf(step, orders) {
  const edge = (marks) => [...list(marks), 1, (marks.length + 1) * MARK, 1, 1, 0];
  const sides = step.isReverse
    ? [0, 0, 1, MARK, 0, 0, ...edge([])]
    : [0, 0, ...step.views.flatMap(({ start }) => [...edge([start + 2]), ...edge([start + 2])])];
  // Either way, the chains, the slack and the cell have five conditions together.
  const weights = orders + 5;
  const elimination = range(variablesOf(step)).map((index) => index + 1);
  return [...sides, ...elimination, 0, 20, 0, 0, ...range(weights).map(() => 0)];
}

function randomChain(random, lines, leaf, needLimit) {
  const chosen = random.some(lines, 1 + random.below(3));
  const chain = lines.filter((line) => chosen.includes(line));
  const isCeilingEdge = (line) => line.number === 0 && lines.some(({ isWall }) => isWall);
  const entries = chain.map((line, index) => {
    if (line.limit) needLimit(line);
    const isRaised =
      !isCeilingEdge(line) && (chain.length === 1 ? random.oneIn(2) : index !== leaf.unraised--);
    const isBetween = line.isWall && index > 0 && index < chain.length - 1;
    leaf.variables += Number(isRaised);
    leaf.edges += Number(isRaised && line.number === 0);
    leaf.conditions += 1 + isRaised * (1 + Boolean(isBetween));
    return 2 * line.number + isRaised;
  });
  return [1, ...list(entries)];
}

function randomSide(random, view, side, leaf) {
  const { start, end, upright } = view;
  const need = (order) => random.oneIn(100) || leaf.orders.push(order);
  const others = upright.filter(({ corner }) => corner !== start);
  const chosen = side === 0 && random.oneIn(2) ? random.some(others, 4) : [];
  const rising = others.filter((hallway) => chosen.includes(hallway));
  const ridge = view.isHalf ? rising.reverse() : rising;
  const inner = view.points.filter((point) => point !== start && point !== end);
  const between =
    ridge.length > 0 ? ridge.slice(1, -1).map(({ corner }) => corner) : random.some(inner, random.below(2));
  const marks = [start, ...between, end];
  for (const index of range(marks.length - 1)) need(marks.slice(index, index + 2));

  const sizes = ridge.length > 0 ? [MARK, MARK, MARK] : lengths(random, (marks.length - 1) * MARK, 2);
  let position = 0;
  const stretches = sizes.map((size, index) => {
    const [before, after] = [marks[Math.floor(position / MARK)], marks[Math.ceil((position + size) / MARK)]];
    position += size;
    if (ridge.length > 0 && index === 1) return [size, 2, ridge[0].hallway, ridge[3].hallway];
    if (side === 0 && random.oneIn(3)) return [size, 0, random.pick(upright).hallway];
    const needLimit = ({ number, limit }) => need(number % 2 ? [limit, before] : [after, limit]);
    // The ceiling's edge may not be raised, and so seldom may have company.
    const isAlone = side === 1 && random.oneIn(4);
    const lines = view.lines[side].filter(({ number }) => side === 0 || isAlone || number > 0);
    return [size, ...randomChain(random, lines, leaf, needLimit)];
  });
  return [...list(between), ...list(stretches)];
}

/** It adds what it needs to `orders`. The result writes the leaf, given its number of other conditions. */
function randomLeaf(random, step, orders) {
  const slack = Number(step.isReverse);
  // At most one line goes unraised in company, so that the verdict turns on the rule for that line alone.
  const unraised = random.oneIn(3) ? random.below(8) : -1;
  const leaf = { orders, unraised, variables: variablesOf(step), conditions: slack, edges: slack };
  const walls = step.views[0].lines[1];
  const triples = range(random.below(3)).map(() => {
    const chosen = random.some(walls, 3);
    return (random.oneIn(20) ? chosen : walls.filter((wall) => chosen.includes(wall))).map(
      ({ number }) => number,
    );
  });
  leaf.conditions += triples.length;
  const sides = step.views.flatMap((view) => [0, 1].flatMap((side) => randomSide(random, view, side, leaf)));
  return (others) => [
    ...(step.isReverse ? [] : [0]),
    ...list(triples),
    ...sides,
    ...randomTest(random, leaf, others),
  ];
}

/** The file of a lemma whose step under test has these parts. Plain proofs do all the rest. */
function sharpFile(random, setting, { given, proved = [], block, proof }) {
  const piece = (parts) =>
    stepPiece({ plain: setting.angles.map(coded), tilt: setting.tilt && coded(setting.tilt), ...parts });
  const tree = [0, ...PLAIN_LEAF];
  const cuts = cutOrders(stepOf(setting, false));
  const plainStep = (aim) => {
    if (setting.hasOnlyTrees) return piece({ proved: aim, proof: tree });
    const leaf = plainLeaf(stepOf(setting, aim.length === 0), cuts.length + aim.length);
    return piece({ given: cuts, proved: aim, proof: naturals([1, ...leaf]) });
  };
  // With the first hallway alone, the left half's points start at 5.
  const cutStep = (aim) => piece({ plain: [coded(setting.angles[0])], proved: aim, proof: tree });
  const pieces = [
    ...(setting.isReverse ? [] : [2, 7].map((corner) => cutStep([[corner, corner + 2]]))),
    ...given.map((order) => plainStep([order])),
    piece({ given, proved, block, proof }),
    ...(block || proved.length > 0 ? [plainStep([])] : []),
  ];
  const { angles, bend, way = 'forward' } = setting.problem;
  const problems = [{ ...setting.problem, angles: random.some(angles) }];
  const sections = [pieces];
  if (setting.final && !setting.isReverse) {
    problems.push(problemOf({ plain: angles.slice(0, 1), bend }));
    sections.push([cutStep([])]);
  }
  return (bound) => {
    const lemmas = problems.map((problem) => ({ problem, method: 'ridge', floor: '1', bound }));
    const claim = { kind: 'area', area: bound, ambidextrous: false, bend, way };
    return fileOf({ version: 4, header: { claim, lemmas }, sections });
  };
}

const randomOrder = (random, points) => range(2).map(() => random.pick(points));

/** A forward setting with these hallways too, and two trails of each half, either way round. */
function withTrails(random, setting, followers) {
  const angles = [...new Set([...setting.angles, ...followers])];
  const wider = { ...setting, angles, problem: { ...setting.problem, angles: angles.map(tripleOf) } };
  const trails = stepOf(wider, true).views.flatMap((view) => random.some(view.trails, 2));
  return { ...wider, trails: random.some(trails).map((trail) => random.some(trail)) };
}

export function sharpLeafStep(random, setting = randomSetting(random, {})) {
  const step = stepOf(setting, true);
  const needed = [...(setting.trails ?? [])];
  const leaves = range(1 + random.below(2)).map(() => randomLeaf(random, step, needed));
  const given = unique(needed);
  const proofs = leaves.flatMap((leaf) => [1, ...leaf(given.length + leaves.length - 1)]);
  const cases = leaves.length > 1 ? [2, ...randomOrder(random, random.pick(step.views).points)] : [];
  return sharpFile(random, setting, { given, proof: naturals([...cases, ...proofs]) });
}

export const trailLeafStep = (random) =>
  sharpLeafStep(random, withTrails(random, randomSetting(random, { isReverse: false }), FOLLOWERS));

export function sharpBlockStep(random) {
  const setting = randomSetting(random, {});
  const step = stepOf(setting, false);
  const half = random.below(step.views.length);
  const chosen = random.some(step.views[half].upright, 4).sort((one, other) => one.alpha - other.alpha);
  const block = [...(step.isReverse ? [] : [half]), ...chosen.map(({ hallway }) => hallway)];
  const needed = [];
  const leaves = range(2).map(() => randomLeaf(random, step, needed));
  const given = unique(needed);
  const proof = naturals(leaves.flatMap((leaf) => leaf(given.length + 1)));
  return sharpFile(random, setting, { given, block, proof });
}

const treeSetting = (random) => ({
  ...randomSetting(random, { isReverse: false, isUpright: true }),
  hasOnlyTrees: true,
});

export const trailTreeStep = (random) =>
  sharpTreeStep(random, withTrails(random, treeSetting(random), FOLLOWERS.slice(1, 3)));

export function sharpTreeStep(random, setting = treeSetting(random)) {
  const { views, angles, problem } = stepOf(setting, true);
  // The first point of a half is its right end, which a tree may not name.
  const orders =
    setting.trails ??
    range(4).map(() => randomOrder(random, random.pick(views).points.slice(random.oneIn(50) ? 0 : 1)));
  const tree = chordTree(random, problem, 2 * angles.length + orders.length);
  return sharpFile(random, setting, {
    given: orders.slice(1),
    proved: orders.slice(0, 1),
    proof: [0, ...tree],
  });
}
