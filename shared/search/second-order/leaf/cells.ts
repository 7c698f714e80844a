import { MAX_CELLS } from '../../../kernel/second-order/cells';
import { clamp } from '../../grid';
import type { Cell, Program, Solution } from '../program/program';

type CellSplit = { range: number; cut: number };

/** In preorder: a split of one of a cell's ranges, or the weights that close a cell. */
export type CellNode = CellSplit | { weights: Float64Array };

/** A cell this shallow loses nothing to its secants. The maximum lies in it. */
export const SHALLOW = 2 ** -9;
/** The sum of the depths is first cut here. Below it, one cell usually closes. */
const FIRST_CUT = 3 / 8;
/**
 * With less room than this under the target, the wide cells would be tried in vain, and they cost the most
 * there.
 */
const TIGHT = 1e-5;
/** The cuts of a tight leaf. It is about Romik's shape, where a cell from a closes up to about 1.2 √a. */
const TIGHT_CUTS = [SHALLOW, 3 / 64, 3 / 16, 3 / 8, 3 / 4];
/** Cuts are multiples of this, so that they are written exactly. */
const GRID = 2 ** -20;

/** The cell in which the raised edges' depths sum to at most `top`. */
export function cellUpTo(program: Program, top: number): Cell {
  const { edges } = program;
  return [{ low: 0, high: Math.min(top, edges.length) }, ...edges.map(() => ({ low: 0, high: 1 }))];
}

/**
 * @returns undefined if the bound is above the target even without its secants, so that no split can help.
 */
function splitOf(
  program: Program,
  cell: Cell,
  { point, value }: Solution,
  target: number,
): CellSplit | undefined {
  const [sum, ...ranges] = cell;
  if (sum.low === 0 && sum.high > SHALLOW) return { range: 0, cut: Math.min(FIRST_CUT, sum.high / 2) };
  if (sum.high > 2 * sum.low && sum.low > 0) return { range: 0, cut: 2 * sum.low };
  const edges = ranges.map(({ low, high }, index) => {
    const depth = point[program.edges[index]];
    const top = Math.min(high, sum.high);
    const cut = clamp(depth, low + (top - low) / 4, top - (top - low) / 4);
    return {
      range: index + 1,
      cut: Math.round(cut / GRID) * GRID,
      gain: (program.secantWeight ?? 0) * (depth - low) * (top - depth),
    };
  });
  const gain = edges.reduce((total, edge) => total + edge.gain, 0);
  if (!(gain > 0 && value - gain < target)) return undefined;
  const { range, cut } = edges.reduce((most, edge) => (edge.gain > most.gain ? edge : most));
  return { range, cut };
}

/**
 * Branches on the raised edges' depths until the bound is below the target in every cell.
 * @param shallow What was found in the shallow cell.
 */
export function coverCells(
  program: Program,
  shallow: Solution,
  target: number,
  allowance: number,
): CellNode[] | undefined {
  const nodes: CellNode[] = [];
  const room = target - Math.min(shallow.value, shallow.upperBound);
  const planned = room < TIGHT ? TIGHT_CUTS : [];
  const nodeFor = (cell: Cell): CellNode | undefined => {
    const [{ low, high }] = cell;
    const cut = planned.find((each) => low < each && each < high);
    if (cut) return { range: 0, cut };
    const solution = high <= SHALLOW ? shallow : program.solve(cell, target, allowance);
    const closes = solution.upperBound + allowance < target;
    return closes ? { weights: solution.weights } : splitOf(program, cell, solution, target);
  };
  const stack = [cellUpTo(program, Number.POSITIVE_INFINITY)];
  for (let cell = stack.pop(), count = 1; cell; cell = stack.pop()) {
    const node = nodeFor(cell);
    if (!node || ('cut' in node && ++count > MAX_CELLS)) return undefined;
    nodes.push(node);
    if ('cut' in node) {
      const { range, cut } = node;
      const { low, high } = cell[range];
      stack.push(cell.with(range, { low: cut, high }), cell.with(range, { low, high: cut }));
    }
  }
  return nodes;
}
