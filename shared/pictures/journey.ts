// A checked sofa's way through its corridor, laid out in the plane as in docs/lower-bounds.md.

import { type Corridor, type CorridorKind, SHORTEST_Z } from '../kernel/corridor/corridor';
import { toDouble } from '../kernel/exact/rational';
import { radiansOf } from '../kernel/problem/angle';
import type { Placement, Sofa } from '../kernel/sofa/sofa';
import { extentOf, type PlanePoint, verticesOf } from './polygon';
import { isWiderFirst } from './words';

/** A turn about the polygon's origin, counterclockwise in radians, and then a shift. */
export type Pose = readonly [x: number, y: number, angle: number];

export interface Journey {
  /** The polygon, with its middle at the origin. */
  vertices: PlanePoint[];
  /** Close enough together for straight lines between them to follow the motion. */
  poses: Pose[];
  /** The corridor's two walls, both from its entrance to its exit. */
  walls: [PlanePoint[], PlanePoint[]];
}

/** How far from a corner the sofa starts and ends, and how far the corridor goes on beyond it. */
const CLEARANCE = 0.3;
const POSES_PER_RADIAN = 200;
const MOST_POSES = 4000;

export const placed = ([x, y]: PlanePoint, [dx, dy, angle]: Pose): PlanePoint => [
  dx + x * Math.cos(angle) - y * Math.sin(angle),
  dy + x * Math.sin(angle) + y * Math.cos(angle),
];

/**
 * The poses of a turn to the right, with the inner corner at the origin and H = y. Steps go as in Lemma S2.
 */
function posesOf(turn: Placement[], bend: number, middle: PlanePoint): Pose[] {
  const angles = turn.map(({ p, q }) => 2 * Math.atan2(p, q));
  const poseAt = (step: number, share: number): Pose => {
    const mix = (of: (index: number) => number) => (1 - share) * of(step) + share * of(step + 1);
    const [sin, cos] = [Math.sin, Math.cos].map((part) => mix((index) => part(angles[index])));
    const [u, v] = (['u', 'v'] as const).map(
      (name) => mix((index) => turn[index][name]) / Math.hypot(sin, cos),
    );
    const angle = -Math.atan2(sin, cos);
    return [...placed(middle, [(v * Math.cos(bend) - u) / Math.sin(bend), -v, angle]), angle];
  };
  const poses = turn.slice(1).flatMap((_, step) => {
    const wanted = Math.abs(angles[step + 1] - angles[step]) * POSES_PER_RADIAN;
    const parts = Math.max(1, Math.ceil(Math.min(wanted, MOST_POSES / turn.length)));
    return Array.from({ length: parts }, (_, part) => poseAt(step, (part + 1) / parts));
  });
  return [poseAt(0, 0), ...poses];
}

/** One turn to the right, with a slide from and to well within the arms. */
function rightTurn(
  vertices: PlanePoint[],
  turn: Placement[],
  corridor: Corridor,
  middle: PlanePoint,
): Journey {
  const bend = radiansOf(corridor.bend);
  const exitWidth = toDouble(corridor.exitWidth);
  const [, halfLength] = extentOf(vertices.map(([x]) => x));
  const poses = posesOf(turn, bend, middle);
  const [start, end] = [poses[0], poses[poses.length - 1]];
  const inSecondArm = (along: number, across: number) => placed([along, across], [0, 0, -bend]);
  const before = Math.max(halfLength + CLEARANCE, -start[0]);
  const seenFromSecondArm = ([x, y]: Pose) => placed([x, y], [0, 0, bend]);
  const [, endAcross] = seenFromSecondArm(end);
  // In a wide second arm, the checked motion may go farther than where it ends.
  const [, farthest] = extentOf(poses.map((pose) => seenFromSecondArm(pose)[0]));
  // A wide second arm has its outer corner beyond the inner one.
  const outerCornerAlong = (exitWidth * Math.cos(bend) - 1) / Math.sin(bend);
  const after = Math.max(halfLength + CLEARANCE, farthest, outerCornerAlong);
  const wall = (side: 0 | 1): PlanePoint[] => [
    [-before - halfLength - CLEARANCE, side],
    [(side * (exitWidth - Math.cos(bend))) / Math.sin(bend), side],
    inSecondArm(after + halfLength + CLEARANCE, side * exitWidth),
  ];
  return {
    vertices,
    poses: [[-before, middle[1], 0], ...poses, [...inSecondArm(after, endAcross), end[2]]],
    walls: [wall(0), wall(1)],
  };
}

/** The same journey with its plane moved by a pose. */
function moved({ vertices, poses, walls }: Journey, by: Pose): Journey {
  const [first, second] = walls.map((wall) => wall.map((point) => placed(point, by)));
  return {
    vertices,
    poses: poses.map(([x, y, angle]) => [...placed([x, y], by), angle + by[2]]),
    walls: [first, second],
  };
}

const flipped = (vertices: PlanePoint[]): PlanePoint[] => vertices.map(([x, y]) => [x, -y]);

/** The mirror image by y → 1 − y, which turns the other way. */
function mirrored({ vertices, poses, walls }: Journey): Journey {
  const [second, first] = walls.map((wall) => wall.map(([x, y]): PlanePoint => [x, 1 - y]));
  return {
    vertices: flipped(vertices),
    poses: poses.map(([x, y, angle]) => [x, 1 - y, -angle]),
    walls: [first, second],
  };
}

/** The turn to the right that starts in the second arm: the mirror image of this one, run backwards. */
function reversed(journey: Journey, bend: number): Journey {
  const turn = Math.PI - bend;
  const { vertices, poses, walls } = moved(mirrored(journey), [...placed([0, -1], [0, 0, turn]), turn]);
  return { vertices, poses: poses.toReversed(), walls: [walls[1].toReversed(), walls[0].toReversed()] };
}

/** Theorem Z: a turn to the left, a slide along the middle arm, and a turn to the right. */
function throughZ(first: Journey, second: Journey): Journey {
  const left = mirrored(first);
  const right = moved(second, [1, SHORTEST_Z, Math.PI / 2]);
  const wall = (side: 0 | 1) => [...left.walls[side].slice(0, -1), ...right.walls[side].slice(1)];
  return {
    vertices: left.vertices,
    poses: [...left.poses.slice(0, -1), ...right.poses.slice(1)],
    walls: [wall(0), wall(1)],
  };
}

/** The two turns from one start. */
function sideBySide(right: Journey, second: Journey): Journey[] {
  const left = mirrored(second);
  const [[[entrance], , [, exit]]] = left.walls;
  return [right, moved(left, [1 + 2 * CLEARANCE - entrance, 1 - exit, 0])];
}

/** Lays out a corridor's passages, each of which is given as a turn to the right. */
const ARRANGEMENTS: Record<CorridorKind, (passages: Journey[], corridor: Corridor) => Journey[]> = {
  rightAngle: (passages) => passages,
  bend: (passages) => passages,
  sharpBend: (passages) => passages,
  unequalArms: ([turn], corridor) => [
    isWiderFirst(corridor) ? reversed(turn, radiansOf(corridor.bend)) : turn,
  ],
  ambidextrous: ([first, second]) => sideBySide(first, second),
  z: ([first, second]) => [throughZ(first, second)],
};

/** In the unit of the narrower arm. */
export function journeysOf({ columns, turns }: Sofa, corridor: Corridor): Journey[] {
  const middle: PlanePoint = [(columns[0].x + columns[columns.length - 1].x) / 2, 0.5];
  const vertices = verticesOf(columns).map(([x, y]): PlanePoint => [x - middle[0], y - middle[1]]);
  const passages = corridor.passages.map(({ mirrored }, index) =>
    rightTurn(mirrored ? flipped(vertices) : vertices, turns[index], corridor, middle),
  );
  return ARRANGEMENTS[corridor.kind](passages, corridor);
}
