// Which of a ridge lemma's hallways a step takes.

import { hallwaysOf, type Problem } from '../../../kernel/problem/problem';
import type { Family } from '../leaf/family';
import { HANDS, type Knowledge, outermost, type SideFacts } from '../leaf/knowledge';
import { FIRST_GAP } from '../shape/selection';

/** A hallway of the grid gives way to a needed one that is within this share of the spacing. */
const CROWDING = 0.3;
/** How many stations a first anchor may stray for the sake of a small triple. */
const LEEWAY = 0.1;

/** The hallways that a side's facts name, but for its tails, which a step may leave out. */
const hallwaysNeededBy = ({ anchors, feet, tails }: SideFacts): number[] => [
  ...anchors,
  ...feet,
  ...tails.map(({ anchor }) => anchor),
];

/**
 * Members about `spacing` stations apart, with the needed ones among them, and a neighbour beyond those on
 * each hand.
 */
export function gridOf(family: Family, spacing: number, needed: number[]): number[] {
  const { stations } = family;
  if (family.members.length === 0) return [];
  const own = family.only(needed.filter((hallway) => family.nearest(stations[hallway]) === hallway));
  const isApart = (hallway: number) => {
    const nearest = own.nearest(stations[hallway]);
    return nearest === undefined || Math.abs(stations[nearest] - stations[hallway]) > CROWDING * spacing;
  };
  const { members } = family.only([...own.members, ...family.gridded(spacing).filter(isApart)]);
  const neighbours = HANDS.filter((hand) => own.members.includes(outermost(members, hand))).map((hand) => {
    const last = outermost(members, hand);
    const end = stations[outermost(family.members, hand)];
    const halfway = family.nearest((stations[last] + end) / 2) ?? last;
    return halfway === last ? family.beyond(last, hand) : halfway;
  });
  return [...members, ...neighbours];
}

/** @param spacing 0 stands for all the hallways. */
export function hallwaysAt(
  families: Family[],
  knowledge: Knowledge,
  named: number[],
  spacing: number,
): number[] {
  const needed = [...knowledge.flatMap(hallwaysNeededBy), ...named];
  return families.flatMap((family) => (spacing === 0 ? family.members : gridOf(family, spacing, needed)));
}

/** What the facts say of just these hallways. A sorted range gets all its corners as anchors. */
export function knowledgeOf(hallways: number[], families: Family[], knowledge: Knowledge): Knowledge {
  const kept = new Set(hallways);
  return knowledge.map((known, side) => {
    const { members } = families[side];
    const [from, to] = HANDS.map((hand) => members.indexOf(outermost(known.anchors, hand)));
    const anchors = known.isRidge
      ? members.slice(from, to + 1).filter((hallway) => kept.has(hallway))
      : known.anchors;
    const isAnchor = new Set(anchors);
    return {
      ...known,
      anchors,
      tails: known.tails.filter(({ hallway }) => kept.has(hallway) && !isAnchor.has(hallway)),
    };
  });
}

/**
 * Near every tenth station, the member with the smallest triple. Lemmas of one claim then share their first
 * rungs.
 */
export function simplestOf(family: Family, problem: Problem): Family {
  const hallways = hallwaysOf(problem);
  const size = (hallway: number) => hallways[hallway].angle[2];
  return family.only(
    family.thinned(FIRST_GAP).members.map((nearest) => {
      const station = family.stations[nearest];
      return family.within(station - LEEWAY, station + LEEWAY).reduce((a, b) => (size(b) < size(a) ? b : a));
    }),
  );
}
