// The rules of docs/lower-bounds.md, by their numbers there.

import { isDeepStrictEqual } from 'node:util';
import { areaReached, type Corridor, corridorOf } from '../corridor/corridor';
import { Fraction } from '../exact/fraction';
import { decimalBelow, fromExact, toExact } from '../exact/rational';
import { LATEST_VERSION, type Version } from '../format/constants';
import type { SofaClaim } from '../format/header';
import { demand, Rejection } from '../rejection';
import { coverOf } from './cover';
import { checkPolygon, inPart } from './polygon';
import { isGeneral, readSofa, WIDTH } from './read';
import type { Column, Placement, Sofa } from './sofa';
import { stepFault } from './step';
import { normalsOf, wallsOf } from './walls';

interface Turn {
  name: string;
  parts: Column<bigint>[][];
  placements: Placement<bigint>[];
}

/** Rule 3. */
function checkEnds({ name, parts, placements }: Turn, { bend, course }: Corridor, general: boolean): void {
  const [sin, cos, scale] = bend.map(BigInt);
  const [start] = placements;
  const end = placements[placements.length - 1];
  demand(start.p === 0n && start.v === 0n, `${name} does not start in the first arm`);
  const { f } = wallsOf(normalsOf(end, bend), end);
  demand(
    general
      ? parts.flat().every(({ x, floor, ceiling }) => f([x, floor]) >= 0n && f([x, ceiling]) >= 0n)
      : end.p * (cos + scale) === end.q * sin && end.u === 0n,
    `${name} does not end in the second arm`,
  );
  demand(course.way !== 'forward' || end.p >= end.q, `${name} ends below 90°, so is not of the forward way`);
  demand(course.way !== 'reverse' || end.p <= 0n, `${name} ends above 0°, so is not of the reverse way`);
}

/** Rule 4. */
function checkSteps({ name, parts, placements }: Turn, { bend, exitWidth, armLength }: Corridor): void {
  const arms = { firstWidth: new Fraction(1), secondWidth: exitWidth, armLength };
  const covers = parts.map((columns) => coverOf(columns));
  const walls = placements.map((placement) => wallsOf(normalsOf(placement, bend), placement));
  for (let step = 1; step < walls.length; step++) {
    const [from, to] = placements.slice(step - 1, step + 1);
    demand(from.p * to.p + from.q * to.q > 0n, `step ${step} of ${name} turns by 180° or more`);
    for (const [index, cover] of covers.entries()) {
      inPart(index, parts.length, () => {
        const fault = stepFault(cover, walls[step - 1], walls[step], arms);
        if (fault) throw new Rejection(`in step ${step} of ${name}, slab ${fault.index + 1} ${fault.reason}`);
      });
    }
  }
}

function spansAtMost(length: bigint, parts: Column<bigint>[][]): boolean {
  return parts.every(([left]) => parts.every((other) => other[other.length - 1].x - left.x <= length));
}

const reflected = ({ x, floor, ceiling }: Column<bigint>): Column<bigint> => ({
  x,
  floor: WIDTH - ceiling,
  ceiling: WIDTH - floor,
});

const inWidths = (length: bigint): number => Number(length) / Number(WIDTH);

const shownPart = (columns: Column<bigint>[]): Column[] =>
  columns.map(({ x, floor, ceiling }) => ({
    x: inWidths(x),
    floor: inWidths(floor),
    ceiling: inWidths(ceiling),
  }));

export const shownPlacement = ({ p, q, u, v }: Placement<bigint>): Placement => ({
  p: Number(p),
  q: Number(q),
  u: inWidths(u),
  v: inWidths(v),
});

/**
 * Checks that a piece holds a polygon of the area claimed, and motions that take it through the course.
 * The claim's corridor must have passed `checkCorridor`.
 * @throws Rejection
 */
export function checkSofa(claim: SofaClaim, piece: Uint8Array, version: Version = LATEST_VERSION): Sofa {
  const corridor = corridorOf(claim);
  const { columns, otherParts = [], turns } = readSofa(piece, corridor.passages.length, version);
  const parts = [columns, ...otherParts];
  const area = areaReached(checkPolygon(parts), corridor);
  const { margin } = corridor;
  demand(
    !margin || spansAtMost(BigInt(margin.diameter - 1) * WIDTH, parts),
    'the polygon is too long for an exact bend',
  );
  demand(
    area.gte(fromExact(claim.atLeast)),
    `the polygon’s area, ${decimalBelow(toExact(area))}…, is below the area claimed`,
  );
  for (const [index, { mirrored }] of corridor.passages.entries()) {
    const turn = {
      name: mirrored ? 'the mirrored turn' : 'the turn',
      parts: mirrored ? parts.map((part) => part.map(reflected)) : parts,
      placements: turns[index],
    };
    // A polygon that is its own mirror image may take the same turn twice.
    if (index > 0 && isDeepStrictEqual([turn.parts, turn.placements], [parts, turns[0]])) continue;
    checkEnds(turn, corridor, isGeneral(piece));
    checkSteps(turn, corridor);
  }
  return {
    area: toExact(area),
    columns: shownPart(columns),
    ...(otherParts.length > 0 && { otherParts: otherParts.map(shownPart) }),
    turns: turns.map((turn) => turn.map(shownPlacement)),
  };
}
