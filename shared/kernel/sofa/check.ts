// The rules of docs/lower-bounds.md, by their numbers there.

import { isDeepStrictEqual } from 'node:util';
import { areaReached, type Corridor, corridorOf } from '../corridor/corridor';
import { Fraction } from '../exact/fraction';
import { decimalBelow, fromExact, toExact } from '../exact/rational';
import { LATEST_VERSION, type Version } from '../format/constants';
import type { SofaClaim } from '../format/header';
import { demand, Rejection } from '../rejection';
import { coverOf } from './cover';
import { readSofa, WIDTH } from './read';
import type { Column, Placement, Sofa } from './sofa';
import { stepFault, wallsOf } from './step';

/** Rule 1. @returns the polygon's area. */
function checkPolygon(columns: Column<bigint>[]): Fraction {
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
  return new Fraction(twiceArea, 2n * WIDTH * WIDTH);
}

/** Rules 3 and 4. */
function checkTurn(name: string, columns: Column<bigint>[], turn: Placement<bigint>[], corridor: Corridor) {
  const { bend } = corridor;
  const [sin, cos, scale] = bend.map(BigInt);
  const [start, end] = [turn[0], turn[turn.length - 1]];
  demand(start.p === 0n && start.v === 0n, `${name} does not start in the first arm`);
  demand(end.p * (cos + scale) === end.q * sin && end.u === 0n, `${name} does not end in the second arm`);
  const polygon = coverOf(columns);
  const walls = turn.map((placement) => wallsOf(placement, bend));
  for (let step = 1; step < walls.length; step++) {
    const fault = stepFault(polygon, walls[step - 1], walls[step], corridor);
    if (fault) throw new Rejection(`in step ${step} of ${name}, slab ${fault.slab + 1} ${fault.reason}`);
  }
}

const reflected = ({ x, floor, ceiling }: Column<bigint>): Column<bigint> => ({
  x,
  floor: WIDTH - ceiling,
  ceiling: WIDTH - floor,
});

const inWidths = (length: bigint): number => Number(length) / Number(WIDTH);

/**
 * Checks that a piece holds a polygon of the area claimed, and motions that take it through the course.
 * The claim's corridor must have passed `checkCorridor`.
 * @throws Rejection
 */
export function checkSofa(claim: SofaClaim, piece: Uint8Array, version: Version = LATEST_VERSION): Sofa {
  const corridor = corridorOf(claim);
  const { columns, turns } = readSofa(piece, corridor.passages.length, version);
  const area = areaReached(checkPolygon(columns), corridor);
  const { margin } = corridor;
  demand(
    !margin || columns[columns.length - 1].x - columns[0].x <= BigInt(margin.diameter - 1) * WIDTH,
    'the polygon is too long for an exact bend',
  );
  demand(
    area.gte(fromExact(claim.atLeast)),
    `the polygon’s area, ${decimalBelow(toExact(area))}…, is below the area claimed`,
  );
  for (const [index, { mirrored }] of corridor.passages.entries()) {
    const polygon = mirrored ? columns.map(reflected) : columns;
    // A polygon that is its own mirror image may take the same turn twice.
    if (index > 0 && isDeepStrictEqual([polygon, turns[index]], [columns, turns[0]])) continue;
    checkTurn(mirrored ? 'the mirrored turn' : 'the turn', polygon, turns[index], corridor);
  }
  return {
    area: toExact(area),
    columns: columns.map(({ x, floor, ceiling }) => ({
      x: inWidths(x),
      floor: inWidths(floor),
      ceiling: inWidths(ceiling),
    })),
    turns: turns.map((turn) =>
      turn.map(({ p, q, u, v }) => ({ p: Number(p), q: Number(q), u: inWidths(u), v: inWidths(v) })),
    ),
  };
}
