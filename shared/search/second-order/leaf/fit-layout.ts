// Fits a leaf's stretches to the envelope of its obstacles at a point. Any fit is sound.

import type { Layout, SideLayout, Stretch } from '../../../kernel/second-order/bound';
import { CEILING, FLOOR, type Side } from '../../../kernel/second-order/lines';
import { PARTS } from '../../../kernel/second-order/marks';
import { cornerOf, type Hand, LEFT, RIGHT } from '../../../kernel/second-order/points';
import { clamp } from '../../grid';
import { crossing, Envelope } from './envelope';
import type { FloatGeometry } from './float-geometry';
import { HANDS, type Knowledge, marksOf, outermost, type SideFacts } from './knowledge';

class SideFit {
  private readonly envelope: Envelope;
  private readonly members: number[];
  private readonly marks: number[];
  /** The x of the left end, of each mark, and of the right end. */
  private readonly places: number[];
  /** By hand: the hallways whose inner lines may be tails. */
  private readonly allowed: number[][];

  constructor(
    private readonly geometry: FloatGeometry,
    point: number[],
    private readonly side: Side,
    private readonly known: SideFacts,
  ) {
    const { anchors, tails } = known;
    this.envelope = new Envelope(geometry, point, side);
    this.members = geometry.families[side].members;
    this.marks = marksOf(known);
    this.places = [LEFT, ...this.marks, RIGHT].map((mark) => geometry.place(point, mark));
    this.allowed = HANDS.map((hand) => [
      ...new Set([...anchors, ...tails.filter((tail) => tail.hand === hand).map(({ hallway }) => hallway)]),
    ]);
  }

  layout(overhang: boolean): SideLayout {
    const { marks, known } = this;
    if (known.anchors.length === 0)
      return { marks, stretches: [{ to: PARTS, chain: this.envelope.wholeChain() }] };
    return { marks, stretches: (known.isRidge && this.ridgeStretches()) || this.cornerStretches(overhang) };
  }

  /** @param overhang Whether corners beyond the anchors are followed too, where they show. */
  private cornerStretches(overhang: boolean): Stretch[] {
    const { envelope, members, allowed, known } = this;
    const { anchors } = known;
    let [from, to] = HANDS.map((hand) => members.indexOf(outermost(anchors, hand)));
    while (overhang && from > 0 && envelope.shows(members[from - 1], LEFT, allowed[LEFT])) from--;
    while (overhang && to < members.length - 1 && envelope.shows(members[to + 1], RIGHT, allowed[RIGHT]))
      to++;
    const core = members.slice(from, to + 1);

    let [gap, reached] = [known.feet.length / 2, 0];
    const advanceTo = (x: number): number => {
      reached = Math.max(reached, this.positionIn(gap, x));
      return reached;
    };
    const [left, right] = HANDS.map((hand) =>
      envelope.lobe(hand, outermost(core, hand), allowed[hand], known),
    );
    const stretches: Stretch[] = [{ to: advanceTo(left.cut), chain: left.chain }];
    const isAnchor = new Set(anchors);
    for (const [index, corner] of core.entries()) {
      if (isAnchor.has(corner)) gap++;
      const dip = index + 1 < core.length ? envelope.dipBetween(corner, core[index + 1], anchors) : [];
      const ends = dip.slice(1).map((next, place) => crossing(dip[place], next));
      stretches.push({ to: advanceTo(ends[0] ?? right.cut), corner });
      for (let place = 1; place < ends.length; place++)
        stretches.push({ to: advanceTo(ends[place]), chain: [{ line: dip[place].line, raised: false }] });
    }
    return [...stretches, { to: (this.marks.length + 1) * PARTS, chain: right.chain }];
  }

  /** @returns undefined if fewer than two anchors can bear a ridge. */
  private ridgeStretches(): Stretch[] | undefined {
    const { envelope, allowed, known, marks, places } = this;
    const family = this.geometry.families[this.side];
    const inner = this.geometry.ridgeable(this.side, known.anchors);
    if (inner.length < 2) return undefined;
    // The cuts must stay beyond the anchors on which the tails' facts rest.
    const tailAnchors = new Set(known.tails.map(({ anchor }) => anchor));
    const isSunk = (index: number, hand: Hand) =>
      !tailAnchors.has(inner[index]) && !envelope.shows(inner[index], hand, allowed[hand]);
    let [from, to] = [0, inner.length - 1];
    while (from + 1 < to && isSunk(from, LEFT)) from++;
    while (from + 1 < to && isSunk(to, RIGHT)) to--;
    const ends = [inner[from], inner[to]];

    const [left, right] = HANDS.map((hand) => envelope.lobe(hand, ends[hand], allowed[hand], known));
    const [first, last] = ends.map((corner) => marks.indexOf(cornerOf(corner)) + 1);
    let [leftGap, rightGap] = [first - 1, last];
    const feet = known.feet.length / 2;
    while (leftGap > feet && places[leftGap] > left.cut) leftGap--;
    while (rightGap < marks.length - feet && places[rightGap + 1] < right.cut) rightGap++;
    return [
      { to: this.positionIn(leftGap, left.cut), chain: left.chain },
      { to: first * PARTS, corner: ends[LEFT] },
      {
        to: last * PARTS,
        ridge: [family.beyond(ends[LEFT], LEFT), family.beyond(ends[RIGHT], RIGHT)],
      },
      { to: this.positionIn(rightGap, right.cut), corner: ends[RIGHT] },
      { to: (marks.length + 1) * PARTS, chain: right.chain },
    ];
  }

  /** The position of x in the gap that follows a mark, or the nearest to it there. */
  private positionIn(gap: number, x: number): number {
    const { places } = this;
    const share = clamp((x - places[gap]) / Math.max(places[gap + 1] - places[gap], 1e-9), 0, 1);
    return Math.round((gap + share) * PARTS);
  }
}

export function fitLayout(
  geometry: FloatGeometry,
  point: number[],
  knowledge: Knowledge,
  overhang: boolean,
): Layout {
  const layoutOf = (side: Side) => new SideFit(geometry, point, side, knowledge[side]).layout(overhang);
  return [layoutOf(FLOOR), layoutOf(CEILING)];
}
