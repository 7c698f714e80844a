import { degreesOf, radiansOf } from '../../../kernel/problem/angle';
import { bendOf, type Corner } from '../../../kernel/problem/problem';
import { type Hand, LEFT } from '../../../kernel/second-order/points';
import { clamp } from '../../grid';
import type { Family } from '../leaf/family';

/** A block may be about this many stations wide for each unit of speed. A wider one loses too much of it. */
const WIDTH_PER_SPEED = 5.5;
const WIDTHS = { least: 0.4, most: 8 };
/**
 * Behind a wide exit the core begins at 0°, and at a right angle its corners start from rest. At s° from
 * rest, a block closes if it is about s/4 wide, with a margin of 10⁻⁵ s³ that hallways s^1.5/20 apart use up.
 * Each degree by which the bend is smaller gives the corners a start of about 3/4 of a degree.
 */
const FROM_REST = { width: 1 / 4, spacing: 1 / 20, headStart: 3 / 4 };
/** How often a front's blocks may fail and be halved. */
const MOST_SPLITS = 8;

/** A block that is still to prove, from the hallway `inner` outward. */
export interface Stride {
  inner: number;
  outer: number;
  /** In stations. */
  width: number;
  /** How far apart hallways would use up its margin, if that is close. */
  tightSpacing: number;
}

/** How fast the corners move at a station, as V of docs/ridge.md. */
function speedAt(path: number[][], station: number, bend: number): number {
  const next = clamp(path.filter(([own]) => own < station).length, 1, path.length - 1);
  const [[from, left], [to, right]] = [path[next - 1], path[next]];
  return (((right - left) / (to - from)) * 90 * Math.sin(bend)) / bend;
}

/** One end of a family's sorted range, on its way out to the end of the core. */
export class Front {
  /** The hallway reached, and then the outer ends of the blocks that are still to prove. */
  private readonly stops: number[];
  private splitsLeft = MOST_SPLITS;

  /** @param path The corners of the best shape, as in a rough shape. */
  constructor(
    private readonly family: Family,
    readonly side: number,
    readonly hand: Hand,
    { start, goal }: { start: number; goal: number },
    path: number[][],
    private readonly corner: Corner,
  ) {
    const bend = radiansOf(bendOf(corner));
    const { stations } = family;
    const sign = hand === LEFT ? -1 : 1;
    this.stops = [start];
    for (let stop = start; sign * (stations[goal] - stations[stop]) > 0; ) {
      const speed = speedAt(path, stations[stop], bend);
      const usual = clamp(WIDTH_PER_SPEED * speed, WIDTHS.least, WIDTHS.most);
      const width = Math.min(usual, FROM_REST.width * this.fromRest(stop));
      const next = family.nearest(stations[stop] + sign * width) ?? goal;
      const isLast = sign * (stations[goal] - stations[next]) < width / 5;
      stop = isLast ? goal : next === stop ? family.beyond(stop, hand) : next;
      this.stops.push(stop);
    }
  }

  get reached(): number {
    return this.stops[0];
  }

  /** From the inside outward. */
  get ahead(): Stride[] {
    const { stops, family } = this;
    return stops.slice(1).map((outer, index) => ({
      inner: stops[index],
      outer,
      width: Math.abs(family.stations[outer] - family.stations[stops[index]]),
      tightSpacing: FROM_REST.spacing * this.fromRest(stops[index]) ** 1.5,
    }));
  }

  advance(): void {
    this.stops.shift();
  }

  /** Halves the next block. @returns whether that could be done. */
  split(): boolean {
    const [from, to] = this.stops.slice(0, 2).map((stop) => this.family.stations[stop]);
    const middle = this.family.dividing(Math.min(from, to), Math.max(from, to), 2);
    if (middle.length === 0 || this.splitsLeft-- <= 0) return false;
    this.stops.splice(1, 0, ...middle);
    return true;
  }

  giveUp(): void {
    this.stops.length = 1;
  }

  /** How many stations a hallway is from where the corners would be at rest, if this front leads there. */
  private fromRest(hallway: number): number {
    const { corner, hand, family } = this;
    if (hand === LEFT || !corner.exitWidth) return Number.POSITIVE_INFINITY;
    const bend = degreesOf(bendOf(corner));
    return 90 - family.stations[hallway] + (FROM_REST.headStart * (90 - bend) * 90) / bend;
  }
}
