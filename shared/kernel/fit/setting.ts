import type { Corridor } from '../corridor/corridor';
import type { Fraction } from '../exact/fraction';
import type { Turned } from '../sofa/sofa';
import { type GridPoint, type Normals, normalsOf } from '../sofa/walls';
import { layoutOf, type Side } from './corners';

/** A polygon at one scale, in a corridor. */
export interface Setting {
  corridor: Corridor;
  points: GridPoint[];
  /** The length of 1 in the points' coordinates, in units of the narrower arm. */
  unit: Fraction;
}

export function normalsAt(corridor: Corridor, corner: number, angle: Turned<bigint>): Normals {
  const normals = normalsOf(angle, corridor.bend);
  const normalOf = ([name, sign]: Side): GridPoint => {
    const [x, y] = normals[name];
    return sign > 0 ? [x, y] : [-x, -y];
  };
  const { f, h } = layoutOf(corridor).corners[corner];
  return { length: normals.length, f: normalOf(f), h: normalOf(h) };
}
