// Orders between corners of which one overhangs (docs/sharp-corners.md, "Trails").

import { angleDifference, compareAngles } from '../problem/angle';
import { Form } from './form';
import { type Lines, lineOf, type Support } from './lines';
import { type Hand, LEFT, meaningOf, type Order, RIGHT } from './points';
import { convexityOf } from './ridge';

/** Two hallways, by rising angle in their half. The follower has no left wall there. */
export interface Trail {
  leader: number;
  follower: number;
  /** Whether the order puts the follower's corner first, and so under the leader's right inner line. */
  isBehind: boolean;
}

export function trailOf(lines: Lines, order: Order): Trail | undefined {
  if (lines.view.kind !== 'half') return undefined;
  const [low, high] = order.map(meaningOf);
  if (low.kind !== 'corner' || high.kind !== 'corner') return undefined;
  // A leaf's cut, or a tree's upright hallways, keep these angles below 180°.
  const comparison = compareAngles(lines.angles[low.hallway], lines.angles[high.hallway]);
  const isBehind = comparison > 0;
  const [leader, follower] = isBehind ? [high.hallway, low.hallway] : [low.hallway, high.hallway];
  return comparison !== 0 && lines.angles[follower][1] <= 0n ? { leader, follower, isBehind } : undefined;
}

/** The second corner less the first, along the normal of the leader's right wall. */
export function trailCondition(lines: Lines, { leader, follower, isBehind }: Trail): Form {
  const inner = (hallway: number, hand: Hand): Support => {
    const { lean, reach } = lines.supportAt(lineOf(hallway, hand));
    return { lean, reach: reach.minus(Form.constant([1n, 1n])) };
  };
  const lead = convexityOf(inner(follower, LEFT), inner(follower, RIGHT), inner(leader, RIGHT));
  return lead.times([BigInt(isBehind ? lines.bend[2] : -lines.bend[2]), BigInt(lines.bend[0])]);
}

/** Lemma T10. By right inner line: those that make it an obstacle wherever they are one. */
export function leadersOf(lines: Lines, orders: readonly Order[]): Map<number, number[]> {
  const leaders = new Map<number, number[]>();
  for (const { leader, follower, isBehind } of orders.flatMap((order) => trailOf(lines, order) ?? [])) {
    const [own, leading] = [lineOf(follower, RIGHT), lineOf(leader, RIGHT)];
    const [sine] = angleDifference(
      lines.supportAt(leading).lean,
      lines.supportAt(lineOf(follower, LEFT)).lean,
    );
    if (isBehind && sine > 0n) leaders.set(own, [...(leaders.get(own) ?? []), leading]);
  }
  return leaders;
}
