import { demand } from '../rejection';

/** A natural n stands for n/2 if it is even, and −(n + 1)/2 if it is odd. */
export const signedOf = (code: bigint): bigint => (code % 2n === 0n ? code / 2n : -(code + 1n) / 2n);

export class PieceReader {
  private position = 0;

  /** @param subject What a rejection calls that which is being read. */
  constructor(
    private readonly bytes: Uint8Array,
    private readonly subject = 'a step',
  ) {}

  get isDone(): boolean {
    return this.position === this.bytes.length;
  }

  byte(): number {
    // The words are put together only on failure, since this runs for every byte.
    if (this.isDone) demand(false, `${this.subject} is cut short`);
    return this.bytes[this.position++];
  }

  /** A whole number below 2⁵³, in its shortest form. */
  natural(): bigint {
    let value = 0;
    for (let weight = 1; weight < 2 ** 53; weight *= 128) {
      const byte = this.byte();
      value += (byte & 127) * weight;
      if (byte < 128) {
        demand(Number.isSafeInteger(value) && (byte > 0 || weight === 1), 'a number is malformed');
        return BigInt(value);
      }
    }
    demand(false, 'a number is too long');
  }
}
