// What is known without the kernel's rules, to hold against whatever the kernel accepts.

import { verifyCertificate } from '../shared/kernel';
import { fromExact, toDouble } from '../shared/kernel/exact/rational';
import { areaAt } from '../shared/kernel/geometry/evaluate';
import { RIGHT_ANGLE, radiansOf } from '../shared/kernel/problem/angle';
import { cornerIn, hasButterfly } from '../shared/kernel/problem/problem';
import { reportPage } from '../shared/pictures/report';
import { beginSearch } from '../shared/search/engine';
import { findFit } from '../shared/search/fit';
import { findSofa } from '../shared/search/sofa';

const knownAreas = new Map();

/** The exact g at a good point, by the reference evaluator. */
export function knownArea(problem) {
  const key = JSON.stringify(problem);
  if (!knownAreas.has(key))
    knownAreas.set(key, areaAt(problem, beginSearch(problem).witness.point.map(fromExact)));
  return knownAreas.get(key);
}

const sofaAreas = new Map();

/** The area of a checked sofa that turns all the way. It fits every hallway of its course. */
export function sofaArea({ ambidextrous = false, ...corner }) {
  const course = { ambidextrous, ...cornerIn(corner) };
  const key = JSON.stringify(course);
  if (!sofaAreas.has(key)) sofaAreas.set(key, fromExact(findSofa(course, { within: '1/10000' }).area));
  return sofaAreas.get(key);
}

/** The area of a shape that a lemma must not exclude. For a ridge lemma a witness is none. */
export function knownAreaIn({ problem, method }) {
  if (method !== 'ridge') return knownArea(problem);
  if (hasButterfly(problem)) return fromExact('0');
  return sofaArea({ ambidextrous: problem.mirroredAngles.length > 0, ...cornerIn(problem) });
}

const ROUNDING = 1e-9;
const MOMENTS = [0, 0.2, 0.5, 0.8, 1];

const mix = (first, second, share) => first.map((value, index) => value + share * (second[index] - value));
const neighbours = (list) => list.slice(1).map((next, index) => [list[index], next]);

/** How far the outline gets outside the corridor, at a few moments of each step. */
function worstOverlap(outline, turn, bend, exitWidth) {
  const walls = turn.map(({ p, q, u, v }) => {
    const t = 2 * Math.atan2(p, q);
    return [Math.sin(bend - t), Math.cos(bend - t), -u, -Math.sin(t), Math.cos(t), -v];
  });
  const points = neighbours([...outline, outline[0]]).flatMap(([from, to]) => [from, mix(from, to, 0.5)]);
  let worst = 0;
  for (const [from, to] of neighbours(walls)) {
    for (const [a, b, c, d, e, f] of MOMENTS.map((moment) => mix(from, to, moment))) {
      for (const [x, y] of points) {
        const depth = Math.max((a * x + b * y + c) / exitWidth, d * x + e * y + f) / Math.hypot(a, b);
        worst = Math.max(worst, -depth, depth - 1);
      }
    }
  }
  return worst;
}

/** The narrower arm's width, then the wider's. */
export const widthsOf = ({ entryWidth = '1', exitWidth = entryWidth }) =>
  [entryWidth, exitWidth].map(fromExact).sort((a, b) => a.compare(b));

function expectTrueSofa({ atLeast, ambidextrous, bend = RIGHT_ANGLE, ...widths }, sofa) {
  const { columns, otherParts = [], turns } = sofa;
  const [narrow, wide] = widthsOf(widths).map(toDouble);
  const outlines = [columns, ...otherParts].map((part) => [
    ...part.map(({ x, floor }) => [x, floor]),
    ...part.map(({ x, ceiling }) => [x, ceiling]).reverse(),
  ]);
  const area = outlines
    .flatMap((outline) => neighbours([...outline, outline[0]]))
    .reduce((sum, [[a, b], [c, d]]) => sum + (a * d - b * c) / 2, 0);
  expect(area + ROUNDING).toBeGreaterThan(toDouble(fromExact(atLeast)) / narrow ** 2);
  expect(turns).toHaveLength(ambidextrous ? 2 : 1);
  for (const [index, turn] of turns.entries()) {
    const [first, last] = [turn[0], turn.at(-1)];
    const left = radiansOf(bend) - 2 * Math.atan2(last.p, last.q);
    expect([first.p, first.v]).toEqual([0, 0]);
    for (const outline of outlines) {
      const moved = index === 0 ? outline : outline.map(([x, y]) => [x, 1 - y]);
      const inSecondArm = ([x, y]) => x * Math.sin(left) + y * Math.cos(left) - last.u > -ROUNDING;
      expect(moved.every(inSecondArm)).toBe(true);
      expect(worstOverlap(moved, turn, radiansOf(bend), wide / narrow)).toBeLessThan(ROUNDING);
    }
  }
}

const knownFits = new Map();

/** Its enclosure must meet the one that a search finds for the same polygon and corridor. */
function expectTrueFit({ scaleAtLeast, scaleAtMost, ...question }) {
  const key = JSON.stringify(question);
  if (!knownFits.has(key)) knownFits.set(key, findFit(question).claim);
  const known = knownFits.get(key);
  expect(fromExact(scaleAtLeast).lt(fromExact(known.scaleAtMost))).toBe(true);
  expect(fromExact(scaleAtMost).gt(fromExact(known.scaleAtLeast))).toBe(true);
}

/** The verifier must not throw, and whatever it accepts must be true as far as is known, and fit for a page. */
export async function expectSound(bytes) {
  const verdict = await verifyCertificate([bytes]);
  if (!verdict.valid) return expect(verdict.reason).toMatch(/^\P{Cc}{1,500}$/u);
  const { claim, lemmas } = verdict.header;
  for (const lemma of lemmas) {
    expect(knownAreaIn(lemma).lte(fromExact(lemma.bound))).toBe(true);
    if (claim.area)
      expect(knownAreaIn(lemma).mul(widthsOf(claim)[0].pow(2)).lte(fromExact(claim.area))).toBe(true);
  }
  if (claim.kind === 'fit') expectTrueFit(claim);
  if (claim.atLeast) expectTrueSofa(claim, verdict.sofa);
  expect(reportPage(verdict, 'mutant', '1')).not.toMatch(/NaN|Infinity/);
}
