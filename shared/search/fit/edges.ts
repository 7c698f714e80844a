// A tree of thin boxes over a polygon's edges, so that a question about all of them visits few.

import type { Point } from './hull';

/** The function `x`·x + `y`·y + `constant`. */
export interface Linear {
  x: number;
  y: number;
  constant: number;
}

/** The distances F and H from a hallway's inner walls. */
export interface Distances {
  f: Linear;
  h: Linear;
}

export interface Deepest {
  depth: number;
  edge: number;
  /** How far along the edge, from 0 to 1. */
  share: number;
}

interface Run {
  first: number;
  last: number;
  /** Those of a rectangle round its edges, in order; or the ends of its one edge. */
  corners: Point[];
  halves?: [Run, Run];
}

/** The checker cuts an edge into 2²⁴ bits. */
const HALVINGS_OF_AN_EDGE = 24;

const valueAt = ({ x, y, constant }: Linear, point: Point): number => x * point[0] + y * point[1] + constant;

/** The greatest min(F, H) on a segment, and where it is. */
function peakOn(from: Point, to: Point, { f, h }: Distances): { depth: number; share: number } {
  const fromF = valueAt(f, from);
  const fromH = valueAt(h, from);
  const riseF = valueAt(f, to) - fromF;
  const riseH = valueAt(h, to) - fromH;
  const crossing = Math.min(1, Math.max(0, (fromH - fromF) / (riseF - riseH)));
  const share = riseF * riseH < 0 ? crossing : Number(riseF + riseH > 0);
  return { depth: Math.min(fromF + share * riseF, fromH + share * riseH), share };
}

/** Rule 4, (b) and (c), of docs/lower-bounds.md. */
function missesCorner(corners: Point[], ends: Distances[]): boolean {
  let leastRise = Infinity;
  let mostDrop = 0;
  for (const end of ends) {
    for (const corner of corners) {
      const f = valueAt(end.f, corner);
      const h = valueAt(end.h, corner);
      if (f <= 0 && h <= 0) return false;
      if (f < 0) leastRise = Math.min(leastRise, h / -f);
      if (h < 0) mostDrop = Math.max(mostDrop, -h / f);
    }
  }
  return mostDrop <= leastRise;
}

function segmentMissesCorner(from: Point, to: Point, ends: Distances[], halvings: number): boolean {
  if (missesCorner([from, to], ends)) return true;
  const middle: Point = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
  return (
    halvings > 0 &&
    segmentMissesCorner(from, middle, ends, halvings - 1) &&
    segmentMissesCorner(middle, to, ends, halvings - 1)
  );
}

export class Edges {
  private readonly path: Point[];
  private readonly whole: Run;

  constructor(points: readonly Point[]) {
    this.path = [...points, points[0]];
    this.whole = this.runOf(0, points.length);
  }

  /** The point of the edges with the greatest min(F, H). */
  deepest(distances: Distances): Deepest {
    let best: Deepest = { depth: -Infinity, edge: 0, share: 0 };
    const boundOf = ({ corners }: Run): number =>
      corners.reduce(
        (most, corner, index) =>
          Math.max(most, peakOn(corner, corners[(index + 1) % corners.length], distances).depth),
        -Infinity,
      );
    const visit = (run: Run, bound: number): void => {
      if (bound <= best.depth) return;
      const halves = this.halvesOf(run);
      if (!halves) {
        best = { ...peakOn(run.corners[0], run.corners[1], distances), edge: run.first };
        return;
      }
      const bounds = halves.map(boundOf);
      for (const half of bounds[0] >= bounds[1] ? [0, 1] : [1, 0]) visit(halves[half], bounds[half]);
    };
    visit(this.whole, Infinity);
    return best;
  }

  /** Whether every edge stays out of the inner corner in the step between two placements. */
  missCorner(ends: [Distances, Distances], run = this.whole): boolean {
    const { first, last, corners } = run;
    if (last === first + 1) return segmentMissesCorner(corners[0], corners[1], ends, HALVINGS_OF_AN_EDGE);
    return (
      missesCorner(corners, ends) || Boolean(this.halvesOf(run)?.every((half) => this.missCorner(ends, half)))
    );
  }

  private halvesOf(run: Run): [Run, Run] | undefined {
    const { first, last } = run;
    const middle = (first + last) >> 1;
    if (middle > first) run.halves ??= [this.runOf(first, middle), this.runOf(middle, last)];
    return run.halves;
  }

  private runOf(first: number, last: number): Run {
    const { path } = this;
    if (last === first + 1) return { first, last, corners: [path[first], path[last]] };
    const chord = Math.atan2(path[last][1] - path[first][1], path[last][0] - path[first][0]);
    const cos = Math.cos(chord);
    const sin = Math.sin(chord);
    const extentAlong = (x: number, y: number): [number, number] => {
      let least = Infinity;
      let most = -Infinity;
      for (let index = first; index <= last; index++) {
        const value = x * path[index][0] + y * path[index][1];
        least = Math.min(least, value);
        most = Math.max(most, value);
      }
      return [least, most];
    };
    const [back, front] = extentAlong(cos, sin);
    const [right, left] = extentAlong(-sin, cos);
    const at = (along: number, across: number): Point => [
      along * cos - across * sin,
      along * sin + across * cos,
    ];
    return { first, last, corners: [at(back, right), at(front, right), at(front, left), at(back, left)] };
  }
}
