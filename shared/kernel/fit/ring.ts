// The rules of a ring, by their numbers in docs/fit-proof.md.

import type { Fraction } from '../exact/fraction';
import { at, demand } from '../rejection';
import { WIDTH } from '../sofa/read';
import { dot, type GridPoint, type Normals, normalsOf } from '../sofa/walls';
import { armsOf, layoutOf } from './corners';
import type { Block, Pair, RingRange } from './fit';
import { normalsAt, type Setting } from './setting';

/** Rejects a ring unless it shows that no motion takes the polygon through the corridor. */
export function checkRing({ corridor, points, unit }: Setting, ranges: RingRange<bigint>[]): void {
  const { firstWidth, secondWidth } = armsOf(corridor);
  // The second arm has the normal f, and the first h. Their widths here are in the units of `pointOn`.
  const widths: Record<'f' | 'h', Fraction> = {
    f: secondWidth.mul(WIDTH).div(unit),
    h: firstWidth.mul(WIDTH).div(unit),
  };
  /** A point of an edge, multiplied by 2⁴⁰ to make it whole. Without a share it is a vertex. */
  const pointOn = (edge: number, share = 0): GridPoint => {
    const weight = BigInt(share * Number(WIDTH));
    const mixed = (axis: 0 | 1) =>
      points[edge][axis] * (WIDTH - weight) + points[(edge + 1) % points.length][axis] * weight;
    return [mixed(0), mixed(1)];
  };
  const areTooFarApart = (far: GridPoint, near: GridPoint, normals: Normals, side: 'f' | 'h'): boolean =>
    (dot(normals[side], far) - dot(normals[side], near)) * widths[side].d > widths[side].n * normals.length;

  const blocks = ({ edge, share, a, b }: Block, normals: Normals): boolean => {
    const point = pointOn(edge, share);
    return areTooFarApart(pointOn(a), point, normals, 'f') && areTooFarApart(pointOn(b), point, normals, 'h');
  };

  const checkRange = ({ corners, acrossFirst, acrossSecond, ...angle }: RingRange<bigint>, index: number) => {
    const before = ranges[(index + ranges.length - 1) % ranges.length];
    const ends = [angle, ranges[(index + 1) % ranges.length]].map((end) => normalsOf(end, corridor.bend));
    demand(ends[0].h[0] * ends[1].h[1] > ends[0].h[1] * ends[1].h[0], 'it is not between 0° and 180° long');

    // Rule 1.
    for (const [corner, { reached, block }] of corners.entries()) {
      const name = `corner ${corner + 1}`;
      if (block)
        demand(blocks(block, normalsAt(corridor, corner, angle)), `its block at ${name} does not hold`);
      else demand(reached === before.corners[corner].reached, `its mark changes at ${name} without a block`);
    }

    // Rule 2.
    const needed = layoutOf(corridor).pairsFor(corners.map(({ reached }) => reached));
    const checkPair = (pair: Pair | undefined, arm: 'first' | 'second', side: 'f' | 'h'): void => {
      if (!pair) demand(!needed[arm], `it lacks a pair across the ${arm} arm`);
      else {
        demand(
          ends.every((normals) => areTooFarApart(pointOn(pair.a), pointOn(pair.b), normals, side)),
          `its pair across the ${arm} arm does not hold`,
        );
      }
    };
    checkPair(acrossFirst, 'first', 'h');
    checkPair(acrossSecond, 'second', 'f');
  };
  for (const [index, range] of ranges.entries()) at(`range ${index + 1}`, () => checkRange(range, index));
}
