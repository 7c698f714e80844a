import { decimalBelow, fromExact, toDouble } from '../shared/kernel/exact/rational';
import { componentsAt, largestComponent } from '../shared/kernel/geometry/region';
import { radiansOf } from '../shared/kernel/problem/angle';
import type { Problem } from '../shared/kernel/problem/problem';
import { dot, type PlanePoint } from '../shared/pictures/polygon';
import { verticesFrom } from '../shared/pictures/shape';
import { armsOf, placed, pointAcross } from '../shared/pictures/turn';
import { firstLookAt } from '../shared/theorems/jobs/first-look';
import type { Canvas } from './canvas';

/** Longer than any view is wide. */
export const FAR = 7;

/** A hallway, turned by `radians` about the origin, with its corner at f = u and h = v. */
export class Hallway {
  constructor(
    readonly radians: number,
    private readonly u = 0,
    private readonly v = 0,
    private readonly bend = Math.PI / 2,
  ) {}

  get corner(): PlanePoint {
    return this.at(0, 0);
  }

  get degreesText(): string {
    return `${Math.round((this.radians * 180) / Math.PI)}°`;
  }

  /** The point at these distances from the two inner walls, towards the outer ones. */
  at(f: number, h: number): PlanePoint {
    return placed(pointAcross(armsOf(this.bend, [1, 1]), this.v + h, this.u + f), [0, 0, this.radians]);
  }

  /** The inverse of `at`. */
  coordinatesOf(point: PlanePoint): PlanePoint {
    const [h, f] = armsOf(this.bend, [1, 1]).map(({ across }) =>
      dot(placed(across, [0, 0, this.radians]), point),
    );
    return [f - this.u, h - this.v];
  }

  /** The point of the inner walls above x, if the hallway is upright. */
  innerAt(x: number): PlanePoint {
    const [cornerX, cornerY] = this.corner;
    const slope = x < cornerX ? Math.tan(this.radians) : -Math.tan(this.bend - this.radians);
    return [x, cornerY + slope * (x - cornerX)];
  }

  /** The inner walls for the level 0, and the outer ones for 1. */
  walls(level: 0 | 1): PlanePoint[] {
    return [this.at(-FAR, level), this.at(level, level), this.at(level, -FAR)];
  }

  drawOn(canvas: Canvas): void {
    canvas.polygon('wash plain', [...this.walls(1), ...this.walls(0).reverse()]);
    for (const level of [0, 1] as const) canvas.line('plain', ...this.walls(level));
  }
}

export interface BestShape {
  hallways: Hallway[];
  /** Counterclockwise from the left end: the floor, then the ceiling. */
  vertices: PlanePoint[];
  floor: PlanePoint[];
  /** From left to right, like the floor. */
  ceiling: PlanePoint[];
  /** Rounded down. */
  areaText: string;
}

/** The largest shape that the search finds in plain hallways at a right angle, as the kernel outlines it. */
export function bestShape(problem: Problem): BestShape {
  const { witness } = firstLookAt(problem);
  const point = witness.point.map(fromExact);
  const hallways = problem.angles.map(
    (angle, index) =>
      new Hallway(radiansOf(angle), toDouble(point[2 * index]), toDouble(point[2 * index + 1])),
  );
  const vertices = verticesFrom(largestComponent(componentsAt(problem, point)));
  const rightEnd = vertices.findIndex(([x], index) => x > vertices[index + 1][0]);
  return {
    hallways,
    vertices,
    floor: vertices.slice(0, rightEnd + 1),
    ceiling: [...vertices.slice(rightEnd), vertices[0]].reverse(),
    areaText: decimalBelow(witness.area, 4),
  };
}
