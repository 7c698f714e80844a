import { type Corridor, corridorOf } from '../shared/kernel/corridor/corridor';
import type { Exact } from '../shared/kernel/exact/rational';
import type { Course } from '../shared/kernel/format/header';
import { preciseAngle } from '../shared/kernel/problem/angle';
import type { Way } from '../shared/kernel/problem/problem';
import { checkSofa } from '../shared/kernel/sofa/check';
import type { Sofa } from '../shared/kernel/sofa/sofa';
import { findSofa } from '../shared/search/sofa';

export interface CheckedSofa {
  sofa: Sofa;
  corridor: Corridor;
}

/** A sofa that the kernel has checked, and that aims to lose at most `within` against the best one. */
export function checkedSofa(course: Course, within: Exact): CheckedSofa {
  const { piece } = findSofa(course, { within });
  return {
    sofa: checkSofa({ ...course, kind: 'at-least', atLeast: '0' }, piece),
    corridor: corridorOf(course),
  };
}

/** Up to 90° there is only the forward way, which a course does not name. */
export const courseFor = (degrees: number, way: Way): Course => ({
  ambidextrous: false,
  ...(degrees !== 90 && { bend: preciseAngle(degrees) }),
  ...(degrees > 90 && { way }),
});
