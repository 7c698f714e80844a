import { clamp } from './grid';

/** Lagrange's polynomial through one column of these rows, as a function of their first column. */
export function interpolated(rows: number[][], column: number, at: number): number {
  let sum = 0;
  for (const row of rows) {
    let term = row[column];
    for (const other of rows) if (other !== row) term *= (at - other[0]) / (row[0] - other[0]);
    sum += term;
  }
  return sum;
}

const CUBIC_ROWS = 4;

/** The cubic through the nearest of these rows of [place, value]. Their places are almost evenly spaced. */
export function interpolatedEvenly(rows: number[][], at: number): number {
  const [[start], [second]] = rows;
  const before = Math.floor((at - start) / (second - start));
  const first = clamp(before + 1 - CUBIC_ROWS / 2, 0, rows.length - CUBIC_ROWS);
  return interpolated(rows.slice(first, first + CUBIC_ROWS), 1, at);
}
