import type { Placement } from '../../kernel/sofa/sofa';

/** The line a·x + b·y = offset, where (a, b) is a unit vector and b is not 0. */
export interface Wall {
  a: number;
  b: number;
  offset: number;
}

/** The inner walls of a placement, and the corner where they meet. */
export interface InnerWalls {
  turned: number;
  f: Wall;
  h: Wall;
  corner: { x: number; y: number };
}

/** No sofa of a bend of 10° reaches this far from its middle. */
export const FAR = 100;
/** Normals that differ by less than this are the same, but for rounding. */
export const SAME_NORMAL = 1e-14;
/** Keeps an upright wall a graph over x. */
export const LEAST_RISE = 1e-30;

const riseOf = (angle: number): number =>
  Math.abs(Math.cos(angle)) < SAME_NORMAL ? LEAST_RISE : Math.cos(angle);

/** The functions F and H of docs/lower-bounds.md in floating point, for a bend in radians. */
export function innerWallsOf({ p, q, u, v }: Placement, bend: number): InnerWalls {
  const turned = 2 * Math.atan2(p, q);
  const f = { a: Math.sin(bend - turned), b: riseOf(bend - turned), offset: u };
  const h = { a: -Math.sin(turned), b: riseOf(turned), offset: v };
  return { turned, f, h, corner: cornerOf(f, h) };
}

export function cornerOf(f: Wall, h: Wall): InnerWalls['corner'] {
  const sine = f.a * h.b - f.b * h.a;
  return { x: (f.offset * h.b - h.offset * f.b) / sine, y: (h.offset * f.a - f.offset * h.a) / sine };
}

export const distanceFrom = (wall: Wall, x: number, y: number): number =>
  wall.a * x + wall.b * y - wall.offset;
export const heightOf = (wall: Wall, x: number): number => (wall.offset - wall.a * x) / wall.b;
export const movedOut = ({ a, b, offset }: Wall, by: number): Wall => ({ a, b, offset: offset + by });
export const facingBack = ({ a, b, offset }: Wall): Wall => ({ a: -a, b: -b, offset: -offset });
/** The mirror image by y → 1 − y. */
export const mirrored = ({ a, b, offset }: Wall): Wall => ({ a, b: -b, offset: offset - b });
