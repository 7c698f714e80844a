// A view's lines and points at one placing of the hallways, in floating point.

import { radiansOf, type Triple } from '../../../kernel/problem/angle';
import { bendOf, fullTurnOf, hasButterfly, type Problem, wayOf } from '../../../kernel/problem/problem';
import type { Form } from '../../../kernel/second-order/form';
import type { Lines, Side } from '../../../kernel/second-order/lines';
import { PARTS } from '../../../kernel/second-order/marks';
import type { Point } from '../../../kernel/second-order/points';
import { clamp } from '../../grid';
import { affineOf } from '../program/constraints';

export interface FloatLine {
  height: number;
  slope: number;
}

export const meeting = (first: FloatLine, second: FloatLine): number =>
  (first.height - second.height) / (second.slope - first.slope);

export class Scene {
  constructor(
    readonly lines: Lines,
    private readonly point: number[],
  ) {}

  line(side: Side, number: number): FloatLine {
    const { height, slope } = this.lines.at(side, number);
    return { height: this.valueOf(height), slope: Number(slope[0]) / Number(slope[1]) };
  }

  place(point: Point): number {
    return this.valueOf(this.lines.place(point));
  }

  /** The position of x between the mark `gap` and the next, or the nearest to it there. */
  positionOf(x: number, marks: Point[], gap: number): number {
    const [from, to] = [this.place(marks[gap]), this.place(marks[gap + 1])];
    return Math.round((gap + clamp((x - from) / Math.max(to - from, 1e-9), 0, 1)) * PARTS);
  }

  private valueOf(form: Form): number {
    const { constant, variables, coefficients } = affineOf(form.rounded());
    return variables.reduce(
      (sum, variable, term) => sum + coefficients[term] * this.point[variable],
      constant,
    );
  }
}

/** How high the niche of the first forward shape is. The best ones have 0.55 to 0.65. */
const NICHE_HEIGHT = 0.6;

/**
 * A placing to start from. Forward it is that of Hammersley's sofa, two discs' worth of width 1 about the
 * ends of the niche. In reverse, the corner crosses the strip on a parabola.
 */
export function firstPoint(problem: Problem, tilt?: Triple): number[] {
  const bend = radiansOf(bendOf(problem));
  const turn = radiansOf(fullTurnOf(problem));
  const reach = NICHE_HEIGHT / Math.tan(bend / 2);
  const supportsAt = (triple: Triple): [left: number, right: number] => {
    const angle = radiansOf(triple);
    if (wayOf(problem) === 'forward')
      return [1 + reach * Math.sin(angle), 1 + reach * Math.sin(bend - angle)];
    const x = 1 / 2 - angle / turn;
    const y = 1 + (x * x - 1.8) / turn;
    return [
      1 - x * Math.cos(angle) + y * Math.sin(angle),
      1 + x * Math.cos(turn - angle) + y * Math.sin(turn - angle),
    ];
  };
  const halfLength = tilt ? 1 + reach * Math.cos(radiansOf(tilt)) : 0;
  const strip = hasButterfly(problem) ? [supportsAt(problem.final.max)[1]] : [];
  return [1, halfLength, ...problem.angles.flatMap(supportsAt), ...strip];
}
