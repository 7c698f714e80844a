import { cornerOf, footOf, type Hand, LEFT, type Order, RIGHT } from '../../../kernel/second-order/points';
import type { Family } from '../leaf/family';
import { HANDS, outerMark, outermost, outward, type SideFacts, tailOrder } from '../leaf/knowledge';
import { CONCAVE_SPAN, FIRST_GAP } from '../shape/selection';
import type { CoreExtent } from '../shape/survey';

/** A gain in what is known of a side, and the facts that it takes. */
export interface Move {
  facts: Order[];
  make(known: SideFacts): void;
}

/** Anchors are set this share of the concave span apart. Near its limit the bound is too flat to fit. */
const CAUTION = 0.8;

/** Only among so few hallways can one that is no anchor matter as a tail. */
const FEW_MEMBERS = 200;

/** Finds what to prove next of one side. */
export class MoveFinder {
  private readonly stations: readonly number[];
  /** The widest gap between anchors. */
  private readonly level: number;

  /** @param fineness 1 at first. It is lowered each time that the lemma does not close. */
  constructor(
    private readonly family: Family,
    private readonly walls: Family,
    private readonly extent: CoreExtent,
    private readonly known: SideFacts,
    private readonly fineness: number,
  ) {
    this.stations = family.stations;
    const gaps = this.gaps().map(([from, to]) => this.stations[to] - this.stations[from]);
    this.level = gaps.length > 0 ? Math.max(...gaps) : FIRST_GAP;
  }

  moves(): Move[] {
    return [
      ...this.gaps().flatMap(([from, to]) => this.anchorsBetween(from, to)),
      ...HANDS.flatMap((hand) => [
        ...this.flatterFoot(hand),
        ...this.anchorBeyond(hand),
        ...this.tails(hand),
      ]),
    ];
  }

  private gaps(): [number, number][] {
    const { anchors } = this.known;
    return anchors.slice(1).map((anchor, index) => [anchors[index], anchor]);
  }

  /** How far apart anchors should be, given the hallways between two stations. */
  private wantedGap(from: number, to: number): number {
    const spacing = (to - from) / (this.family.within(from, to).length + 1);
    return this.fineness * CAUTION * CONCAVE_SPAN * Math.sqrt(spacing);
  }

  private anchorsBetween(left: number, right: number): Move[] {
    const [from, to] = [this.stations[left], this.stations[right]];
    const needed = Math.ceil((to - from) / this.wantedGap(from, to));
    // Thirds save a round, but only where there are hallways enough to prove them.
    const added = this.family.dividing(from, to, Math.min(needed, needed === 3 && to - from < 3 ? 3 : 2));
    if (added.length === 0) return [];
    const corners = [left, ...added, right].map(cornerOf);
    const facts = corners.slice(1).map((corner, index): Order => [corners[index], corner]);
    return [{ facts, make: ({ anchors }) => anchors.splice(anchors.indexOf(right), 0, ...added) }];
  }

  /** Where the chord bound could place only a steep wall's foot. */
  private flatterFoot(hand: Hand): Move[] {
    const { known, walls } = this;
    if (known.feet.length === 0) return [];
    const wall = walls.steepestUpTo(this.extent.feet[hand], hand);
    if (wall === known.feet[hand]) return [];
    const fact = outward(hand, footOf(wall, hand), cornerOf(outermost(known.anchors, hand)));
    return [{ facts: [fact], make: ({ feet }) => feet.splice(hand, 1, wall) }];
  }

  private anchorBeyond(hand: Hand): Move[] {
    const { family, known } = this;
    const last = outermost(known.anchors, hand);
    const [station, end] = [this.stations[last], this.extent.core[hand]];
    const [from, to] = hand === LEFT ? [end, station] : [station, end];
    if (to <= from || to - from < this.wantedGap(from, to) / 4) return [];
    const stride = Math.min(to - from, this.level);
    const beyond = family.only(family.within(from - 1e-9, to + 1e-9).filter((hallway) => hallway !== last));
    const added = beyond.nearest(hand === LEFT ? station - stride : station + stride);
    if (added === undefined) return [];
    const facts = [
      outward(hand, cornerOf(added), cornerOf(last)),
      outward(hand, outerMark(known, hand), cornerOf(added)),
    ];
    return [{ facts, make: ({ anchors }) => anchors.splice(hand === LEFT ? 0 : anchors.length, 0, added) }];
  }

  /**
   * Anchors are tails already. Others are needed beyond the core's far end, and at last between the anchors.
   */
  private tails(hand: Hand): Move[] {
    const { family, known, extent } = this;
    const [from, to] = hand === LEFT ? [extent.core[RIGHT], 90] : [0, extent.core[LEFT]];
    const spacing = Math.max(this.level * this.fineness, 1e-3);
    const isLastResort = this.fineness < 1 / 4 && family.members.length <= FEW_MEMBERS;
    const candidates = isLastResort
      ? family.thinned(spacing).members
      : family.dividing(from, to, 2 ** Math.ceil(Math.log2((to - from) / spacing)));
    const placed = new Set([
      ...known.anchors,
      ...known.tails.filter((tail) => tail.hand === hand).map(({ hallway }) => hallway),
    ]);
    const anchor = outermost(known.anchors, hand);
    return candidates
      .filter((hallway) => !placed.has(hallway) && family.tiltOf(hallway, hand) < family.tiltOf(anchor, hand))
      .map((hallway) => {
        const tail = { hallway, hand, anchor };
        return { facts: [tailOrder(tail)], make: ({ tails }) => tails.push(tail) };
      });
  }
}
