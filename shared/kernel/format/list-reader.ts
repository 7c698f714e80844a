import { demand } from '../rejection';
import { PieceReader, signedOf } from './piece-reader';

/** Reads a piece that is made of numbers and counted lists: that of a sofa, or of a fit. */
export class ListReader {
  private readonly reader: PieceReader;

  /** @param subject What rejections call the piece. */
  constructor(
    piece: Uint8Array,
    private readonly subject: string,
  ) {
    this.reader = new PieceReader(piece, subject);
  }

  natural(): bigint {
    return this.reader.natural();
  }

  signed(): bigint {
    return signedOf(this.natural());
  }

  /** The angle t with tan(t/2) = p/q. */
  angle(isSigned = true): { p: bigint; q: bigint } {
    const p = isSigned ? this.signed() : this.natural();
    const q = this.natural();
    demand(q > 0n, 'an angle has the denominator 0');
    return { p, q };
  }

  /** The count is checked before any item is read. */
  list<Item>(name: string, least: number, most: number, item: () => Item): Item[] {
    const count = Number(this.natural());
    demand(
      count >= least && count <= most,
      `${this.subject} has ${count} ${name}, and may have from ${least} to ${most}`,
    );
    return Array.from({ length: count }, item);
  }

  end(last: string): void {
    demand(this.reader.isDone, `bytes follow ${this.subject}’s ${last}`);
  }
}
