import { isBelow } from './form';
import { CEILING, EDGE, isWall, type Line, type Lines, type Side } from './lines';
import type { Marks } from './marks';
import { type Hand, LEFT, meaningOf, RIGHT } from './points';

/** The stretch of a chain. */
export interface Zone {
  side: Side;
  marks: Marks;
  from: number;
  to: number;
  /** Whether the shape may be taken to touch the ceiling. */
  isSlid: boolean;
}

const reachesEnd = ({ marks, from, to }: Zone, hand: Hand): boolean =>
  hand === LEFT ? from === 0 : to === marks.end;

/**
 * If the zone reaches that end of the shape: of this side's walls with a foot among its marks, the innermost.
 */
function innermostFooted(zone: Zone, hand: Hand, lines: Lines): Line | undefined {
  if (!reachesEnd(zone, hand) || (hand === LEFT && lines.view.kind === 'half')) return undefined;
  const walls = zone.marks.between(zone.from, zone.to).flatMap((point) => {
    const meaning = meaningOf(point);
    const counts =
      meaning.kind === 'foot' && meaning.hand === hand && lines.cornerSide(meaning.hallway) !== zone.side;
    return counts ? [lines.wall(meaning.hallway, hand)] : [];
  });
  return walls.at(hand === LEFT ? -1 : 0);
}

/**
 * Tells, by its index, whether a line of a chain is sure to touch the envelope (docs/second-order.md, Lemma
 * 15).
 */
export function touchingIn(zone: Zone, chain: Line[], lines: Lines): (index: number) => boolean {
  const isWhole = reachesEnd(zone, LEFT) && reachesEnd(zone, RIGHT);
  const [leftFooted, rightFooted] = [innermostFooted(zone, LEFT, lines), innermostFooted(zone, RIGHT, lines)];
  const isBeyondAFoot = ({ slope }: Line) =>
    (leftFooted !== undefined && !isBelow(leftFooted.slope, slope)) ||
    (rightFooted !== undefined && !isBelow(slope, rightFooted.slope));
  const isOutermost = (index: number) =>
    (index === 0 && reachesEnd(zone, LEFT)) || (index === chain.length - 1 && reachesEnd(zone, RIGHT));
  const isThinnest = ({ thickness: own }: Line) =>
    chain.every(({ thickness }) => own !== undefined && thickness !== undefined && !isBelow(thickness, own));

  return (index) => {
    const line = chain[index];
    if (chain.length === 1) return true;
    if (lines.view.kind === 'reverse') return isWhole && zone.side === CEILING;
    if (lines.view.kind === 'half') return isWall(line) && isBeyondAFoot(line);
    if (isWall(line)) return isWhole || isBeyondAFoot(line);
    const isSlidTo = zone.isSlid && zone.side === CEILING && line === lines.at(CEILING, EDGE);
    return (isWhole && isSlidTo) || (isOutermost(index) && isThinnest(line));
  };
}
