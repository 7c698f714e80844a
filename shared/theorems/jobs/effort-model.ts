import { corridorOf } from '../../kernel/corridor/corridor';
import type { Course } from '../../kernel/format/header';
import { expectedSteps, type SofaGoal } from '../../search/sofa';
import { corridorFacts } from '../corridors';

/** Roughly what `findSofa` takes, as fitted to runs. */
export function sofaNeeds(
  course: Course,
  goal: SofaGoal,
): { seconds: number; megabytes: number; bytes: number } {
  const corridor = corridorOf(course);
  const steps = expectedSteps(corridor, goal, corridorFacts(corridor).best);
  const seconds = (course.ambidextrous ? 1.6 : 1) * (0.3 + Math.sqrt(steps) / 20 + steps / 1800);
  return { seconds, megabytes: 150 + steps / 70, bytes: 135 * steps };
}
