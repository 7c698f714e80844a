// A checked polygon's way through its whole corridor, put together from turns to the right.

import { type Corridor, type CorridorKind, SHORTEST_Z } from '../kernel/corridor/corridor';
import { toDouble } from '../kernel/exact/rational';
import { radiansOf } from '../kernel/problem/angle';
import type { Sofa } from '../kernel/sofa/sofa';
import { outlineOf } from './boundary';
import type { PlanePoint } from './polygon';
import { armsOf, type Journey, type Pose, placed, rightTurn, type Stance, stanceOf } from './turn';
import { isWiderFirst } from './words';

/** The same journey with its plane moved by a pose. */
export function moved(journey: Journey, by: Pose): Journey {
  const [first, second] = journey.walls.map((wall) => wall.map((point) => placed(point, by)));
  return {
    ...journey,
    poses: journey.poses.map(([x, y, angle]) => [...placed([x, y], by), angle + by[2]]),
    walls: [first, second],
  };
}

/** The mirror image by y → 1 − y, which turns the other way. */
export function mirrored({ vertices, poses, walls, mark }: Journey): Journey {
  const [second, first] = walls.map((wall) => wall.map(([x, y]): PlanePoint => [x, 1 - y]));
  return {
    vertices: vertices.map(([x, y]) => [x, -y]),
    poses: poses.map(([x, y, angle]) => [x, 1 - y, -angle]),
    walls: [first, second],
    mark: mark && [mark[0], -mark[1]],
  };
}

/** The turn to the right that starts in the second arm: the mirror image of this one, run backwards. */
function reversed(journey: Journey, bend: number): Journey {
  const turn = Math.PI - bend;
  const { vertices, poses, walls } = moved(mirrored(journey), [...placed([0, -1], [0, 0, turn]), turn]);
  return { vertices, poses: poses.toReversed(), walls: [walls[1].toReversed(), walls[0].toReversed()] };
}

/** Theorem Z: turns at the left corner and at the right one in turn, with slides along the middle arm. */
function throughZ(turns: Journey[]): Journey[] {
  const parts = turns.map((turn, index) =>
    index % 2 === 0 ? mirrored(turn) : moved(turn, [1, SHORTEST_Z, Math.PI / 2]),
  );
  const [lefts, rights] = [0, 1].map((corner) =>
    parts.filter((_, index) => index % 2 === corner).map(({ walls }) => walls),
  );
  const left = lefts.reduce((longest, walls) => (walls[0][0][0] < longest[0][0][0] ? walls : longest));
  const right = rights.reduce((longest, walls) => (walls[0][2][0] > longest[0][2][0] ? walls : longest));
  const wall = (side: 0 | 1) => [...left[side].slice(0, -1), ...right[side].slice(1)];
  return [
    { vertices: parts[0].vertices, poses: parts.flatMap(({ poses }) => poses), walls: [wall(0), wall(1)] },
  ];
}

interface Arrangement {
  /** Whether the passages follow each other, and so make one journey. */
  isChain?: boolean;
  layOut(turns: Journey[]): Journey[];
}

const ONE_CORNER: Arrangement = { layOut: (turns) => turns };

const ARRANGEMENTS: Record<CorridorKind, Arrangement> = {
  rightAngle: ONE_CORNER,
  bend: ONE_CORNER,
  sharpBend: ONE_CORNER,
  unequalArms: ONE_CORNER,
  ambidextrous: { layOut: ([first, second]) => [first, mirrored(second)] },
  z: { isChain: true, layOut: throughZ },
};

/** A passage, given as a turn to the right. */
interface RightTurn {
  outline: PlanePoint[];
  stances: Stance[];
}

/** Lays out a corridor's passages. The widths are in the unit of the narrower arm. */
export function journeysThrough({ kind, bend }: Corridor, widths: number[], turns: RightTurn[]): Journey[] {
  const { isChain, layOut } = ARRANGEMENTS[kind];
  const arms = armsOf(radiansOf(bend), widths);
  return layOut(
    turns.map(({ outline, stances }, index) =>
      rightTurn(outline, stances, arms, {
        enters: !isChain || index === 0,
        leaves: !isChain || index === turns.length - 1,
      }),
    ),
  );
}

/** A sofa's journeys, in the unit of the narrower arm. */
export function journeysOf(sofa: Sofa, corridor: Corridor): Journey[] {
  const outline = outlineOf(sofa);
  const turns = corridor.passages.map(({ mirrored }, index) => ({
    outline: mirrored ? outline.map(([x, y]): PlanePoint => [x, 1 - y]) : outline,
    stances: sofa.turns[index].map(stanceOf),
  }));
  const journeys = journeysThrough(corridor, [1, toDouble(corridor.exitWidth)], turns);
  return isWiderFirst(corridor) ? [reversed(journeys[0], radiansOf(corridor.bend))] : journeys;
}
