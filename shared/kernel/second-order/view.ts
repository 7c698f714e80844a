// The frames in which a leaf slices a shape (docs/sharp-corners.md, "Views").

import {
  type Angle,
  angleDifference,
  angleSum,
  complement,
  type Direction,
  directionOf,
  type Triple,
} from '../problem/angle';
import { bendOf, type Corner, isSharp, wayOf } from '../problem/problem';
import { demand } from '../rejection';
import { type Hand, LEFT, RIGHT } from './points';

export type View =
  /** Up to a right angle, vertical slices serve every hallway. */
  | { kind: 'plain' }
  /** Slices along the strip. */
  | { kind: 'reverse' }
  /** One half of a forward shape, in slices that lean outward. The left half is seen in a mirror. */
  | { kind: 'half'; hand: Hand; tilt: Triple };

export const PLAIN_VIEW: View = { kind: 'plain' };

/** The views of a leaf, in the order in which its points are numbered. */
export function viewsOf(corner: Corner, tilt?: Triple): View[] {
  if (!isSharp(corner)) return [PLAIN_VIEW];
  if (wayOf(corner) === 'reverse') return [{ kind: 'reverse' }];
  demand(tilt !== undefined && tilt[0] > 0 && tilt[0] < tilt[1], 'the tilt is not between 0° and 45°');
  return ([RIGHT, LEFT] as const).map((hand) => ({ kind: 'half', hand, tilt }));
}

export const isMirrored = (view: View): boolean => view.kind === 'half' && view.hand === LEFT;

/** α′: the angle that a hallway seems to have. */
export function angleIn(view: View, corner: Corner, angle: Triple): Direction {
  if (view.kind === 'plain') return directionOf(angle);
  if (view.kind === 'reverse') return directionOf(complement(angle));
  const seen: Angle = isMirrored(view) ? angleDifference(bendOf(corner), angle) : angle;
  return angleSum(seen, view.tilt);
}
