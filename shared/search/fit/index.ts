// Finds the largest scale at which a polygon gets through a corridor, with a route and a ring that enclose it
// (docs/fit.md, "How it is found"). It works in floating point, and the kernel checks what it finds.

import { corridorOf } from '../../kernel/corridor/corridor';
import { Fraction } from '../../kernel/exact/fraction';
import { fromExact, smaller } from '../../kernel/exact/rational';
import { type FitQuestion, polygonOf, sizeOf, verticesOf } from '../../kernel/fit/polygon';
import { FIT_LIMITS } from '../../kernel/fit/read';
import type { FitClaim } from '../../kernel/format/header';
import { Circle } from './circle';
import { Gauge } from './gauge';
import { leastNeed, plainestWay } from './paths';
import { ringOf } from './ring';
import { indicesOf, missingAngles, passageOf } from './route';
import { type Scales, scalesAround } from './scales';
import { type Story, storyOf } from './story';
import { fitPiece } from './write';

export interface FoundFit extends Story {
  claim: FitClaim;
  piece: Uint8Array;
}

export type FitStatus = 'fits' | 'stuck' | 'borderline';

/** The enclosure that is aimed at, both absolutely and relatively. */
export const AIM = 1e-6;
/** Each enclosure is found from the angles of the one before, and stands if the next is out of reach. */
const FINENESSES = [1e-4, 1e-5, AIM, 1e-7, 1e-8, 1e-9];
/** An enclosure that is finer than the aim is not worth more placements, which take seconds to check. */
const MOST_EXTRA_PLACEMENTS = 2 ** 14;

/** What a claim says of the polygon at its own size. */
export function statusOf({
  scaleAtLeast,
  scaleAtMost,
}: Pick<FitClaim, 'scaleAtLeast' | 'scaleAtMost'>): FitStatus {
  if (fromExact(scaleAtLeast).gte(1)) return 'fits';
  return fromExact(scaleAtMost).lte(1) ? 'stuck' : 'borderline';
}

export function meetsAim({
  scaleAtLeast,
  scaleAtMost,
}: Pick<FitClaim, 'scaleAtLeast' | 'scaleAtMost'>): boolean {
  const least = fromExact(scaleAtLeast);
  return fromExact(scaleAtMost)
    .sub(least)
    .lte(smaller(least, new Fraction(1)).mul(AIM));
}

/**
 * Measures more angles until the best way through is a route at the lower of the scales. A step that fails is
 * halved. Where a corner is tighter than was known, that lowers the estimate, and the scales with it.
 */
function enclose(
  circle: Circle,
  scalesFor: (estimate: number) => Scales | undefined,
  mostPlacements: number,
) {
  for (;;) {
    const { need } = leastNeed(circle);
    const scales = scalesFor(1 / need);
    if (!scales) return undefined;
    // Ways that are about as good keep half of the route's room, so that rounding does not choose among them.
    const legs = plainestWay(circle, (need + 1 / scales.route) / 2);
    const placements = legs.reduce((sum, leg) => sum + indicesOf(circle, leg).length + 2, 0);
    const cuts = missingAngles(circle, legs, scales.route);
    if (placements + cuts.size > mostPlacements) return undefined;
    if (cuts.size === 0) return { scales, legs };
    const isExhausted = [...cuts].some(
      ([{ from, to }, cut]) => cut.radians <= from.radians || cut.radians >= to.radians,
    );
    if (isExhausted) return undefined;
    circle.split(cuts);
  }
}

/** The polygon's vertices must not all be one point. @returns undefined if no enclosure fits the format. */
export function findFit(question: FitQuestion): FoundFit | undefined {
  const polygon = polygonOf(question);
  const size = sizeOf(polygon);
  const circle = new Circle(new Gauge(verticesOf(polygon), corridorOf(question)));
  let best: FoundFit | undefined;
  for (const fineness of FINENESSES) {
    const found = enclose(
      circle,
      (estimate) => scalesAround(estimate, fineness, question, size),
      fineness < AIM ? MOST_EXTRA_PLACEMENTS : FIT_LIMITS.placements,
    );
    const ranges = found && ringOf(circle, found.scales.ring);
    if (!found || !ranges) break;
    const { scaleAtLeast, scaleAtMost, route } = found.scales;
    best = {
      claim: { kind: 'fit', ...question, scaleAtLeast, scaleAtMost },
      piece: fitPiece({ passages: found.legs.map((leg) => passageOf(circle, leg, route)), ranges }),
      ...storyOf(circle, found.legs),
    };
    if (meetsAim(best.claim) && statusOf(best.claim) !== 'borderline') break;
  }
  return best;
}
