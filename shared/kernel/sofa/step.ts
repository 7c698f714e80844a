// Rule 4 of docs/lower-bounds.md, for the slabs of a sofa and for the edges of a fit.

import type { Fraction } from '../exact/fraction';
import { WIDTH } from './read';
import { dot, type GridPoint, type Walls } from './walls';

/** A convex set that holds a run of slabs or edges. One that has no halves is what the rule speaks of. */
export interface Cover {
  /** The run's first slab or edge. */
  first: number;
  corners: GridPoint[];
  halves?(): [Cover, Cover];
}

/** The arms of a corner, in units of the narrower. */
export interface Arms {
  firstWidth: Fraction;
  secondWidth: Fraction;
  /** How far behind the inner walls they reach, if they are not endless. */
  armLength?: number;
}

/** @returns the first slab or edge that breaks the rule in this step, and how. */
export function stepFault(
  polygon: Cover,
  from: Walls,
  to: Walls,
  { firstWidth, secondWidth, armLength }: Arms,
): { index: number; reason: string } | undefined {
  const lengths = from.normals.length * to.normals.length;
  // m = (1 + cos Δt)/2 is this over twice `lengths`.
  const closeness = lengths + dot(from.normals.h, to.normals.h);
  if (closeness === 0n) return { index: polygon.first, reason: 'turns by 180°' };
  const ends = [from, to].map((walls) => {
    // (n/d)·m in this placement's units. Whole numbers compare alike with its floor.
    const reach = (n: bigint, d = 1n) => (n * WIDTH * walls.scale * closeness) / (2n * d * lengths);
    return {
      walls,
      mostF: reach(secondWidth.n, secondWidth.d),
      mostH: reach(firstWidth.n, firstWidth.d),
      least: -reach(BigInt(armLength ?? 0)),
    };
  });

  const faultOf = (corners: GridPoint[]): string | undefined => {
    const behindF: GridPoint[] = [];
    const behindH: GridPoint[] = [];
    for (const { walls, mostF, mostH, least } of ends) {
      for (const corner of corners) {
        const f = walls.f(corner);
        const h = walls.h(corner);
        if (f > mostF || h > mostH) return 'is not clear of an outer wall';
        if (f < 0n && h < 0n) return 'is not clear of an inner wall';
        if (armLength && (f < least || h < least))
          return 'is too far from the corner for the Z-shaped corridor';
        if (f < 0n) behindF.push([f, h]);
        if (h < 0n) behindH.push([f, h]);
      }
    }
    const cutsCorner = behindF.some(([f, h]) => behindH.some(([otherF, otherH]) => f * otherH > otherF * h));
    return cutsCorner ? 'is not clear of the inner corner' : undefined;
  };

  const search = (cover: Cover): ReturnType<typeof stepFault> => {
    const reason = faultOf(cover.corners);
    if (reason === undefined) return undefined;
    const halves = cover.halves?.();
    return halves ? (search(halves[0]) ?? search(halves[1])) : { index: cover.first, reason };
  };
  return search(polygon);
}
