// Measures a polygon against a corridor, one angle at a time. A *need* is the factor by which the corridor
// would have to be widened: 1 over the largest scale.

import type { Corridor } from '../../kernel/corridor/corridor';
import { toDouble } from '../../kernel/exact/rational';
import { type Arm, armsOf, type Layout, layoutOf, type Side } from '../../kernel/fit/corners';
import type { Block, Pair } from '../../kernel/fit/fit';
import { radiansOf } from '../../kernel/problem/angle';
import type { Turned } from '../../kernel/sofa/sofa';
import { Edges, type Linear } from './edges';
import { Hull, type Point } from './hull';

export interface Angle extends Turned {
  radians: number;
}

/** The polygon at an angle, pushed against the outer walls of one corner. */
export interface Contact {
  f: Point;
  h: Point;
  /** How far it reaches along f and along h. */
  reachF: number;
  reachH: number;
  need: number;
  /** Shows that need. */
  block: Block;
}

/** With 48 bits an angle is as exact as a double's sine, nearly. */
export const FINEST_ANGLE = 2 ** -47;

/** An angle that a piece can hold, within the tolerance. A wide tolerance gives small numbers. */
export function angleNear(radians: number, tolerance = FINEST_ANGLE): Angle {
  const turns = Math.floor(radians / (2 * Math.PI) + 0.5);
  const half = radians / 2 - turns * Math.PI;
  const size = 2 ** Math.ceil(Math.log2(2 / Math.max(tolerance, FINEST_ANGLE)));
  let p = Math.round(size * Math.sin(half));
  let q = Math.max(1, Math.round(size * Math.cos(half)));
  while (p % 2 === 0 && q % 2 === 0) {
    p /= 2;
    q /= 2;
  }
  return { p, q, radians: 2 * (Math.atan2(p, q) + turns * Math.PI) };
}

/** Near the middle of two angles. */
export const angleBetween = (from: number, to: number): Angle => angleNear((from + to) / 2, (to - from) / 64);

export class Gauge {
  readonly layout: Layout;
  readonly widths: Record<Arm, number>;
  readonly hull: Hull;
  readonly edges: Edges;
  /** The direction of each arm's normal at the angle 0, for a turn to the right. */
  private readonly directions: Record<Arm, number>;

  constructor(points: readonly Point[], corridor: Corridor) {
    const { firstWidth, secondWidth } = armsOf(corridor);
    this.layout = layoutOf(corridor);
    this.widths = { first: toDouble(firstWidth), second: toDouble(secondWidth) };
    this.hull = new Hull(points);
    this.edges = new Edges(points);
    this.directions = { first: Math.PI / 2, second: Math.PI / 2 - radiansOf(corridor.bend) };
  }

  /** The two vertices that lie furthest apart across an arm. */
  pairAcross(arm: Arm, radians: number): Pair {
    return this.hull.pairAlong(this.normalOf(arm, radians));
  }

  /** What a pair needs to lie in an arm; by default the whole polygon. */
  needAcross(arm: Arm, radians: number, pair = this.pairAcross(arm, radians)): number {
    return this.hull.spanOf(pair, this.normalOf(arm, radians)) / this.widths[arm];
  }

  /** Of the angles in between at which a side lies flat against the arm's wall, the one of least need. */
  narrowestFlat(arm: Arm, from: number, to: number): { need: number; radians: number } {
    const { width, beyond } = this.hull.narrowestFlat(from + this.directions[arm], to - from);
    return { need: width / this.widths[arm], radians: from + beyond };
  }

  contactAt(corner: number, radians: number): Contact {
    const { hull, widths } = this;
    const wallOf = ([name, sign]: Side, width: number) => {
      const [x, y] = this.normalOf(name === 'f' ? 'second' : 'first', radians);
      const normal: Point = [sign * x, sign * y];
      const vertex = hull.furthest(normal);
      const reach = normal[0] * hull.points[vertex][0] + normal[1] * hull.points[vertex][1];
      const depth: Linear = { x: -normal[0] / width, y: -normal[1] / width, constant: reach / width };
      return { normal, vertex, reach, depth };
    };
    const f = wallOf(this.layout.corners[corner].f, widths.second);
    const h = wallOf(this.layout.corners[corner].h, widths.first);
    const { depth, edge, share } = this.edges.deepest({ f: f.depth, h: h.depth });
    return {
      f: f.normal,
      h: h.normal,
      reachF: f.reach,
      reachH: h.reach,
      need: depth,
      block: { edge, share, a: f.vertex, b: h.vertex },
    };
  }

  private normalOf(arm: Arm, radians: number): Point {
    const direction = radians + this.directions[arm];
    return [Math.cos(direction), Math.sin(direction)];
  }
}
