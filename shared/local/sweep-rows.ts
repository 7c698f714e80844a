import { type Exact, toExact } from '../kernel/exact/rational';
import type { Way } from '../kernel/problem/problem';
import { parseRational } from '../profile/number';
import { pointIn, type SweepPoint } from '../theorems/requests/sweep-point';
import { RESULT_COLUMNS } from '../theorems/results/sweep-table';

export interface CertifiedRow extends SweepPoint {
  lowerBound: Exact;
  upperBound: Exact;
}

const HEADING = new RegExp(`^\\s*bend,(width,exitWidth,)?(way,)?${RESULT_COLUMNS}`);
const CERTIFIED_ROW =
  /^([\d.]+),(?:([\d.]+),([\d.]+),)?(?:(forward|reverse),)?certified,(\d+(?:\.\d+)?),(\d+(?:\.\d+)?),/gm;

/** The certified rows of a sweep's table, or undefined if the text is no such table. */
export function certifiedRowsIn(text: string): CertifiedRow[] | undefined {
  if (!HEADING.test(text)) return undefined;
  return [...text.matchAll(CERTIFIED_ROW)].map(([, bend, width, exitWidth, way, ...bounds]) => {
    const [lowerBound, upperBound] = bounds.map((bound) => toExact(parseRational(bound, 'the table')));
    return { ...pointIn({ bend, width, exitWidth, way: way as Way | undefined }), lowerBound, upperBound };
  });
}
