import type { Work } from '../jobs/work';
import type { FirstMethod } from '../planning/method';
import type { Plan } from '../planning/plan';
import type { Part } from './part';

/** The work on one certificate. */
export interface Proof {
  readonly part: Part;
  /** @throws the error of a job that failed. */
  work(): Work<void>;
}

/** Choices that are made already, as for work that an earlier release began. */
export interface Settled {
  plan?: Plan;
  method?: FirstMethod;
}

export const NOTHING_YET = 'Nothing is proved yet.';
