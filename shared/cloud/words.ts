import { decimalAbove, decimalBelow, type Exact, exactText } from '../kernel/exact/rational';
import { placesFor } from '../pictures/digits';
import type { RunReport } from './report';

// What the commands and a run's page say alike.

/** As many as the local commands print of a bound that has no short decimal. */
const PLACES = 9;

function boundText(bound: Exact | undefined, rounded: typeof decimalAbove): string | undefined {
  if (bound === undefined) return undefined;
  const exact = exactText(bound);
  const places = placesFor(bound, PLACES);
  return exact.includes('/') || (exact.split('.')[1] ?? '').length > places + 1
    ? rounded(bound, places)
    : exact;
}

/** A short decimal in full, and any other bound rounded outward. */
export const lowerText = (bound?: Exact): string | undefined => boundText(bound, decimalBelow);
export const upperText = (bound?: Exact): string | undefined => boundText(bound, decimalAbove);

/** Small sums keep two digits, so that a cheap run is seen to move. */
export const spentText = (dollars: number): string =>
  `$${dollars >= 0.1 ? dollars.toFixed(2) : dollars.toLocaleString('en', { maximumSignificantDigits: 2 })}`;

/** Of a request its jobs, and of one search its batches. A worker is at one at a time. */
export function workCounts({ jobs, batches, workers, failures, status }: RunReport) {
  const working = workers?.working ?? 0;
  const running = jobs ? Math.min(working, Math.max(1, jobs.open)) : working;
  return {
    unit: jobs ? 'jobs' : 'batches',
    running,
    waiting: jobs && status === 'running' ? Math.max(0, jobs.open - running) : 0,
    done: jobs?.done ?? (status === 'certified' ? batches : Math.max(0, batches - failures)),
    failed: failures,
  };
}
