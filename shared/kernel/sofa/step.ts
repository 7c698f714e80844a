import type { Corridor } from '../corridor/corridor';
import type { Triple } from '../problem/angle';
import type { Cover, GridPoint } from './cover';
import { WIDTH } from './read';
import type { Placement } from './sofa';

/** A placement as the functions F and H, each multiplied by `scale` to make it whole. */
interface Walls {
  scale: bigint;
  normalF: GridPoint;
  normalH: GridPoint;
  u: bigint;
  v: bigint;
}

export function wallsOf({ p, q, u, v }: Placement<bigint>, bend: Triple): Walls {
  const [bendSin, bendCos, bendScale] = bend.map(BigInt);
  const [sin, cos] = [2n * p * q, q * q - p * p];
  const scale = (p * p + q * q) * bendScale;
  return {
    scale,
    normalF: [bendSin * cos - bendCos * sin, bendCos * cos + bendSin * sin],
    normalH: [-sin * bendScale, cos * bendScale],
    u: u * scale,
    v: v * scale,
  };
}

const dot = (a: GridPoint, b: GridPoint): bigint => a[0] * b[0] + a[1] * b[1];

/** Rule 4 of docs/lower-bounds.md. @returns the first slab that breaks it in this step, and how. */
export function stepFault(
  polygon: Cover,
  from: Walls,
  to: Walls,
  { armLength, exitWidth }: Corridor,
): { slab: number; reason: string } | undefined {
  const scales = from.scale * to.scale;
  const ends = [from, to].map((walls) => {
    // (n/d)·m in this placement's units, where m = (1 + cos Δt)/2. Whole numbers compare alike with its
    // floor.
    const reach = (n: bigint, d = 1n) =>
      (n * WIDTH * walls.scale * (scales + dot(from.normalH, to.normalH))) / (2n * d * scales);
    return {
      walls,
      mostF: reach(exitWidth.n, exitWidth.d),
      mostH: reach(1n),
      least: -reach(BigInt(armLength ?? 0)),
    };
  });

  const faultOf = (corners: GridPoint[]): string | undefined => {
    const behindF: GridPoint[] = [];
    const behindH: GridPoint[] = [];
    for (const { walls, mostF, mostH, least } of ends) {
      for (const corner of corners) {
        const f = dot(walls.normalF, corner) - walls.u;
        const h = dot(walls.normalH, corner) - walls.v;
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

  const search = ({ first, corners, halves }: Cover): ReturnType<typeof stepFault> => {
    const reason = faultOf(corners);
    if (reason === undefined) return undefined;
    return halves ? (search(halves[0]) ?? search(halves[1])) : { slab: first, reason };
  };
  return search(polygon);
}
