import type { Room } from './room';
import { narrowed, type Slab, thicknessOf } from './slab';
import { clearsCorner, type Sides, type TurnStep } from './wedge';

/** A side moves by strides that double. The first is this share of the most that it may move. */
const FIRST_STRIDE = 1 / 32;
/** The last stride is then halved this often. */
const HALVINGS = 5;
/** How often a slab may be cut in two, one cut within another. */
const MOST_CUTS = 3;

/** How far one side must move in, until the `tested` sides clear the steps. Above `most` if it cannot. */
function moveFor(steps: TurnStep[], slab: Slab, side: Sides, tested: Sides, most: number): number {
  const clears = (step: TurnStep, by: number) =>
    clearsCorner(step, slab, tested, side === 'floor' ? by : 0, side === 'floor' ? 0 : by);
  let by = 0;
  for (const step of steps) {
    if (clears(step, by)) continue;
    let tooLittle = by;
    let stride = FIRST_STRIDE * most;
    for (by += stride; !clears(step, by); by += stride) {
      if (by > most) return by;
      tooLittle = by;
      stride *= 2;
    }
    for (let halving = 0; halving < HALVINGS; halving++) {
      const middle = (tooLittle + by) / 2;
      if (clears(step, middle)) by = middle;
      else tooLittle = middle;
    }
  }
  return by;
}

/** The height of the inner corner, where these steps take it nearest to the slab. */
function nearestHeight(steps: TurnStep[], { left }: Slab): number {
  const corners = steps.flatMap(({ from, to }) => [from.corner, to.corner]);
  return corners.reduce((best, next) => (Math.abs(next.x - left.x) < Math.abs(best.x - left.x) ? next : best))
    .y;
}

/**
 * Pieces of a slab that clear the inner corner in every step, from the bottom up. No side moves by more than
 * `most`. A piece for which that is too little, or which vanishes, is undefined.
 */
export function trimmed(room: Room, whole: Slab, most: number): (Slab | undefined)[] {
  const moved = ({ left, right }: Slab, lift: number, drop: number): Slab | undefined => {
    const slab = { left: narrowed(left, lift, drop), right: narrowed(right, lift, drop) };
    const isSolid = thicknessOf(slab.left) > 0 && thicknessOf(slab.right) > 0;
    return isSolid && Math.max(lift, drop) <= most ? slab : undefined;
  };

  const trim = (steps: TurnStep[], given: Slab, cuts: number): (Slab | undefined)[] => {
    const near = steps.filter((step) => !clearsCorner(step, given));
    const lift = moveFor(near, given, 'floor', 'floor', most);
    const slab = moved(
      given,
      lift,
      room.isSymmetric ? lift : moveFor(near, given, 'ceiling', 'ceiling', most),
    );
    const blocking = slab ? near.filter((step) => !clearsCorner(step, slab)) : [];
    if (!slab || blocking.length === 0) return [slab];
    // The corner passes beside the slab. Rule 4 keeps a side off by its length times the step's angle, but
    // not if the side ends at the corner's height.
    const { left, right } = slab;
    const height = narrowed({ ...left, floor: nearestHeight(blocking, slab) }).floor;
    const below = height - Math.max(left.floor, right.floor);
    const above = Math.min(left.ceiling, right.ceiling) - height;
    if (cuts > 0 && below > 0 && above > 0)
      return [{ ceiling: height }, { floor: height }].flatMap((cut) =>
        trim(blocking, { left: { ...left, ...cut }, right: { ...right, ...cut } }, cuts - 1),
      );
    return below < above
      ? [moved(slab, moveFor(blocking, slab, 'floor', 'both', most), 0)]
      : [moved(slab, 0, moveFor(blocking, slab, 'ceiling', 'both', most))];
  };
  return trim(room.steps, whole, MOST_CUTS);
}
