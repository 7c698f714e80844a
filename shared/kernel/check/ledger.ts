import { hasSteps, type Section } from '../format/header';
import { rootOnGrid } from '../format/root';
import { at, demand, Rejection } from '../rejection';
import { FactLedger } from '../second-order/facts';
import { OpenBoxes } from './open-boxes';
import type { PieceReport } from './piece';
import { boxKey } from './tree-piece';

/** Takes the reports on a section's pieces, in the order of the pieces, and decides whether they prove it. */
export class Ledger {
  private pieces = 0;
  /** What is still to prove. For a sofa or a fit, that is the kind of the one piece which proves all. */
  private readonly account: OpenBoxes | FactLedger | 'sofa' | 'fit';

  constructor(section: Section) {
    if (!('problem' in section)) this.account = section.kind === 'fit' ? 'fit' : 'sofa';
    else if (hasSteps(section)) this.account = new FactLedger(section);
    else this.account = new OpenBoxes([boxKey(rootOnGrid(section))]);
  }

  /**
   * Rejects a piece that failed its check, or that does not follow on from those before it. @returns its
   * leaves.
   */
  take(report: PieceReport): number {
    return at(`piece ${++this.pieces}`, () => {
      if ('reason' in report) throw new Rejection(report.reason);
      if (report.kind === 'trees' && this.account instanceof OpenBoxes) this.account.take(report);
      else if (report.kind === 'step' && this.account instanceof FactLedger) this.account.take(report);
      else demand(report.kind === this.account && this.pieces === 1, 'it does not belong in this section');
      return 'leaves' in report ? report.leaves : 0;
    });
  }

  /** Rejects the section unless the pieces taken prove it. */
  close(): void {
    demand(this.pieces > 0, 'all its pieces are missing, so it is left open');
    if (typeof this.account === 'object') this.account.close();
  }
}
