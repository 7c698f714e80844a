import { radiansOf } from '../../../kernel/problem/angle';
import { fullTurnOf, hallwaysOf, type Problem } from '../../../kernel/problem/problem';
import { CEILING, FLOOR, type Side } from '../../../kernel/second-order/lines';
import { type Hand, LEFT } from '../../../kernel/second-order/points';

export const SIDES = [FLOOR, CEILING] as const;
export const opposite = (side: Side): Side => (side === FLOOR ? CEILING : FLOOR);

/** Chord trees refuse flatter lines than this, in radians, and so do steps with few hallways. */
const FLATTEST = 1 / 1000;

/** The hallways whose corners lie on one side. Their walls lie on the other. */
export class Family {
  /** By falling angle: the order of their corners from left to right, in the best shapes. */
  readonly members: number[];
  private readonly grids = new Map<number, number[]>();

  /** @param stations By hallway: how far its angle is from the bend, on a scale on which the bend is 90. */
  constructor(
    members: number[],
    readonly stations: readonly number[],
    private readonly leastTilt: number,
  ) {
    this.members = members.toSorted((a, b) => stations[a] - stations[b]);
  }

  /** The tilt of a hallway's lines on one hand, on the scale of the stations. */
  tiltOf(hallway: number, hand: Hand): number {
    return hand === LEFT ? 90 - this.stations[hallway] : this.stations[hallway];
  }

  /** The same hallways in a mirror. */
  reflected(): Family {
    return new Family(
      this.members,
      this.stations.map((station) => 90 - station),
      this.leastTilt,
    );
  }

  only(members: Iterable<number>): Family {
    return new Family([...new Set(members)], this.stations, this.leastTilt);
  }

  /** The members that any step may use. */
  steepEnough(): Family {
    return this.only(this.within(this.leastTilt, 90 - this.leastTilt));
  }

  /** The members strictly between two stations. */
  within(from: number, to: number): number[] {
    return this.members.slice(this.countUpTo(from), this.countUpTo(to - 1e-11));
  }

  nearest(station: number): number | undefined {
    const count = this.countUpTo(station);
    const distance = (hallway: number) => Math.abs(this.stations[hallway] - station);
    return this.members.slice(Math.max(0, count - 1), count + 1).sort((a, b) => distance(a) - distance(b))[0];
  }

  /** The next member on that hand of this one, or itself if it is the last. */
  beyond(hallway: number, hand: Hand): number {
    return this.members[this.members.indexOf(hallway) + (hand === LEFT ? -1 : 1)] ?? hallway;
  }

  /** The member whose lines on that hand are the steepest up to this tilt, or else the flattest. */
  steepestUpTo(tilt: number, hand: Hand): number {
    const byTilt = hand === LEFT ? this.members.toReversed() : this.members;
    return byTilt.findLast((hallway) => this.tiltOf(hallway, hand) <= tilt + 1e-9) ?? byTilt[0];
  }

  /** The members nearest to the cuts of a range of stations into that many parts. */
  dividing(from: number, to: number, parts: number): number[] {
    const cuts = Array.from(
      { length: Math.max(0, parts - 1) },
      (_, index) => from + ((to - from) * (index + 1)) / parts,
    );
    const found = new Set(cuts.flatMap((station) => this.nearest(station) ?? []));
    return [...found].filter((hallway) => this.stations[hallway] > from && this.stations[hallway] < to);
  }

  /** Members about `spacing` apart. */
  thinned(spacing: number): Family {
    return this.only(this.dividing(0, 90, Math.round(90 / spacing)));
  }

  /**
   * Members about `spacing` apart that any step may use. A ladder asks for the same few grids again and
   * again.
   */
  gridded(spacing: number): number[] {
    const grid = this.grids.get(spacing) ?? this.steepEnough().thinned(spacing).members;
    this.grids.set(spacing, grid);
    return grid;
  }

  private countUpTo(station: number): number {
    let [low, high] = [0, this.members.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.stations[this.members[middle]] <= station) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

/** By side. */
export function familiesOf(problem: Problem): Family[] {
  const [hallways, bend] = [hallwaysOf(problem), radiansOf(fullTurnOf(problem))];
  const stations = hallways.map(({ angle }) => 90 - (90 * radiansOf(angle)) / bend);
  return SIDES.map((side) => {
    const members = [...hallways.keys()].filter(
      (hallway) => hallways[hallway].mirrored === (side === CEILING),
    );
    return new Family(members, stations, (90 * FLATTEST) / bend);
  });
}
