import type { MovingPolygon } from '../../kernel/sofa/sofa';
import { GRID } from '../grid';
import { PieceWriter } from '../piece-writer';

/**
 * The piece of docs/lower-bounds.md. It is a general one if the sofa has `otherParts`, though the list be
 * empty. Lengths are rounded to its grid.
 */
export function sofaPiece({ columns, otherParts, turns }: MovingPolygon): Uint8Array {
  const writer = new PieceWriter();
  const signed = (whole: number) => writer.natural(whole < 0 ? -2 * whole - 1 : 2 * whole);
  const length = (value: number) => signed(Math.round(value * GRID));
  if (otherParts) {
    writer.natural(0);
    writer.natural(1 + otherParts.length);
  }
  for (const part of [columns, ...(otherParts ?? [])]) {
    writer.natural(part.length);
    for (const { x, floor, ceiling } of part) [x, floor, ceiling].forEach(length);
  }
  for (const turn of turns) {
    writer.natural(turn.length);
    for (const { p, q, u, v } of turn) {
      if (otherParts) signed(p);
      else writer.natural(p);
      writer.natural(q);
      [u, v].forEach(length);
    }
  }
  return writer.finish();
}
