// One turn to the right, laid out with the inner corner at the origin and the first arm level.

import type { Placement } from '../kernel/sofa/sofa';
import { dot, drawnOutline, extentOf, type PlanePoint } from './polygon';

/** A turn about the polygon's origin, counterclockwise in radians, and then a shift. */
export type Pose = readonly [x: number, y: number, angle: number];

/** A polygon on its way through a corridor. With one pose, it stands still. */
export interface Journey {
  /** The polygon as it is drawn, with its middle at the origin. */
  vertices: PlanePoint[];
  /** Close enough together for straight lines between them to follow the motion. */
  poses: Pose[];
  /** The corridor's two walls, both from its entrance to its exit. */
  walls: [PlanePoint[], PlanePoint[]];
  /** A point of the polygon, to be ringed while it stands still. */
  mark?: PlanePoint;
  label?: string;
}

/** A placement of docs/lower-bounds.md, with its angle t in radians. */
export interface Stance {
  t: number;
  u: number;
  v: number;
}

export interface Arm {
  /** Unit vectors: along the arm and away from the corner, and from its inner wall to its outer one. */
  outward: PlanePoint;
  across: PlanePoint;
  width: number;
}

export type Arms = readonly [first: Arm, second: Arm];

/** How far from a corner the polygon starts and ends, and how far the corridor goes on beyond it. */
export const CLEARANCE = 0.3;
/** How much of each arm is shown at least. */
const SHORTEST_ARM = 1.5;
const POSES_PER_RADIAN = 200;
/** Only a motion that spins many times needs more poses between its placements. */
const MOST_ADDED_POSES = 20000;
const ROUNDING = 1e-9;

/** The angle t, in radians, for which tan(t/2) = p/q. */
export const turnOf = ({ p, q }: Pick<Placement, 'p' | 'q'>): number => 2 * Math.atan2(p, q);

export const stanceOf = (placement: Placement): Stance => ({
  t: turnOf(placement),
  u: placement.u,
  v: placement.v,
});

export const armsOf = (bend: number, [first, second]: readonly number[]): Arms => [
  { outward: [-1, 0], across: [0, 1], width: first },
  { outward: [Math.cos(bend), -Math.sin(bend)], across: [Math.sin(bend), Math.cos(bend)], width: second },
];

/** The point at these distances from the lines of the first arm's inner wall and of the second's. */
export const pointAcross = ([, { across }]: Arms, first: number, second: number): PlanePoint => [
  (second - first * across[1]) / across[0],
  first,
];

export const placed = ([x, y]: PlanePoint, [dx, dy, angle]: Pose): PlanePoint => [
  dx + x * Math.cos(angle) - y * Math.sin(angle),
  dy + x * Math.sin(angle) + y * Math.cos(angle),
];

/** The same angle, within half a circle of another. */
export const nearestTo = (other: number, angle: number): number =>
  angle - 2 * Math.PI * Math.round((angle - other) / (2 * Math.PI));

export const shifted = ([x, y, angle]: Pose, [dx, dy]: PlanePoint, distance: number): Pose => [
  x + distance * dx,
  y + distance * dy,
  angle,
];

/** From where to where the placed polygon lies along a direction. */
export function spanAlong(vertices: PlanePoint[], [x, y, angle]: Pose, direction: PlanePoint): number[] {
  const seenFromPolygon = placed(direction, [0, 0, -angle]);
  return extentOf(vertices.map((vertex) => dot(vertex, seenFromPolygon))).map(
    (end) => end + dot([x, y], direction),
  );
}

/** The stances with more between them, which follow the motion of Lemma S2 at even angles. */
export function filledIn(stances: Stance[]): Stance[] {
  const turns = stances.slice(1).map(({ t }, step) => nearestTo(0, t - stances[step].t));
  const total = turns.reduce((sum, turn) => sum + Math.abs(turn), 0);
  const perRadian = Math.min(POSES_PER_RADIAN, MOST_ADDED_POSES / total);
  const steps = turns.flatMap((turn, step) => {
    const [from, to] = stances.slice(step, step + 2);
    const added = Math.floor(Math.abs(turn) * perRadian);
    const between = Array.from({ length: added }, (_, index) => {
      const part = (turn * (index + 1)) / (added + 1);
      const mix = (name: 'u' | 'v') =>
        (Math.sin(turn - part) * from[name] + Math.sin(part) * to[name]) / Math.sin(turn);
      return { t: from.t + part, u: mix('u'), v: mix('v') };
    });
    return [...between, to];
  });
  return [stances[0], ...steps];
}

/**
 * Poses that end in an arm, and then a slide clear of the corner. Once the polygon lies in that arm for good
 * it may slide along it freely, so it is kept from sliding back while it finishes its turn.
 */
function leavingBy({ outward, across }: Arm, vertices: PlanePoint[], poses: Pose[]): Pose[] {
  const lastOutside = poses.findLastIndex((pose) => spanAlong(vertices, pose, across)[0] < -ROUNDING);
  let farthest = -Infinity;
  const onward = poses.map((pose, index) => {
    if (index <= lastOutside) return pose;
    const [, front] = spanAlong(vertices, pose, outward);
    farthest = Math.max(farthest, front);
    return shifted(pose, outward, farthest - front);
  });
  const last = onward[onward.length - 1];
  const [rear] = spanAlong(vertices, last, outward);
  return [...onward, shifted(last, outward, Math.max(0, CLEARANCE - rear))];
}

/** Walls that are long enough for the polygon in all its poses. */
export function wallsAround(arms: Arms, vertices: PlanePoint[], poses: Pose[]): Journey['walls'] {
  const outerCorner = pointAcross(arms, arms[0].width, arms[1].width);
  const [entrance, exit] = arms.map(({ outward, across, width }) => {
    const fronts = poses.map((pose) => spanAlong(vertices, pose, outward)[1]);
    const length = extentOf([SHORTEST_ARM, dot(outerCorner, outward), ...fronts])[1] + CLEARANCE;
    const [x, y] = outward.map((part) => part * length);
    return [0, width].map((side): PlanePoint => [x + side * across[0], y + side * across[1]]);
  });
  return [
    [entrance[0], [0, 0], exit[0]],
    [entrance[1], outerCorner, exit[1]],
  ];
}

/** A checked turn, with a slide from well within the first arm if it enters, and likewise if it leaves. */
export function rightTurn(
  outline: PlanePoint[],
  stances: Stance[],
  arms: Arms,
  { enters = true, leaves = true } = {},
): Journey {
  const { middle, vertices } = drawnOutline(outline);
  let poses = filledIn(stances).map(
    ({ t, u, v }): Pose => [...placed(middle, [...pointAcross(arms, -v, -u), -t]), -t],
  );
  if (leaves) poses = leavingBy(arms[1], vertices, poses);
  if (enters) poses = leavingBy(arms[0], vertices, poses.toReversed()).reverse();
  return { vertices, poses, walls: wallsAround(arms, vertices, poses) };
}
