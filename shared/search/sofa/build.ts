import { areaReached, type Corridor } from '../../kernel/corridor/corridor';
import { fromDouble, toDouble } from '../../kernel/exact/rational';
import { radiansOf } from '../../kernel/problem/angle';
import { SOFA_LIMITS } from '../../kernel/sofa/read';
import type { MovingPolygon } from '../../kernel/sofa/sofa';
import { areaOf, carve } from './carve';
import { turnOf } from './motion';
import { type Rolling, rollingOf } from './rolling';
import { Room } from './room';

const FEWEST_STEPS = 32;
export const MOST_STEPS = SOFA_LIMITS.large.placements - 1;

/** A sofa whose turns have this many steps. */
export function sofaOf(
  corridor: Corridor,
  steps: number,
  rolling = rollingOf(corridor, steps),
): MovingPolygon {
  const bend = radiansOf(corridor.bend);
  const turn = turnOf(corridor, rolling, steps);
  const room = Room.of(turn, corridor);
  // This waste gives five to seven columns a step. More would gain little.
  for (let waste = 1 / (bend * steps ** 3); ; waste *= 2) {
    const columns = carve(room, waste);
    if (columns.length <= SOFA_LIMITS.large.columns)
      return { columns, turns: corridor.passages.map(() => turn) };
  }
}

/** The area that the kernel will find for the corridor. */
export const areaFor = (corridor: Corridor, { columns }: MovingPolygon): number =>
  toDouble(areaReached(fromDouble(areaOf(columns)), corridor));

/** A sofa of n steps loses this over (n − 2)² against its rolling's limit. Fitted to runs, within 4%. */
function lossFactorOf(corridor: Corridor): number {
  const bend = radiansOf(corridor.bend);
  return 1.7 / bend + 0.72 * bend ** 1.5;
}

/** The area that sofas with this rolling near as their steps grow, forecast from one of them. */
export function limitOf(corridor: Corridor, rolling: Rolling, steps: number): number {
  return areaFor(corridor, sofaOf(corridor, steps, rolling)) + lossFactorOf(corridor) / (steps - 2) ** 2;
}

/** How many steps lose about this much area, or the most that a piece can hold. */
export function stepsFor(corridor: Corridor, loss: number): number {
  const steps = Math.ceil(Math.sqrt(lossFactorOf(corridor) / Math.max(0, loss))) + 2;
  return Math.min(MOST_STEPS, Math.max(FEWEST_STEPS, steps));
}
