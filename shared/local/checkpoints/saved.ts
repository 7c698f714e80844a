import type { SearchState } from '../../search/state';
import type { JobId, Outcome } from '../../theorems/jobs/jobs';
import type { Plan } from '../../theorems/planning/plan';
import type { Settled } from '../../theorems/proofs/proof';

/** A run of framed pieces in the file `N.pieces`. */
export interface Extent {
  file: number;
  start: number;
  end: number;
}

/** A search that has begun and not ended. */
export interface SavedSearch {
  pieces: Extent;
  state?: SearchState;
  /** The cloud run that does it. `prove --cloud` keeps its one run in such an entry too. */
  cloudRun?: string;
}

/** What a checkpoint of version 2 stores. */
export interface Saved {
  /** What was asked for, as JSON. Only the same request may resume. */
  request: string;
  /** On the clock, over all resumptions. */
  seconds: number;
  finished: Record<JobId, { outcome: Outcome; pieces?: Extent }>;
  searches: Record<JobId, SavedSearch>;
  /** Present if the work was begun in version 1. */
  inherited?: { plan?: Plan };
}

export function freshSaved(request: string): Saved {
  return { request, seconds: 0, finished: {}, searches: {} };
}

export function extentsOf({ finished, searches }: Saved): Extent[] {
  return [...Object.values(finished), ...Object.values(searches)].flatMap(({ pieces }) => pieces ?? []);
}

/** Work that was begun in version 1 goes on with its plan, and by chords, so that none of it is lost. */
export const settledIn = ({ inherited }: Saved): Settled =>
  inherited ? { ...inherited, method: 'chords' } : {};
