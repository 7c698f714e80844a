import { ListReader } from '../format/list-reader';
import { demand } from '../rejection';
import { readPlacement, WIDTH } from '../sofa/read';
import type { Block, Pair, RingRange, RouteAndRing } from './fit';

export const FIT_LIMITS = { passages: 64, placements: 2 ** 16, ranges: 2 ** 16 };

/** Rejects a piece that is malformed or past a limit (docs/fit-proof.md, "The piece"). */
export function readFit(piece: Uint8Array, vertexCount: number, cornerCount: number): RouteAndRing<bigint> {
  const reader = new ListReader(piece, 'the fit');
  const upTo = (most: number, fault: string): number => {
    const value = Number(reader.natural());
    demand(value <= most, fault);
    return value;
  };
  const option = <Item>(name: string, item: () => Item): Item | undefined => reader.list(name, 0, 1, item)[0];
  const vertex = () => upTo(vertexCount - 1, 'the ring names a vertex or an edge that does not exist');
  const pair = (): Pair => ({ a: vertex(), b: vertex() });
  const block = (): Block => ({
    edge: vertex(),
    share: upTo(Number(WIDTH), 'a block’s point lies beyond its edge') / Number(WIDTH),
    ...pair(),
  });
  const range = (): RingRange<bigint> => ({
    ...reader.angle(),
    corners: Array.from({ length: cornerCount }, () => ({
      reached: upTo(1, 'a range’s mark is neither 0 nor 1') === 1,
      block: option('blocks in one place', block),
    })),
    acrossFirst: option('pairs in one place', pair),
    acrossSecond: option('pairs in one place', pair),
  });

  let placementsLeft = FIT_LIMITS.placements;
  const passages = reader.list('passages', 1, FIT_LIMITS.passages, () => {
    const passage = reader.list('placements in a passage', 2, placementsLeft, () => readPlacement(reader));
    placementsLeft -= passage.length;
    return passage;
  });
  const ranges = reader.list('ranges', 3, FIT_LIMITS.ranges, range);
  reader.end('ring');
  return { passages, ranges };
}
