import { checkTask, treeProof } from '../../shared/cloud/engine/checks';
import { ENGINE } from '../../shared/cloud/engine/engine';
import type { EndedJob } from '../../shared/cloud/ledger/objects';
import type { PieceCheck } from '../../shared/cloud/ledger/task-result';
import { step } from '../../shared/search/engine';
import { closingStatus, isRefuted } from '../../shared/search/goal';
import { firstState } from '../../shared/search/state';
import {
  type Assembly,
  type Job,
  type JobId,
  type Outcome,
  type SearchJob,
  searchOutcome,
} from '../../shared/theorems/jobs/jobs';
import { runTask } from '../../shared/theorems/jobs/tasks';
import { Agenda } from '../../shared/theorems/proofs/agenda';
import { checkRequest } from '../../shared/theorems/requests/request';

type Cost = [workMs: number, checkMs: number, pieceBytes: number];
export type JobSize = [...Cost, resultBytes: number, estimatedMs: number];

export interface TracedRound {
  /** Of its task, or `search`. */
  name: string;
  /** The round whose end opened it, or -1. */
  after: number;
  /** How long it takes to read the outcomes and replay the plan, once this round has ended. */
  replayMs: number;
  jobs: JobSize[];
}

/** One corner, whose first arm has width 1. */
export interface TracedCorner {
  degrees: number;
  exitWidth?: number;
}

/** The real jobs of one corner's enclosure, in CPU time. */
export interface Trace extends TracedCorner {
  rounds: TracedRound[];
  /** The kernel's last check, of the header and the ledgers. */
  assemblyMs: number;
}

function stopwatch(): () => number {
  const before = process.cpuUsage();
  return () => {
    const { user, system } = process.cpuUsage(before);
    return Math.round((user + system) / 1000);
  };
}

function timed<Result>(work: () => Result): [Result, number] {
  const elapsed = stopwatch();
  return [work(), elapsed()];
}

/** A worker reads its input afresh, so it gains nothing from what is remembered by an object's identity. */
const afresh = <Value>(value: Value): Value => JSON.parse(JSON.stringify(value));

function measureSearch({ problem, strategy, goal }: SearchJob): [Outcome, Cost] {
  const [state, beginMs] = timed(() => firstState(ENGINE.beginSearch(problem, strategy), goal));
  const size: Cost = [beginMs, 0, 0];
  while (state.open.length > 0 && !isRefuted(goal, state.witness.area)) {
    const { job, open: boxes, threshold, witness } = state;
    const request = { job, boxes, threshold, lowerBound: witness.area, budget: {} };
    const [result, workMs] = timed(() => step(request));
    size[0] += workMs;
    size[1] += timed(() => ENGINE.checkStep(request, result))[1];
    size[2] += result.piece.length;
    Object.assign(state, {
      open: result.open,
      threshold: result.threshold,
      witness: result.witness ?? witness,
    });
  }
  return [searchOutcome(state, closingStatus(goal, state.witness.area, state.threshold)), size];
}

interface Measured extends EndedJob {
  size: JobSize;
  check?: PieceCheck;
  piece?: Uint8Array;
}

function measureJob(job: Job): Measured {
  const place = { source: { kind: job.kind, attempt: job.id } };
  if (job.kind === 'search') {
    const [outcome, cost] = measureSearch(job);
    const tree = treeProof(ENGINE.beginSearch(job.problem, job.strategy).job);
    return { ...place, outcome, tree, size: [...cost, JSON.stringify(outcome).length, cost[0] + cost[1]] };
  }
  const [{ outcome, piece }, workMs] = timed(() => runTask(job));
  const [check, checkMs] = timed(() => piece && checkTask(job, outcome, piece));
  const resultBytes = JSON.stringify({ outcome, check }).length;
  const size: JobSize = [
    workMs,
    checkMs,
    piece?.length ?? 0,
    resultBytes,
    Math.round(1000 * job.needs.seconds),
  ];
  return { ...place, outcome, check, piece, size };
}

/** Proves one enclosure here, job by job. */
export async function measureCorner(corner: TracedCorner, enclose: string): Promise<Trace> {
  const { degrees, exitWidth } = corner;
  const order = checkRequest({ enclose, bend: degrees, exitWidth });
  const ended: Record<JobId, Measured> = {};
  const rounds: TracedRound[] = [];
  const seen = new Set<string>();
  const waiting: { after: number; jobs: Job[] }[] = [];
  let agenda = new Agenda(order);
  while (agenda.parts[0].status !== 'certified') {
    for (const key of new Set(agenda.open.map(({ round }) => round))) {
      if (!seen.has(key))
        waiting.push({ after: rounds.length - 1, jobs: agenda.open.filter(({ round }) => round === key) });
      seen.add(key);
    }
    const round = waiting.shift();
    const [{ failure, statement }] = agenda.parts;
    if (!round) throw new Error(`the bend ${degrees} is not proved: ${failure?.failure ?? statement}`);
    for (const job of round.jobs) ended[job.id] = measureJob(afresh(job));
    const elapsed = stopwatch();
    agenda = new Agenda(
      order,
      afresh(Object.entries(ended).map(([id, { outcome }]) => [id, outcome] as const)),
    );
    const [first] = round.jobs;
    rounds.push({
      name: first.kind === 'task' ? first.name : first.kind,
      after: round.after,
      replayMs: elapsed(),
      jobs: round.jobs.map(({ id }) => ended[id].size),
    });
  }
  const elapsed = stopwatch();
  await ENGINE.checkAssembly(agenda.parts[0].assembly as Assembly, ended, {
    checksOf: async (jobs) => jobs.map(({ source }) => ended[source.attempt].check),
    pieceOf: async ({ source }) => ended[source.attempt].piece as Uint8Array,
  });
  return { ...corner, rounds, assemblyMs: elapsed() };
}
