// Proofs that no search would write, as functions from a bound to a file. They use every part of a leaf, and now
// and then break one of its rules. One that keeps the rules proves some large bound, which depends on all its parts.
import {
  boundFile,
  list,
  MARK,
  naturals,
  PLAIN_LEAF,
  problemOf,
  RIGHT,
  ridgeFile,
  signed,
  stepPiece,
} from './format';
import { range } from './random';

const ANGLES = [
  [5, 12, 13],
  [8, 15, 17],
  [3, 4, 5],
  [20, 21, 29],
  [21, 20, 29],
  [8, 6, 10],
  [15, 8, 17],
  [12, 5, 13],
];
const FINALS = [
  [12, 5, 13],
  [35, 12, 37],
  [24, 7, 25],
];
const BEND = [40, 9, 41];
const minus = ([a, b, c], [d, e, f]) => [a * e - b * d, b * e + a * d, c * f];
export const unique = (items) => [...new Map(items.map((item) => [String(item), item])).values()];

/** `least` is the least number of hallways in a family that has any. */
function problemOfOneWidth(random, least = 1) {
  const bend = random.oneIn(4) ? BEND : undefined;
  let plain = random.some(ANGLES, least + random.below(3));
  let mirrored = bend || random.oneIn(2) ? [] : random.some(ANGLES, least + random.below(2));
  if (random.oneIn(3)) {
    const [min, max] = [random.pick(FINALS.slice(0, 2)), random.pick(FINALS.slice(1))];
    return problemOf({ plain, mirrored, bend, min, max });
  }
  // The two symmetries of Lemma 7.
  if (least === 1 && random.oneIn(3)) plain = [plain[0], minus(bend ?? RIGHT, plain[0])];
  if (mirrored.length > 0 && random.oneIn(2)) mirrored = random.some(plain);
  return problemOf({ plain, mirrored, bend });
}

function randomProblem(random, least) {
  const problem = problemOfOneWidth(random, least);
  const mayWiden = problem.mirroredAngles.length === 0 && random.oneIn(2);
  return mayWiden ? { ...problem, exitWidth: random.pick(['65/64', '3/2', '4']) } : problem;
}

const hasButterfly = (problem) => problem.final.max !== (problem.bend ?? RIGHT);
const hallwayCount = (problem) => problem.angles.length + problem.mirroredAngles.length;

/** Positive lengths that sum to the total. */
export function lengths(random, total, most) {
  const cuts = [0, ...unique(range(random.below(most)).map(() => 1 + random.below(total - 1))), total];
  cuts.sort((a, b) => a - b);
  return cuts.slice(1).map((cut, index) => cut - cuts[index]);
}

/** A path of splits down to one random chord leaf. */
export function chordTree(random, problem, conditions) {
  const [plain, mirrored] = [problem.angles.length, problem.mirroredAngles.length];
  const butterfly = Number(hasButterfly(problem));
  const obstacles = [1 + plain + 2 * mirrored + butterfly, 1 + 2 * plain + mirrored + butterfly];
  const places = 2 + random.below(39);
  const weight = () => naturals([1 + random.below(2 ** (places + 8))]);

  let nodes = [2, places];
  for (const count of obstacles) {
    for (const length of lengths(random, 2 ** places, 5))
      nodes.push(...naturals([2 * length + 1]), random.below(count));
  }
  for (const _ of range(random.below(4))) nodes.push(...weight(), random.below(conditions));
  nodes.push(0);
  for (const _ of range(1 + random.below(3))) {
    nodes.push(
      ...weight(),
      ...naturals([random.below(2 ** places + 1)]),
      ...obstacles.map((count) => random.below(count)),
    );
  }
  nodes.push(0);

  const coordinates = 2 * (plain + mirrored + butterfly) + 1;
  for (const _ of range(random.below(8))) {
    const halves = random.some([nodes, PLAIN_LEAF]);
    nodes = [1, random.below(coordinates), random.below(256), ...halves.flat()];
  }
  return nodes;
}

const sin = ([a, , c]) => a / c;
const cos = ([, b, c]) => b / c;
const normal = (problem, angle) =>
  ((rest) => [rest[1], rest[0], rest[2]])(minus(problem.bend ?? RIGHT, angle));

/** A tree's box. An end that is a multiple of 2⁻¹⁰ must not be rounded to the next one by floating point. */
function rootBox(ranges) {
  return ranges.flatMap(([low, high]) => {
    const [first, last] = [Math.floor(low * 1024 + 1e-9), Math.ceil(high * 1024 - 1e-9)];
    return [signed(first * 2 ** 30), (last - first) * 2 ** 30];
  });
}

function hallwaysOf(problem) {
  return [...problem.angles, ...problem.mirroredAngles].map((alpha) => {
    const phi = normal(problem, alpha);
    return { s: sin(alpha), c: cos(alpha), S: sin(phi), C: cos(phi) };
  });
}

/** Lemma 5, with the floor 1. */
export function fastRoot(problem) {
  const sinBend = sin(problem.bend ?? RIGHT);
  const [numerator, denominator = 1] = (problem.exitWidth ?? '1').split('/');
  const w = numerator / denominator;
  const [psi1, psi2] = [problem.final.min, problem.final.max].map((angle) => normal(problem, angle));
  const [tan, sec] = [sin(psi2) / cos(psi2), w / cos(psi2)];
  const hallways = hallwaysOf(problem);
  const sigmas = [1 / Math.min(tan + sec, ...hallways.map(({ s, c, S, C }) => (1 + c) / s + (w + S) / C)), 1];
  const hull = (low, high) => [Math.min(...sigmas.map(low)), Math.max(...sigmas.map(high))];
  const between = (base, low, high) =>
    hull(
      (sigma) => (base + sigma * low) / sinBend,
      (sigma) => (base + sigma * high) / sinBend,
    );
  const ranges = hallways.flatMap(({ s, c, S, C }) => [
    between(C * c, S - w * c - S * c, S - w * c + S * c),
    between(C * s, -w * s - C, sinBend - w * s - C),
  ]);
  if (hasButterfly(problem)) {
    const p = (w * (cos(psi1) + cos(psi2))) / (1 + cos(minus(psi2, psi1)));
    const x = hull(
      (sigma) => 1 + sigma * (p - sec),
      (sigma) => sigma * (p + tan),
    );
    ranges.push(x, [0, 0]);
  }
  return naturals(rootBox([...ranges, sigmas]));
}

/** Lemma 3. */
function paperRoot(problem) {
  const sinBend = sin(problem.bend ?? RIGHT);
  const hallways = hallwaysOf(problem);
  const pinned = hasButterfly(problem) ? undefined : hallways[Math.floor(problem.angles.length / 2)];
  const psi = normal(problem, problem.final.max);
  const [x1, x2] = pinned
    ? [-(1 + sinBend / pinned.C) / pinned.s, 1 / pinned.C]
    : [-sin(psi) / cos(psi), 1 / cos(psi)];
  const ranges = hallways.flatMap((hallway) => {
    const { s, c, S, C } = hallway;
    const u = hallway === pinned ? [0, 0] : [x1 * C - 1, x2 * C + S - 1];
    const v = hallway === pinned ? [-s / C - 1, sinBend / C] : [-x2 * s - 1, -x1 * s + c - 1];
    return [u, v];
  });
  return naturals(rootBox(ranges));
}

export function paperTree(random) {
  const problem = problemOfOneWidth(random);
  const nodes = (depth) =>
    depth === 0
      ? [2]
      : [
          1,
          depth % (2 * hallwayCount(problem)),
          64 + random.below(128),
          ...nodes(depth - 1),
          ...nodes(depth - 1),
        ];
  const pieces = [Buffer.concat([paperRoot(problem), Buffer.from(nodes(random.below(5)))])];
  return (bound) => boundFile({ problem, method: 'paper', bound, pieces });
}

export function fastTree(random) {
  const problem = randomProblem(random);
  // Whether the last two conditions exist depends on Lemma 7.
  const nodes = chordTree(random, problem, 2 * hallwayCount(problem) + random.below(3));
  const pieces = [Buffer.concat([fastRoot(problem), Buffer.from(nodes)])];
  return (bound) => boundFile({ problem, method: 'fast', bound, pieces });
}

/** A lemma whose step under test has these orders and this proof. Plain leaves prove all that it is given. */
function stepFile(random, problem, orders, proof, { isRidge = false, block, mayProve = true } = {}) {
  const hallways = { plain: problem.angles, mirrored: problem.mirroredAngles };
  const plainStep = (proved) => stepPiece({ ...hallways, proved, proof: [0, ...PLAIN_LEAF] });
  const reversed = mayProve && orders.length > 0 && random.oneIn(2) ? [orders.at(-1).toReversed()] : [];
  const given = orders.slice(0, orders.length - reversed.length);
  const pieces = [
    ...given.map((order) => plainStep([order])),
    stepPiece({ ...hallways, given, proved: reversed, block, proof }),
  ];
  if (block || reversed.length > 0) pieces.push(plainStep([]));
  // The lemma numbers its hallways otherwise than its steps do.
  const whole = { ...problem, angles: random.some(problem.angles) };
  if (isRidge) return (bound) => ridgeFile({ lemmas: [{ problem: whole, method: 'ridge', pieces }], bound });
  return (bound) => boundFile({ problem: whole, method: 'second-order', bound, pieces });
}

export function treeStep(random) {
  const problem = randomProblem(random);
  const count = hallwayCount(problem);
  const orders = range(random.below(5)).map(() => [random.below(3 * count + 2), random.below(3 * count + 2)]);
  return stepFile(random, problem, orders, [0, ...chordTree(random, problem, 2 * count + orders.length)]);
}

/** The lines of a side by rising slope. A tail has the point of its corner. */
function linesOf(problem, side) {
  const lines = [{ number: 0, slope: 0 }];
  if (hasButterfly(problem)) {
    const psi = normal(problem, problem.final.max);
    lines.push({ number: 1, slope: ((side ? 1 : -1) * cos(psi)) / sin(psi), isWall: side === 1 });
  }
  hallwaysOf(problem).forEach(({ s, c, S, C }, hallway) => {
    const isWall = side !== Number(hallway >= problem.angles.length);
    const [sign, corner] = isWall ? [-1, undefined] : [1, 2 + 3 * hallway];
    lines.push({ number: 2 + 2 * hallway, slope: (sign * s) / c, isWall, corner });
    lines.push({ number: 3 + 2 * hallway, slope: (-sign * C) / S, isWall, corner });
  });
  return lines.sort((one, other) => one.slope - other.slope);
}

/** The numbers of the hallways whose corners are on a side. */
const familyOf = (problem, side) =>
  range(hallwayCount(problem)).filter((hallway) => Number(hallway >= problem.angles.length) === side);

/** So many hallways of a family by rising angle, or now and then in any order. */
function risingHallways(random, problem, side, count) {
  const chosen = random.some(familyOf(problem, side), count);
  const hallways = hallwaysOf(problem);
  return random.oneIn(20) ? chosen : chosen.sort((one, other) => hallways[one].s - hallways[other].s);
}

/** Writes a side, and adds to the leaf's orders and to its counts of variables, conditions and raised edges. */
function randomSide(random, problem, side, leaf) {
  const count = hallwayCount(problem);
  const need = (order) => (!leaf.isTame && random.oneIn(40)) || leaf.orders.push(order);
  const points = range(3 * count).map((index) => index + 2);
  // From the left neighbour to the right one.
  const ridge = leaf.hasRidges ? risingHallways(random, problem, side, 4 + random.below(3)).reverse() : [];
  const ridgeMarks = ridge.slice(1, -1).map((hallway) => 2 + 3 * hallway);
  const marks = [0, ...(ridge.length > 0 ? ridgeMarks : random.some(points, random.below(3))), 1];
  marks.slice(1).forEach((mark, index) => {
    const byLemma11 = index === 0 ? mark === 1 || mark % 3 === 0 : mark === 1 && marks[index] % 3 === 1;
    if (!byLemma11) need([marks[index], mark]);
  });

  const lines = linesOf(problem, side);
  const corners = lines.filter((line) => line.corner);
  const grain = random.pick([2 ** 29, 2 ** 29, 1]);
  const sizesOver = (gaps) => lengths(random, (gaps * MARK) / grain, 3).map((size) => size * grain);
  const sizes =
    ridge.length > 0
      ? [...sizesOver(1), (ridgeMarks.length - 1) * MARK, ...sizesOver(1)]
      : sizesOver(marks.length - 1);
  if (random.oneIn(8)) sizes.splice(random.below(sizes.length + 1), 0, 0);
  let end = 0;
  const stretches = sizes.map((size) => {
    const start = end;
    end += size;
    if (ridge.length > 0 && start === MARK && size > 0) return [size, 2, ridge[0], ridge.at(-1)];
    if (corners.length > 0 && random.oneIn(3)) return [size, 0, (random.pick(corners).corner - 2) / 3];
    const chosen = random.some(lines, 1 + random.below(leaf.isTame ? 2 : 4));
    const chain = lines
      .filter((line) => chosen.includes(line))
      .filter((line, index, all) => line.slope !== all[index - 1]?.slope || random.oneIn(4));
    // At most one line of a leaf goes unraised, so that the verdict turns on Lemma 15 for that line alone.
    const unraised =
      leaf.hasUnraised || chain.length === 1 || random.oneIn(2) ? -1 : random.below(chain.length);
    leaf.hasUnraised ||= unraised >= 0;
    const entries = chain.map(({ number, corner, isWall }, index) => {
      const round = !leaf.isTame && random.oneIn(12) ? Math.round : number % 2 ? Math.floor : Math.ceil;
      const mark = marks[round((number % 2 ? start : end) / MARK)];
      if (corner && mark !== corner) need(number % 2 ? [corner, mark] : [mark, corner]);
      const isRaised = chain.length === 1 ? random.oneIn(2) : index !== unraised;
      const neighbours = [chain[index - 1], chain[index + 1]];
      leaf.variables += Number(isRaised);
      leaf.edges += Number(isRaised && number === 0);
      leaf.conditions +=
        1 + isRaised * (1 + Boolean(isWall && neighbours.every((line) => line && !line.corner)));
      return 2 * number + isRaised;
    });
    return [size, 1, ...list(entries)];
  });
  return [...list(marks.slice(1, -1)), ...list(stretches)];
}

/**
 * Random sides, which add what they need to `orders`. The result writes the leaf, given its number of other conditions.
 * A tame leaf has short chains that seldom break a rule, so that the verdict turns on its ridge or its block.
 */
function randomLeaf(random, problem, orders, { hasRidges, isTame }) {
  const leaf = {
    orders,
    hasRidges,
    isTame,
    hasUnraised: isTame,
    variables: 1 + 2 * hallwayCount(problem) + hasButterfly(problem),
    conditions: 0,
    edges: 0,
  };
  const sides = [];
  for (const side of random.some([0, 1])) sides[side] = randomSide(random, problem, side, leaf);
  return (others) => [...sides.flat(), ...randomTest(random, leaf, others)];
}

/** The order of elimination, and the cells. */
export function randomTest(random, leaf, others) {
  const weight = () => (random.oneIn(3) ? [0] : [1 + random.below(2 ** 30), 24 + random.below(8)]);
  const cut = () => (random.oneIn(8) ? weight() : [1 + random.below(2 ** 30), 30]);
  // The shift is large enough to make the matrix positive definite.
  const whole = () => [0, 1000, 0, ...range(others + leaf.conditions + 2 * leaf.edges + 2).flatMap(weight)];
  const cells = (depth) =>
    depth === 0 || random.oneIn(3)
      ? whole()
      : [1 + random.below(1 + leaf.edges), ...cut(), ...cells(depth - 1), ...cells(depth - 1)];
  const elimination = random.some(range(leaf.variables).map((index) => index + 1));
  return [...elimination, ...cells(2)];
}

function leafStep(random, problem, isRidge) {
  const needed = [];
  const leaf = randomLeaf(random, problem, needed, { hasRidges: isRidge, isTame: isRidge });
  const orders = unique(needed);
  // Only the last step of a ridge lemma has the butterfly.
  const mayProve = !(isRidge && hasButterfly(problem));
  return stepFile(random, problem, orders, naturals([1, ...leaf(orders.length)]), { isRidge, mayProve });
}

export const secondOrderStep = (random) => leafStep(random, randomProblem(random), false);
export const ridgeStep = (random) => leafStep(random, randomProblem(random, 4), true);

export function blockStep(random) {
  const problem = randomProblem(random, 4);
  const own = problemOf({
    plain: problem.angles,
    mirrored: problem.mirroredAngles,
    bend: problem.bend,
    exitWidth: problem.exitWidth,
  });
  const block = risingHallways(random, own, own.mirroredAngles.length > 0 ? random.below(2) : 0, 4);
  const needed = [];
  const leaves = range(2).map(() =>
    randomLeaf(random, own, needed, { hasRidges: random.oneIn(3), isTame: true }),
  );
  const orders = unique(needed);
  const proof = naturals(leaves.flatMap((leaf) => leaf(orders.length + 1)));
  return stepFile(random, problem, orders, proof, { isRidge: true, block, mayProve: false });
}
