import type { Column } from './sofa';
import type { Cover } from './step';
import type { GridPoint } from './walls';

const larger = (a: bigint, b: bigint): bigint => (a > b ? a : b);

/** A trapezoid that holds a run of slabs. That of a single slab is the slab itself. */
export function coverOf(columns: Column<bigint>[], first = 0, last = columns.length - 1): Cover {
  const [left, right] = [columns[first], columns[last]];
  const width = right.x - left.x;
  const aboveChord = (column: Column<bigint>, side: 'floor' | 'ceiling') =>
    (column[side] - left[side]) * width - (right[side] - left[side]) * (column.x - left.x);
  let [drop, rise] = [0n, 0n];
  for (const column of columns.slice(first + 1, last)) {
    // Division rounds towards 0, so one unit more is enough.
    drop = larger(drop, -aboveChord(column, 'floor') / width + 1n);
    rise = larger(rise, aboveChord(column, 'ceiling') / width + 1n);
  }
  const corners = [left, right].flatMap(({ x, floor, ceiling }): GridPoint[] => [
    [x, floor - drop],
    [x, ceiling + rise],
  ]);
  if (last === first + 1) return { first, corners };
  const middle = (first + last) >> 1;
  const halves: [Cover, Cover] = [coverOf(columns, first, middle), coverOf(columns, middle, last)];
  return { first, corners, halves: () => halves };
}
