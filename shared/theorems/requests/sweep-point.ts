// Which corridor of a sweep a result, a row or a file is about.

import type { Corridor } from '../../kernel/corridor/corridor';
import type { Fraction } from '../../kernel/exact/fraction';
import { toDouble, toExact } from '../../kernel/exact/rational';
import type { Way } from '../../kernel/problem/problem';
import { decimalText } from '../../profile/decimals';

/** Its values are decimals, and no other point of its sweep has the same. */
export interface SweepPoint {
  /** In degrees, as asked for, to nine places. The statement has them in full. */
  bend: string;
  /** Of the first arm and of the second, to 12 digits. A sweep that names no width has neither. */
  width?: string;
  exitWidth?: string;
  /** If the sweep is about one way alone. */
  way?: Way;
}

const WIDTH_DIGITS = 12;

function widthLabel(width: Fraction): string {
  const places = WIDTH_DIGITS - 1 - Math.floor(Math.log10(toDouble(width)));
  return decimalText(toExact(width.round(places)));
}

/** All of a corridor's point but its bend. */
export const labelsOf = ({ hasWidths, widths, course: { way } }: Corridor): Omit<SweepPoint, 'bend'> => ({
  ...(hasWidths && { width: widthLabel(widths[0]), exitWidth: widthLabel(widths[1]) }),
  ...(way && { way }),
});

/** Just the keys of a point. */
export const pointIn = ({ bend, width, exitWidth, way }: SweepPoint): SweepPoint => ({
  bend,
  ...(width && { width, exitWidth }),
  ...(way && { way }),
});

/** Such as "60°", "60°, widths 1 and 1.5" or "120°, reverse". */
export function pointText({ bend, width, exitWidth, way }: SweepPoint): string {
  const widths = width === exitWidth ? `width ${width}` : `widths ${width} and ${exitWidth}`;
  return [`${bend}°`, width && widths, way].filter(Boolean).join(', ');
}

/** What a sweep's points are called. */
export function pointsNoun(points: readonly Partial<SweepPoint>[]): string {
  const noun = points.some(({ width }) => width) ? 'corridor' : 'bend';
  return points.length === 1 ? noun : `${noun}s`;
}
