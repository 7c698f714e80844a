// The wedge is the part of the plane behind both inner walls.

import type { Column } from '../../kernel/sofa/sofa';
import type { Slab } from './slab';
import { cornerOf, distanceFrom, FAR, heightOf, type InnerWalls, LEAST_RISE } from './walls';

export type Wedge = Omit<InnerWalls, 'turned'>;

export interface TurnStep {
  from: Wedge;
  to: Wedge;
  /** See `uprightBetween`. */
  upright?: Wedge;
}

/**
 * The wedge holds the heights from `bottomAt` to `topAt`. It misses this x if they are in the wrong order.
 */
export const topAt = ({ f, h }: Wedge, x: number): number =>
  Math.min(f.b > 0 ? heightOf(f, x) : FAR, h.b > 0 ? heightOf(h, x) : FAR, FAR);

export const bottomAt = ({ f, h }: Wedge, x: number): number =>
  Math.max(f.b < 0 ? heightOf(f, x) : -FAR, h.b < 0 ? heightOf(h, x) : -FAR, -FAR);

/** The walls at the moment of a step when one of them passes the upright, if one does. */
export function uprightBetween(from: Wedge, to: Wedge): Wedge | undefined {
  const name = from.f.b > 0 !== to.f.b > 0 ? 'f' : 'h';
  if (from[name].b > 0 === to[name].b > 0) return undefined;
  const share = from[name].b / (from[name].b - to[name].b);
  const mix = (first: number, second: number) => first + share * (second - first);
  const [f, h] = (['f', 'h'] as const).map((wall) => ({
    a: mix(from[wall].a, to[wall].a),
    b: wall === name ? LEAST_RISE : mix(from[wall].b, to[wall].b),
    offset: mix(from[wall].offset, to[wall].offset),
  }));
  return { f, h, corner: cornerOf(f, h) };
}

/**
 * The heights that the wedge sweeps at this x, if its corner moves straight. No wall may pass the upright, as
 * the wedge could then leave the line at its end and come back at another height.
 */
export function sweptAt(from: Wedge, to: Wedge, x: number): Column {
  const [before, after] = [from.corner, to.corner];
  const isCrossed = (before.x - x) * (after.x - x) < 0;
  const crossing = before.y + ((after.y - before.y) * (x - before.x)) / (after.x - before.x);
  let bottom = isCrossed ? crossing : Infinity;
  let top = isCrossed ? crossing : -Infinity;
  for (let end = 0; end < 2; end++) {
    const low = bottomAt(end ? to : from, x);
    const high = topAt(end ? to : from, x);
    if (low >= high) continue;
    bottom = Math.min(bottom, low);
    top = Math.max(top, high);
  }
  return { x, floor: bottom, ceiling: top };
}

/** Which of a slab's sides a test is about. */
export type Sides = 'floor' | 'ceiling' | 'both';

/** Rules 4(b) and 4(c) of docs/lower-bounds.md, for a slab with its floor lifted and its ceiling dropped. */
export function clearsCorner(step: TurnStep, slab: Slab, sides: Sides = 'both', lift = 0, drop = 0): boolean {
  // The corner is clear if F + kH ≥ 0 at all points, for some k from `least` to `most`.
  let least = 0;
  let most = Infinity;
  for (let point = sides === 'ceiling' ? 4 : 0, end = sides === 'floor' ? 4 : 8; point < end; point++) {
    const walls = point & 2 ? step.from : step.to;
    const { x, floor, ceiling } = point & 1 ? slab.left : slab.right;
    const y = point < 4 ? floor + lift : ceiling - drop;
    const f = distanceFrom(walls.f, x, y);
    const h = distanceFrom(walls.h, x, y);
    if (f < 0 && h <= 0) return false;
    if (f < 0) least = Math.max(least, -f / h);
    if (h < 0) most = Math.min(most, -f / h);
  }
  return least <= most;
}
