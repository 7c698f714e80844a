import type { PlanePoint } from './polygon';

/** A vertex and a corner that are this close are one point. */
const ROUNDING = 1e-9;

/** The places in an outline of those vertices that are among these corners. */
export function coreOf(vertices: readonly PlanePoint[], corners: readonly PlanePoint[]): number[] {
  return [...vertices.keys()].filter((index) =>
    corners.some(([x, y]) => Math.hypot(x - vertices[index][0], y - vertices[index][1]) < ROUNDING),
  );
}

/** An outline without the teeth between the corners of each family, and the ridges that take their place. */
export function withRidges(
  vertices: PlanePoint[],
  families: PlanePoint[][],
): { outline: PlanePoint[]; ridges: PlanePoint[][] } {
  const cores = families.map((corners) => coreOf(vertices, corners)).filter((core) => core.length > 1);
  const isTooth = (index: number) =>
    cores.some((core) => index > core[0] && index < core[core.length - 1] && !core.includes(index));
  return {
    outline: vertices.filter((_, index) => !isTooth(index)),
    ridges: cores.map((core) => core.map((index) => vertices[index])),
  };
}
