// The outline and the motion of a valid certificate, in one frame and in the user's unit.

import type { ValidVerdict } from '../kernel';
import { type Corridor, corridorOf } from '../kernel/corridor/corridor';
import { smaller, toDouble } from '../kernel/exact/rational';
import { layoutOf } from '../kernel/fit/corners';
import type { Fit } from '../kernel/fit/fit';
import type { FitClaim } from '../kernel/format/header';
import { radiansOf } from '../kernel/problem/angle';
import type { Placement, Sofa } from '../kernel/sofa/sofa';
import { usersVertices } from '../pictures/boundary';
import { armsOf, filledIn, nearestTo, placed, pointAcross, stanceOf } from '../pictures/turn';
import { isWiderFirst } from '../pictures/words';
import type { MotionRow } from '../profile/motion';
import type { Vertex } from '../profile/outline/ring';
import type { CornerPath } from './motion-file';

export interface Contents {
  vertices: Vertex[];
  /** Its first passage. */
  path: CornerPath;
  /** What the path leaves out, or is only true with. */
  pathNotices: string[];
}

/**
 * The inner corner's path, with rows so close that straight lines between them follow the checked motion.
 * @param hand −1 for a corner whose normal h is −n.
 */
function cornersOf(placements: Placement[], { bend }: Corridor, hand = 1): MotionRow[] {
  const arms = armsOf(radiansOf(bend), [1, 1]);
  let angle = 0;
  return filledIn(placements.map(stanceOf)).map(({ t, u, v }) => {
    angle = nearestTo(angle, t);
    return [...placed(pointAcross(arms, hand * v, u), [0, 0, angle]), angle];
  });
}

const unitOf = ({ widths }: Corridor): number => toDouble(smaller(...widths));

const ONE_TURN = 'the motion is that round one corner, and the certificate has';

function sofaContents(sofa: Sofa, corridor: Corridor): Contents {
  const unit = unitOf(corridor);
  const bend = radiansOf(corridor.bend);
  const [turn, mirrorsTurn] = sofa.turns;
  const standard = cornersOf(turn, corridor).map(([x, y, t]): MotionRow => [unit * x, unit * y, t]);
  // With the wider arm first, the motion is the mirror image of the certificate's, run backwards.
  const rows = isWiderFirst(corridor)
    ? standard.map(([x, y, t]): MotionRow => [-x, y, bend - t]).reverse()
    : standard;
  return {
    vertices: usersVertices(sofa, corridor).map(([x, y]) => [String(x), String(y)]),
    path: { rows, turn: 'right', corridor },
    pathNotices:
      mirrorsTurn && JSON.stringify(mirrorsTurn) !== JSON.stringify(turn)
        ? [`${ONE_TURN} a different one for the other`]
        : [],
  };
}

function fitContents({ route }: Fit, claim: FitClaim): Contents {
  const corridor = corridorOf(claim);
  const vertices = claim.outline.split(',').map((vertex) => vertex.split(' ') as Vertex);
  const [originX, originY] = vertices[0].map(Number);
  const [, hand] = layoutOf(corridor).corners[0].h;
  const mirror = claim.mirrored ? -1 : 1;
  // By Lemma F1, the corner takes the same path over the outline at every scale up to the route's.
  const unit = unitOf(corridor) / route.scale;
  const rows = cornersOf(route.passages[0], corridor, hand).map(
    ([x, y, t]): MotionRow => [originX + unit * x, originY + mirror * unit * y, mirror * t],
  );
  return {
    vertices,
    path: { rows, turn: hand * mirror > 0 ? 'right' : 'left', corridor },
    pathNotices: [
      ...(route.passages.length > 1 ? [`${ONE_TURN} ${route.passages.length} such passages`] : []),
      ...(route.scale < 1
        ? ['the outline is not proved to fit; the motion holds once both are shrunk by scaleAtLeast']
        : []),
    ],
  };
}

/** @returns nothing for a certificate of an upper bound alone. */
export function contentsOf({ header: { claim }, sofa, fit }: ValidVerdict): Contents | undefined {
  if (fit && claim.kind === 'fit') return fitContents(fit, claim);
  return sofa && 'atLeast' in claim ? sofaContents(sofa, corridorOf(claim)) : undefined;
}
