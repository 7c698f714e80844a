// Which of a sharp lemma's hallways a step takes.

import { type Hand, LEFT } from '../../../kernel/second-order/points';
import type { Family } from '../leaf/family';
import { HANDS, outermost } from '../leaf/knowledge';
import { hallwaysInOrder, hallwaysNeededBy, type Outlook } from './facts';
import type { SharpLeafRung } from './rung';

/** A hallway of the grid gives way to a needed one that is within this share of the spacing. */
const CROWDING = 0.3;
/** Near the ends of the reverse turn, a step is at most this share of the way there. */
export const END_STEP = 1 / 4;
/** A block's neighbours are this share of the spacing away, since it loses speed with their distance. */
const BLOCK_NEIGHBOUR = 1 / 8;

/** The last member on that hand that is upright in the view. */
export function lastUpright(outlook: Outlook, hand: Hand): number {
  const { members } = outlook.family;
  let inside = outlook.isHalf ? members.indexOf(outlook.cut) : 0;
  let outside = hand === LEFT ? -1 : members.length;
  while (Math.abs(outside - inside) > 1) {
    const middle = (inside + outside) >> 1;
    if (outlook.isUpright(members[middle])) inside = middle;
    else outside = middle;
  }
  return members[inside];
}

/** The upright hallway beyond an end of a ridge or a block: a spacing away, or a share of what is left. */
function neighbourOf(outlook: Outlook, hallway: number, hand: Hand, spacing: number): number {
  const { family } = outlook;
  const room = Math.abs(family.stations[lastUpright(outlook, hand)] - family.stations[hallway]);
  const distance = Math.min(spacing, room * (outlook.isHalf ? 1 / 2 : END_STEP));
  const found = family.nearest(family.stations[hallway] + (hand === LEFT ? -distance : distance)) as number;
  return found === hallway ? family.beyond(hallway, hand) : found;
}

/** How many stations are left to the nearer end of the turn. */
const roomOf = (station: number): number => Math.min(station, 90 - station);

/**
 * Near an end of the reverse turn, hallways ever closer together, out to the last that is needed. A piece of
 * ridge that is longer than its distance from the end sags so much that the bound is not concave.
 */
function gradedEnds(family: Family, needed: Family, spacing: number): number[] {
  const hallways: number[] = [];
  for (const hand of HANDS) {
    const least = roomOf(family.stations[outermost(needed.members, hand)]);
    for (let room = Math.min(45, spacing / END_STEP); room > least * (1 - END_STEP); room *= 1 - END_STEP) {
      const hallway = family.nearest(hand === LEFT ? room : 90 - room) as number;
      const station = family.stations[hallway];
      const gap = Math.abs(family.stations[needed.nearest(station) as number] - station);
      if (gap > CROWDING * END_STEP * room) hallways.push(hallway);
    }
  }
  return hallways;
}

/** @param spacing 0 stands for all the hallways. */
export function hallwaysAt(
  { problem, facts, fact, block }: Pick<SharpLeafRung, 'problem' | 'facts' | 'fact' | 'block'>,
  outlooks: Outlook[],
  spacing: number,
): number[] {
  const { family } = outlooks[0];
  if (spacing === 0) return family.members;
  const spans = facts.flatMap(({ anchors, ridgeEnd }, view) => {
    const end = outlooks[view].isHalf ? ridgeEnd : anchors.at(-1);
    return end === undefined ? [] : [[view, anchors[0], end]];
  });
  const around = ([view, ...ends]: readonly number[], distance: number) =>
    HANDS.map((hand) => neighbourOf(outlooks[view], ends[hand], hand, distance));
  const neighbours = [
    ...spans.flatMap((span) => around(span, spacing)),
    ...(block ? around(block, BLOCK_NEIGHBOUR * spacing) : []),
  ];
  const named = [...(fact ? hallwaysInOrder(problem, fact) : []), ...(block?.slice(1) ?? [])];
  const tails = facts.flatMap(
    ({ tails }) => family.only(tails.map(({ hallway }) => hallway)).thinned(spacing).members,
  );
  const needed = family.only([...facts.flatMap(hallwaysNeededBy), ...named, ...neighbours, ...tails]);
  const isApart = (hallway: number) =>
    Math.abs(family.stations[needed.nearest(family.stations[hallway]) as number] - family.stations[hallway]) >
    CROWDING * spacing;
  const even = family.gridded(spacing).filter(isApart);
  if (outlooks[0].isHalf) return [...needed.members, ...even];
  const isNearAnEnd = (hallway: number) => END_STEP * roomOf(family.stations[hallway]) < spacing;
  return [
    ...needed.members,
    ...even.filter((hallway) => !isNearAnEnd(hallway)),
    ...gradedEnds(family, needed, spacing),
  ];
}
