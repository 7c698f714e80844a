// A view's lines and points at one placing of the hallways, in floating point.

import { Fraction } from '../../../kernel/exact/fraction';
import { radiansOf, type Triple } from '../../../kernel/problem/angle';
import { bendOf, fullTurnOf, hasButterfly, type Problem } from '../../../kernel/problem/problem';
import type { Form } from '../../../kernel/second-order/form';
import type { Lines, Side } from '../../../kernel/second-order/lines';
import { PARTS } from '../../../kernel/second-order/marks';
import { type Point, RIGHT } from '../../../kernel/second-order/points';
import { clamp } from '../../grid';
import { modelOf } from '../../sofa/model';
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

/** The model needs no more parts to give a first placing. */
const FIRST_PARTS = 32;

/** The supports of a hallway: its left wall's, and its right wall's. */
type Supports = (angle: number) => [left: number, right: number];

/** Those of the model's sofa. Where there is none, those of a half disc. */
function forwardSupports(bend: Triple): Supports {
  const model = modelOf({ bend, exitWidth: new Fraction(1) }, 'forward', FIRST_PARTS);
  return (angle) => {
    const { u, v } = model?.offsetsAt(angle) ?? { u: 0, v: 0 };
    return [1 + v, 1 + u];
  };
}

/** The corner crosses the strip on a parabola. */
const reverseSupports =
  (turn: number): Supports =>
  (angle) => {
    const x = 1 / 2 - angle / turn;
    const y = 1 + (x * x - 1.8) / turn;
    return [
      1 - x * Math.cos(angle) + y * Math.sin(angle),
      1 + x * Math.cos(turn - angle) + y * Math.sin(turn - angle),
    ];
  };

/** A placing to start from. */
export function firstPoint(problem: Problem, tilt?: Triple): number[] {
  const turn = radiansOf(fullTurnOf(problem));
  const supportsAt = tilt ? forwardSupports(bendOf(problem)) : reverseSupports(turn);
  // A half ends at the wall that stands upright in it, or near the first.
  const halfLength = tilt ? supportsAt(Math.max(0, turn - Math.PI / 2 - radiansOf(tilt)))[RIGHT] : 0;
  const strip = hasButterfly(problem) ? [supportsAt(radiansOf(problem.final.max))[RIGHT]] : [];
  return [1, halfLength, ...problem.angles.flatMap((angle) => supportsAt(radiansOf(angle))), ...strip];
}
