import type { Exact } from '../exact/rational';

/** A vertical slice of the polygon, which is straight between neighbouring columns. */
export interface Column<Length = number> {
  x: Length;
  floor: Length;
  ceiling: Length;
}

/** The angle t by which a polygon has turned clockwise, where tan(t/2) = p/q. */
export interface Turned<Length = number> {
  p: Length;
  q: Length;
}

/** The turned polygon, with the inner walls at the offsets u and v. */
export interface Placement<Length = number> extends Turned<Length> {
  u: Length;
  v: Length;
}

/** A polygon and its turns. A second turn is that of its mirror image. */
export interface MovingPolygon<Length = number> {
  /** Its first part, which is all of a polygon without an overhang. */
  columns: Column<Length>[];
  otherParts?: Column<Length>[][];
  turns: Placement<Length>[][];
}

/** A checked sofa. Its lengths are those of the standard corridor, and every one is exact as a double. */
export interface Sofa extends MovingPolygon {
  /** That of the polygon in the user's unit, shrunk if the claim has an exact bend. */
  area: Exact;
}
