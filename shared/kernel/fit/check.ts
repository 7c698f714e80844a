import { corridorOf } from '../corridor/corridor';
import { fromExact, toDouble } from '../exact/rational';
import type { FitClaim } from '../format/header';
import { demand } from '../rejection';
import { shownPlacement } from '../sofa/check';
import { layoutOf } from './corners';
import type { Fit } from './fit';
import { checkedScales, polygonOf, sizeOf, verticesOf } from './polygon';
import { readFit } from './read';
import { checkRing } from './ring';
import { checkRoute } from './route';

/**
 * Checks that a piece holds a route at the claim's lower scale, and a ring at its upper one. The claim must
 * have passed `checkClaim`.
 * @throws Rejection
 */
export function checkFit(claim: FitClaim, piece: Uint8Array): Fit {
  const corridor = corridorOf(claim);
  const polygon = polygonOf(claim);
  const { points, unit } = polygon;
  const scales = checkedScales(claim, sizeOf(polygon));
  demand(scales.route.lte(fromExact(claim.scaleAtMost)), 'the scales are out of order, or too close');
  const { passages, ranges } = readFit(piece, points.length, layoutOf(corridor).corners.length);
  checkRing({ corridor, points, unit: unit.mul(scales.ring) }, ranges);
  checkRoute({ corridor, points, unit: unit.mul(scales.route) }, passages);
  return {
    vertices: verticesOf(polygon),
    route: {
      scale: toDouble(scales.route),
      passages: passages.map((passage) => passage.map(shownPlacement)),
    },
    ring: {
      scale: toDouble(scales.ring),
      ranges: ranges.map((range) => ({ ...range, p: Number(range.p), q: Number(range.q) })),
    },
  };
}
