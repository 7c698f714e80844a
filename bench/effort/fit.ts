import { WAYS } from '../../shared/kernel/problem/problem';
import {
  type Coefficients,
  type Figure,
  formulaAt,
  termsOf,
  type Workload,
} from '../../shared/theorems/jobs/effort-model';

export interface Measurement extends Omit<Workload, 'rung'> {
  figures: Partial<Record<Figure, number>>;
}

interface Point {
  size: number;
  value: number;
}

export interface Fit {
  kind: Workload['kind'];
  figure: Figure;
  families: number;
  coefficients: number[];
  /** The formula's value over each measured one, rising. */
  ratios: number[];
}

/** The terms are nearly parallel, so descent is slow. This many sweeps settle the digits that are kept. */
const SWEEPS = 20_000;
/** A worker holds its clients for AWS too, and a peak depends on when garbage is collected. */
const MEMORY_MARGIN = 1.3;

export const rounded = (value: number): number => Number(Number(value.toFixed(12)).toPrecision(3));

const dot = (first: number[], second: number[]): number =>
  first.reduce((sum, value, index) => sum + value * second[index], 0);

/** Non-negative least squares on the relative error, by coordinate descent. */
export function leastSquares(points: Point[], termsAt = termsOf): number[] {
  const rows = points.map(({ size, value }) => termsAt(size).map((term) => term / value));
  const columns = rows[0].map((_, index) => rows.map((row) => row[index]));
  const products = columns.map((column) => columns.map((other) => dot(column, other)));
  const goals = columns.map((column) => column.reduce((sum, value) => sum + value));
  const solution = columns.map(() => 0);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const [index, row] of products.entries()) {
      const step = row[index] > 0 ? (goals[index] - dot(row, solution)) / row[index] : 0;
      solution[index] = Math.max(0, solution[index] + step);
    }
  }
  return solution.map(rounded);
}

/** A line, since a root would fall short beyond the measured sizes, raised until it clears every point. */
function memoryLine(points: Point[]): number[] {
  const [, , slope] = leastSquares(points, (size) => [1, 0, size]);
  const start = Math.max(...points.map(({ size, value }) => value - slope * size));
  return [start, 0, slope].map((coefficient) => rounded(MEMORY_MARGIN * coefficient));
}

/** @throws if a figure is measured for only one number of families. */
export function fitsOf(measurements: Measurement[]): Fit[] {
  return [...new Set(measurements.map(({ kind }) => kind))].sort().flatMap((kind) => {
    const ofKind = measurements.filter((measurement) => measurement.kind === kind);
    const measured = new Set(ofKind.flatMap(({ figures }) => Object.keys(figures) as Figure[]));
    return [...measured].sort().flatMap((figure) =>
      // A sharp corner has no mirrored hallways.
      (WAYS.some((way) => way === kind) ? [1] : [1, 2]).map((families) => {
        const points = ofKind.flatMap((each) => {
          const value = each.figures[figure];
          // Memory goes by the size alone, and large problems with two families are slow to measure.
          const applies = figure === 'megabytes' || each.families === families;
          return value && applies ? [{ size: each.size, value }] : [];
        });
        if (points.length === 0)
          throw new Error(`no order measures ${figure} of ${kind} with ${families} families`);
        const coefficients = figure === 'megabytes' ? memoryLine(points) : leastSquares(points);
        const ratios = points.map(({ size, value }) => formulaAt(coefficients, size) / value);
        return {
          kind,
          figure,
          families,
          coefficients,
          ratios: ratios.sort((first, second) => first - second),
        };
      }),
    );
  });
}

export function tableOf(fits: Fit[]): Coefficients {
  const table: Coefficients = {};
  for (const { kind, figure, coefficients } of fits)
    table[kind] = { ...table[kind], [figure]: [...(table[kind]?.[figure] ?? []), coefficients] };
  return table;
}
