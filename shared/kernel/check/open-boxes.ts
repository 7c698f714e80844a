import { MAX_OPEN_BOXES } from '../format/constants';
import { demand } from '../rejection';
import type { TreesReport } from './tree-piece';

/**
 * The boxes that no tree has covered yet, by their `boxKey`. A box that is opened twice must be closed twice.
 */
export class OpenBoxes {
  private readonly counts = new Map<string, number>();
  private isUntouched = true;

  constructor(keys: Iterable<string>) {
    for (const key of keys) this.open(key);
  }

  /** Closes the box of each tree, which must be open, and opens those that the tree leaves. */
  take({ trees }: Pick<TreesReport, 'trees'>): void {
    for (const [index, { box, open }] of trees.entries()) {
      const count = this.counts.get(box) ?? 0;
      const cause = this.isUntouched
        ? 'the first piece is missing, or was made for another problem or floor'
        : 'a piece is missing, repeated or out of order';
      demand(count > 0, `tree ${index + 1} covers a box that is not open: ${cause}`);
      if (count === 1) this.counts.delete(box);
      else this.counts.set(box, count - 1);
      this.isUntouched = false;
      for (const key of open) this.open(key);
    }
  }

  close(): void {
    demand(this.counts.size === 0, 'some boxes are left open: the pieces that cover them are missing');
  }

  private open(key: string): void {
    this.counts.set(key, (this.counts.get(key) ?? 0) + 1);
    demand(this.counts.size <= MAX_OPEN_BOXES, 'too many boxes are open at once');
  }
}
