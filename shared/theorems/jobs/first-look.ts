import { type Exact, fromDouble, fromExact, roundedUp, toDouble, toExact } from '../../kernel/exact/rational';
import type { Problem } from '../../kernel/problem/problem';
import { beginSearch } from '../../search/engine';
import { bestShapeOf, coarseBestShapeOf, tryRung } from '../../search/second-order';
import type { Witness } from '../../search/types';
import { witnessFrom } from '../../search/witness';
import { fitsTree, methodFor } from '../planning/method';

export interface FirstLook {
  witness: Witness;
  /**
   * In floating point, the least bound that the ladder could prove. With a butterfly or few mirrored hallways
   * it is above G.
   */
  summit?: number;
}

const SHORTFALL = 1e-9;

/** The best exact witness that local searches find. */
export function firstLookAt(problem: Problem): FirstLook {
  const { offsets, area } = bestShapeOf(problem);
  const witness = witnessFrom(problem, offsets);
  // The summit's shape fits a wider strip than a butterfly leaves, and few mirrored hallways may leave no
  // summit.
  const fallsShort = !(toDouble(fromExact(witness.area)) > area - SHORTFALL);
  const other =
    methodFor(problem, 'theorem') !== 'ridge' || (fitsTree(problem) && fallsShort)
      ? beginSearch(problem).witness
      : witness;
  return {
    witness: fromExact(other.area).gt(fromExact(witness.area)) ? other : witness,
    summit: Number.isFinite(area) ? area : coarseBestShapeOf(problem).area,
  };
}

/** Shares of the area. The more room a tree has, the smaller it is. */
const ROUGH_ROOM = [0.02, 0.1, 0.5];

/** A second-order proof of one step, by chords on a few of the hallways. */
export function roughProof(problem: Problem): { bound: Exact; piece: Uint8Array } | undefined {
  const { few, area } = coarseBestShapeOf(problem);
  for (const room of ROUGH_ROOM) {
    const bound = toExact(roundedUp(fromDouble(area * (1 + room)), 2));
    const { piece } = tryRung({ kind: 'chords', problem: few, target: bound });
    if (piece) return { bound, piece };
  }
  return undefined;
}
