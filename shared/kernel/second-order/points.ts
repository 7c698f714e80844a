// The places along a shape that facts speak of (docs/second-order.md, "Points and facts").

export const LEFT = 0;
export const RIGHT = 1;
/** A hallway's h-lines are on the left hand, and its f-lines on the right. */
export type Hand = typeof LEFT | typeof RIGHT;

export const otherHand = (hand: Hand): Hand => (hand === LEFT ? RIGHT : LEFT);

/** LEFT and RIGHT are the shape's ends. Then each hallway has three: its corner, and its two walls' feet. */
export type Point = number;

/** The first point is at most the second. */
export type Order = readonly [Point, Point];

export const pointCount = (hallways: number): number => 2 + 3 * hallways;
export const cornerOf = (hallway: number): Point => 2 + 3 * hallway;
export const footOf = (hallway: number, hand: Hand): Point => 3 + 3 * hallway + hand;
/** A half has no left foot, and gives its number to the heel (docs/sharp-corners.md, "Points"). */
export const heelOf = (hallway: number): Point => footOf(hallway, LEFT);

export type PointMeaning =
  | { kind: 'end'; hand: Hand }
  | { kind: 'corner'; hallway: number }
  | { kind: 'foot'; hallway: number; hand: Hand };

export function meaningOf(point: Point): PointMeaning {
  if (point === LEFT || point === RIGHT) return { kind: 'end', hand: point };
  const hallway = Math.floor((point - 2) / 3);
  if (point === cornerOf(hallway)) return { kind: 'corner', hallway };
  return { kind: 'foot', hallway, hand: point === footOf(hallway, LEFT) ? LEFT : RIGHT };
}
