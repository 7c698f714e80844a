import type { Corridor } from '../../kernel/corridor/corridor';
import { smaller, toDouble } from '../../kernel/exact/rational';
import { radiansOf } from '../../kernel/problem/angle';

/** The inner corner as the sofa sees it, when the sofa has turned by `angle` radians to the right. */
export interface Waypoint {
  x: number;
  y: number;
  angle: number;
}

/** A motion. All three numbers change linearly from each waypoint to the next. */
export type Path = Waypoint[];

/** An angle this close to one at which the arms are parallel is that angle, as files round it: 1.5708. */
const SAME_ANGLE = 1e-5;
/** A path further out than this is moved to x = 0, around which sofas are sought. */
const FAR_OUT = 20;

export const lastOf = (path: Path): Waypoint => path[path.length - 1];

export const between = (from: Waypoint, to: Waypoint, share: number): Waypoint => ({
  x: from.x + share * (to.x - from.x),
  y: from.y + share * (to.y - from.y),
  angle: from.angle + share * (to.angle - from.angle),
});

/** The final angles of a whole turn: forward, and in reverse. */
export const wholeTurnsOf = ({ bend }: Corridor): number[] => [radiansOf(bend), radiansOf(bend) - Math.PI];

function snapped(path: Path, corridor: Corridor): Path {
  const exact = [0, ...wholeTurnsOf(corridor)];
  return path.map((point) => ({
    ...point,
    angle: exact.find((angle) => Math.abs(angle - point.angle) < SAME_ANGLE) ?? point.angle,
  }));
}

export const isEntryWider = ({ widths: [entry, exit] }: Corridor): boolean => entry.gt(exit);

/**
 * The same motion in the standard corridor. If the first arm is the wider, that is its mirror image,
 * backwards in time.
 */
export function inStandardCorridor(path: Path, corridor: Corridor): Path {
  const unit = toDouble(smaller(...corridor.widths));
  const scaled = path.map(({ x, y, angle }) => ({ x: x / unit, y: y / unit, angle }));
  if (!isEntryWider(corridor)) return snapped(scaled, corridor);
  const bend = radiansOf(corridor.bend);
  // A sofa that backs out is upside down in the mirror image's first arm.
  const isUpsideDown = bend - lastOf(path).angle > Math.PI / 2 + bend / 2;
  const mirrored = scaled.map(({ x, y, angle }) =>
    isUpsideDown ? { x, y: 1 - y, angle: bend - angle - Math.PI } : { x: -x, y, angle: bend - angle },
  );
  return snapped(mirrored.reverse(), corridor);
}

/** The same motion in the frame that the checker demands: the first arm is 0 ≤ y ≤ 1 at the start. */
export function inFrameOfStart(path: Path, corridor: Corridor): Path {
  const [start] = path;
  const sin = Math.sin(start.angle);
  const cos = Math.cos(start.angle);
  const turned = path.map(({ x, y, angle }) => ({
    x: x * cos + y * sin,
    y: (y - start.y) * cos - (x - start.x) * sin,
    angle: angle - start.angle,
  }));
  const { x: middle } = turned[turned.length >> 1];
  const shift = Math.abs(middle) > FAR_OUT ? middle : 0;
  return snapped(
    turned.map((point) => ({ ...point, x: point.x - shift })),
    corridor,
  );
}
