// How near to its degrees the triple of an angle must lie.

import { complement, simplestAngleBetween, type Triple, tripleFault } from '../kernel/problem/angle';

/** A way to choose the triple for an angle below the bend. */
export interface Rounding {
  /** In degrees. */
  tolerance: number;
  tripleFor(degrees: number): Triple;
}

/** Nearer than this, over one angle in a thousand has no triple of 15 digits. */
export const LEAST_TOLERANCE = 1e-10;
const RADIANS_PER_DEGREE = Math.PI / 180;

export const powerOfTenBelow = (value: number): number => Number(`1e${Math.floor(Math.log10(value))}`);

/** Angles that are symmetric about 45° stay exactly so. */
function simplestWithin(tolerance: number, degrees: number): Triple {
  return degrees > 45
    ? complement(simplestWithin(tolerance, 90 - degrees))
    : simplestAngleBetween(degrees - tolerance, degrees + tolerance);
}

export const roundingWithin = (tolerance: number): Rounding => ({
  tolerance,
  tripleFor: (degrees) => simplestWithin(tolerance, degrees),
});

/**
 * Right beside a very small triple all others have over 15 digits, so an angle there gets the nearest that
 * can be had.
 */
export function roundingAbout(tolerance: number): Rounding {
  const tripleFor = (degrees: number, reach = tolerance): Triple => {
    const triple = simplestWithin(reach, degrees);
    return tripleFault(triple) ? tripleFor(degrees, 2 * reach) : triple;
  };
  return { tolerance, tripleFor };
}

/**
 * About the most by which G changes as all angles move by a degree. One hallway at α leaves at most the area
 * A = 1/sin α + 1/sin(bend − α), whose slope is below A² a radian, and more hallways leave less to move.
 * No proof relies on this: a certificate names its triples.
 */
export function areaPerDegree(hallways: number[], bend: number): number {
  const cosecant = (degrees: number) => 1 / Math.sin(degrees * RADIANS_PER_DEGREE);
  const area = hallways.reduce(
    (least, angle) => Math.min(least, cosecant(angle) + cosecant(bend - angle)),
    Number.POSITIVE_INFINITY,
  );
  return area ** 2 * RADIANS_PER_DEGREE;
}
