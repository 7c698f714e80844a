// Turns a way through into the placements of a route, or tells which arcs are still too long for a step.

import type { Placement } from '../../kernel/sofa/sofa';
import type { Arc, Circle, Sample } from './circle';
import type { Distances } from './edges';
import { type Angle, angleBetween, angleNear, type Gauge } from './gauge';
import type { Leg, Stop } from './paths';

/** Covers the rounding of offsets to 2⁻⁴⁰, and that of doubles on a polygon of up to a thousand widths. */
const CLEARANCE = 2 ** -38;

/** The share of an arm's width that the polygon may fill. Half its slack is left at the outer walls. */
const shareFor = (need: number, scale: number): number => (1 + need * scale) / 2;

/** @param need That of an arm, to lie wholly within it. By default that of the corner. */
function placementAt(gauge: Gauge, sample: Sample, corner: number, scale: number, need?: number): Placement {
  const contact = sample.contacts[corner];
  const share = shareFor(need ?? contact.need, scale);
  return {
    p: sample.p,
    q: sample.q,
    u: scale * contact.reachF - share * gauge.widths.second,
    v: scale * contact.reachH - share * gauge.widths.first,
  };
}

/** Rule 1 of a route, with some clearance. */
function passes(gauge: Gauge, { from, to }: Arc, corner: number, scale: number): boolean {
  const mostShare = Math.cos((to.radians - from.radians) / 2) ** 2 - CLEARANCE;
  const distancesAt = (sample: Sample): Distances => {
    const { f, h } = sample.contacts[corner];
    const { u, v } = placementAt(gauge, sample, corner, scale);
    return {
      f: { x: scale * f[0], y: scale * f[1], constant: -u - CLEARANCE },
      h: { x: scale * h[0], y: scale * h[1], constant: -v - CLEARANCE },
    };
  };
  return (
    [from, to].every(({ contacts }) => shareFor(contacts[corner].need, scale) <= mostShare) &&
    gauge.edges.missCorner([distancesAt(from), distancesAt(to)])
  );
}

/** The index of the arc that starts at a stop's narrowest angle, once that has been measured. */
export function sampleIndexOf(circle: Circle, { index, arm }: Stop): number {
  const narrowest = circle.arcAt(index).narrowest[arm];
  return index + ('end' in narrowest ? narrowest.end : 0);
}

/** The indices of the arcs at whose starts a leg has its placements, in order. */
export function indicesOf(circle: Circle, { start, end }: Leg): number[] {
  const [first, last] = [start, end].map((stop) => sampleIndexOf(circle, stop));
  return Array.from(
    { length: Math.abs(last - first) + 1 },
    (_, step) => first + Math.sign(last - first) * step,
  );
}

export const needAt = (circle: Circle, { index, arm }: Stop): number =>
  circle.arcAt(index).narrowest[arm].need;

/** The angles to measure before these legs make a route at this scale. */
export function missingAngles(circle: Circle, legs: Leg[], scale: number): Map<Arc, Angle> {
  const cuts = new Map<Arc, Angle>();
  for (const leg of legs) {
    const indices = indicesOf(circle, leg);
    for (const [step, index] of indices.slice(1).entries()) {
      const arc = circle.arcAt(Math.min(index, indices[step]));
      if (arc.passedAt[leg.corner] === scale) continue;
      if (passes(circle.gauge, arc, leg.corner, scale)) arc.passedAt[leg.corner] = scale;
      else cuts.set(arc, angleBetween(arc.from.radians, arc.to.radians));
    }
  }
  for (const { index, arm } of legs.flatMap(({ start, end }) => [start, end])) {
    const arc = circle.arcAt(index);
    const narrowest = arc.narrowest[arm];
    if ('inside' in narrowest) cuts.set(arc, angleNear(narrowest.inside));
  }
  return cuts;
}

/** At each end the polygon slides, without turning, until it lies wholly in the arm. */
export function passageOf(circle: Circle, leg: Leg, scale: number): Placement[] {
  const placed = (index: number, need?: number) =>
    placementAt(circle.gauge, circle.arcAt(index).from, leg.corner, scale, need);
  const [start, end] = [leg.start, leg.end].map((stop) =>
    placed(sampleIndexOf(circle, stop), needAt(circle, stop)),
  );
  return [start, ...indicesOf(circle, leg).map((index) => placed(index)), end];
}
