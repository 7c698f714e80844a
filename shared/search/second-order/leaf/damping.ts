import { clamp } from '../../grid';

const SHORTEST = 0.05;

/**
 * Moves a point towards the maximum of the bound that was fitted to it. Going all the way overshoots, and
 * then the ends and the maximum chase each other, so the stride comes from the last two moves, by Aitken's
 * rule.
 */
export class Damping {
  private lastMove: number[] | undefined;

  constructor(private stride: number) {}

  /** @param variables Those of the core. Others may be free to drift, and so do not count. */
  next(point: number[], maximum: number[], variables: number[]): number[] {
    const move = point.map((value, variable) => (maximum[variable] ?? value) - value);
    const { lastMove } = this;
    if (lastMove) {
      let [along, size] = [0, Number.MIN_VALUE];
      for (const variable of variables) {
        const change = move[variable] - lastMove[variable];
        along -= lastMove[variable] * change;
        size += change * change;
      }
      this.stride = clamp((this.stride * along) / size, SHORTEST, 1);
    }
    this.lastMove = move;
    return point.map((value, variable) => value + this.stride * move[variable]);
  }
}
