import { conclusionOf } from '../kernel';
import type { Exact } from '../kernel/exact/rational';
import { type Problem, problemText } from '../kernel/problem/problem';
import type { RunBudget } from '../profile/profile';
import type { Goal } from '../search/goal';
import { type KeepingCost, keepingCost } from '../theorems/jobs/cost';
import type { Part } from '../theorems/proofs/agenda';
import type { SweepPoint } from '../theorems/requests/sweep-point';
import { type ToCome, toCome } from './forecast';
import { FORMAT_VERSION } from './format';
import { type Bounds, greatestBounds } from './ledger/bounds';
import { Entries } from './ledger/entries';
import { runPrefix } from './ledger/objects';
import { type PartEntry, partIdsOf, reasonOf, statusOf } from './ledger/parts';
import {
  canGoOn,
  isTheorem,
  pointsOf,
  type Run,
  type RunStatus,
  type SearchRun,
  type TheoremRun,
  type Workers,
} from './ledger/runs';
import { MOST_PAYLOAD_BYTES } from './limits';
import type { Links } from './links';
import { partSoFar, runSoFar } from './so-far';
import type { Storage } from './stores';

export interface BendReport extends SweepPoint, Bounds {
  status: Part['status'];
  statement?: string;
  reason?: string;
  /** Until it is certified: its lower bound and its frontier maximum. */
  soFar?: Bounds;
  leaves: number;
}

/** What a run has proved so far. */
interface Findings extends Bounds {
  /** What it was asked for, in words. */
  title: string;
  statement?: string;
  assumptions?: string[];
  /** Whether the kernel has accepted the whole proof where it was made. */
  checked: boolean;
  /** Of a request. */
  jobs?: TheoremRun['jobs'];
  frontier?: Bounds;
  bends?: BendReport[];
  /** Of a profile. The problem and the witness are left out above 64 hallways. */
  problem?: Problem;
  goal?: Goal;
  method?: string;
  witness?: Exact[];
  generations?: number;
}

/** An execution's output, and what the cloud commands print. */
export interface RunReport extends Findings, KeepingCost {
  version: number;
  runId: string;
  status: RunStatus;
  reason?: string;
  resumable: boolean;
  /** The lower bound and the frontier maximum. Of a sweep, the greatest of its bends'. */
  soFar: Bounds;
  workers?: Workers;
  /** Tries that ended in an error, or whose worker is overdue. */
  failures: number;
  /** A rough forecast, while the run is going and one can be made. */
  toCome?: ToCome;
  leaves: number;
  nodes: number;
  batches: number;
  seconds: number;
  workerSeconds: number;
  searchSeconds: number;
  checkSeconds: number;
  estimatedDollars: number;
  pieceBytes: number;
  /** What only further work would read. It is removed once the run has finished. */
  scratchBytes: number;
  /** The ARN of the execution that last took the run on. */
  execution: string;
  /** Commands and the library only. */
  links?: Links;
  startedAt: string;
  budget: RunBudget;
  notices: string[];
  /** Where the pieces are, and the command that joins them into one file. */
  certificate?: { location: string; command: string };
}

type Counted = Findings & Partial<Pick<RunReport, 'leaves' | 'nodes' | 'batches' | 'notices' | 'soFar'>>;

function searchFindings({ status, proof: closed, job, goal, witness, upperBound }: SearchRun): Counted {
  const proof = status === 'certified' ? closed : undefined;
  const { checkedBatches, ...totals } = proof?.totals ?? {};
  const title = problemText(job.problem);
  return {
    title,
    statement:
      proof && conclusionOf({ claim: { kind: 'bound' }, lemmas: [{ ...job, bound: proof.bound }] }).statement,
    // The frontier may be lower still, but the certificate states this bound.
    upperBound: proof?.bound ?? upperBound,
    lowerBound: witness.area,
    checked: proof !== undefined && checkedBatches === proof.totals.batches,
    witness: witness.point,
    ...totals,
    method: job.method,
    problem: job.problem,
    goal,
  };
}

function bendReport(
  point: SweepPoint,
  place: number,
  part: PartEntry | undefined,
  run: TheoremRun,
): BendReport {
  const { statement, lowerBound, upperBound, leaves = 0 } = part?.standing ?? {};
  const status = statusOf(part, run);
  if (status === 'certified') return { ...point, status, statement, lowerBound, upperBound, leaves };
  return {
    ...point,
    status: status === 'running' && run.status !== 'running' ? 'stopped' : status,
    reason: reasonOf(part, run),
    soFar: partSoFar(run, place, part?.standing),
    leaves,
  };
}

function theoremFindings(run: TheoremRun, parts: (PartEntry | undefined)[]): Counted {
  const { title, jobs, frontier, profile, status } = run;
  const points = pointsOf(run);
  const checked = status === 'certified';
  const leaves = parts.reduce((sum, part) => sum + (part?.standing?.leaves ?? 0), 0);
  // A run has none of its own before its first check, or if it is of an earlier release.
  const soFar =
    run.soFar ?? greatestBounds(parts.map((part, place) => partSoFar(run, place, part?.standing, frontier)));
  const common = { soFar, title, checked, jobs, frontier, ...(checked && { leaves }) };
  if (points)
    return { ...common, bends: points.map((point, place) => bendReport(point, place, parts[place], run)) };
  const {
    statement,
    assumptions,
    lowerBound,
    upperBound,
    witness,
    method,
    notices = [],
  } = parts[0]?.standing ?? {};
  const ofProfile = profile && { ...profile, method, witness };
  return {
    ...common,
    ...(checked && { statement, assumptions }),
    lowerBound,
    upperBound,
    notices: [...run.notices, ...notices],
    ...ofProfile,
  };
}

/** A long sweep's report would pass the limit of an execution's output. Its words go first. */
function fitted(report: RunReport): RunReport {
  if (Buffer.byteLength(JSON.stringify(report)) <= MOST_PAYLOAD_BYTES) return report;
  return {
    ...report,
    bends: report.bends?.map((bend) => ({
      ...bend,
      statement: undefined,
      reason: undefined,
      soFar: undefined,
    })),
  };
}

export async function readReport({ table, bucket }: Storage, run: Run): Promise<RunReport> {
  const { id: runId, status, reason, usage, seconds, notices, workers } = run;
  const scratchBytes = run.isTidied ? 0 : (usage.scratchBytes ?? 0);
  const findings = isTheorem(run)
    ? theoremFindings(run, await new Entries(table, runId).readMany<PartEntry>(partIdsOf(run)))
    : searchFindings(run);
  const hasProof =
    status === 'certified' ||
    (status !== 'deleting' && findings.bends?.some((bend) => bend.status === 'certified'));
  return fitted({
    version: FORMAT_VERSION,
    runId,
    status,
    reason,
    resumable: status !== 'running' && canGoOn(run),
    soFar: runSoFar(run),
    workers,
    failures: usage.failures ?? 0,
    toCome: status === 'running' ? toCome(run, workers?.working ?? 0) : undefined,
    leaves: usage.leaves,
    nodes: usage.nodes,
    batches: usage.batches,
    notices,
    ...findings,
    seconds,
    workerSeconds: usage.workerMs / 1000,
    searchSeconds: usage.searchMs / 1000,
    checkSeconds: (usage.checkMs ?? 0) / 1000,
    estimatedDollars: Number(run.dollars.toPrecision(4)),
    pieceBytes: usage.pieceBytes,
    scratchBytes,
    storageDollarsPerMonth: keepingCost(usage.pieceBytes + scratchBytes).storageDollarsPerMonth,
    downloadDollars: keepingCost(usage.pieceBytes).downloadDollars,
    execution: run.leg.owner,
    startedAt: new Date(run.createdAt).toISOString(),
    budget: run.leg.budget,
    certificate: hasProof
      ? { location: `s3://${bucket.name}/${runPrefix(runId)}`, command: `sofa cloud fetch ${runId}` }
      : undefined,
  });
}
