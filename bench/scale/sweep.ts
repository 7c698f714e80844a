import type { Engine } from '../../shared/cloud/engine/engine';
import { corridorOf } from '../../shared/kernel/corridor/corridor';
import { toDouble } from '../../shared/kernel/exact/rational';
import { degreesOf, isObtuse } from '../../shared/kernel/problem/angle';
import { beginSearch } from '../../shared/search/engine';
import type { Job, SearchJob } from '../../shared/theorems/jobs/jobs';
import type { Part, WorkOrder } from '../../shared/theorems/proofs/agenda';
import { type CheckedSweep, checkRequest, type EncloseRequest } from '../../shared/theorems/requests/request';
import type { Clock } from './clock';
import { SimulatedStack, UPLOAD_BYTES_PER_MS } from './stack';
import type { JobSize, Trace } from './trace';

/** A longer result goes to the bucket all the same, so only the time to move it is simulated. */
const LONGEST_RESULT = 2000;

/** The exit widths span 3 and the bends on each side of 90° span 80, so these count alike. */
const DEGREES_PER_WIDTH = 80 / 3;

/** The nearest that was measured on the same side of 90°, as the two sides have different proofs. */
function nearest(traces: Trace[], order: WorkOrder): Trace {
  const { bend, exitWidth } = corridorOf(order as EncloseRequest);
  const distance = (trace: Trace) =>
    trace.degrees > 90 === isObtuse(bend)
      ? Math.abs(trace.degrees - Number(degreesOf(bend).toFixed(6))) +
        DEGREES_PER_WIDTH * Math.abs((trace.exitWidth ?? 1) - toDouble(exitWidth))
      : Number.POSITIVE_INFINITY;
  const found = traces.reduce((best, trace) => (distance(trace) < distance(best) ? trace : best));
  if (Number.isFinite(distance(found))) return found;
  throw new Error(`no corner was measured on the same side of 90° as ${degreesOf(bend).toFixed(1)}°`);
}

/** A measured search is one step on this problem, and carries its size in its strategy. */
const SEARCH = beginSearch({
  angles: [[3, 4, 5]],
  mirroredAngles: [],
  final: { min: [1, 0, 1], max: [1, 0, 1] },
});
type Sized<Value> = Value & { size: JobSize };

function standIn(name: string, id: string, round: string, size: JobSize): Job {
  if (name !== 'search')
    return { kind: 'task', id, round, name, input: size, needs: { seconds: size[4] / 1000, megabytes: 0 } };
  const { problem, method, priority, split } = SEARCH.job;
  const strategy: Sized<SearchJob['strategy']> = { method, priority, split, size };
  return { kind: 'search', id, round, problem, goal: { target: '6' }, strategy };
}

/** A plan whose rounds are those of a trace. */
function replayTrace({ rounds, assemblyMs }: Trace, ended: Set<string>) {
  const isDone = rounds.map((_, round) => ended.has(`${round} 0`));
  const open = rounds.flatMap(({ name, after, jobs }, round) =>
    isDone[round] || (after >= 0 && !isDone[after])
      ? []
      : jobs.map((size, place) => standIn(name, `${round} ${place}`, `${round}`, size)),
  );
  const part: Part = {
    ...{ statement: '', assumptions: [], lemmas: [], leaves: 0, seconds: 0, notices: [] },
    status: open.length > 0 ? 'running' : 'certified',
    assembly: { header: { claim: { kind: 'bound' }, lemmas: [] }, sections: [] },
  };
  const replayMs = (rounds[isDone.lastIndexOf(true)]?.replayMs ?? 0) + (open.length > 0 ? 0 : assemblyMs);
  const outcomes = rounds.flatMap(({ jobs }, round) => (isDone[round] ? jobs : []));
  return { open, part, replayMs, stageBytes: outcomes.reduce((sum, size) => sum + size[3], 0) };
}

function traceEngine(traces: Trace[], clock: Clock): Partial<Engine> {
  return {
    async replay(order, outcomes) {
      // The padding has done its work in the table, and would only slow the simulation in the stage.
      for (const [, outcome] of outcomes) if ('value' in outcome) outcome.value = 0;
      const { open, part, replayMs, stageBytes } = replayTrace(
        nearest(traces, order),
        new Set(outcomes.map(([id]) => id)),
      );
      await clock.sleep(replayMs + (2 * stageBytes) / UPLOAD_BYTES_PER_MS);
      return { open, parts: [part] };
    },
    beginSearch: (_, strategy) => ({
      ...SEARCH,
      job: { ...SEARCH.job, size: (strategy as Sized<object>).size },
    }),
    checkRoot: () => undefined,
    async step({ job, threshold }) {
      const [workMs, , bytes] = (job as Sized<typeof job>).size;
      await clock.sleep(workMs + bytes / UPLOAD_BYTES_PER_MS);
      return { piece: new Uint8Array(1), open: [], threshold, nodes: 1, leaves: 1 };
    },
    checkStep: ({ job }) => clock.sleep((job as Sized<typeof job>).size[1]),
    async runTask({ input }) {
      const [workMs, , bytes, resultBytes] = input as JobSize;
      await clock.sleep(workMs + (bytes + resultBytes) / UPLOAD_BYTES_PER_MS);
      const value = ' '.repeat(Math.min(resultBytes, LONGEST_RESULT));
      return { outcome: { value, seconds: 0 }, piece: bytes > 0 ? new Uint8Array(1) : undefined };
    },
    async checkTask({ input }) {
      await clock.sleep((input as JobSize)[1]);
      return { context: '', report: { kind: 'sofa' } };
    },
    checkAssembly: async () => ({ statement: '', assumptions: [] }),
  };
}

type Chain = { name: string; seconds: number }[];

export const secondsOf = (chain: Chain): number => chain.reduce((sum, { seconds }) => sum + seconds, 0);

/** A bend's longest chain of rounds, each as long as its slowest job. No number of workers shortens it. */
export function chainOf({ rounds }: Trace): Chain {
  const chains: Chain[] = [];
  for (const { name, after, replayMs, jobs } of rounds) {
    const slowestMs = Math.max(...jobs.map(([workMs, checkMs]) => workMs + checkMs));
    chains.push([...(chains[after] ?? []), { name, seconds: (slowestMs + replayMs) / 1000 }]);
  }
  return chains.reduce((longest, chain) => (secondsOf(chain) > secondsOf(longest) ? chain : longest));
}

export function totalsOf(traces: Trace[]) {
  const jobs = traces.flatMap(({ rounds }) => rounds.flatMap((round) => round.jobs));
  const [workMs, checkMs, bytes] = [0, 1, 2].map((column) =>
    jobs.reduce((sum, size) => sum + size[column], 0),
  );
  return {
    jobs: jobs.length,
    searchSeconds: workMs / 1000,
    coreSeconds: (workMs + checkMs) / 1000,
    gigabytes: bytes / 2 ** 30,
  };
}

/** A sweep whose every task hangs until its worker is ended. The dollars are the true bill. */
export async function simulateHanging(traces: Trace[], bends: number[], workers: number, dollars: number) {
  const stack = new SimulatedStack(workers, (clock) => ({
    ...traceEngine(traces, clock),
    runTask: () => new Promise(() => undefined),
  }));
  const { clock, fleet } = stack;
  const input = { prove: { enclose: '0.001', bend: bends } };
  const report = await clock.runUntil(stack.execute('hanging', input, { dollars }));
  while (!fleet.isIdle) await clock.runUntil(clock.sleep(1000));
  return { report, mostBusy: fleet.mostBusy, ...stack.bill(0) };
}

export interface SweepFleet {
  workers: number;
  /** As if there were no ramp. */
  isWarm?: boolean;
  secondsPerBundle?: number;
}

/** The corners of one run. */
export interface Sweep {
  bend: number[] | string;
  exitWidth?: string;
}

/** Sweeps that start together on one stack. Each corner has the jobs of the nearest one that was measured. */
export async function simulateSweeps(
  traces: Trace[],
  sweeps: Sweep[],
  { workers, isWarm, secondsPerBundle }: SweepFleet,
) {
  const stack = new SimulatedStack(workers, (clock) => traceEngine(traces, clock));
  const { clock, fleet, table } = stack;
  if (isWarm) fleet.keepWarm();
  // The gap only names the request: the traces decide the jobs.
  const requests = sweeps.map((sweep) => ({ enclose: '0.1', ...sweep }));
  const used = requests
    .flatMap((request) => (checkRequest(request) as CheckedSweep).bends)
    .map(({ request }) => nearest(traces, request));
  const reports = await clock.runUntil(
    Promise.all(
      requests.map((prove, place) =>
        stack.execute(`sweep-${place}`, { prove, tuning: { secondsPerBundle } }),
      ),
    ),
  );
  const totals = totalsOf(used);
  const done = reports.reduce((sum, { jobs }) => sum + (jobs?.done ?? 0), 0);
  if (reports.some(({ status }) => status !== 'certified') || done !== totals.jobs)
    throw new Error('the run lost or repeated jobs');
  const seconds = Math.max(...reports.map((report) => report.seconds));
  return {
    reports,
    corners: used.length,
    seconds,
    estimatedDollars: reports.reduce((sum, report) => sum + report.estimatedDollars, 0),
    ...totals,
    efficiency: totals.coreSeconds / (workers * seconds),
    billedShare: (1000 * totals.coreSeconds) / fleet.billedMs,
    lastCheckShare: used.reduce((sum, { assemblyMs }) => sum + assemblyMs, 0) / fleet.billedMs,
    mostBusy: fleet.mostBusy,
    messages: fleet.invocations,
    peakWriteUnits: table.writeUnits.peak,
    throttledWrites: table.throttledWrites,
    peakWrites: table.writes.peak,
    peakReads: Math.ceil(table.reads.peak),
    ...stack.bill(totals.gigabytes),
  };
}
