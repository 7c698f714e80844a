import { supportOf } from '../../../kernel/second-order/lines';
import { clamp } from '../../grid';
import { HANDS, type Knowledge } from './knowledge';

const SHORTEST = 0.05;

/**
 * Moves a point towards the maximum of the bound that was fitted to it. Going all the way overshoots, and
 * then the ends and the maximum chase each other, so the stride comes from the last two moves, by Aitken's
 * rule.
 */
export class Damping {
  private lastMove: number[] | undefined;

  constructor(private stride: number) {}

  next(point: number[], maximum: number[], knowledge: Knowledge): number[] {
    const move = point.map((value, variable) => (maximum[variable] ?? value) - value);
    const { lastMove } = this;
    if (lastMove) {
      // Only the core's variables count: others may be free to drift.
      const variables = knowledge.flatMap(({ anchors }) =>
        anchors.flatMap((anchor) => HANDS.map((hand) => supportOf(anchor, hand))),
      );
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
