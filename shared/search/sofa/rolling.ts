import { type Corridor, mirroredPassageOf } from '../../kernel/corridor/corridor';
import { toDouble } from '../../kernel/exact/rational';
import { isObtuse, radiansOf, type Triple } from '../../kernel/problem/angle';
import { interpolatedEvenly } from '../interpolation';
import { bestShapeOf } from '../second-order';
import { betterWayOf, type Model, modelOf } from './model';

/** The offsets of the inner walls at each angle of a turn. */
export type Rolling = Pick<Model, 'finalAngle' | 'offsetsAt'>;

export const FEWEST_PARTS = 16;
/** The denominator of tan(t/2). Its triples stay below 10¹⁵. */
const DENOMINATOR = 2 ** 24;

export const halfTangentOf = (radians: number): { p: number; q: number } => ({
  p: Math.round(DENOMINATOR * Math.tan(radians / 2)),
  q: DENOMINATOR,
});

/** The walls of the largest shape that fits the hallways between this many even parts of a bend up to 90°. */
function rollingOfHallways(corridor: Corridor, parts: number): Rolling {
  const { bend } = corridor;
  const radians = radiansOf(bend);
  const angles = Array.from({ length: parts - 1 }, (_, index): Triple => {
    const { p, q } = halfTangentOf((radians * (index + 1)) / parts);
    return [2 * p * q, q * q - p * p, q * q + p * p];
  });
  const { offsets } = bestShapeOf({
    angles,
    mirroredAngles: mirroredPassageOf(corridor) ? angles : [],
    final: { min: bend, max: bend },
    ...corridor.corner,
  });
  const [right, left] = [0, 1].map((wall) =>
    angles.map((angle, index) => [radiansOf(angle), offsets[2 * index + wall]]),
  );
  // In each arm, one outer wall is the ceiling.
  right.push([radians, 1 - toDouble(corridor.exitWidth)]);
  left.unshift([0, 0]);
  return {
    finalAngle: radians,
    offsetsAt: (angle) => ({ u: interpolatedEvenly(right, angle), v: interpolatedEvenly(left, angle) }),
  };
}

/** For a number of parts, the best rolling that is found with so many. */
export function rollingsOf(corridor: Corridor): (parts: number) => Rolling {
  if (!isObtuse(corridor.bend)) return (parts) => rollingOfHallways(corridor, parts);
  const way = betterWayOf(corridor);
  const modelWith = (parts: number): Rolling => {
    if (parts < FEWEST_PARTS) throw new Error(`the model has no sofa of the ${way} way for this corridor`);
    return modelOf(corridor, way, parts) ?? modelWith(parts / 2);
  };
  return (parts) => modelWith(2 ** Math.ceil(Math.log2(Math.max(parts, FEWEST_PARTS))));
}

/**
 * The largest shape for n parts is off the best sofa by order 1/n. Richardson's extrapolation takes that term
 * away.
 */
export function extrapolated(coarse: Rolling, twiceAsFine: Rolling): Rolling {
  return {
    ...coarse,
    offsetsAt(angle) {
      const [far, near] = [coarse, twiceAsFine].map(({ offsetsAt }) => offsetsAt(angle));
      return { u: 2 * near.u - far.u, v: 2 * near.v - far.v };
    },
  };
}
