import { type Exact, toExact } from '../kernel/exact/rational';
import { parseRational } from '../profile/number';
import { sweepTable } from '../theorems/results/sweep-table';

export interface CertifiedRow {
  bend: string;
  lowerBound: Exact;
  upperBound: Exact;
}

const CERTIFIED_ROW = /^([\d.]+),certified,(\d+(?:\.\d+)?),(\d+(?:\.\d+)?),/gm;

/** The certified rows of a sweep's table, or undefined if the text is no such table. */
export function certifiedRowsIn(text: string): CertifiedRow[] | undefined {
  if (!text.trimStart().startsWith(sweepTable([]).trimEnd())) return undefined;
  return [...text.matchAll(CERTIFIED_ROW)].map(([, bend, ...bounds]) => {
    const [lowerBound, upperBound] = bounds.map((bound) => toExact(parseRational(bound, 'the table')));
    return { bend, lowerBound, upperBound };
  });
}
