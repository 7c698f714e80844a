import { areaReached, type Corridor } from '../../kernel/corridor/corridor';
import { fromDouble, toDouble } from '../../kernel/exact/rational';
import { radiansOf } from '../../kernel/problem/angle';
import { SOFA_LIMITS } from '../../kernel/sofa/read';
import type { MovingPolygon } from '../../kernel/sofa/sofa';
import { areaOf, carve } from './carve';
import { turnOf } from './motion';
import { type Rolling, rollingsOf } from './rolling';

const FEWEST_STEPS = 32;
export const MOST_STEPS = SOFA_LIMITS.large.placements - 1;

/** A sofa whose turns have this many steps. */
export function sofaOf(
  corridor: Corridor,
  steps: number,
  rolling = rollingsOf(corridor)(steps),
): MovingPolygon {
  // This waste gives five to seven columns a step. More would gain little.
  const sofa = carve(turnOf(corridor, rolling, steps), corridor, 1 / (radiansOf(corridor.bend) * steps ** 3));
  if (!sofa) throw new Error('the rolling leaves no room for a sofa');
  return sofa;
}

/** The area that the kernel will find for the corridor. */
export const areaFor = (corridor: Corridor, sofa: MovingPolygon): number =>
  toDouble(areaReached(fromDouble(areaOf(sofa)), corridor));

/** A sofa of n steps loses this over (n − 2)² against its rolling's limit. Fitted to runs, within 4%. */
function lossFactorOf(finalAngle: number): number {
  if (finalAngle < 0) return 0.3 - 0.2 / finalAngle - 0.57 * finalAngle;
  return finalAngle > Math.PI / 2 ? 1.55 * finalAngle : 1.7 / finalAngle + 0.72 * finalAngle ** 1.5;
}

/** The area that sofas with this rolling near as their steps grow, forecast from one of them. */
export function limitOf(corridor: Corridor, rolling: Rolling, steps: number): number {
  return (
    areaFor(corridor, sofaOf(corridor, steps, rolling)) + lossFactorOf(rolling.finalAngle) / (steps - 2) ** 2
  );
}

/** How many steps of a turn to this angle lose about this much area, or the most that a piece can hold. */
export function stepsFor(finalAngle: number, loss: number): number {
  const steps = Math.ceil(Math.sqrt(lossFactorOf(finalAngle) / Math.max(0, loss))) + 2;
  return Math.min(MOST_STEPS, Math.max(FEWEST_STEPS, steps));
}
