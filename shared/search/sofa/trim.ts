import type { Column } from '../../kernel/sofa/sofa';
import { GRID } from '../grid';
import type { Room } from './room';
import { commonPart, narrowed, type Slab, thicknessOf } from './slab';
import { clearsCorner, type Sides, type TurnStep } from './wedge';

/** A side moves by strides that double. The first is this share of the most that it may move. */
const FIRST_STRIDE = 1 / 32;
/** The last stride is then halved this often. */
const HALVINGS = 5;
/** How often a slab may be cut in two, one cut within another. */
const MOST_CUTS = 3;
/** A corner that runs beside more than this share of a slab's side is taken to move upright. */
const LONG_SHARE = 1 / 4;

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

/**
 * Where to cut a slab that the inner corner passes in these steps. Neighbouring slabs should agree on it, as
 * each new height starts new parts.
 */
function cutFor(steps: TurnStep[], { x, floor, ceiling }: Column): number {
  const corners = steps.flatMap(({ from, to }) => [from.corner, to.corner]);
  const low = Math.max(
    floor,
    corners.reduce((least, { y }) => Math.min(least, y), Infinity),
  );
  const high = Math.min(
    ceiling,
    corners.reduce((most, { y }) => Math.max(most, y), -Infinity),
  );
  if (high - low > LONG_SHARE * (ceiling - floor)) {
    const spacing = 2 ** Math.floor(Math.log2((high - low) / 2));
    return Math.round((low + high) / 2 / spacing) * spacing;
  }
  const nearest = corners.reduce((best, next) => (Math.abs(next.x - x) < Math.abs(best.x - x) ? next : best));
  return Math.round(nearest.y * GRID) / GRID;
}

function moved({ left, right }: Slab, lift: number, drop: number, most: number): Slab | undefined {
  if (lift > most || drop > most) return undefined;
  const slab = { left: narrowed(left, lift, drop), right: narrowed(right, lift, drop) };
  return thicknessOf(slab.left) > 0 && thicknessOf(slab.right) > 0 ? slab : undefined;
}

/**
 * Pieces of a slab that clear the inner corner in every step, from the bottom up. No side moves by more than
 * `most`. A piece for which that is too little, or which vanishes, is undefined.
 */
export function trimmed(
  { steps, isSymmetric }: Pick<Room, 'steps' | 'isSymmetric'>,
  given: Slab,
  most: number,
  cuts = MOST_CUTS,
): (Slab | undefined)[] {
  const near = steps.filter((step) => !clearsCorner(step, given));
  if (near.length === 0) return [given];
  const lift = moveFor(near, given, 'floor', 'floor', most);
  const slab = moved(
    given,
    lift,
    isSymmetric ? lift : moveFor(near, given, 'ceiling', 'ceiling', most),
    most,
  );
  const blocking = slab ? near.filter((step) => !clearsCorner(step, slab)) : [];
  if (!slab || blocking.length === 0) return [slab];

  // The corner passes beside the slab. Rule 4 keeps a side off by its length times the step's angle, but
  // not if the side ends at the corner's height.
  const { left, right } = slab;
  const common = commonPart(left, right);
  const height = cutFor(blocking, common);
  if (cuts > 0 && common.floor < height && height < common.ceiling) {
    return [{ ceiling: height }, { floor: height }].flatMap((cut) => {
      const piece = { left: { ...left, ...cut }, right: { ...right, ...cut } };
      return trimmed({ steps: blocking, isSymmetric }, piece, most, cuts - 1);
    });
  }
  const up = moveFor(blocking, slab, 'floor', 'both', most);
  const down = moveFor(blocking, slab, 'ceiling', 'both', most);
  return [up < down ? moved(slab, up, 0, most) : moved(slab, 0, down, most)];
}
