// From a path to the placements of a turn.

import type { Corridor } from '../../kernel/corridor/corridor';
import { radiansOf } from '../../kernel/problem/angle';
import type { Placement } from '../../kernel/sofa/sofa';
import { GRID } from '../grid';
import { exactAngleOf } from '../sofa/motion';
import { distanceFrom, innerWallsOf } from '../sofa/walls';
import { between, lastOf, type Path, type Waypoint } from './path';

/** An offset this small is 0 but for a file's rounding. A plain piece needs it exactly. */
const NO_OFFSET = 1e-8;

/**
 * How far a waypoint is from a segment. An angle counts by how far it moves a point at the distance `lever`.
 */
function distanceFromSegment(point: Waypoint, from: Waypoint, to: Waypoint, lever: number): number {
  const dot = (first: Waypoint, second: Waypoint, origin: Waypoint) =>
    (first.x - origin.x) * (second.x - origin.x) +
    (first.y - origin.y) * (second.y - origin.y) +
    (first.angle - origin.angle) * (second.angle - origin.angle) * lever ** 2;
  const share = Math.min(1, Math.max(0, dot(point, to, from) / dot(to, to, from) || 0));
  return Math.sqrt(dot(point, point, between(from, to, share)));
}

/**
 * The path without the waypoints that move no wall by more than `tolerance` beside the sofa. The tolerance is
 * raised if more than `most` are left.
 */
export function thinned(
  path: Path,
  corridor: Corridor,
  tolerance: number,
  most: number,
): { path: Path; tolerance: number } {
  // About half the length of the longest sofas.
  const lever = 2 / Math.sin(radiansOf(corridor.bend));
  /** For each waypoint, the tolerance from which it can go (Douglas and Peucker). */
  const needs = new Float64Array(path.length).fill(Infinity).fill(0, 1, -1);
  const measure = (first: number, last: number): void => {
    let worst = 0;
    let split = { index: 0, distance: -1 };
    for (let index = first + 1; index < last; index++) {
      const distance = distanceFromSegment(path[index], path[first], path[last], lever);
      worst = Math.max(worst, distance);
      // Splitting within the middle half keeps the time of order n log n.
      const isCentral = 4 * Math.min(index - first, last - index) >= last - first;
      if (isCentral && distance > split.distance) split = { index, distance };
    }
    if (!(worst > tolerance)) return;
    needs[split.index] = Math.min(worst, needs[first], needs[last]);
    measure(first, split.index);
    measure(split.index, last);
  };
  measure(0, path.length - 1);
  const raised = Math.max(tolerance, needs.toSorted().at(-1 - Math.floor(most)) ?? 0);
  return { path: path.filter((_, index) => needs[index] > raised), tolerance: raised };
}

/**
 * Within a step, the checker's motion strays from the path by about the square of this. It gives up as much
 * room.
 */
function strideOf(from: Waypoint, to: Waypoint): number {
  const turned = Math.abs(to.angle - from.angle);
  return Math.sqrt(turned * (turned + Math.hypot(to.x - from.x, to.y - from.y)));
}

/**
 * The path cut into steps of at most this stride, or of a longer one if there are more than `most` points.
 */
export function subdivided(path: Path, stride: number, most: number): { path: Path; stride: number } {
  const counts = path.slice(1).map((to, index) => Math.ceil(strideOf(path[index], to) / stride) || 1);
  if (counts.reduce((sum, count) => sum + count, 1) > most) return subdivided(path, 1.1 * stride, most);
  const points = counts.flatMap((count, index) =>
    Array.from({ length: count }, (_, step) => between(path[index], path[index + 1], step / count)),
  );
  return { path: [...points, lastOf(path)], stride };
}

export function placementAt({ x, y, angle }: Waypoint, { bend }: Corridor): Placement {
  const turned = exactAngleOf(angle, bend);
  const { f, h } = innerWallsOf({ ...turned, u: 0, v: 0 }, radiansOf(bend));
  const [u, v] = [f, h]
    .map((wall) => distanceFrom(wall, x, y))
    .map((offset) => (Math.abs(offset) < NO_OFFSET ? 0 : Math.round(offset * GRID) / GRID));
  return { ...turned, u, v };
}
