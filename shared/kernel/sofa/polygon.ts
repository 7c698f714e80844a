// Rule 1 of docs/lower-bounds.md.

import { Fraction } from '../exact/fraction';
import { at, demand } from '../rejection';
import { WIDTH } from './read';
import type { Column } from './sofa';

type Part = Column<bigint>[];

function twiceAreaOf(columns: Part): bigint {
  let twiceArea = 0n;
  for (const [index, { x, floor, ceiling }] of columns.entries()) {
    const place = `column ${index + 1}`;
    demand(floor < ceiling, `the polygon parts or crosses itself at ${place}`);
    demand(floor >= 0n && ceiling <= WIDTH, `the polygon leaves the first arm at ${place}`);
    if (index === 0) continue;
    const before = columns[index - 1];
    demand(before.x < x, `the polygon doubles back at ${place}`);
    twiceArea += (x - before.x) * (ceiling - floor + before.ceiling - before.floor);
  }
  return twiceArea;
}

/** In order from left to right, and then upward, it suffices to compare each slab with the next. */
function checkApart(parts: Part[]): void {
  const slabs = parts
    .flatMap((columns, part) =>
      columns.slice(1).map((right, index) => ({ part, left: columns[index], right })),
    )
    .sort((first, second) => Number(first.left.x - second.left.x || first.left.floor - second.left.floor));
  for (const [index, { part, left, right }] of slabs.slice(1).entries()) {
    const before = slabs[index];
    if (before.right.x <= left.x) continue;
    const both = `parts ${before.part + 1} and ${part + 1}`;
    demand(before.left.x === left.x && before.right.x === right.x, `the slabs of ${both} do not line up`);
    demand(before.left.ceiling <= left.floor && before.right.ceiling <= right.floor, `${both} overlap`);
  }
}

function checkJoined(parts: Part[]): void {
  const earlierAt = new Map<bigint, Part>();
  const meetsEarlier = ({ x, floor, ceiling }: Column<bigint>) =>
    earlierAt.get(x)?.some((other) => other.floor <= ceiling && floor <= other.ceiling);
  for (const [index, columns] of parts.entries()) {
    demand(index === 0 || columns.some(meetsEarlier), `part ${index + 1} is not joined to an earlier one`);
    for (const column of columns) earlierAt.set(column.x, [...(earlierAt.get(column.x) ?? []), column]);
  }
}

/** Runs a check of one part, and names the part if there are several. */
export const inPart = <Result>(index: number, count: number, check: () => Result): Result =>
  count > 1 ? at(`part ${index + 1}`, check) : check();

/** @returns the polygon's area. */
export function checkPolygon(parts: Part[]): Fraction {
  const twiceAreas = parts.map((part, index) => inPart(index, parts.length, () => twiceAreaOf(part)));
  if (parts.length > 1) {
    checkApart(parts);
    checkJoined(parts);
  }
  return new Fraction(
    twiceAreas.reduce((sum, next) => sum + next),
    2n * WIDTH * WIDTH,
  );
}
