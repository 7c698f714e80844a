// Covers final angles by lemmas of the fast method. The checker trusts none of this.

import {
  type CoverGoal,
  finalAnglesOf,
  finishingDegrees,
  freeDegrees,
  needsNoLemma,
} from '../../kernel/claims/cover';
import type { Corridor } from '../../kernel/corridor/corridor';
import { toDouble, toExact } from '../../kernel/exact/rational';
import { compareAngles, degreesOf, simplestAngleBetween, type Triple } from '../../kernel/problem/angle';
import type { Problem } from '../../kernel/problem/problem';
import {
  bendShare,
  type Candidate,
  evenCandidate,
  fewestEvenAngles,
  hallwaysPerAngle,
  mostAngles,
  type Slot,
  tunedCandidate,
} from './angle-sets';
import { estimateLemma } from './effort';

/** Room left between the largest area found for a lemma and its target. */
const CLEARANCE = 2e-4;
/** The room, as a share of the target, that keeps the tree of a few hallways small. */
const AMPLE_ROOM = 0.002;
/** With this few hallways and ample room, a search takes about a second at most. */
const CHEAP_HALLWAYS = 8;
const BISECTIONS = 9;
/** With this few hallways, sampling a search takes longer than the search. */
const QUICK_HALLWAYS = 11;
/** Past this many, no machine will finish, and choosing well is pointless. */
const HOPELESS_HALLWAYS = 44;
const SAMPLE_WIDTH = 32;
/** About how much one more hallway multiplies the work. */
const GROWTH = 1.6;

const hallwaysFor = ({ corridor }: Slot, angles: number): number => hallwaysPerAngle(corridor) * angles;
export const areaToReach = ({ area }: CoverGoal): number => toDouble(area) - CLEARANCE;
const roomyArea = ({ area }: CoverGoal): number => toDouble(area) * (1 - AMPLE_ROOM);

/** The angles that prove the target most cheaply, by a local search on their number and spread. */
function cheapestProblem(slot: Slot, fewest: number, goal: CoverGoal): Problem {
  const hallways = hallwaysFor(slot, fewest);
  if (hallways <= QUICK_HALLWAYS || hallways > HOPELESS_HALLWAYS) return evenCandidate(slot, fewest).problem;
  const costOf = ({ problem, area }: Candidate): number =>
    area < areaToReach(goal)
      ? estimateLemma(problem, toExact(goal.area), SAMPLE_WIDTH).nodes * problem.angles.length ** 2
      : Infinity;

  let best = { problem: evenCandidate(slot, fewest).problem, cost: Infinity };
  for (const candidateWith of [evenCandidate, tunedCandidate]) {
    // Samples are noisy, so one worse count does not end the walk, but two do.
    for (let count = fewest - Number(candidateWith === tunedCandidate), misses = 0; misses < 2; count++) {
      if (count > mostAngles(slot)) break;
      const candidate = candidateWith(slot, count);
      const cost = costOf(candidate);
      if (cost < best.cost) best = { problem: candidate.problem, cost };
      else misses++;
    }
  }
  return best.problem;
}

/** A simple angle that needs no lemma, a little below `above` and near the greatest such angle. */
function freeAngle(goal: CoverGoal, above: Triple): Triple {
  const [free, share] = [freeDegrees(goal) - 1e-9, bendShare(goal.corridor)];
  return simplestAngleBetween(
    Math.min(free, degreesOf(above)) - 0.5 * share,
    Math.min(free, degreesOf(above) - 0.1 * share),
  );
}

/** How far the lemmas below one that starts at `start` must reach. A wide exit lets them stop short of it. */
export function reachNeededFor(start: Triple, corridor: Corridor): Triple {
  const finishing = finishingDegrees(corridor) + 1e-9;
  const spare = (degreesOf(corridor.bend) - finishing) / 100;
  return finishing > 0 && finishing + spare < degreesOf(start)
    ? simplestAngleBetween(finishing, finishing + spare)
    : start;
}

/** The butterfly that ends at `max` and covers most final angles for its cost. */
function nextSlot(goal: CoverGoal, max: Triple, free: Triple): { slot: Slot; fewest: number } | undefined {
  const { corridor } = goal;
  // Lemmas get harder as the bend nears, so progress is counted on a log scale of the distance to it.
  const bend = degreesOf(corridor.bend);
  const distance = bend - degreesOf(max);
  let best: { slot: Slot; fewest: number; worth: number } | undefined;
  for (const progress of [1 / 32, 1 / 16, 1 / 8, 1 / 4, 1 / 2, 1, 2]) {
    const degrees = bend - distance * Math.exp(progress);
    const isLast = degrees <= degreesOf(free) + 0.5 * bendShare(corridor);
    const min = isLast ? free : simplestAngleBetween(degrees, degrees + (distance * progress) / 16);
    const slot = { corridor, final: { min, max } };
    const limit = best && Math.min(best.fewest + 6, mostAngles(slot));
    const fewest = fewestEvenAngles(slot, areaToReach(goal), limit);
    if (fewest === undefined) break;
    const worth = progress / GROWTH ** Math.max(hallwaysFor(slot, fewest), QUICK_HALLWAYS / 2);
    if (!best || worth > best.worth) best = { slot, fewest, worth };
    if (isLast) break;
  }
  return best;
}

/**
 * Lemmas, by rising final angle, that cover all up to `upTo`, which may be the bend. They are chosen from the
 * top down, whatever they cost. @returns undefined if some lemma would need more hallways than a tree can
 * have.
 */
export function chordCover(goal: CoverGoal, upTo: Triple): Problem[] | undefined {
  const { corridor } = goal;
  const problems: Problem[] = [];
  let uncovered = upTo;
  if (compareAngles(upTo, corridor.bend) === 0) {
    const slot = { corridor, final: { min: upTo, max: upTo } };
    const fewest = fewestEvenAngles(slot, areaToReach(goal));
    if (fewest === undefined) return undefined;
    problems.push(cheapestProblem(slot, fewest, goal));
    uncovered = reachNeededFor(finalAnglesOf(problems[0], corridor).from, corridor);
    if (needsNoLemma(uncovered, goal)) return problems;
  }
  const free = freeAngle(goal, uncovered);
  while (problems.length === 0 || !needsNoLemma(uncovered, goal)) {
    const next = nextSlot(goal, uncovered, free);
    if (!next) return undefined;
    problems.unshift(cheapestProblem(next.slot, next.fewest, goal));
    uncovered = next.slot.final.min;
  }
  return problems;
}

/** The widest lemma with this many angles and ample room that starts at `min` and ends by `upTo`. */
function widestLemma(goal: CoverGoal, count: number, min: Triple, upTo: Triple): Problem | undefined {
  const { corridor } = goal;
  const lemmaTo = (max: Triple): Problem | undefined => {
    const candidate = evenCandidate({ corridor, final: { min, max } }, count);
    return candidate.area < roomyArea(goal) ? candidate.problem : undefined;
  };
  const whole = lemmaTo(upTo);
  if (whole) return whole;
  let widest: Problem | undefined;
  let [reached, missed] = [degreesOf(min), degreesOf(upTo)];
  for (let round = 0; round < BISECTIONS && missed - reached > 1e-3; round++) {
    const [middle, leeway] = [(reached + missed) / 2, (missed - reached) / 16];
    const max = simplestAngleBetween(middle - leeway, middle + leeway);
    const lemma = lemmaTo(max);
    if (lemma) [widest, reached] = [lemma, degreesOf(max)];
    else missed = degreesOf(max);
  }
  return widest;
}

/** The lemma with this many angles, ample room and no butterfly, if it starts by `min`. */
function topLemma(goal: CoverGoal, count: number, min: Triple): Problem | undefined {
  const { corridor } = goal;
  const { problem, area } = evenCandidate(
    { corridor, final: { min: corridor.bend, max: corridor.bend } },
    count,
  );
  return area < roomyArea(goal) && compareAngles(finalAnglesOf(problem, corridor).from, min) <= 0
    ? problem
    : undefined;
}

/**
 * Cheap lemmas, by rising final angle, that cover all up to `reached`. That falls short of `upTo` where more
 * than `mostHallways` would be needed. Each has more angles than the last. No butterfly ends within 0.1° of
 * the bend.
 */
export function cheapChordCover(
  goal: CoverGoal,
  upTo: Triple,
  mostHallways = CHEAP_HALLWAYS,
): { problems: Problem[]; reached: Triple } {
  if (needsNoLemma(upTo, goal)) return { problems: [], reached: upTo };
  const { corridor } = goal;
  const bend = degreesOf(corridor.bend);
  const end = degreesOf(upTo) < bend - 0.1 ? upTo : simplestAngleBetween(bend - 0.11, bend - 0.1);
  const problems: Problem[] = [];
  let reached = freeAngle(goal, end);
  for (let count = 2; count * hallwaysPerAngle(corridor) <= mostHallways; count++) {
    const top = end !== upTo && topLemma(goal, count, reached);
    if (top) return { problems: [...problems, top], reached: top.final.max };
    const lemma = reached !== end && widestLemma(goal, count, reached, end);
    if (!lemma) continue;
    problems.push(lemma);
    reached = lemma.final.max;
  }
  return { problems, reached };
}
