// What a result is sure to have, given the kind of its request. The types of the library's `prove` are made
// of these.

import type { Exact } from '../kernel/exact/rational';
import type { BendResult, ProveResult } from './prove';

type BoundKey = 'lowerBound' | 'upperBound';

/** A result that has these bounds whenever its status is `certified`. */
type Narrowed<Result extends { status: string }, Bounds extends BoundKey> =
  | (Result & { status: 'certified' } & Record<Bounds, Exact>)
  | (Result & { status: Exclude<Result['status'], 'certified'> });

export type UpperResult = Narrowed<ProveResult, 'upperBound'>;
export type LowerResult = Narrowed<ProveResult, 'lowerBound'>;
export type EnclosureResult = Narrowed<ProveResult, BoundKey>;

export interface SweepResult extends ProveResult {
  bends: Narrowed<BendResult, BoundKey>[];
}

/** A bend or an exit width that is seen to make a sweep. */
export type Many = readonly (string | number)[] | `${string}${',' | ':'}${string}`;
/** One that is seen not to. Any other text may be either. */
export type One = number | `${number}${'' | '°' | 'deg'}` | `${number | ''}${'pi' | 'π'}/${number}`;
