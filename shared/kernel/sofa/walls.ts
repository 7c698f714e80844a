import { Fraction } from '../exact/fraction';
import type { Triple } from '../problem/angle';
import type { Placement, Turned } from './sofa';

export type GridPoint = readonly [x: bigint, y: bigint];

export const dot = (a: GridPoint, b: GridPoint): bigint => a[0] * b[0] + a[1] * b[1];

/** The unit normals of a hallway's walls, each multiplied by `length` to make it whole. */
export interface Normals {
  length: bigint;
  f: GridPoint;
  h: GridPoint;
}

/** Those of a turn to the right. */
export function normalsOf({ p, q }: Turned<bigint>, bend: Triple): Normals {
  const [bendSin, bendCos, bendScale] = bend.map(BigInt);
  const sin = 2n * p * q;
  const cos = q * q - p * p;
  return {
    length: (p * p + q * q) * bendScale,
    f: [bendSin * cos - bendCos * sin, bendCos * cos + bendSin * sin],
    h: [-sin * bendScale, cos * bendScale],
  };
}

/** A placement as the functions F and H. Their values are whole, and count in units of 2⁻⁴⁰/`scale`. */
export interface Walls {
  normals: Normals;
  scale: bigint;
  f(point: GridPoint): bigint;
  h(point: GridPoint): bigint;
}

/** @param pointUnit The length of 1 in a point's coordinates, in units of 2⁻⁴⁰. */
export function wallsOf(
  normals: Normals,
  { u, v }: Placement<bigint>,
  pointUnit: Fraction = new Fraction(1),
): Walls {
  const scale = normals.length * pointUnit.d;
  const distanceFrom = ([x, y]: GridPoint, offset: bigint) => {
    const gradient: GridPoint = [x * pointUnit.n, y * pointUnit.n];
    const atOrigin = offset * scale;
    return (point: GridPoint) => dot(gradient, point) - atOrigin;
  };
  return { normals, scale, f: distanceFrom(normals.f, u), h: distanceFrom(normals.h, v) };
}
