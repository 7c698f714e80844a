// An outline in a table: its vertices, or the floor and ceiling above each x.

import { MAX_VERTICES } from '../../kernel/format/outline';
import { quote } from '../../kernel/quote';
import { InputError } from '../errors';
import type { OnNotice } from '../fields';
import { otherKindError } from '../file-kind';
import { columnWith, isIndex, numberColumns, upright } from '../table/roles';
import { columnOf, demandAtMost, type Table } from '../table/table';
import { type Ring, severalParts, type Vertex } from './ring';

function ringOfVertices(table: Table, x: number, y: number): Ring {
  const [xs, ys] = [x, y].map((column) => columnOf(table, column));
  return { vertices: xs.map((_, row) => [xs[row], ys[row]]), placeOf: table.placeOf };
}

/** Solvers fill a fixed range of x, so the ceiling may be at or below the floor beyond the sofa's ends. */
function ringOfColumns(table: Table, columns: number[], onNotice: OnNotice): Ring {
  const [xs, floors, ceilings] = columns.map((column) => columnOf(table, column));
  const heights = floors.map((floor, row) => Number(ceilings[row]) - Number(floor));
  const starts = [...heights.keys()].filter((row) => heights[row] > 0 && !(heights[row - 1] > 0));
  if (starts.length === 0) throw new InputError('the outline has no area: no ceiling is above its floor');
  if (starts.length > 1) {
    const [first, second] = starts.map((row) => `${table.placeOf(row)} (x = ${Number(xs[row])})`);
    throw severalParts(starts.length, first, second);
  }
  const isKept = (row: number) =>
    heights[row] > 0 || (heights[row] === 0 && (heights[row - 1] > 0 || heights[row + 1] > 0));
  const rows = [...heights.keys()].filter(isKept);
  if (rows.length < heights.length)
    onNotice(
      `ignored ${heights.length - rows.length} of the rows, at the ends, where the sofa has no height`,
    );
  const around = [...rows, ...rows.toReversed()];
  return {
    vertices: around.map((row, index): Vertex => [xs[row], (index < rows.length ? floors : ceilings)[row]]),
    placeOf: (index) => table.placeOf(around[index]),
  };
}

/** Whether a column runs from near 0 to near a right angle, in degrees or radians, as a motion's does. */
function isQuarterTurn({ rows }: Table, column: number): boolean {
  const [first, last] = [rows[0], rows[rows.length - 1]].map((row) => Math.abs(Number(row[column])));
  return [90, Math.PI / 2].some((right) => first < right / 3 && Math.abs(last / right - 1) < 0.05);
}

const firstChangeIn = ({ rows }: Table, column: number): number =>
  rows.findIndex((row) => row[column] !== rows[0][column] && Number(row[column]) !== Number(rows[0][column]));

function ringByNames(table: Table, onNotice: OnNotice): Ring | undefined {
  const [x, y, z, floor, ceiling, part, angle, maybeAngle] = (
    ['x', 'y', 'z', 'floor', 'ceiling', 'part', 'angle', 'maybeAngle'] as const
  ).map((role) => columnWith(table, role));
  if (x === undefined) return undefined;
  if (floor !== undefined && ceiling !== undefined)
    return ringOfColumns(table, [x, floor, ceiling], onNotice);
  if (y === undefined && (floor ?? ceiling) !== undefined)
    throw new InputError(`it has no column for the ${floor === undefined ? 'floor' : 'ceiling'}`);
  if (y === undefined) return undefined;
  if (angle !== undefined || (maybeAngle !== undefined && isQuarterTurn(table, maybeAngle)))
    throw otherKindError('motion', 'outline');
  for (const [column, fault] of [
    [z, 'an outline is flat'],
    [part, 'a sofa is one piece'],
  ] as const) {
    const row = column === undefined ? -1 : firstChangeIn(table, column);
    if (column !== undefined && row >= 0)
      throw new InputError(`${table.placeOf(row)}: ${quote(table.names?.[column])} changes, and ${fault}`);
  }
  return ringOfVertices(table, x, y);
}

function ringByNumbers(table: Table, onNotice: OnNotice): Ring {
  const all = numberColumns(table);
  if (all.length === 2) return ringOfVertices(table, all[0], all[1]);
  const unclear = new InputError(
    `what its ${all.length} columns of numbers mean is not clear; ` +
      'put their names in a first line, such as x,y or x,floor,ceiling',
  );
  if (all.length < 2 || all.length > 4) throw unclear;
  const [first, second, third] = all;
  const hasIndex = isIndex(table, first);
  if (all.length === 3 && !hasIndex && [first, third].some((column) => isQuarterTurn(table, column)))
    throw otherKindError('motion', 'outline');
  const hasLevel = firstChangeIn(table, all[all.length - 1]) < 0;
  const couldBeColumns = all.length === 3 && table.rows.every((row) => !(+row[second] > +row[third]));
  const vertexColumns = all.slice(hasIndex ? 1 : 0, hasLevel ? -1 : undefined);
  const xs = table.rows.map((row) => Number(row[first]));
  const isInOrder = [1, -1].some((sign) => xs.every((x, row) => !(sign * (x - xs[row - 1]) < 0)));
  if (couldBeColumns && isInOrder) {
    if (hasIndex) throw unclear;
    onNotice('the three columns are taken as x, floor and ceiling');
    return ringOfColumns(table, all, onNotice);
  }
  if (vertexColumns.length !== 2) throw unclear;
  if (hasIndex) onNotice('the first column is ignored, as it counts the rows');
  if (hasLevel) onNotice('the last column is ignored, as it never changes');
  return ringOfVertices(table, vertexColumns[0], vertexColumns[1]);
}

/** @throws InputError if a number is missing, or the columns could mean something else. */
export function ringOfTable(written: Table, onNotice: OnNotice): Ring {
  const table = upright(written, 2);
  demandAtMost(table.rows.length - 1, MAX_VERTICES, 'vertices');
  return ringByNames(table, onNotice) ?? ringByNumbers(table, onNotice);
}
