import type { Pair, RouteAndRing } from '../../kernel/fit/fit';
import type { Turned } from '../../kernel/sofa/sofa';
import { GRID } from '../grid';
import { PieceWriter } from '../piece-writer';

/** The piece of docs/fit-proof.md. Lengths and shares are rounded to its grid. */
export function fitPiece({ passages, ranges }: RouteAndRing): Uint8Array {
  const writer = new PieceWriter();
  const list = <Item>(items: Item[], write: (item: Item) => void) => {
    writer.natural(items.length);
    for (const item of items) write(item);
  };
  const option = <Item>(item: Item | undefined, write: (item: Item) => void) =>
    list(item ? [item] : [], write);
  const angle = ({ p, q }: Turned) => {
    writer.signed(p);
    writer.natural(q);
  };
  const pair = ({ a, b }: Pair) => {
    writer.natural(a);
    writer.natural(b);
  };
  list(passages, (passage) =>
    list(passage, (placement) => {
      angle(placement);
      writer.signed(Math.round(placement.u * GRID));
      writer.signed(Math.round(placement.v * GRID));
    }),
  );
  list(ranges, (range) => {
    angle(range);
    for (const { reached, block } of range.corners) {
      writer.natural(Number(reached));
      option(block, ({ edge, share, ...vertices }) => {
        writer.natural(edge);
        writer.natural(Math.round(share * GRID));
        pair(vertices);
      });
    }
    option(range.acrossFirst, pair);
    option(range.acrossSecond, pair);
  });
  return writer.finish();
}
