type Vector = readonly number[];

function distanceToSegment(point: Vector, from: Vector, to: Vector): number {
  let [along, lengthSquared] = [0, 0];
  for (const [axis, start] of from.entries()) {
    along += (point[axis] - start) * (to[axis] - start);
    lengthSquared += (to[axis] - start) ** 2;
  }
  const share = Math.min(1, Math.max(0, along / (lengthSquared || 1)));
  return Math.hypot(...from.map((start, axis) => start + share * (to[axis] - start) - point[axis]));
}

/**
 * A path in any dimension with fewer points, which strays from it by at most `tolerance` (Douglas and
 * Peucker).
 */
export function thinned<Point extends Vector>(path: readonly Point[], tolerance: number): Point[] {
  const kept = new Set([0, path.length - 1]);
  const spans = [[0, path.length - 1]];
  for (const [first, last] of spans) {
    let [farthest, most] = [first, tolerance];
    for (let index = first + 1; index < last; index++) {
      const distance = distanceToSegment(path[index], path[first], path[last]);
      if (distance > most) [farthest, most] = [index, distance];
    }
    if (farthest === first) continue;
    kept.add(farthest);
    spans.push([first, farthest], [farthest, last]);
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
