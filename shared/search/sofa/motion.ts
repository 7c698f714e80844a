import { type Corridor, mirroredPassageOf } from '../../kernel/corridor/corridor';
import { toDouble } from '../../kernel/exact/rational';
import { radiansOf, type Triple } from '../../kernel/problem/angle';
import type { Placement } from '../../kernel/sofa/sofa';
import { GRID } from '../grid';
import { Hull } from './hull';
import { halfTangentOf, type Rolling } from './rolling';
import { innerWallsOf, movedOut, type Wall } from './walls';

/**
 * Rule 4(a) lowers the sofa's whole flat top by the square of the first and last step, so they are this much
 * shorter.
 */
const END_STEP = 1 / 8;

/** An angle as a placement has it. One at which the two arms are parallel is not rounded. */
export function exactAngleOf(radians: number, bend: Triple): Pick<Placement, 'p' | 'q'> {
  const [sin, cos, scale] = bend;
  if (radians === radiansOf(bend)) return { p: sin, q: cos + scale };
  return radians === radiansOf(bend) - Math.PI ? { p: -(cos + scale), q: sin } : halfTangentOf(radians);
}

/** A turn whose outer walls roll round the hull that the given walls leave. */
export function turnOf(corridor: Corridor, { finalAngle, offsetsAt }: Rolling, steps: number): Placement[] {
  const bend = radiansOf(corridor.bend);
  const exitWidth = toDouble(corridor.exitWidth);
  const between = Array.from({ length: steps - 1 }, (_, index) =>
    halfTangentOf((finalAngle * (index + END_STEP)) / (steps - 2 + 2 * END_STEP)),
  );
  const outerWalls = between.flatMap(({ p, q }) => {
    const { f, h } = innerWallsOf({ p, q, ...offsetsAt(2 * Math.atan2(p, q)) }, bend);
    return [movedOut(f, exitWidth), movedOut(h, 1)];
  });
  const supportOf = new Hull(outerWalls, mirroredPassageOf(corridor) !== undefined).supports();
  const touchingOffset = (wall: Wall, width: number) => Math.round((supportOf(wall) - width) * GRID) / GRID;
  return [{ p: 0, q: 1 }, ...between, exactAngleOf(finalAngle, corridor.bend)].map((angle, index) => {
    const { f, h } = innerWallsOf({ ...angle, u: 0, v: 0 }, bend);
    return {
      ...angle,
      u: index === steps && finalAngle === bend ? 0 : touchingOffset(f, exitWidth),
      v: index === 0 ? 0 : touchingOffset(h, 1),
    };
  });
}
