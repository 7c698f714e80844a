import type { Corridor } from '../../kernel/corridor/corridor';
import type { MovingPolygon } from '../../kernel/sofa/sofa';
import { areaOf, carve } from '../sofa/carve';
import { inFrameOfStart, type Path } from './path';
import { placementAt, subdivided, thinned } from './turn';

/** A piece holds angles below 180° only. */
const MOST_ANGLE = 0.999 * Math.PI;
/** A piece's writer holds lengths below 2¹² exactly. */
const MOST_DISTANCE = 2000;

export interface Carving {
  sofa?: MovingPolygon;
  /** In the standard corridor. */
  area: number;
  /** Whether the limit on placements cost detail. */
  isFull: boolean;
}

/** Thinning may move a wall by this much, which costs well under what the stride does. */
export const toleranceFor = (stride: number): number => stride ** 2 / 32;

/** Why no piece can hold a path, if none can. */
export function pathFault(path: Path, corridor: Corridor): string | undefined {
  const framed = inFrameOfStart(path, corridor);
  if (framed.some(({ angle }) => !(Math.abs(angle) < MOST_ANGLE)))
    return 'it turns 180° or more away from its start, which a certificate cannot hold';
  if (framed.some(({ x, y }) => !(Math.hypot(x, y) < MOST_DISTANCE)))
    return `it takes the sofa more than ${MOST_DISTANCE} widths from the corner`;
  return undefined;
}

/** The sofa that a path of the standard corridor carries. It loses area of the order of `stride` squared. */
export function carvedAlong(path: Path, corridor: Corridor, stride: number, mostPlacements: number): Carving {
  if (pathFault(path, corridor)) return { area: 0, isFull: false };
  const tolerance = toleranceFor(stride);
  // An eighth of the placements is kept for cutting long steps.
  const few = thinned(inFrameOfStart(path, corridor), corridor, tolerance, (mostPlacements * 7) / 8);
  const fine = subdivided(few.path, stride, mostPlacements);
  const turn = fine.path.map((point) => placementAt(point, corridor));
  // This waste gives three to five columns a step.
  const sofa = carve(turn, corridor, fine.stride ** 3 / 8);
  return { sofa, area: sofa ? areaOf(sofa) : 0, isFull: fine.stride > stride || few.tolerance > tolerance };
}
