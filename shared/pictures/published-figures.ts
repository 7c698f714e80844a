import { PUBLISHED } from '../kernel/claims/published';
import { Fraction } from '../kernel/exact/fraction';
import { exactText } from '../kernel/exact/rational';
import type { Course } from '../kernel/format/header';
import { type Problem, problemText } from '../kernel/problem/problem';
import { BUILT_IN_NAMES, builtInProfile } from '../profile/built-in';
import type { Level } from './bounds-chart';

/** The published bounds on a course's largest area, which is not the G of any one problem. */
export function publishedLevels({ ambidextrous, corridor, bend }: Course): Level[] {
  if (bend) return [];
  const sofa = corridor ? 'sofa for the Z-shaped corridor' : ambidextrous ? 'ambidextrous sofa' : 'sofa';
  const level = (side: Level['side'], value: string, by: string): Level => ({
    side,
    area: new Fraction(value),
    by,
    name: `largest ${sofa} ${side === 'upper' ? '≤' : '≥'} ${value} (${by})`,
  });
  return ambidextrous
    ? [level('upper', PUBLISHED.kirschenman, 'Kirschenman'), level('lower', PUBLISHED.romik, 'Romik')]
    : [
        level('upper', PUBLISHED.kallusRomikArea, 'Kallus and Romik'),
        level('lower', PUBLISHED.gerver, 'Gerver'),
      ];
}

/** The bound that Theorem 9 of Kallus and Romik gives for this very G, if it gives one. */
export function kallusRomikBound(problem: Problem): string | undefined {
  const goal = BUILT_IN_NAMES.filter((name) => name.startsWith('thm9-'))
    .map(builtInProfile)
    .find((profile) => profile && problemText(profile.problem) === problemText(problem))?.goal;
  return goal && 'target' in goal ? exactText(goal.target) : undefined;
}
