import { type Corridor, mirroredPassageOf } from '../../kernel/corridor/corridor';
import { toDouble } from '../../kernel/exact/rational';
import { radiansOf, type Triple } from '../../kernel/problem/angle';
import { clamp } from '../grid';
import { interpolated } from '../interpolation';
import { bestShapeOf } from '../second-order';

/** The offsets of the inner walls when the sofa has turned by this share of the bend. */
export type Rolling = (share: number) => { u: number; v: number };

/** The denominator of tan(t/2). Its triples stay below 10¹⁵. */
const DENOMINATOR = 2 ** 24;
/** Interpolation is cubic. */
const STENCIL = 4;

export const halfTangentOf = (radians: number): { p: number; q: number } => ({
  p: Math.round(DENOMINATOR * Math.tan(radians / 2)),
  q: DENOMINATOR,
});

/** The offset at a share, from the nearest samples of [share, offset]. They are almost evenly spaced. */
function offsetAt(samples: number[][], share: number): number {
  const [[start], [second]] = samples;
  const before = Math.floor((share - start) / (second - start));
  const first = clamp(before + 1 - STENCIL / 2, 0, samples.length - STENCIL);
  return interpolated(samples.slice(first, first + STENCIL), 1, share);
}

/** The walls of the largest shape that fits the hallways between this many even parts of the bend. */
export function rollingOf(corridor: Corridor, parts: number): Rolling {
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
    angles.map((angle, index) => [radiansOf(angle) / radians, offsets[2 * index + wall]]),
  );
  // In each arm, one outer wall is the ceiling.
  right.push([1, 1 - toDouble(corridor.exitWidth)]);
  left.unshift([0, 0]);
  return (share) => ({ u: offsetAt(right, share), v: offsetAt(left, share) });
}

/**
 * The largest shape for n parts is off the best sofa by order 1/n. Richardson's extrapolation takes that term
 * away.
 */
export function extrapolated(coarse: Rolling, twiceAsFine: Rolling): Rolling {
  return (share) => {
    const [far, near] = [coarse(share), twiceAsFine(share)];
    return { u: 2 * near.u - far.u, v: 2 * near.v - far.v };
  };
}
