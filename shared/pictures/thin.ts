type Vector = readonly number[];

/** A zigzag loses one point at each split, so a longer span is halved too, to keep the time near linear. */
const LONGEST_UNHALVED = 256;

function squaredDistanceToSegment(point: Vector, from: Vector, to: Vector): number {
  let along = 0;
  let lengthSquared = 0;
  for (let axis = 0; axis < point.length; axis++) {
    along += (point[axis] - from[axis]) * (to[axis] - from[axis]);
    lengthSquared += (to[axis] - from[axis]) ** 2;
  }
  const share = Math.min(1, Math.max(0, along / (lengthSquared || 1)));
  let sum = 0;
  for (let axis = 0; axis < point.length; axis++)
    sum += (from[axis] + share * (to[axis] - from[axis]) - point[axis]) ** 2;
  return sum;
}

/**
 * A path in any dimension with fewer points, which strays from it by at most `tolerance` (Douglas and
 * Peucker). If that takes more than `mostPoints`, the finest detail is lost.
 */
export function thinned<Point extends Vector>(
  path: readonly Point[],
  tolerance: number,
  mostPoints = Infinity,
): Point[] {
  const kept = new Set([0, path.length - 1]);
  const spans = [[0, path.length - 1]];
  for (const [first, last] of spans) {
    if (kept.size >= mostPoints) break;
    let farthest = first;
    let most = tolerance ** 2;
    for (let index = first + 1; index < last; index++) {
      const distance = squaredDistanceToSegment(path[index], path[first], path[last]);
      if (distance <= most) continue;
      farthest = index;
      most = distance;
    }
    if (farthest === first) continue;
    const middle = last - first > LONGEST_UNHALVED ? Math.floor((first + last) / 2) : farthest;
    const ends = [first, Math.min(farthest, middle), Math.max(farthest, middle), last];
    kept.add(farthest).add(middle);
    spans.push(...ends.slice(1).map((end, index) => [ends[index], end]));
  }
  return path.filter((_, index) => kept.has(index));
}

/** At most this many items, evenly spread, with the first and the last. */
export function spread<Item>(items: readonly Item[], most: number): Item[] {
  if (items.length <= most) return [...items];
  return Array.from(
    { length: most },
    (_, index) => items[Math.round((index * (items.length - 1)) / (most - 1))],
  );
}
