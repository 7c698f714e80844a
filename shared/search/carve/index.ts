// The sofa that a user's motion carries (docs/carve.md). It works in floating point, and proves nothing.

import {
  type Corridor,
  corridorOf,
  mirroredPassageOf,
  standardCorridorOf,
} from '../../kernel/corridor/corridor';
import { type Exact, fromDouble, roundedDown, toDouble, toExact } from '../../kernel/exact/rational';
import type { Course } from '../../kernel/format/header';
import { SOFA_LIMITS } from '../../kernel/sofa/read';
import { clamp } from '../grid';
import { areaFor } from '../sofa/build';
import { sofaPiece } from '../sofa/write';
import { type Carving, carvedAlong, pathFault } from './along';
import { bestFinish, roughAreaOf } from './finish';
import { inStandardCorridor, isEntryWider, lastOf, type Path, type Waypoint } from './path';

export type { Path } from './path';

/** What was done to a motion. Its area is in the user's unit. */
export interface Changes {
  /** Its own first and last angle. */
  startDegrees: number;
  endDegrees: number;
  /** It was kept from 0° to 90°, as the piece of an ambidextrous sofa needs. */
  isClamped: boolean;
  /** Whether a start was added, and an end. */
  addedStart: boolean;
  addedEnd: boolean;
  /** If one was, about what it carries with neither, where the claim allows that. */
  areaAsItIs?: number;
}

export interface CarvedSofa {
  /** A decimal that the piece's area should reach. The kernel has yet to check it. */
  area: Exact;
  piece: Uint8Array;
  changes: Changes;
  /** An estimate of how far the area may be from that which the finished motion leaves. */
  shortfall: number;
}

/** The promise, for a corridor of width 1. */
export const CARVING_ACCURACY = 1e-4;
const AREA_PLACES = 9;
/** Well above the error of an area that is summed in doubles. */
const ROUNDING = 1e-11;
/** Less than this is a sliver that rounding has left. */
const LEAST_AREA = 1e-6;
const FIRST_STRIDE = 0.008;
const LAST_STRIDE = FIRST_STRIDE / 32;
/** What the limit on placements costs is measured against this many times as many, which hold any file. */
const BEYOND_LIMIT = 8;

const degreesAt = ({ angle }: Waypoint): number => (angle * 180) / Math.PI;

function prepared(given: Path, corridor: Corridor) {
  const path = inStandardCorridor(given, corridor);
  const isClamped =
    mirroredPassageOf(corridor) !== undefined && path.some(({ angle }) => angle < 0 || angle > Math.PI / 2);
  const clamped = isClamped && path.map((point) => ({ ...point, angle: clamp(point.angle, 0, Math.PI / 2) }));
  return { path: clamped || path, isClamped };
}

/** About the area that a motion carries, in the user's unit, or why it cannot be carved. */
export function trialOf(course: Course, given: Path): { area: number; fault?: string } {
  const corridor = corridorOf(course);
  const { path } = prepared(given, corridor);
  const fault = pathFault(path, corridor);
  return { area: fault ? 0 : roughAreaOf(path, corridor) * toDouble(corridor.unitArea), fault };
}

/**
 * Halves the stride until that gains less than `accuracy`.
 * @returns also an estimate of how far its area is from the one that the path leaves.
 */
function refined(path: Path, corridor: Corridor, accuracy: number): Carving & { shortfall: number } {
  const { placements } = SOFA_LIMITS.large;
  let coarse = carvedAlong(path, corridor, FIRST_STRIDE, placements);
  for (let stride = FIRST_STRIDE / 2; ; stride /= 2) {
    const fine = carvedAlong(path, corridor, stride, placements);
    const gain = Math.abs(fine.area - coarse.area);
    if (gain < accuracy || stride < LAST_STRIDE) {
      const unlimited = fine.isFull ? carvedAlong(path, corridor, stride, BEYOND_LIMIT * placements) : fine;
      return { ...fine, shortfall: gain + Math.abs(unlimited.area - fine.area) };
    }
    coarse = fine;
  }
}

/** The largest sofa that a motion carries once it is finished, if it carries any. */
export function carveMotion(course: Course, given: Path): CarvedSofa | undefined {
  const corridor = corridorOf(course);
  const unitArea = toDouble(corridor.unitArea);
  const { path, ...changes } = prepared(given, corridor);
  const { before, after, areaAsItIs } = bestFinish(path, corridor);
  // Halving the stride leaves a third of what it gains. A corridor up to four units wide keeps the promise.
  const accuracy = CARVING_ACCURACY / 2 / clamp(unitArea, 1, 16);
  const { sofa, area, shortfall } = refined([...before, ...path, ...after], corridor, accuracy);
  if (!sofa || area < LEAST_AREA) return undefined;
  const reached = roundedDown(
    fromDouble(areaFor(standardCorridorOf(corridor), sofa) - ROUNDING),
    AREA_PLACES,
  );
  const [start, end] = isEntryWider(corridor) ? [after, before] : [before, after];
  return {
    area: toExact(reached.mul(corridor.unitArea)),
    piece: sofaPiece(sofa),
    changes: {
      ...changes,
      startDegrees: degreesAt(given[0]),
      endDegrees: degreesAt(lastOf(given)),
      addedStart: start.length > 0,
      addedEnd: end.length > 0,
      areaAsItIs: areaAsItIs && areaAsItIs * unitArea,
    },
    shortfall: shortfall * unitArea,
  };
}
