import { type Corridor, corridorOf } from '../kernel/corridor/corridor';
import { Fraction } from '../kernel/exact/fraction';
import { fromExact, roundedUp, smaller, toDouble, toExact } from '../kernel/exact/rational';
import { placesInUnit } from '../pictures/digits';
import { exactBend } from '../profile/bend';
import { storedWidths } from '../profile/width';
import { corridorFacts } from '../theorems/corridors';
import { type Bounds, greatestBounds } from './ledger/bounds';
import type { Standing } from './ledger/parts';
import { isTheorem, type Run, type Subject, type TheoremRun } from './ledger/runs';

// The two numbers by which a request is watched: its lower bound and its frontier maximum. They only inform.

/** More than any width that can be asked for, and short enough for the report of a thousand bends. */
const PLACES = 12;

/**
 * Where a run on the largest area starts from: a known sofa, and Hammersley's bound for its corner.
 * A tighter upper bound from elsewhere would hide the run's own.
 */
export function knownOf(corridor: Corridor): Pick<Subject, 'known' | 'unitArea'> {
  const { unitArea } = corridor;
  const known = {
    lowerBound: toExact(corridorFacts(corridor).lowerBound.area.mul(unitArea)),
    upperBound: toExact(corridorFacts({ ...corridor, kind: 'bend' }).upperBound.area.mul(unitArea)),
  };
  return { known, ...(!unitArea.equals(1) && { unitArea: toExact(unitArea) }) };
}

function knownAt(run: TheoremRun, place: number): Pick<Subject, 'known' | 'unitArea'> {
  if (run.known || !run.bends) return run;
  const { width = '1', exitWidth = width } = run.widths?.[place] ?? {};
  const widths = storedWidths(new Fraction(width), new Fraction(exitWidth));
  const bend = exactBend(new Fraction(run.bends[place]));
  return knownOf(corridorOf({ ambidextrous: false, ...bend, ...widths, way: run.way }));
}

/** @param frontier Of the part's lemmas, with the searches that are under way. */
export function partSoFar(
  run: TheoremRun,
  place: number,
  standing: Standing | undefined,
  frontier: Bounds = {},
): Bounds {
  const { known, unitArea: factor = '1' } = knownAt(run, place);
  const unitArea = fromExact(factor);
  // A witness of a lemma is no sofa, so it counts only where the question is not the largest area.
  const { lowerBound } = greatestBounds([known ?? frontier, standing ?? {}]);
  if (standing?.status === 'certified' && standing.upperBound)
    return { lowerBound, upperBound: standing.upperBound };
  const uppers = [standing?.highestBound, frontier.upperBound].flatMap((bound) =>
    bound ? fromExact(bound).mul(unitArea) : [],
  );
  if (known?.upperBound) uppers.push(fromExact(known.upperBound));
  const places = placesInUnit(PLACES, toDouble(unitArea));
  return {
    lowerBound: lowerBound === '0' ? undefined : lowerBound,
    upperBound: uppers.length > 0 ? toExact(roundedUp(uppers.reduce(smaller), places)) : undefined,
  };
}

export function runSoFar(run: Run): Bounds {
  if (isTheorem(run)) return run.soFar ?? run.frontier;
  return { lowerBound: run.witness.area, upperBound: run.proof?.bound ?? run.upperBound };
}
