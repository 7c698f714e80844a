import type { OpenBox, StepRequest, TreeJob } from '../search/types';

/** How many coordinates the waiting boxes may hold in all. This is what keeps memory flat. */
const CAPACITY = { fast: 100_000, paper: 150_000 };
const BATCH = { fast: 32, paper: 512 };

export type BoxShare = Pick<StepRequest, 'boxes' | 'bestFirstDownTo'>;

const byBound = (a: OpenBox, b: OpenBox): number => a.bound - b.bound;

/**
 * The open boxes of a local search. It hands out the highest first, so that the upper bound falls.
 * When it is full it hands out the lowest, to be finished depth first.
 */
export class Frontier {
  private waiting: OpenBox[];
  private readonly lent = new Set<BoxShare>();

  constructor(
    private readonly method: TreeJob['method'],
    boxes: OpenBox[],
  ) {
    this.waiting = boxes.toSorted(byBound);
  }

  get hasWaiting(): boolean {
    return this.waiting.length > 0;
  }

  get isFull(): boolean {
    return this.hasWaiting && this.waiting.length * this.waiting[0].lo.length > CAPACITY[this.method];
  }

  /** Every open box, whether waiting or being searched. */
  all(): OpenBox[] {
    return this.waiting.concat(...[...this.lent].map(({ boxes }) => boxes));
  }

  /** The open box of highest bound. */
  top(): OpenBox | undefined {
    const candidates = [...this.waiting.slice(-1), ...[...this.lent].map(({ boxes }) => boxes[0])];
    return candidates.sort(byBound).at(-1);
  }

  lend(workers: number): BoxShare {
    const count = Math.min(BATCH[this.method], Math.ceil(this.waiting.length / workers));
    const batch: BoxShare = this.isFull
      ? { boxes: this.waiting.splice(0, count).reverse() }
      : { boxes: this.waiting.splice(-count).reverse(), bestFirstDownTo: this.waiting.at(-1)?.bound ?? 0 };
    this.lent.add(batch);
    return batch;
  }

  replace(batch: BoxShare, open: OpenBox[]): void {
    this.lent.delete(batch);
    this.waiting = this.waiting.concat(open).sort(byBound);
  }
}
