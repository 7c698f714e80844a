// What the piece of a fit holds, in the words of docs/fit-proof.md.

import type { Placement, Turned } from '../sofa/sofa';

/** Two vertices, by their numbers from 0. */
export interface Pair {
  a: number;
  b: number;
}

/** With A and B on the outer walls, the point Z of this edge is behind both inner ones. */
export interface Block extends Pair {
  edge: number;
  /** How far along the edge Z lies: a multiple of 2⁻⁴⁰ from 0 to 1. */
  share: number;
}

/** The angles from its own to that of the next range of the ring. */
export interface RingRange<Length = number> extends Turned<Length> {
  /** For each corner, the range's mark, and the block at its angle. */
  corners: { reached: boolean; block?: Block }[];
  acrossFirst?: Pair;
  acrossSecond?: Pair;
}

/** The passages are at the corridor's corners in turn, from the first. */
export interface RouteAndRing<Length = number> {
  passages: Placement<Length>[][];
  ranges: RingRange<Length>[];
}

/** A checked fit in floating point, for pictures. Lengths are in units of the narrower arm. */
export interface Fit {
  /** The points P at the scale 1: the first is the origin, and they are mirrored if the claim is. */
  vertices: [x: number, y: number][];
  /** Each holds for the vertices multiplied by its scale. */
  route: { scale: number; passages: Placement[][] };
  ring: { scale: number; ranges: RingRange[] };
}
