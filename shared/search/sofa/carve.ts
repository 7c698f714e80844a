import type { Column } from '../../kernel/sofa/sofa';
import type { Room } from './room';
import { FAR } from './walls';

const THINNEST = 1e-7;
const NARROWEST_SLAB = 1e-9;
/** A slab is judged by its middle, so none may be wide enough to hide a feature. */
const LEAST_SLABS = 16;

/** The last column from a place within the sofa towards one outside it. */
function endColumn(room: Room, inside: number, outside: number): Column {
  if (Math.abs(outside - inside) < NARROWEST_SLAB) return room.columnAt(inside);
  const { x, floor, ceiling } = room.columnAt((inside + outside) / 2);
  return ceiling - floor > THINNEST ? endColumn(room, x, outside) : endColumn(room, inside, x);
}

/**
 * A polygon about x = 0 that is clear in every step. Slabs are halved until none wastes more than `waste` of
 * the room.
 */
export function carve(room: Room, waste: number): Column[] {
  const [first, last] = [-FAR, FAR].map((reach) => endColumn(room, 0, reach));
  const columns = [first];
  const lifts = [0];
  const fill = (around: Room, left: Column, right: Column): void => {
    const here = around.between(left.x, right.x);
    const width = right.x - left.x;
    const centre = here.columnAt(left.x + width / 2);
    const bulge = (side: 'floor' | 'ceiling') => Math.abs(centre[side] - (left[side] + right[side]) / 2);
    const isFlat = width * (bulge('floor') + bulge('ceiling')) <= waste;
    if ((isFlat && width * LEAST_SLABS <= last.x - first.x) || width < NARROWEST_SLAB) {
      const lift = here.liftFor(left, right);
      if (width * lift <= waste || width < NARROWEST_SLAB) {
        columns.push(right);
        lifts.push(lift);
        return;
      }
    }
    fill(here, left, centre);
    fill(here, centre, right);
  };
  fill(room, first, last);
  // A higher floor only helps, so each column takes the greater lift of its two slabs.
  return columns.map((column, index) => room.lifted(column, Math.max(lifts[index], lifts[index + 1] ?? 0)));
}

export function areaOf(columns: Column[]): number {
  const height = ({ floor, ceiling }: Column) => ceiling - floor;
  return columns
    .slice(1)
    .reduce(
      (sum, right, index) =>
        sum + ((right.x - columns[index].x) * (height(columns[index]) + height(right))) / 2,
      0,
    );
}
