import type { Corridor } from '../kernel/corridor/corridor';
import { Fraction } from '../kernel/exact/fraction';
import { exactText } from '../kernel/exact/rational';
import { type Problem, problemText } from '../kernel/problem/problem';
import { BUILT_IN_NAMES, builtInProfile } from '../profile/built-in';
import type { Level } from './bounds-chart';
import { wordsFor } from './corridors';

/** The published bounds on a corridor's largest area, which is not the G of any one problem. */
export function publishedLevels(corridor: Corridor): Level[] {
  const { published } = wordsFor(corridor);
  if (!published) return [];
  return (['upper', 'lower'] as const).map((side) => {
    const [area, by] = published[side];
    const name = `largest ${published.sofa} ${side === 'upper' ? '≤' : '≥'} ${area} (${by})`;
    return { side, area: new Fraction(area), by, name };
  });
}

/** The bound that Theorem 9 of Kallus and Romik gives for this very G, if it gives one. */
export function kallusRomikBound(problem: Problem): string | undefined {
  const goal = BUILT_IN_NAMES.filter((name) => name.startsWith('thm9-'))
    .map(builtInProfile)
    .find((profile) => profile && problemText(profile.problem) === problemText(problem))?.goal;
  return goal && 'target' in goal ? exactText(goal.target) : undefined;
}
