import { type Corridor, mirroredPassageOf } from '../../kernel/corridor/corridor';
import { toDouble } from '../../kernel/exact/rational';
import { radiansOf } from '../../kernel/problem/angle';
import type { Column, Placement } from '../../kernel/sofa/sofa';
import { bandsSwept, columnOf, gapsBetween, merged, OUTSIDE_STRIP } from './bands';
import { Hull } from './hull';
import { narrowed, type Slab, thicknessOf } from './slab';
import { facingBack, innerWallsOf, movedOut } from './walls';
import { clearsCorner, sweptAt, type TurnStep, uprightBetween } from './wedge';

/** Every wall is moved this far into the corridor, which is well above the error of doubles. */
const MARGIN = 1e-11;
/** To leave out some of so few steps takes longer than to test them. */
const FEW_STEPS = 12;
/** A thinner column is taken for none. */
export const THINNEST = 1e-7;

/** Takes the heights of one column out of a stack of columns. */
function remove(columns: Column[], { floor: bottom, ceiling: top }: Column): void {
  for (let index = columns.length - 1; index >= 0 && bottom <= top; index--) {
    const column = columns[index];
    if (top <= column.floor || bottom >= column.ceiling) continue;
    if (bottom <= column.floor && top >= column.ceiling) columns.splice(index, 1);
    else if (bottom <= column.floor) column.floor = top;
    else {
      if (top < column.ceiling) columns.splice(index + 1, 0, { ...column, floor: top });
      column.ceiling = bottom;
    }
  }
}

/**
 * The room that a turn leaves for a sofa, in floating point. A sofa that turns both ways is its own mirror
 * image, and its turn must keep from 0° to 90°.
 */
export class Room {
  private constructor(
    readonly hull: Hull,
    readonly isSymmetric: boolean,
    readonly steps: TurnStep[],
    /** What is known to be swept, also by steps that have been left out. */
    private readonly bands: Slab[],
  ) {}

  static of(turn: Placement[], corridor: Corridor): Room {
    const bend = radiansOf(corridor.bend);
    const exitWidth = toDouble(corridor.exitWidth);
    const { armLength } = corridor;
    const inner = turn.map(({ p, q, u, v }) => innerWallsOf({ p, q, u: u + MARGIN, v: v + MARGIN }, bend));
    const outer = inner.flatMap(({ turned, f, h }, index) => {
      const stepTo = (other = inner[index]) => Math.abs(other.turned - turned);
      const step = Math.max(stepTo(inner[index - 1]), stepTo(inner[index + 1]));
      const share = (1 + Math.cos(step)) / 2;
      const armEnds = armLength ? [f, h].map((wall) => movedOut(facingBack(wall), armLength * share)) : [];
      return [movedOut(f, exitWidth * share - 2 * MARGIN), movedOut(h, share - 2 * MARGIN), ...armEnds];
    });
    // The sofa must end in the second arm.
    outer.push(facingBack(inner[inner.length - 1].f));
    const steps = inner
      .slice(1)
      .map((to, index) => ({ from: inner[index], to, upright: uprightBetween(inner[index], to) }));
    const isSymmetric = mirroredPassageOf(corridor) !== undefined;
    return new Room(new Hull(outer, isSymmetric), isSymmetric, steps, OUTSIDE_STRIP);
  }

  /** The same room between two places, with only the steps that may touch it there. */
  between(left: number, right: number): Room {
    if (this.steps.length <= FEW_STEPS) return this;
    const known = this.bands.map((band) => ({ left: columnOf(band, left), right: columnOf(band, right) }));
    const bands = merged([...known, ...bandsSwept(this.steps, left, right)]);
    const gaps = gapsBetween(bands);
    // The margin keeps the steps that bound a band.
    const steps = this.steps.filter((step) =>
      gaps.some((gap) => !clearsCorner(step, gap, 'both', -MARGIN, -MARGIN)),
    );
    return new Room(this.hull, this.isSymmetric, steps, bands);
  }

  /**
   * The columns at this x, from the bottom up. They are clear of the outer walls, and nearly clear of the
   * inner ones.
   */
  columnsAt(x: number): Column[] {
    const columns = [{ x, floor: this.hull.floorAt(x), ceiling: this.hull.ceilingAt(x) }];
    for (const band of this.bands) remove(columns, columnOf(band, x));
    for (const { from, to, upright } of this.steps) {
      remove(columns, sweptAt(from, upright ?? to, x));
      if (upright) remove(columns, sweptAt(upright, to, x));
    }
    if (this.isSymmetric) for (const column of columns) column.ceiling = 1 - column.floor;
    return columns.filter((column) => thicknessOf(column) > THINNEST / 2).map((column) => narrowed(column));
  }
}
