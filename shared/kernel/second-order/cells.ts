// The branching on the depths of raised edges, and the test in each cell (docs/second-order.md, "Cells").

import type { Fraction } from '../exact/fraction';
import type { PieceReader } from '../format/piece-reader';
import { at, demand } from '../rejection';
import type { Bound } from './bound';
import { FIXED_BITS, Form, isBelow, negated, type Ratio, type RoundedForm, UNIT } from './form';
import { Quadratic } from './quadratic';
import { readBelow } from './read';

export const MAX_CELLS = 256;
const MAX_RAISED_EDGES = 4;

/** A node with any other tag splits the range whose number is one less. */
export const CELL_TAG = 0;

/** The range of the sum of the raised edges' depths, then that of each depth. */
type ExactCell = { low: Ratio; high: Ratio }[];

const ZERO: Ratio = [0n, 1n];
const ONE: Ratio = [1n, 1n];
const DENOMINATORS = Array.from({ length: Number(FIXED_BITS) + 1 }, (_, exponent) => 1n << BigInt(exponent));

/** Each variable's row in the matrix. The unit's is the last. */
function readRows(reader: PieceReader, variableCount: number): number[] {
  const rowOf = new Array<number>(variableCount).fill(-1).with(UNIT, variableCount - 1);
  for (let row = 0; row < variableCount - 1; row++) {
    const variable = readBelow(reader, variableCount);
    demand(rowOf[variable] < 0, 'a leaf eliminates a variable twice');
    rowOf[variable] = row;
  }
  return rowOf;
}

/** The format has no way to write a negative one. */
function readWeight(reader: PieceReader): Ratio {
  const numerator = reader.natural();
  return numerator === 0n ? ZERO : [numerator, DENOMINATORS[readBelow(reader, DENOMINATORS.length)]];
}

/** The cells of a tree, each when the reader stands at its weights. Together they hold every shape. */
function* readCells(reader: PieceReader, edgeCount: number): Generator<ExactCell> {
  const highs: Ratio[] = [[BigInt(edgeCount), 1n], ...new Array(edgeCount).fill(ONE)];
  const stack: ExactCell[] = [highs.map((high) => ({ low: ZERO, high }))];
  for (let [cell, count] = [stack.pop(), 1]; cell; cell = stack.pop()) {
    const tag = readBelow(reader, cell.length + 1);
    if (tag === CELL_TAG) yield cell;
    else {
      demand(++count <= MAX_CELLS, 'a leaf has too many cells');
      const [{ low, high }, cut] = [cell[tag - 1], readWeight(reader)];
      stack.push(cell.with(tag - 1, { low: cut, high }), cell.with(tag - 1, { low, high: cut }));
    }
  }
}

/** What a cell adds to the conditions: its faces, and for each edge the affine part of (s − a)(h − s). */
function limitsOf([sum, ...ranges]: ExactCell, edges: number[]): { faces: Form[]; secants: Form[] } {
  const depths = edges.map(Form.variable);
  const faces = [depths.reduce((total, depth) => total.plus(depth), Form.constant(negated(sum.low)))];
  const secants = ranges.map(({ low, high }, index) => {
    const top = isBelow(sum.high, high) ? sum.high : high;
    const above = depths[index].minus(Form.constant(low));
    faces.push(above, Form.constant(top).minus(depths[index]));
    return above.times(top).plus(depths[index].times(low));
  });
  return { faces, secants };
}

/**
 * Reads the rest of a leaf, and rejects it unless the bound is at most `target` in every cell.
 * @param reach No variable of a shape exceeds this in size.
 * @returns the number of cells.
 */
export function checkCells(
  reader: PieceReader,
  { variableCount, products, conditions, edges }: Bound,
  target: Fraction,
  reach: bigint,
  mostUpdates: number,
): number {
  demand(edges.length <= MAX_RAISED_EDGES, 'a leaf raises too many edges');
  const rowOf = readRows(reader, variableCount);
  const lessTarget = [Form.constant([-target.n, target.d]).rounded(), Form.constant(ONE).rounded()] as const;
  const terms = { rowOf, products: [lessTarget, ...products], edges };
  let latest: { weights: string; slack: Quadratic } | undefined;
  let count = 0;
  let updatesLeft = mostUpdates;
  for (const cell of readCells(reader, edges.length)) {
    const [shift, secantWeight] = [readWeight(reader), readWeight(reader)];
    const { faces, secants } = limitsOf(cell, edges);
    function* weighted(): Generator<[Ratio, RoundedForm]> {
      for (const secant of secants) yield [secantWeight, secant.rounded()];
      for (const condition of conditions) yield [readWeight(reader), condition];
      for (const face of faces) yield [readWeight(reader), face.rounded()];
    }
    updatesLeft -= at(`cell ${++count}`, () => {
      // Cells with the same two weights differ only by an affine function.
      const weights = String([shift, secantWeight]);
      if (latest?.weights !== weights)
        latest = { weights, slack: new Quadratic({ ...terms, shift, secantWeight }, updatesLeft) };
      return latest.slack.demandNonnegative(weighted(), reach, updatesLeft);
    });
  }
  return count;
}
