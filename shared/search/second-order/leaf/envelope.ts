import type { Link } from '../../../kernel/second-order/bound';
import { EDGE, FINAL_STRIP, FLOOR, lineOf, type Side } from '../../../kernel/second-order/lines';
import { type Hand, LEFT, RIGHT } from '../../../kernel/second-order/points';
import { opposite } from './family';
import type { FloatGeometry, FloatLine } from './float-geometry';
import { HANDS, type SideFacts } from './knowledge';

/** Tails this many stations steeper than the one that meets the core are kept, in case the maximum moves. */
const SPARE_TILT = 3;
/** Between corners that are fewer stations apart, no other line is looked for. */
const WIDE_GAP = 2;
/** Lines with closer slopes count as parallel. */
const PARALLEL = 1e-12;

const EDGE_LINE: FloatLine = { slope: 0, height: 0 };

type NumberedLine = FloatLine & { line: number };
type SlopedLink = Link & { slope: number };

export const crossing = (first: FloatLine, second: FloatLine): number =>
  (first.height - second.height) / (second.slope - first.slope);

const isHidden = (before: FloatLine, line: FloatLine, after: FloatLine): boolean =>
  crossing(before, line) >= crossing(line, after);

function chainOf(links: SlopedLink[]): Link[] {
  const sorted = links.toSorted((a, b) => a.slope - b.slope);
  return sorted
    .filter(({ slope }, index) => index === 0 || slope - sorted[index - 1].slope > PARALLEL)
    .map(({ line, raised }) => ({ line, raised }));
}

/** Which of one side's obstacles show at a point, and where they meet. */
export class Envelope {
  constructor(
    private readonly geometry: FloatGeometry,
    private readonly point: number[],
    private readonly side: Side,
  ) {}

  /**
   * Whether a corner's tip reaches past the rims, and past those of these lines on one hand that are flatter.
   */
  shows(corner: number, hand: Hand, tails: number[]): boolean {
    return this.clearance(corner, hand, tails) > 0;
  }

  /** How far it does so. */
  clearance(corner: number, hand: Hand, tails: number[]): number {
    const [x, y] = this.geometry.corner(this.point, corner);
    const lines = [...this.rims(), ...this.flatter(tails, corner, hand).map((tail) => this.line(tail, hand))];
    return lines.reduce((least, { height, slope }) => Math.min(least, y - height - slope * x), y);
  }

  /**
   * Of these tails, those that matter beside the core's last corner, and the x at which it hands over to
   * them.
   */
  tailsBeside(last: number, hand: Hand, tails: number[]): { cut: number; tails: number[] } {
    const family = this.geometry.families[this.side];
    const flatter = this.flatter(tails, last, hand);
    const meetings = [
      ...this.rims().map((line) => ({ line, tilt: 0 })),
      ...flatter.map((tail) => ({ line: this.line(tail, hand), tilt: family.tiltOf(tail, hand) })),
    ].map(({ line, tilt }) => ({ x: crossing(line, this.line(last, hand)), tilt }));
    const sign = hand === LEFT ? 1 : -1;
    const { x, tilt } = meetings.reduce((inner, next) => (sign * next.x > sign * inner.x ? next : inner));
    return { cut: x, tails: flatter.filter((tail) => family.tiltOf(tail, hand) <= tilt + SPARE_TILT) };
  }

  /**
   * The lines of the envelope from one corner's tip to the next's. Across a wide gap, anchors' tails may
   * show.
   */
  dipBetween(left: number, right: number, anchors: number[]): NumberedLine[] {
    const { stations } = this.geometry.families[this.side];
    const numbered = (hallway: number, hand: Hand) => ({
      ...this.line(hallway, hand),
      line: lineOf(hallway, hand),
    });
    const [first, last] = [numbered(left, RIGHT), numbered(right, LEFT)];
    if (stations[right] - stations[left] < WIDE_GAP) return [first, last];
    const tails = [
      ...this.flatter(anchors, left, RIGHT).map((tail) => numbered(tail, RIGHT)),
      { ...EDGE_LINE, line: EDGE },
      ...this.flatter(anchors, right, LEFT).map((tail) => numbered(tail, LEFT)),
    ].sort((a, b) => a.slope - b.slope);
    const envelope = [first];
    for (const line of [...tails, last]) {
      while (
        envelope.length > 1 &&
        isHidden(envelope[envelope.length - 2], envelope[envelope.length - 1], line)
      )
        envelope.pop();
      envelope.push(line);
    }
    return envelope;
  }

  /** The chain from one end of the shape to the core's `last` corner, and the x at which it hands over. */
  lobe(hand: Hand, last: number, allowed: number[], { feet }: SideFacts): { cut: number; chain: Link[] } {
    const { geometry } = this;
    const { strip } = geometry;
    const hasWalls = feet.length > 0;
    // With no wall to lean on, the lobe's first line must be the thinnest: on the left, that is the final
    // strip's.
    const leansOnStrip = !hasWalls && hand === LEFT && this.side === FLOOR && strip !== undefined;
    const least = leansOnStrip ? Math.sqrt((strip.width / Math.cos(strip.tilt)) ** 2 - 1) + 1e-9 : 0;
    const { cut, tails } = this.tailsBeside(
      last,
      hand,
      allowed.filter((tail) => Math.abs(geometry.slope(tail, hand)) > least),
    );
    const links = tails.map((tail) => ({
      line: lineOf(tail, hand),
      raised: true,
      slope: geometry.slope(tail, hand),
    }));
    if (hasWalls) {
      const walls = geometry.families[opposite(this.side)];
      const isFlatter = (wall: number) => walls.tiltOf(wall, hand) < walls.tiltOf(feet[hand], hand);
      for (const wall of walls.members) links.push(this.wallLink(wall, hand, isFlatter(wall)));
    }
    if (!leansOnStrip) links.push({ line: EDGE, raised: hasWalls, slope: 0 });
    if (this.side === FLOOR || hand === RIGHT) links.push(...this.stripLink(!leansOnStrip));
    return { cut, chain: chainOf(links) };
  }

  /**
   * For the ceiling of a problem with no mirrored hallway. The shape slides up to its edge, so every line
   * touches.
   */
  wholeChain(): Link[] {
    const { members } = this.geometry.families[FLOOR];
    const walls = members.flatMap((wall) => HANDS.map((hand) => this.wallLink(wall, hand, false)));
    return chainOf([...walls, { line: EDGE, raised: false, slope: 0 }, ...this.stripLink(false)]);
  }

  private wallLink(wall: number, hand: Hand, raised: boolean): SlopedLink {
    return { line: lineOf(wall, hand), raised, slope: -this.geometry.slope(wall, hand) };
  }

  private stripLink(raised: boolean): SlopedLink[] {
    const line = this.geometry.stripLine(this.point);
    return line ? [{ line: FINAL_STRIP, raised, slope: this.side === FLOOR ? line.slope : -line.slope }] : [];
  }

  /** The lines of no hallway that bound the side everywhere. */
  private rims(): FloatLine[] {
    const strip = this.side === FLOOR ? this.geometry.stripLine(this.point) : undefined;
    return strip ? [EDGE_LINE, strip] : [EDGE_LINE];
  }

  private flatter(tails: number[], corner: number, hand: Hand): number[] {
    const family = this.geometry.families[this.side];
    return tails.filter((tail) => family.tiltOf(tail, hand) < family.tiltOf(corner, hand));
  }

  private line(hallway: number, hand: Hand): FloatLine {
    return this.geometry.innerLine(this.point, hallway, hand);
  }
}
