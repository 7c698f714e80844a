import { type Corridor, mirroredPassageOf } from '../../kernel/corridor/corridor';
import { toDouble } from '../../kernel/exact/rational';
import { radiansOf } from '../../kernel/problem/angle';
import type { Column, Placement } from '../../kernel/sofa/sofa';
import { GRID } from '../grid';
import { Roof } from './roof';
import { distanceFrom, heightOf, type InnerWalls, innerWallsOf, movedOut } from './walls';

/** Every wall is moved this far into the corridor, which is well above the error of doubles. */
const MARGIN = 1e-11;
const LIFT_GROWTH = 1.05;

interface TurnStep {
  from: InnerWalls;
  to: InnerWalls;
}

type FloorPoint = Pick<Column, 'x' | 'floor'>;

/**
 * Rules 4(b) and 4(c) of docs/lower-bounds.md for the floor of a slab, lifted. Its ceiling then passes too.
 */
function clearsCorner({ from, to }: TurnStep, left: FloorPoint, right: FloorPoint, lift: number): boolean {
  // The corner is clear if F + kH ≥ 0 at all four points, for some k from `least` to `most`.
  let least = 0;
  let most = Infinity;
  for (let point = 0; point < 4; point++) {
    const walls = point < 2 ? from : to;
    const { x, floor } = point % 2 ? left : right;
    const f = distanceFrom(walls.f, x, floor + lift);
    const h = distanceFrom(walls.h, x, floor + lift);
    if (f < 0 && h <= 0) return false;
    if (f < 0) least = Math.max(least, -f / h);
    if (h < 0) most = Math.min(most, -f / h);
  }
  return least <= most;
}

/** The height of the wedge behind a placement's inner walls. */
const wedgeAt = ({ f, h }: InnerWalls, x: number): number => Math.min(heightOf(f, x), heightOf(h, x));

/**
 * The room that a turn leaves for a sofa, in floating point. A sofa that turns both ways is its own mirror
 * image.
 */
export class Room {
  private constructor(
    private readonly roof: Roof,
    private readonly steps: TurnStep[],
    private readonly isSymmetric: boolean,
  ) {}

  static of(turn: Placement[], corridor: Corridor): Room {
    const bend = radiansOf(corridor.bend);
    const exitWidth = toDouble(corridor.exitWidth);
    const inner = turn.map(({ p, q, u, v }) => innerWallsOf({ p, q, u: u + MARGIN, v: v + MARGIN }, bend));
    const outer = inner.flatMap(({ turned, f, h }, index) => {
      const stepTo = (other?: InnerWalls) => Math.abs((other?.turned ?? turned) - turned);
      const step = Math.max(stepTo(inner[index - 1]), stepTo(inner[index + 1]));
      const share = (1 + Math.cos(step)) / 2;
      return [movedOut(f, exitWidth * share - 2 * MARGIN), movedOut(h, share - 2 * MARGIN)];
    });
    const steps = inner.slice(1).map((to, index) => ({ from: inner[index], to }));
    return new Room(new Roof(outer), steps, mirroredPassageOf(corridor) !== undefined);
  }

  /**
   * The same room between two places, with only the steps that may reach its floor there. The floor is above
   * each wedge, which is concave, and so above the chord of the wedge that is highest in the middle.
   */
  between(left: number, right: number): Room {
    const middle = (left + right) / 2;
    let highest: InnerWalls | undefined;
    for (const { to } of this.steps)
      if (!highest || wedgeAt(to, middle) > wedgeAt(highest, middle)) highest = to;
    if (!highest) return this;
    const [chordLeft, chordRight] = [left, right].map((x) => ({ x, floor: wedgeAt(highest, x) }));
    const [groundLeft, groundRight] = [left, right].map((x) => ({ x, floor: 0 }));
    const steps = this.steps.filter(
      (step) =>
        !clearsCorner(step, chordLeft, chordRight, -MARGIN) &&
        !clearsCorner(step, groundLeft, groundRight, 0),
    );
    return new Room(this.roof, steps, this.isSymmetric);
  }

  /**
   * The column at the grid's nearest x. It is clear of the outer walls, and nearly clear of the inner ones.
   */
  columnAt(near: number): Column {
    const x = Math.round(near * GRID) / GRID;
    const ceiling = this.roof.heightAt(x);
    let floor = this.isSymmetric ? 1 - ceiling : 0;
    for (const { from, to } of this.steps) {
      floor = Math.max(floor, wedgeAt(from, x), wedgeAt(to, x));
      const [before, after] = [from.corner, to.corner];
      if ((before.x - x) * (after.x - x) < 0)
        floor = Math.max(floor, before.y + ((after.y - before.y) * (x - before.x)) / (after.x - before.x));
    }
    return this.lifted({ x, floor, ceiling }, 0);
  }

  /** How far the floor of a slab must rise to clear the inner corner in every step. */
  liftFor(left: Column, right: Column): number {
    let lift = 0;
    for (const step of this.steps) {
      while (!clearsCorner(step, left, right, lift)) lift = LIFT_GROWTH * lift + MARGIN;
    }
    return lift;
  }

  /** The column with its floor lifted, rounded inward to the grid. */
  lifted(column: Column, lift: number): Column {
    const floor = Math.ceil((column.floor + lift) * GRID) / GRID;
    const ceiling = this.isSymmetric ? 1 - floor : Math.floor(column.ceiling * GRID) / GRID;
    return { x: column.x, floor, ceiling };
  }
}
