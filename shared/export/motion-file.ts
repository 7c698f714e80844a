// A motion as the inner corner's path, with all that `carve` needs to read it back.

import type { Corridor } from '../kernel/corridor/corridor';
import { radiansOf } from '../kernel/problem/angle';
import { decimalText } from '../profile/decimals';
import type { MotionFlags, MotionRow, StatedCorridor } from '../profile/motion';
import { SETTINGS } from '../profile/motion/table';
import { csvRows, jsonRows } from './outline-file';

export const MOTION_FORMATS = ['csv', 'json'] as const;
export type MotionFormat = (typeof MOTION_FORMATS)[number];

export interface CornerPath {
  /** The inner corner's x and y and the first arm's direction in radians, all in the outline's frame. */
  rows: MotionRow[];
  turn: NonNullable<MotionFlags['turn']>;
  corridor: Corridor;
}

const NAMES = ['corner_x', 'corner_y', 'angle_degrees'];

const degreesOf = (radians: number): number => (radians / Math.PI) * 180;

function statedCorridor({ course, bend }: Corridor): StatedCorridor {
  const { bendDegrees, entryWidth = '1', exitWidth, ambidextrous, corridor } = course;
  return {
    ...(!ambidextrous && {
      bend: bendDegrees ? decimalText(bendDegrees) : String(degreesOf(radiansOf(bend))),
    }),
    width: decimalText(entryWidth),
    ...(exitWidth && { exitWidth: decimalText(exitWidth) }),
    ...(corridor ? { corridor } : ambidextrous && { ambidextrous }),
  };
}

export function motionFile({ rows, turn, corridor }: CornerPath, format: MotionFormat): string {
  const settings = { ...statedCorridor(corridor), turn, start: 'first' };
  const table = rows.map(([x, y, angle]) => [x, y, degreesOf(angle)]);
  if (format === 'csv') {
    const pairs = Object.entries(settings).map((pair) => pair.join('='));
    return `# ${SETTINGS}: ${pairs.join(' ')}\n${csvRows([NAMES, ...table])}`;
  }
  const named = { columns: 'x,y,angle', angleUnit: 'degrees', motionKind: 'corner', ...settings };
  return `{"${SETTINGS}": ${JSON.stringify(named)}, "motion": ${jsonRows(table)}}\n`;
}
