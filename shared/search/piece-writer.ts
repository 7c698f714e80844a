import { MAX_PIECE_BYTES, NodeTag } from '../kernel/format/constants';
import { type Ends, GRID, type Split } from './grid';

/** Writes the trees of one certificate piece, node by node in preorder (docs/certificate.md). */
export class PieceWriter {
  private bytes = new Uint8Array(4096);
  private length = 0;

  /** True when the step should end, which leaves room for its open nodes. */
  get isFull(): boolean {
    return this.length > MAX_PIECE_BYTES / 4;
  }

  byte(value: number): void {
    if (this.length === this.bytes.length) {
      const grown = new Uint8Array(2 * this.length);
      grown.set(this.bytes);
      this.bytes = grown;
    }
    this.bytes[this.length++] = value;
  }

  /** A whole number below 2⁵³, seven bits a byte. */
  natural(value: number): void {
    let rest = value;
    while (rest >= 128) {
      const high = Math.floor(rest / 128);
      this.byte(128 + (rest - 128 * high));
      rest = high;
    }
    this.byte(rest);
  }

  signed(value: number): void {
    this.natural(value < 0 ? -2 * value - 1 : 2 * value);
  }

  beginTree({ lo, hi }: Ends): void {
    for (const [coordinate, end] of lo.entries()) {
      this.signed(end * GRID);
      this.natural((hi[coordinate] - end) * GRID);
    }
  }

  split({ coordinate, parts }: Split): void {
    this.byte(NodeTag.split);
    this.byte(coordinate);
    this.byte(parts);
  }

  finish(): Uint8Array {
    return this.bytes.slice(0, this.length);
  }
}
