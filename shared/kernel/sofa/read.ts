import { GRID_BITS, type Version } from '../format/constants';
import { PieceReader } from '../format/piece-reader';
import { demand } from '../rejection';
import type { MovingPolygon } from './sofa';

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

/** Rejects a piece that is malformed or past a limit (docs/lower-bounds.md, "The piece"). */
export function readSofa(piece: Uint8Array, turnCount: number, version: Version): MovingPolygon<bigint> {
  const limits = version < 3 ? SOFA_LIMITS.small : SOFA_LIMITS.large;
  const reader = new PieceReader(piece);
  const natural = () => {
    demand(!reader.isDone, 'the sofa is cut short');
    return reader.natural();
  };
  const length = () => {
    const code = natural();
    return code % 2n === 0n ? code / 2n : -(code + 1n) / 2n;
  };
  const list = <Item>(name: string, most: number, item: () => Item): Item[] => {
    const count = Number(natural());
    demand(count >= 2 && count <= most, `the sofa has ${count} ${name}, and may have from 2 to ${most}`);
    return Array.from({ length: count }, item);
  };

  const columns = list('columns', limits.columns, () => ({
    x: length(),
    floor: length(),
    ceiling: length(),
  }));
  const mostPlacements = Math.min(limits.placements, Math.floor(limits.pairs / columns.length));
  const turns = Array.from({ length: turnCount }, () =>
    list('placements in a turn', mostPlacements, () => {
      const [p, q] = [natural(), natural()];
      demand(q > 0n, 'a placement’s angle has the denominator 0');
      return { p, q, u: length(), v: length() };
    }),
  );
  demand(reader.isDone, 'bytes follow the sofa’s last turn');
  return { columns, turns };
}
