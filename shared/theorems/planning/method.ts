// The one place that says by which method a lemma is first tried.

import {
  hallwayCount,
  isSharp,
  isUpright,
  MAX_TREE_HALLWAYS,
  type Problem,
} from '../../kernel/problem/problem';

export type FirstMethod = 'chords' | 'second-order' | 'ridge';

/** What a lemma is for. A `profile` and a `scheme` are about G itself, and so can use no ridge. */
export type Purpose = 'profile' | 'scheme' | 'theorem';

/**
 * The fewest hallways for which each ladder is quicker than what comes before it, by the number of families.
 */
const FEWEST_HALLWAYS = [
  { secondOrder: 12, ridge: 16 },
  { secondOrder: 17, ridge: 18 },
];

/** With the angles and the gap that a user chose, even this few can make a tree of millions of boxes. */
const FEWEST_IN_A_PROFILE = 8;

/** The most hallways that a theorem's lemma may have, if chords are to prove it. */
export const mostForChords = (families: number): number => FEWEST_HALLWAYS[families - 1].secondOrder - 1;

export const fitsTree = (problem: Problem): boolean => hallwayCount(problem) <= MAX_TREE_HALLWAYS;

export function methodFor(problem: Problem, purpose: Purpose): FirstMethod {
  const hallways = hallwayCount(problem);
  if (isSharp(problem)) return isUpright(problem) && hallways <= mostForChords(1) ? 'chords' : 'ridge';
  const fewest = FEWEST_HALLWAYS[Number(problem.mirroredAngles.length > 0)];
  if (purpose === 'theorem' && hallways >= fewest.ridge) return 'ridge';
  return hallways >= (purpose === 'profile' ? FEWEST_IN_A_PROFILE : fewest.secondOrder)
    ? 'second-order'
    : 'chords';
}

export const purposeOf = ({ kind }: { kind: string }): Purpose => (kind === 'scheme' ? 'scheme' : 'theorem');
