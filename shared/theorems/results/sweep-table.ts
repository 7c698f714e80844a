import type { Exact } from '../../kernel/exact/rational';
import { decimalText } from '../../profile/decimals';
import type { SweepPoint } from '../requests/sweep-point';
import type { BendResult } from './results';

/** The files of a sweep's folder. */
export const SWEEP_FILES = {
  table: 'sweep.csv',
  chart: 'sweep.svg',
  certificate: ({ bend, width, exitWidth, way }: SweepPoint): string =>
    `bend-${bend}${width ? `-width-${width}-exit-${exitWidth}` : ''}${way ? `-${way}` : ''}.sofa`,
};

/** A table has those that its points have. */
const POINT_COLUMNS = ['bend', 'width', 'exitWidth', 'way'] as const;
/** After those of the point. */
export const RESULT_COLUMNS = ['status', 'lowerBound', 'upperBound', 'certificate', 'statement'];

const cell = (text = ''): string => (/[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
const boundText = (bound: Exact | undefined): string | undefined => bound && decimalText(bound);

/** A sweep as CSV, one point a row. The bounds are exact decimals. */
export function sweepTable(results: BendResult[]): string {
  const keys = POINT_COLUMNS.filter((key) => key === 'bend' || results[0]?.[key]);
  const rows = results.map((result) => {
    const { status, lowerBound, upperBound, statement, reason } = result;
    return [
      ...keys.map((key) => result[key]),
      status,
      boundText(lowerBound),
      boundText(upperBound),
      status === 'certified' ? SWEEP_FILES.certificate(result) : '',
      reason === undefined ? statement : `${statement} Cause: ${reason}`,
    ];
  });
  return [[...keys, ...RESULT_COLUMNS], ...rows].map((row) => `${row.map(cell).join(',')}\n`).join('');
}
