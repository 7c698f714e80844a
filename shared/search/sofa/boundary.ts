import { Program } from '../second-order/program/program';
import { Linear } from './linear';

/** A line by the direction of its outward normal, in radians from the x axis. */
export interface Line {
  normal: number;
  offset: Linear;
}
export type Point = readonly [x: Linear, y: Linear];

/** Makes flat directions concave. */
const SHIFT = 1e-11;
const ACCURACY = 1e-12;
/** A side whose length is further below 0 shows that the solver found no shape. */
const SLACK = 1e-6;

export function meet(first: Line, second: Line): Point {
  const sine = Math.sin(second.normal - first.normal);
  const mix = (part: (angle: number) => number, divisor: number) =>
    first.offset.times(part(second.normal) / divisor).plus(second.offset, -part(first.normal) / divisor);
  return [mix(Math.sin, sine), mix(Math.cos, -sine)];
}

/** How far one point lies beyond another, along a line that has the shape on its left. */
export const advance = ({ normal }: Line, from: Point, to: Point): Linear =>
  to[1].plus(from[1], -1).times(Math.cos(normal)).plus(to[0].plus(from[0], -1), -Math.sin(normal));

export const flipped = ({ normal, offset }: Line): Line => ({
  normal: normal + Math.PI,
  offset: offset.times(-1),
});

/** An anticlockwise boundary whose lines may move. By Green's formula its area is a quadratic. */
export class Boundary {
  private readonly products: [Linear, Linear][] = [];
  private readonly conditions: Linear[] = [];
  private variableCount = 1;

  variable(): Linear {
    return Linear.variable(this.variableCount++);
  }

  /** A line that is parallel to this one, and at least as far out. */
  beyond({ normal, offset }: Line): Line {
    const further = this.variable();
    this.conditions.push(further.plus(offset, -1));
    return { normal, offset: further };
  }

  /**
   * Adds sides along these lines. Only that on the line `signed` may have a negative length.
   * @returns their lengths.
   */
  addSides(start: Point, lines: Line[], end: Point, signed?: Line): Linear[] {
    const points = [start, ...lines.slice(1).map((line, index) => meet(lines[index], line)), end];
    return lines.map((line, index) => {
      const length = advance(line, points[index], points[index + 1]);
      this.products.push([line.offset.times(1 / 2), length]);
      if (line !== signed) this.conditions.push(length);
      return length;
    });
  }

  addPath(points: Point[]): void {
    for (const [index, [x, y]] of points.slice(1).entries()) {
      const [lastX, lastY] = points[index];
      this.products.push(
        [x.plus(lastX).times(1 / 4), y.plus(lastY, -1)],
        [y.plus(lastY).times(-1 / 4), x.plus(lastX, -1)],
      );
    }
  }

  /**
   * The largest area and its variables, or undefined if the area is not concave or no shape has these sides.
   * @param pinned Is held at 0, since a slide along the arm changes no area.
   */
  maximum(pinned: Linear): { area: number; point: number[] } | undefined {
    const products = [...this.products, [pinned, pinned.times(-1)]];
    const program = new Program(
      {
        variableCount: this.variableCount,
        products: products.map(([first, second]) => [first.rounded(), second.rounded()]),
        conditions: this.conditions.map((condition) => condition.rounded()),
        edges: [],
      },
      SHIFT,
      0,
    );
    if (program.secantWeight === undefined) return undefined;
    const { point } = program.solve([{ low: 0, high: 0 }], Number.NaN, ACCURACY);
    if (!this.conditions.every((condition) => condition.at(point) > -SLACK)) return undefined;
    const area = this.products.reduce((sum, [first, second]) => sum + first.at(point) * second.at(point), 0);
    return { area, point };
  }
}
