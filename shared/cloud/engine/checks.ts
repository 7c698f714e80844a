import { createHash } from 'node:crypto';
import {
  type Conclusion,
  checkPiece,
  contextOf,
  Ledger,
  type PieceContext,
  type PieceReport,
  Rejection,
  type Section,
  sectionsOf,
} from '../../kernel';
import { OpenBoxes } from '../../kernel/check/open-boxes';
import { boxKey } from '../../kernel/check/tree-piece';
import { type Exact, fromExact } from '../../kernel/exact/rational';
import { MAX_PIECE_BYTES } from '../../kernel/format/constants';
import { rootOnGrid } from '../../kernel/format/root';
import { at, demand } from '../../kernel/rejection';
import type { Beginning } from '../../search/engine';
import { GRID } from '../../search/grid';
import type { OpenBox, StepRequest, StepResult, TreeJob } from '../../search/types';
import type { Assembly, Outcome, TaskJob } from '../../theorems/jobs/jobs';
import { sectionOf } from '../../theorems/jobs/tasks';
import { checkHeader } from '../../theorems/results/encode';
import type { Evidence } from '../ledger/evidence';
import type { EndedJob } from '../ledger/objects';
import type { PieceCheck } from '../ledger/task-result';

// The kernel's checks, in the shares in which a run makes its proof. Each throws a Rejection.

const digestOf = (value: unknown): string =>
  createHash('sha256').update(JSON.stringify(value)).digest('base64');

function keyOf({ lo, hi }: OpenBox): string {
  const onGrid = (ends: number[]) => ends.map((end) => BigInt(end * GRID));
  return boxKey({ lo: onGrid(lo), hi: onGrid(hi) });
}

const treesContext = ({ problem, method, floor }: TreeJob, bound: Exact): PieceContext =>
  contextOf({ problem, method, floor, bound });

function reportOn(context: PieceContext, piece: Uint8Array): Exclude<PieceReport, { reason: string }> {
  demand(piece.length <= MAX_PIECE_BYTES, `the piece is over the limit of ${MAX_PIECE_BYTES} bytes`);
  const report = checkPiece(context, piece);
  if ('reason' in report) throw new Rejection(report.reason);
  return report.kind === 'sofa' ? { kind: 'sofa' } : report;
}

export function checkRoot({ job, root }: Beginning): void {
  demand(keyOf(root) === boxKey(rootOnGrid(job)), 'the search does not begin with the root box');
}

/** The piece must cover the boxes that the step was given, but for exactly those that it hands on. */
export function checkStep({ job, boxes }: StepRequest, { piece, threshold, open }: StepResult): void {
  const account = new OpenBoxes(boxes.map(keyOf));
  if (piece.length > 0) {
    const report = reportOn(treesContext(job, threshold), piece);
    demand(report.kind === 'trees', 'the piece holds no trees');
    account.take(report);
  }
  account.take({ trees: open.map((box) => ({ box: keyOf(box), open: [] })) });
  account.close();
}

export function checkTask(job: TaskJob, outcome: Outcome, piece: Uint8Array): PieceCheck {
  const section = sectionOf(job, outcome);
  demand(section !== undefined, 'the piece belongs to no section');
  const report = reportOn(contextOf(section), piece);
  return {
    context: contextDigest(section),
    report,
    ...('atLeast' in section && { atLeast: section.atLeast }),
  };
}

/**
 * A sofa's check depends on its course, and holds for every smaller area. So its digest leaves the areas out.
 */
function contextDigest(section: Section): string {
  if ('problem' in section) return digestOf(contextOf(section));
  const course = { ...section, kind: undefined, area: undefined, atLeast: undefined };
  return digestOf(
    Object.entries(course)
      .filter(([, value]) => value !== undefined)
      .sort(),
  );
}

function isAreaEnough({ atLeast }: PieceCheck, section: Section): boolean {
  return (
    !('atLeast' in section) || (atLeast !== undefined && fromExact(atLeast).gte(fromExact(section.atLeast)))
  );
}

/** What a closed tree of checked batches has proved. */
export const treeProof = (job: TreeJob): string => digestOf(treesContext(job, job.floor));

function checkSearched(section: Section, { outcome, tree }: EndedJob): void {
  demand('problem' in section && 'threshold' in outcome && tree !== undefined, 'its search has not closed');
  demand(
    digestOf(contextOf({ ...section, bound: section.floor })) === tree,
    'its search was for another lemma',
  );
  demand(fromExact(outcome.threshold).lte(fromExact(section.bound)), 'its search proved only a higher bound');
}

async function checkSection(section: Section, jobs: EndedJob[], evidence: Evidence): Promise<void> {
  if (jobs.length === 1 && jobs[0].source.kind === 'search') return checkSearched(section, jobs[0]);
  const context = contextOf(section);
  const digest = contextDigest(section);
  const ledger = new Ledger(section);
  for (const [place, check] of (await evidence.checksOf(jobs)).entries()) {
    demand(check !== undefined, 'one of its jobs left no piece');
    // A piece that was checked before its section was final is checked again.
    ledger.take(
      check.context === digest && isAreaEnough(check, section)
        ? check.report
        : reportOn(context, await evidence.pieceOf(jobs[place])),
    );
  }
  ledger.close();
}

/** Checks that the claim follows from the sections, and that the jobs' pieces prove each section. */
export async function checkAssembly(
  { header, sections }: Assembly,
  ended: Record<string, EndedJob>,
  evidence: Evidence,
): Promise<Conclusion> {
  const conclusion = checkHeader(header);
  for (const [index, section] of sectionsOf(header).entries()) {
    const jobs = (sections[index] ?? []).map((id) => ended[id]);
    await checkSection(section, jobs, evidence).catch((error) =>
      at(`section ${index + 1}`, () => {
        throw error;
      }),
    );
  }
  return conclusion;
}
