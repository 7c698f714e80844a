import { theoremText } from '../kernel/claims/statement';
import { type Exact, exactText, fromExact, toDouble } from '../kernel/exact/rational';
import { isObtuse } from '../kernel/problem/angle';
import { bendOf, hallwayCount, type Problem, problemText } from '../kernel/problem/problem';
import { spread } from '../pictures/thin';
import { InputError, messageOf } from '../profile/errors';
import { highest } from '../search/goal';
import { clamp } from '../search/grid';
import { estimateDollars, type KeepingCost, keepingCost } from '../theorems/jobs/cost';
import { type Effort, estimateLadder, estimateSofa } from '../theorems/jobs/effort-model';
import { Replay, type Work } from '../theorems/jobs/work';
import { methodFor, purposeOf } from '../theorems/planning/method';
import { lemmaTargetOf, type Plan } from '../theorems/planning/plan';
import {
  claimOutlined,
  type Outline,
  outlineOf,
  roughOutlineOf,
  sofaTaskOf,
} from '../theorems/proofs/outline';
import {
  type CheckedRequest,
  type CheckedSweep,
  type EncloseRequest,
  pointOf,
  type SingleRequest,
} from '../theorems/requests/request';
import { pointsNoun, pointText, type SweepPoint } from '../theorems/requests/sweep-point';
import { Pool } from './threads/pool';
import { TimeLimit } from './time-limit';
import type { WorkOptions } from './work-options';

/** Of any request. Expect it to be off by a factor of two or so. */
export interface AnyEstimate extends Effort, KeepingCost {
  /** What would be proved. */
  statement: string;
  /** A lower bound has none, and a sweep has no one plan. */
  plan?: Plan;
  /** For each lemma of the plan. */
  lemmas: Effort[];
  /** Of a sweep. Only a few are planned. One that cannot be has a `reason`, and counts for nothing. */
  bends?: (Effort & SweepPoint & { statement: string; reason?: string })[];
  /** On this machine's threads. */
  seconds: number;
  /** On AWS, with the stack's default settings. Storing and downloading the certificate come on top. */
  dollars: number;
}

/** Of a request that has one plan. */
export interface Estimate extends AnyEstimate {
  plan: Plan;
}

const effortBy = (figure: (key: keyof Effort) => number): Effort => ({
  tasks: figure('tasks'),
  leaves: figure('leaves'),
  coreSeconds: figure('coreSeconds'),
  bytes: figure('bytes'),
});

/** A plan takes a second or two, and the effort changes slowly with the bend and the exit width. */
const MOST_PLANNED = { inList: 4, eachWayInGrid: 3 };

/** Larger trees need, and can afford, a wider sample. */
const sampleWidth = (hallways: number): number => clamp(Math.round(hallways ** 2 / 4), 2, 128);

/** A lemma that sampling refutes counts as infinite work. */
async function lemmaEffort(
  pool: Pool,
  request: SingleRequest,
  problem: Problem,
  target: Exact,
): Promise<Effort> {
  const method = methodFor(problem, purposeOf(request));
  if (method !== 'chords') return estimateLadder(method, problem);
  const width = sampleWidth(hallwayCount(problem));
  const { nodes, secondsPerNode, bytesPerNode } = await pool.run('estimateLemma', problem, target, width);
  return {
    tasks: 0,
    leaves: Math.ceil(nodes / 2),
    coreSeconds: nodes * secondsPerNode,
    bytes: Math.ceil(nodes * bytesPerNode),
  };
}

function sofaEffort(request: SingleRequest): Effort[] {
  return 'atLeast' in request || request.kind === 'enclose' ? [estimateSofa(sofaTaskOf(request))] : [];
}

function totalOf(
  pool: Pool,
  efforts: Effort[],
): Effort & KeepingCost & Pick<AnyEstimate, 'seconds' | 'dollars'> {
  const total = effortBy((key) => efforts.reduce((sum, effort) => sum + effort[key], 0));
  return {
    ...total,
    seconds: total.coreSeconds / pool.size,
    dollars: estimateDollars(total.coreSeconds, total.tasks),
    ...keepingCost(total.bytes),
  };
}

export async function estimateOutline(
  pool: Pool,
  request: SingleRequest,
  outline: Outline,
): Promise<AnyEstimate> {
  const { plan } = outline;
  const lemmas = plan
    ? await Promise.all(
        plan.problems.map((problem) => lemmaEffort(pool, request, problem, lemmaTargetOf(plan.claim))),
      )
    : [];
  const statement = theoremText(claimOutlined(request, outline));
  return { statement, plan, lemmas, ...totalOf(pool, [...lemmas, ...sofaEffort(request)]) };
}

/** Does work that has no searches, and keeps no pieces. */
async function doTasks<Result extends object>(pool: Pool, work: Work<Result>): Promise<Result> {
  const replay = new Replay(work);
  while (!replay.result) {
    const tasks = replay.open.filter((job) => job.kind === 'task');
    const ends = await Promise.all(tasks.map((task) => pool.run('runTask', task)));
    for (const [index, { outcome }] of ends.entries()) replay.finish(tasks[index].id, outcome);
  }
  return replay.result;
}

/**
 * The ladder's estimate does not look at the area, so a plan that a user gives needs a look at its best
 * shapes.
 */
async function refutedProblem(pool: Pool, { claim, problems }: Plan): Promise<Problem | undefined> {
  const large = problems.filter((problem) => methodFor(problem, 'theorem') !== 'chords');
  const target = toDouble(fromExact(lemmaTargetOf(claim)));
  const verdicts = await Promise.all(large.map((problem) => pool.run('isHopeless', problem, target)));
  return large.find((_, index) => verdicts[index]);
}

async function estimateSingle(pool: Pool, request: SingleRequest): Promise<AnyEstimate> {
  // An enclosure's plan depends on its sofa, so that is found, but a lower bound alone needs no work.
  const outline = request.kind === 'at-least' ? {} : await doTasks(pool, outlineOf(request));
  const estimate = await estimateOutline(pool, request, outline);
  const { plan, lemmas } = estimate;
  const refuted =
    plan?.problems.find((_, index) => !Number.isFinite(lemmas[index].leaves)) ??
    (request.kind === 'plan' ? await refutedProblem(pool, request.plan) : undefined);
  if (!plan || !refuted) return estimate;
  throw new InputError(
    `the plan cannot succeed: ${problemText(refuted)} is above ${exactText(plan.claim.area)}`,
  );
}

type BendEffort = Effort & { reason?: string };

async function bendEffort(pool: Pool, request: EncloseRequest): Promise<BendEffort> {
  try {
    const estimate = await estimateOutline(pool, request, await doTasks(pool, roughOutlineOf(request)));
    return effortBy((key) => estimate[key]);
  } catch (error) {
    return { ...effortBy(() => 0), reason: messageOf(error) };
  }
}

/** Samples at most `most` of `count` places in a row, evenly spread. */
async function sampled<Sample>(
  count: number,
  most: number,
  sampleAt: (place: number) => Promise<Sample>,
): Promise<{ place: number; sample: Sample }[]> {
  return Promise.all(
    spread([...Array(count).keys()], most).map(async (place) => ({ place, sample: await sampleAt(place) })),
  );
}

/** The effort at a place in a row, from the nearest samples that could be planned. */
function interpolated(samples: { place: number; sample: BendEffort }[], place: number): BendEffort {
  const planned = samples.filter(({ sample }) => !sample.reason);
  const own = samples.find((each) => each.place === place);
  if (own || planned.length === 0) return (own ?? samples[0]).sample;
  const before = planned.findLast((each) => each.place < place) ?? planned[0];
  const after = planned.find((each) => each.place > place) ?? before;
  const share = before === after ? 0 : (place - before.place) / (after.place - before.place);
  return effortBy((key) => {
    const value = before.sample[key] + share * (after.sample[key] - before.sample[key]);
    return key === 'coreSeconds' ? value : Math.round(value);
  });
}

/** Plans a few of the exit widths at a few of the bends, and interpolates between them. */
async function gridEfforts(pool: Pool, all: CheckedSweep['bends']): Promise<BendEffort[]> {
  const columns = all.filter(({ degrees }) => degrees === all[0].degrees).length;
  const rowCount = all.length / columns;
  const most = MOST_PLANNED[columns > 1 && rowCount > 1 ? 'eachWayInGrid' : 'inList'];
  const rows = await sampled(rowCount, most, (row) =>
    sampled(columns, most, (column) => bendEffort(pool, all[row * columns + column].request)),
  );
  return all.map((_, index) => {
    const inColumn = rows.map(({ place, sample }) => ({
      place,
      sample: interpolated(sample, index % columns),
    }));
    return interpolated(inColumn, Math.floor(index / columns));
  });
}

async function estimateSweep(pool: Pool, { bends: all }: CheckedSweep): Promise<AnyEstimate> {
  // The effort jumps at 90°, beyond which the lemmas are of another kind.
  const sides = [false, true]
    .map((isSharp) => all.filter(({ request }) => isObtuse(bendOf(request)) === isSharp))
    .filter((side) => side.length > 0);
  const efforts = (await Promise.all(sides.map((side) => gridEfforts(pool, side)))).flat();
  const within = `The largest area, within ${exactText(highest('0', ...all.map(({ request }) => request.width)))}, for`;
  const bends = all.map(pointOf).map((point, index) => {
    const effort = efforts[index];
    const statement = effort.reason ? 'Nothing would be proved.' : `${within} a bend of ${pointText(point)}.`;
    return { ...point, statement, ...effort };
  });
  return {
    statement: `${within} each of ${bends.length} ${pointsNoun(bends)}.`,
    lemmas: [],
    bends,
    ...totalOf(pool, bends),
  };
}

export type EstimateOptions = Pick<WorkOptions, 'workers' | 'maxSeconds' | 'signal' | 'onNotice'>;

/**
 * Plans a proof and estimates its cost, without running it.
 * @throws InputError if the claim is out of reach, and TimeLimitError after `maxSeconds`.
 */
export async function estimateChecked(
  request: CheckedRequest,
  options: EstimateOptions = {},
): Promise<AnyEstimate> {
  const limit = new TimeLimit(options.maxSeconds);
  return Pool.use(options.workers, (pool) =>
    limit.wait(
      () => (request.kind === 'sweep' ? estimateSweep(pool, request) : estimateSingle(pool, request)),
      options.signal,
    ),
  );
}
