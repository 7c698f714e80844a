export type Point = readonly [x: number, y: number];

/** The first index whose value is at least `least`, in a rising list. */
function firstAtLeast(values: Float64Array, least: number): number {
  let low = 0;
  let high = values.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (values[middle] < least) low = middle + 1;
    else high = middle;
  }
  return low;
}

export const modulo = (value: number, period: number): number => value - period * Math.floor(value / period);

/** The numbers of the convex hull's vertices, anticlockwise from the leftmost. */
function hullOf(points: readonly Point[]): number[] {
  const turnsLeft = (a: Point, b: Point, c: Point) =>
    (b[0] - a[0]) * (c[1] - b[1]) > (b[1] - a[1]) * (c[0] - b[0]);
  const chainOf = (order: number[]): number[] => {
    const chain: number[] = [];
    const fromEnd = (count: number) => points[chain[chain.length - count]];
    for (const next of order) {
      while (chain.length > 1 && !turnsLeft(fromEnd(2), fromEnd(1), points[next])) chain.pop();
      chain.push(next);
    }
    return chain.slice(0, -1);
  };
  const order = [...points.keys()].sort((a, b) => points[a][0] - points[b][0] || points[a][1] - points[b][1]);
  return [...chainOf(order), ...chainOf(order.reverse())];
}

/** How far a polygon reaches in each direction. Directions are in radians. */
export class Hull {
  private readonly corners: number[];
  /** The outward normal of the side after each corner, rising from −π to π. */
  private readonly normals: Float64Array;
  /** The same directions from 0 to π, rising, and the width along each. No other is a least width. */
  private readonly flats: Float64Array;
  private readonly flatWidths: Float64Array;

  constructor(readonly points: readonly Point[]) {
    this.corners = hullOf(points);
    this.normals = Float64Array.from(this.corners, (corner, index) => {
      const [x, y] = points[corner];
      const [nextX, nextY] = points[this.corners[(index + 1) % this.corners.length]];
      return Math.atan2(x - nextX, nextY - y);
    });
    this.flats = this.normals.map((normal) => modulo(normal, Math.PI)).sort();
    this.flatWidths = this.flats.map((direction) =>
      this.widthAlong([Math.cos(direction), Math.sin(direction)]),
    );
  }

  /** The number of a vertex that lies furthest along the vector. */
  furthest([x, y]: Point): number {
    return this.corners[firstAtLeast(this.normals, Math.atan2(y, x)) % this.corners.length];
  }

  /** The vertex that lies furthest along the vector, and the one that lies furthest against it. */
  pairAlong([x, y]: Point): { a: number; b: number } {
    return { a: this.furthest([x, y]), b: this.furthest([-x, -y]) };
  }

  spanOf({ a, b }: { a: number; b: number }, [x, y]: Point): number {
    return (this.points[a][0] - this.points[b][0]) * x + (this.points[a][1] - this.points[b][1]) * y;
  }

  widthAlong(normal: Point): number {
    return this.spanOf(this.pairAlong(normal), normal);
  }

  /** The least width along a side's normal that lies up to `length` < π beyond `from`, and how far beyond. */
  narrowestFlat(from: number, length: number): { width: number; beyond: number } {
    const { flats, flatWidths } = this;
    const start = modulo(from, Math.PI);
    let best = { width: Infinity, beyond: 0 };
    for (let index = firstAtLeast(flats, start); ; index++) {
      const at = index % flats.length;
      const beyond = flats[at] + Math.PI * Math.floor(index / flats.length) - start;
      if (beyond > length) return best;
      if (flatWidths[at] < best.width) best = { width: flatWidths[at], beyond };
    }
  }
}
