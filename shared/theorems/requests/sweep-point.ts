// Which corridor of a sweep a result, a row or a file is about.

import type { Corridor } from '../../kernel/corridor/corridor';
import type { Fraction } from '../../kernel/exact/fraction';
import { toDouble, toExact } from '../../kernel/exact/rational';
import { decimalText } from '../../profile/decimals';

/** Its values are decimals, and no other point of its sweep has the same. */
export interface SweepPoint {
  /** In degrees, as asked for, to nine places. The statement has them in full. */
  bend: string;
  /** Of the first arm and of the second, to 12 digits. A sweep that names no width has neither. */
  width?: string;
  exitWidth?: string;
}

const WIDTH_DIGITS = 12;

function widthLabel(width: Fraction): string {
  const places = WIDTH_DIGITS - 1 - Math.floor(Math.log10(toDouble(width)));
  return decimalText(toExact(width.round(places)));
}

/** The widths of a corridor's point. */
export function widthLabelsOf({ hasWidths, widths }: Corridor): Omit<SweepPoint, 'bend'> {
  return hasWidths ? { width: widthLabel(widths[0]), exitWidth: widthLabel(widths[1]) } : {};
}

/** Just the keys of a point. */
export const pointIn = ({ bend, width, exitWidth }: SweepPoint): SweepPoint => ({
  bend,
  ...(width && { width, exitWidth }),
});

/** Such as "60°", or "60°, widths 1 and 1.5". */
export function pointText({ bend, width, exitWidth }: SweepPoint): string {
  if (!width) return `${bend}°`;
  return `${bend}°, ${width === exitWidth ? `width ${width}` : `widths ${width} and ${exitWidth}`}`;
}

/** What a sweep's points are called. */
export function pointsNoun(points: readonly Partial<SweepPoint>[]): string {
  const noun = points.some(({ width }) => width) ? 'corridor' : 'bend';
  return points.length === 1 ? noun : `${noun}s`;
}
