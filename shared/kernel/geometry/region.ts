import { Fraction } from '../exact/fraction';
import { cos, type Direction, directionOf, sin } from '../problem/angle';
import {
  exitWidthOf,
  fNormal,
  hallwayCount,
  hallwaysOf,
  hasButterfly,
  MAX_TREE_HALLWAYS,
  type Problem,
} from '../problem/problem';
import {
  cellsOf,
  difference,
  type Graph,
  heightAt,
  lowerEnvelope,
  type Polyline,
  type Quotient,
  type Segment,
  upperEnvelope,
} from './envelope';

export type Interval = readonly [Fraction, Fraction];
/** One interval for each of u₁, v₁, u₂, …; mirrored hallways last. */
export type Box = readonly Interval[];
export type Vertex = readonly [Fraction, Fraction];

/** A connected part of the region. In each cell `first` is its ceiling and `second` its floor. */
export interface Component {
  cells: Segment[];
  area: Fraction;
}

/** Rounded areas are whole multiples of 1/AREA_SCALE. */
const AREA_SCALE = 10n ** 24n;

const ratioOf = ({ s, n, d }: Fraction): Quotient => ({ n: s * n, d });
const fractionOf = ({ n, d }: Quotient): Fraction => new Fraction(n, d);
const ONE: Quotient = { n: 1n, d: 1n };
const plus = (a: Quotient, b: Quotient): Quotient => ({ n: a.n * b.d + b.n * a.d, d: a.d * b.d });

/** The line x cos φ + y sin φ = level. */
const fLine = ([sine, cosine, hypotenuse]: Direction, level: Quotient): Graph => ({
  slope: -cosine * level.d,
  intercept: hypotenuse * level.n,
  scale: sine * level.d,
});
/** The line −x sin α + y cos α = level. */
const hLine = ([sine, cosine, hypotenuse]: Direction, level: Quotient): Graph =>
  fLine([cosine, -sine, hypotenuse], level);
const mirror = ({ slope, intercept, scale }: Graph): Graph => ({
  slope: -slope,
  intercept: scale - intercept,
  scale,
});

export const pointBox = (point: readonly Fraction[]): Box => point.map((value) => [value, value]);
export const midpoint = (box: Box): Fraction[] => box.map(([lo, hi]) => lo.add(hi).div(2));

/** The cells of the ceiling over the floor, for strip ∩ butterfly ∩ hallways swept over the box. */
function cellsOver(problem: Problem, box: Box): Segment[] {
  const exitWidth = exitWidthOf(problem);
  const w = ratioOf(exitWidth);
  // The first hallway's outer walls meet y = 0 here, and nothing lies beyond.
  const left = box[1][1].add(1).div(sin(problem.angles[0])).neg();
  const right = box[0][1].add(exitWidth).div(cos(fNormal(problem, problem.angles[0])));
  if (left.gte(right)) return [];
  const breaks = [left, right].map(ratioOf);
  const across = (line: Graph): Polyline => ({ breaks, lines: [line] });

  const floors = [across({ slope: 0n, intercept: 0n, scale: 1n })];
  const ceilings = [across({ slope: 0n, intercept: 1n, scale: 1n })];
  for (const [index, { angle, mirrored }] of hallwaysOf(problem).entries()) {
    const [u, v] = [box[2 * index].map(ratioOf), box[2 * index + 1].map(ratioOf)];
    const [normal, rotation] = [fNormal(problem, angle), directionOf(angle)];
    const outer = [fLine(normal, plus(u[1], w)), hLine(rotation, plus(v[1], ONE))];
    const inner = [fLine(normal, u[0]), hLine(rotation, v[0])];
    if (mirrored) {
      floors.push(upperEnvelope(outer.map(mirror).map(across)));
      ceilings.push(upperEnvelope(inner.map(mirror).map(across)));
    } else {
      ceilings.push(lowerEnvelope(outer.map(across)));
      floors.push(lowerEnvelope(inner.map(across)));
    }
  }
  if (hasButterfly(problem)) {
    const normals = [problem.final.min, problem.final.max].map((angle) => fNormal(problem, angle));
    const linesAt = (level: Quotient) => normals.map((normal) => across(fLine(normal, level)));
    floors.push(lowerEnvelope(linesAt({ n: 0n, d: 1n })));
    ceilings.push(upperEnvelope(linesAt(w)));
  }
  return cellsOf(lowerEnvelope(ceilings), upperEnvelope(floors));
}

/**
 * The sets are closed, so only a cell in which the floor is strictly above the ceiling parts two components.
 */
function connect(cells: Segment[]): Segment[][] {
  const runs: Segment[][] = [[]];
  for (const cell of cells) {
    if (cell.sign < 0) runs.push([]);
    else runs[runs.length - 1].push(cell);
  }
  return runs.filter((run) => run.length > 0);
}

function cellArea({ from, to, first, second }: Segment): Quotient {
  const [start, end, d] = [from.n * to.d, to.n * from.d, from.d * to.d];
  const meanHeight = heightAt(difference(first, second), { n: start + end, d: 2n * d });
  return { n: meanHeight.n * (end - start), d: meanHeight.d * d };
}

/**
 * The components of the region with its hallways swept over the box, left to right. Lone points are left out.
 */
export function componentsOf(problem: Problem, box: Box): Component[] {
  return connect(cellsOver(problem, box)).map((cells) => ({
    cells,
    area: cells.reduce((sum, cell) => sum.add(fractionOf(cellArea(cell))), new Fraction(0)),
  }));
}

/** The components at one point. With more hallways than a tree can have, their areas are rounded down. */
export function componentsAt(problem: Problem, point: readonly Fraction[]): Component[] {
  if (hallwayCount(problem) <= MAX_TREE_HALLWAYS) return componentsOf(problem, pointBox(point));
  return connect(cellsOver(problem, pointBox(point))).map((cells) => {
    const units = cells.map(cellArea).reduce((sum, { n, d }) => sum + (n * AREA_SCALE) / d, 0n);
    return { cells, area: new Fraction(units, AREA_SCALE) };
  });
}

export function largestComponent(components: Component[]): Component {
  return components.reduce((best, next) => (next.area.gt(best.area) ? next : best), {
    cells: [],
    area: new Fraction(0),
  });
}

/** The least and the greatest x of a component; both are 0 if it is empty. */
export function spanOf({ cells }: Component): Interval {
  if (cells.length === 0) return [new Fraction(0), new Fraction(0)];
  return [fractionOf(cells[0].from), fractionOf(cells[cells.length - 1].to)];
}

/** The corners of a component, counterclockwise from its left end. */
export function outline({ cells }: Component): Vertex[] {
  const chain = (side: 'first' | 'second'): Vertex[] =>
    cells.flatMap((cell, index) => {
      const line = cell[side];
      const bends = index === 0 || difference(line, cells[index - 1][side]).slope !== 0n;
      const xs = [...(bends ? [cell.from] : []), ...(index === cells.length - 1 ? [cell.to] : [])];
      return xs.map((x): Vertex => [fractionOf(x), fractionOf(heightAt(line, x))]);
    });
  // Floor and ceiling share both ends.
  return [...chain('second'), ...chain('first').slice(1, -1).reverse()];
}
