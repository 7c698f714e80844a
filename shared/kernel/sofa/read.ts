import { GRID_BITS, type Version } from '../format/constants';
import { ListReader } from '../format/list-reader';
import { demand } from '../rejection';
import type { Column, MovingPolygon, Placement } from './sofa';

/** The narrower arm's width, in the units of a piece. */
export const WIDTH = 1n << BigInt(GRID_BITS);

/**
 * A large sofa needs version 3. `pairs` is columns × placements of a turn, which bounds the work of checking
 * it.
 */
export const SOFA_LIMITS = {
  small: { columns: 2 ** 15, placements: 2 ** 13, pairs: 2 ** 26 },
  large: { columns: 2 ** 17, placements: 2 ** 14, pairs: 2 ** 31 },
};
export const MAX_PARTS = 256;

/** A plain piece starts with its number of columns, which is never 0. */
export const isGeneral = (piece: Uint8Array): boolean => piece[0] === 0;

export const readPlacement = (reader: ListReader, isSigned = true): Placement<bigint> => ({
  ...reader.angle(isSigned),
  u: reader.signed(),
  v: reader.signed(),
});

/** Rejects a piece that is malformed or past a limit (docs/lower-bounds.md, "The piece"). */
export function readSofa(piece: Uint8Array, turnCount: number, version: Version): MovingPolygon<bigint> {
  const limits = version < 3 ? SOFA_LIMITS.small : SOFA_LIMITS.large;
  const reader = new ListReader(piece, 'the sofa');
  const general = isGeneral(piece);
  if (general) {
    demand(version >= 4, `a general piece needs format version 4, but the file has ${version}`);
    demand(turnCount === 1, 'a general piece is for one turn only');
    reader.natural();
  }

  let columnCount = 0;
  const readPart = (): Column<bigint>[] => {
    const name = columnCount > 0 ? 'columns in a further part' : 'columns';
    const part = reader.list(name, 2, limits.columns - columnCount, () => ({
      x: reader.signed(),
      floor: reader.signed(),
      ceiling: reader.signed(),
    }));
    columnCount += part.length;
    return part;
  };
  const [columns, ...otherParts] = general ? reader.list('parts', 1, MAX_PARTS, readPart) : [readPart()];
  const mostPlacements = Math.min(limits.placements, Math.floor(limits.pairs / columnCount));
  const turns = Array.from({ length: turnCount }, () =>
    reader.list('placements in a turn', 2, mostPlacements, () => readPlacement(reader, general)),
  );
  reader.end('last turn');
  return { columns, otherParts, turns };
}
