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
