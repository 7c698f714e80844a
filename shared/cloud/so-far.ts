import { type Corridor, corridorOf } from '../kernel/corridor/corridor';
import { Fraction } from '../kernel/exact/fraction';
import { fromExact, roundedUp, smaller, toExact } from '../kernel/exact/rational';
import { exactBend } from '../profile/bend';
import { corridorFacts } from '../theorems/corridors';
import { type Bounds, greatestBounds } from './ledger/bounds';
import type { Standing } from './ledger/parts';
import { isTheorem, type Run, type TheoremRun } from './ledger/runs';

// The two numbers by which a request is watched: its lower bound and its frontier maximum. They only inform.

/** More than any width that can be asked for, and short enough for the report of a thousand bends. */
const PLACES = 12;

/**
 * Where a run on the largest area starts from: a known sofa, and Hammersley's bound for its corner.
 * A tighter upper bound from elsewhere would hide the run's own.
 */
export function knownBounds(corridor: Corridor): Bounds {
  return {
    lowerBound: toExact(corridorFacts(corridor).lowerBound.area),
    upperBound: toExact(corridorFacts({ ...corridor, kind: 'bend' }).upperBound.area),
  };
}

/** @param frontier Of the part's lemmas, with the searches that are under way. */
export function partSoFar(
  { bends, known: ofRun }: TheoremRun,
  place: number,
  standing: Standing | undefined,
  frontier: Bounds = {},
): Bounds {
  const known =
    ofRun ??
    (bends && knownBounds(corridorOf({ ambidextrous: false, ...exactBend(new Fraction(bends[place])) })));
  // A witness of a lemma is no sofa, so it counts only where the question is not the largest area.
  const { lowerBound } = greatestBounds([known ?? frontier, standing ?? {}]);
  if (standing?.status === 'certified' && standing.upperBound)
    return { lowerBound, upperBound: standing.upperBound };
  const uppers = [known?.upperBound, standing?.highestBound, frontier.upperBound].flatMap((bound) =>
    bound ? fromExact(bound) : [],
  );
  return {
    lowerBound: lowerBound === '0' ? undefined : lowerBound,
    upperBound: uppers.length > 0 ? toExact(roundedUp(uppers.reduce(smaller), PLACES)) : undefined,
  };
}

export function runSoFar(run: Run): Bounds {
  if (isTheorem(run)) return run.soFar ?? run.frontier;
  return { lowerBound: run.witness.area, upperBound: run.proof?.bound ?? run.upperBound };
}
