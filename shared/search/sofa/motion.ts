import { type Corridor, mirroredPassageOf } from '../../kernel/corridor/corridor';
import { toDouble } from '../../kernel/exact/rational';
import { radiansOf } from '../../kernel/problem/angle';
import type { Placement } from '../../kernel/sofa/sofa';
import { GRID } from '../grid';
import { halfTangentOf, type Rolling } from './rolling';
import { Roof } from './roof';
import { innerWallsOf, movedOut, type Wall } from './walls';

/**
 * Rule 4(a) lowers the sofa's whole flat top by the square of the first and last step, so they are this much
 * shorter.
 */
const END_STEP = 1 / 8;

/** A turn whose outer walls roll round the hull that the given walls leave. */
export function turnOf(corridor: Corridor, rolling: Rolling, steps: number): Placement[] {
  const { bend } = corridor;
  const radians = radiansOf(bend);
  const exitWidth = toDouble(corridor.exitWidth);
  const between = Array.from({ length: steps - 1 }, (_, index) =>
    halfTangentOf((radians * (index + END_STEP)) / (steps - 2 + 2 * END_STEP)),
  );
  const outerWalls = between.flatMap(({ p, q }) => {
    const { f, h } = innerWallsOf({ p, q, ...rolling((2 * Math.atan2(p, q)) / radians) }, radians);
    return [movedOut(f, exitWidth), movedOut(h, 1)];
  });
  const supportOf = new Roof(outerWalls).supportAbove(mirroredPassageOf(corridor) ? 1 / 2 : 0);
  const touchingOffset = (wall: Wall, width: number) => Math.round((supportOf(wall) - width) * GRID) / GRID;
  return [{ p: 0, q: 1 }, ...between, { p: bend[0], q: bend[1] + bend[2] }].map((angle, index) => {
    const { f, h } = innerWallsOf({ ...angle, u: 0, v: 0 }, radians);
    return {
      ...angle,
      u: index === steps ? 0 : touchingOffset(f, exitWidth),
      v: index === 0 ? 0 : touchingOffset(h, 1),
    };
  });
}
