// Nothing here is reduced to lowest terms. Every break is where two given lines cross, so no number grows.

/** n/d, with d > 0. */
export interface Quotient {
  n: bigint;
  d: bigint;
}

/** y = (intercept + slope · x)/scale, with scale > 0. */
export interface Graph {
  slope: bigint;
  intercept: bigint;
  scale: bigint;
}

/** A continuous function on an interval: `lines[i]` holds from `breaks[i]` to `breaks[i + 1]`. */
export interface Polyline {
  breaks: Quotient[];
  lines: Graph[];
}

const signOf = (value: bigint): number => (value > 0n ? 1 : value < 0n ? -1 : 0);
const compare = (a: Quotient, b: Quotient): number => (a === b ? 0 : signOf(a.n * b.d - b.n * a.d));

export function heightAt({ slope, intercept, scale }: Graph, x: Quotient): Quotient {
  return { n: intercept * x.d + slope * x.n, d: scale * x.d };
}

export function difference(first: Graph, second: Graph): Graph {
  return {
    slope: first.slope * second.scale - second.slope * first.scale,
    intercept: first.intercept * second.scale - second.intercept * first.scale,
    scale: first.scale * second.scale,
  };
}

export interface Segment {
  from: Quotient;
  to: Quotient;
  first: Graph;
  second: Graph;
  /** The sign of first − second inside the cell. */
  sign: number;
}

/** Cuts the common interval of two polylines into cells in which neither bends and they do not cross. */
export function cellsOf(firstPolyline: Polyline, secondPolyline: Polyline): Segment[] {
  const cells: Segment[] = [];
  let from = firstPolyline.breaks[0];
  for (let i = 0, j = 0; i < firstPolyline.lines.length; ) {
    const [first, second] = [firstPolyline.lines[i], secondPolyline.lines[j]];
    const order = compare(firstPolyline.breaks[i + 1], secondPolyline.breaks[j + 1]);
    const to = order <= 0 ? firstPolyline.breaks[i + 1] : secondPolyline.breaks[j + 1];
    const { slope, intercept } = difference(first, second);
    const rising = signOf(slope);
    if (rising === 0) cells.push({ from, to, first, second, sign: signOf(intercept) });
    else {
      const crossing = rising > 0 ? { n: -intercept, d: slope } : { n: intercept, d: -slope };
      const [before, after] = [compare(crossing, from) > 0, compare(crossing, to) < 0];
      if (before) cells.push({ from, to: after ? crossing : to, first, second, sign: -rising });
      if (after) cells.push({ from: before ? crossing : from, to, first, second, sign: rising });
    }
    from = to;
    if (order <= 0) i++;
    if (order >= 0) j++;
  }
  return cells;
}

function envelope(polylines: Polyline[], preferredSign: 1 | -1): Polyline {
  if (polylines.length === 1) return polylines[0];
  const half = polylines.length >> 1;
  const cells = cellsOf(
    envelope(polylines.slice(0, half), preferredSign),
    envelope(polylines.slice(half), preferredSign),
  );
  const merged: Polyline = { breaks: [cells[0].from], lines: [] };
  for (const { to, first, second, sign } of cells) {
    const line = sign === preferredSign ? first : second;
    if (line !== merged.lines.at(-1)) merged.lines.push(line);
    merged.breaks[merged.lines.length] = to;
  }
  return merged;
}

export const upperEnvelope = (polylines: Polyline[]): Polyline => envelope(polylines, 1);
export const lowerEnvelope = (polylines: Polyline[]): Polyline => envelope(polylines, -1);
