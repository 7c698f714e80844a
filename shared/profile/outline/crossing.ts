// Whether a polygon is simple, in whole numbers, by a sweep from left to right.

import SplayTree from 'splaytree';

export interface GridPoint {
  x: bigint;
  y: bigint;
}

/** Two edges that meet where they should not. An edge has the number of the vertex at which it starts. */
export type Meeting = [edge: number, other: number];

const signOf = (a: bigint, b: bigint): number => (a < b ? -1 : a > b ? 1 : 0);

/** 1 if `point` is to the left of the line from `from` to `to`, −1 if to its right, and 0 if on it. */
export const sideOf = (from: GridPoint, to: GridPoint, point: GridPoint): number =>
  signOf((to.x - from.x) * (point.y - from.y), (to.y - from.y) * (point.x - from.x));

/** Ties in x go by y, as if the plane were slightly sheared, so that no edge is vertical. */
const sweepOrder = (a: GridPoint, b: GridPoint): number => signOf(a.x, b.x) || signOf(a.y, b.y);

interface Edge {
  number: number;
  left: GridPoint;
  right: GridPoint;
}

/** Whether two edges cross at a point inside both. The sweep finds every other contact at a vertex. */
const cross = (a: Edge, b: Edge): boolean =>
  sideOf(a.left, a.right, b.left) * sideOf(a.left, a.right, b.right) < 0 &&
  sideOf(b.left, b.right, a.left) * sideOf(b.left, b.right, a.right) < 0;

/** Whether `point` lies on the edge, and is neither of its ends. */
const liesInside = ({ left, right }: Edge, point: GridPoint): boolean =>
  sweepOrder(left, point) < 0 && sweepOrder(point, right) < 0 && sideOf(left, right, point) === 0;

const meet = (a: Edge, b: Edge): boolean =>
  cross(a, b) ||
  liesInside(a, b.left) ||
  liesInside(a, b.right) ||
  liesInside(b, a.left) ||
  liesInside(b, a.right);

/**
 * The order from below of two edges that the sweep line meets, judged where the later one starts. Edges that
 * touch there are ordered by their numbers, which makes them neighbours, or neighbours of others that touch.
 */
function fromBelow(a: Edge, b: Edge): number {
  if (a === b) return 0;
  if (sweepOrder(a.left, b.left) < 0) return -fromBelow(b, a);
  return sideOf(b.left, b.right, a.left) || sideOf(b.left, b.right, a.right) || a.number - b.number;
}

/**
 * Two edges that have a point in common, other than the vertex between neighbours; nothing if there are none.
 * The leftmost such point is preceded by two edges that meet and are neighbours on the sweep line, so only
 * those are tested, in time n log n.
 * @param points At least three, of which no neighbours are equal.
 */
export function firstMeeting(points: GridPoint[]): Meeting | undefined {
  const count = points.length;
  const order = [...points.keys()].sort((a, b) => sweepOrder(points[a], points[b]));
  const twice = order.findIndex((vertex, at) => at > 0 && !sweepOrder(points[order[at - 1]], points[vertex]));
  if (twice > 0) return [order[twice - 1], order[twice]];

  const edges = points.map((from, number): Edge => {
    const to = points[(number + 1) % count];
    return sweepOrder(from, to) < 0 ? { number, left: from, right: to } : { number, left: to, right: from };
  });
  const line = new SplayTree<Edge>(fromBelow);
  /** The edges just below and above, which the tree would have to search for. */
  const below = new Array<Edge | undefined>(count);
  const above = new Array<Edge | undefined>(count);
  const join = (lower?: Edge, upper?: Edge): Meeting | undefined => {
    if (lower) above[lower.number] = upper;
    if (upper) below[upper.number] = lower;
    return lower && upper && meet(lower, upper) ? [lower.number, upper.number] : undefined;
  };
  const leave = (edge: Edge) => {
    line.remove(edge);
    return join(below[edge.number], above[edge.number]);
  };
  const enter = (edge: Edge) => {
    const node = line.insert(edge);
    const [lower, upper] = [line.prev(node), line.next(node)].map(
      // Finding a neighbour moves it to the root, which pays for the way down to it.
      (neighbour) => neighbour && line.find(neighbour.key),
    );
    return join(lower?.key, edge) ?? join(edge, upper?.key);
  };
  for (const vertex of order) {
    const atVertex = [edges[(vertex + count - 1) % count], edges[vertex]];
    for (const edge of atVertex) {
      const meeting = edge.right === points[vertex] && leave(edge);
      if (meeting) return meeting;
    }
    for (const edge of atVertex) {
      const meeting = edge.left === points[vertex] && enter(edge);
      if (meeting) return meeting;
    }
  }
  return undefined;
}
