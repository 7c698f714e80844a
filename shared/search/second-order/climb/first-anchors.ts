import type { Exact } from '../../../kernel/exact/rational';
import type { Problem } from '../../../kernel/problem/problem';
import { LEFT, meaningOf, type Order, RIGHT } from '../../../kernel/second-order/points';
import type { Family } from '../leaf/family';
import { factsOf, HANDS, hallwaysIn, type Knowledge, type SideFacts, Subset } from '../leaf/knowledge';
import { FIRST_GAP } from '../shape/selection';
import type { CoreExtent } from '../shape/survey';
import type { Climb, FactBook } from './fact-book';
import type { ChordRung } from './rung';

const MOST_ROUNDS = 6;
/** How many stations steeper a wall is taken when its foot cannot be placed. */
const FOOT_STRIDE = 4;

/** Where to place anchors and feet. No anchor is placed at a `skipped` station. */
export type AnchorRange = CoreExtent & { skipped?: number[] };

function firstSideFacts(own: Family, walls: Family, extent: AnchorRange | null): SideFacts {
  if (!extent) return { anchors: [], feet: [], tails: [] };
  const core = own.only(own.within(extent.core[LEFT] - 1e-9, extent.core[RIGHT] + 1e-9));
  const inCore = (station: number) => station > extent.core[LEFT] - 2 && station < extent.core[RIGHT] + 2;
  const stations = Array.from({ length: 90 / FIRST_GAP - 1 }, (_, index) => FIRST_GAP * (index + 1)).filter(
    (station) => inCore(station) && !extent.skipped?.includes(station),
  );
  const nearest = own.only(stations.flatMap((station) => core.nearest(station) ?? [])).members;
  const anchors: number[] = [];
  for (const hallway of nearest.length > 0 ? nearest : core.members.slice(0, 1)) {
    if (
      anchors.length === 0 ||
      own.stations[hallway] - own.stations[anchors[anchors.length - 1]] > FIRST_GAP / 2
    )
      anchors.push(hallway);
  }
  return {
    anchors,
    feet: extent.feet.length === 0 ? [] : HANDS.map((hand) => walls.steepestUpTo(extent.feet[hand], hand)),
    tails: [],
  };
}

/**
 * Gives up the part of what is known that an unproved fact would place: a foot for a steeper one, or the
 * outer anchor.
 */
function retreat(known: SideFacts, fact: Order, own: Family, walls: Family): void {
  const meanings = fact.map(meaningOf);
  const foot = meanings.find((meaning) => meaning.kind === 'foot');
  const steeper =
    foot &&
    walls.members.filter(
      (wall) => walls.tiltOf(wall, foot.hand) > walls.tiltOf(foot.hallway, foot.hand) + FOOT_STRIDE,
    );
  if (foot && steeper?.length) known.feet[foot.hand] = steeper[foot.hand === LEFT ? steeper.length - 1 : 0];
  else {
    const offCentre = (hallway: number) => Math.abs(own.stations[hallway] - 45);
    const [outer] = meanings
      .flatMap((meaning) => (meaning.kind === 'corner' ? meaning.hallway : []))
      .sort((a, b) => offCentre(b) - offCentre(a));
    known.anchors = known.anchors.filter((anchor) => anchor !== outer);
  }
}

/**
 * Puts corners about ten stations apart in order, by the chord bound. @returns undefined if a side is left
 * with none.
 */
export function* firstAnchors<Other>(
  book: FactBook<ChordRung | Other>,
  { problem, target }: { problem: Problem; target: Exact },
  wholeFamilies: Family[],
  extents: (AnchorRange | null)[],
): Climb<ChordRung | Other, Knowledge | undefined> {
  const families = wholeFamilies.map((family) => family.steepEnough());
  const knowledge = families.map((own, side) => firstSideFacts(own, families[1 - side], extents[side]));
  for (let round = 0; round < MOST_ROUNDS; round++) {
    if (knowledge.some(({ anchors }, side) => extents[side] && anchors.length === 0)) break;
    const named = hallwaysIn(knowledge);
    const others = families.flatMap((family) => {
      const { members, stations } = family.only(family.members.filter((hallway) => named.includes(hallway)));
      const isApart = (hallway: number) =>
        members.every((other) => Math.abs(stations[other] - stations[hallway]) > FIRST_GAP / 2);
      return family.thinned(FIRST_GAP).members.filter(isApart);
    });
    const subset = new Subset(problem, [...named, ...others]);
    const missing = () => knowledge.map((known) => factsOf(known).filter((fact) => !book.has(fact)));
    yield* book.attempt(
      missing()
        .flat()
        .map((fact) => ({
          fact,
          given: [],
          rung: { kind: 'chords', problem: subset.problem, target, fact: subset.order(fact) },
        })),
    );
    const failed = missing();
    if (failed.flat().length === 0) return knowledge;
    for (const [side, facts] of failed.entries()) {
      for (const fact of facts) retreat(knowledge[side], fact, families[side], families[1 - side]);
    }
  }
  return undefined;
}
