// A checked answer to whether a polygon fits, as turns to the right (docs/fit-proof.md, "Corners").

import { type Corridor, corridorOf } from '../kernel/corridor/corridor';
import { smaller, toDouble } from '../kernel/exact/rational';
import type { Fit } from '../kernel/fit/fit';
import type { FitClaim } from '../kernel/format/header';
import { type FitStatus, statusOf } from '../search/fit';
import { journeysThrough, mirrored } from './journey';
import type { PlanePoint } from './polygon';
import { type Journey, stanceOf } from './turn';

/** How a corner becomes a turn to the right from a level arm. */
export interface FitCorner {
  name: string;
  /** The polygon's mirror image makes that turn. */
  isFlipped?: boolean;
  /** The angle of the corner's first arm, counterclockwise. */
  heading?: number;
}

export interface FitView {
  claim: FitClaim;
  fit: Fit;
  corridor: Corridor;
  status: FitStatus;
  corners: FitCorner[];
  /** The narrower arm's width in the user's unit, and both widths in the narrower one. */
  unit: number;
  widths: number[];
}

function cornersOf({ kind }: Corridor): FitCorner[] {
  if (kind === 'z')
    return [
      { name: 'the first corner', isFlipped: true },
      { name: 'the second corner', heading: Math.PI / 2 },
    ];
  if (kind !== 'ambidextrous') return [{ name: 'the corner' }];
  return [{ name: 'the corner to the right' }, { name: 'the corner to the left', isFlipped: true }];
}

export function fitViewOf(claim: FitClaim, fit: Fit): FitView {
  const corridor = corridorOf(claim);
  const unit = smaller(...corridor.widths);
  return {
    claim,
    fit,
    corridor,
    status: statusOf(claim),
    corners: cornersOf(corridor),
    unit: toDouble(unit),
    widths: corridor.widths.map((width) => toDouble(width.div(unit))),
  };
}

/** The polygon at a scale, and the map of its angles t, with which a corner is a turn to the right. */
export function rightTurnAt({ fit }: FitView, { isFlipped, heading = 0 }: FitCorner, scale: number) {
  const up = isFlipped ? -1 : 1;
  return {
    outline: fit.vertices.map(([x, y]): PlanePoint => [scale * x, up * scale * y]),
    angleOf: (t: number): number => up * t + heading,
  };
}

/** The vertices as the claim states them. */
export const statedVertices = ({ outline }: FitClaim): PlanePoint[] =>
  outline.split(',').map((vertex) => {
    const [x, y] = vertex.split(' ').map(Number);
    return [x, y];
  });

/** The polygon on its route: at its own size if it fits, which Lemma F1 allows, and else at the route's. */
export function fitJourneys(view: FitView): Journey[] {
  const { claim, corridor, corners, fit, widths } = view;
  const scale = Math.min(1, fit.route.scale);
  const shrinkage = scale / fit.route.scale;
  const atCorners = corners.map((corner) => rightTurnAt(view, corner, scale));
  const turns = fit.route.passages.map((passage, index) => {
    const { outline, angleOf } = atCorners[index % corners.length];
    const stances = passage
      .map(stanceOf)
      .map(({ t, u, v }) => ({ t: angleOf(t), u: shrinkage * u, v: shrinkage * v }));
    return { outline, stances };
  });
  const journeys = journeysThrough(corridor, widths, turns);
  return claim.mirrored ? journeys.map(mirrored) : journeys;
}
