// Does an order's jobs one by one in this process, and measures them.

import { Checkpoint } from '../../shared/local/checkpoints/checkpoint';
import { searchOnThreads } from '../../shared/local/search';
import { Pool } from '../../shared/local/threads/pool';
import { ladderWorkload, timeFigureOf, type Workload } from '../../shared/theorems/jobs/effort-model';
import type { JobId, Outcome, SearchJob } from '../../shared/theorems/jobs/jobs';
import { runTask, workloadOf } from '../../shared/theorems/jobs/tasks';
import { Agenda, type Part, type WorkOrder } from '../../shared/theorems/proofs/agenda';
import type { Measurement } from './fit';
import type { Trial } from './orders';

interface DoneTask extends Workload {
  seconds: number;
  bytes: number;
  /** The most that the process had held when the task ended. */
  megabytes: number;
  /** The indexes of the lemmas that waited for it. */
  lemmas: Set<number>;
}

/** A lemma that is proved sooner costs next to nothing, and would rule a fit to the relative error. */
const FEWEST_TASKS = 20;

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const mean = (values: number[]): number => sum(values) / values.length;

function groupsOf(tasks: DoneTask[], keyOf: (task: DoneTask) => unknown[]): DoneTask[][] {
  const keys = tasks.map((task) => String(keyOf(task)));
  return [...new Set(keys)].map((key) => tasks.filter((_, index) => keys[index] === key));
}

/** Trees are estimated by sampling and not by the model, but the order needs them to end. */
const search = (order: WorkOrder, job: SearchJob): Promise<Outcome> =>
  Pool.use(1, (pool) =>
    Checkpoint.use(
      { order, identity: order },
      {},
      async (checkpoint) => {
        const { signal } = new AbortController();
        return (await searchOnThreads(job, {
          pool,
          checkpoint,
          saved: checkpoint.searchOf(job.id),
          signal,
        })) as Outcome;
      },
      () => false,
    ),
  );

async function follow(
  order: WorkOrder,
  mostTasks: number,
): Promise<{ part: Part; done: Map<JobId, DoneTask> }> {
  const agenda = new Agenda(order);
  const done = new Map<JobId, DoneTask>();
  while (agenda.open.length > 0 && done.size < mostTasks) {
    const [job] = agenda.open;
    if (job.kind === 'search') {
      agenda.finish(job.id, await search(order, job));
      continue;
    }
    // A worker reads its input afresh, so it gains nothing from what is remembered by an object's identity.
    const copy = structuredClone(job);
    const before = process.cpuUsage();
    const { outcome, piece } = runTask(copy);
    const { user, system } = process.cpuUsage(before);
    done.set(job.id, {
      ...workloadOf(job),
      seconds: (user + system) / 1e6,
      bytes: piece?.length ?? 0,
      megabytes: process.resourceUsage().maxRSS / 1024,
      lemmas: new Set(
        agenda.parts[0].lemmas.flatMap(({ jobs }, index) => (jobs.includes(job.id) ? [index] : [])),
      ),
    });
    agenda.finish(job.id, outcome);
  }
  return { part: agenda.parts[0], done };
}

/** The mean of like tasks whose sizes are within a factor of 2, since a ladder has hundreds. */
const timesOf = (tasks: DoneTask[]): Measurement[] =>
  groupsOf(tasks, ({ kind, rung, families, size }) => [
    kind,
    rung,
    families,
    Math.floor(Math.log2(size)),
  ]).map((group) => {
    const [{ kind, families, bytes }] = group;
    const seconds = mean(group.map((task) => task.seconds));
    const figures = { [timeFigureOf(group[0])]: seconds, ...(kind === 'sofa' && { bytes }) };
    return { kind, families, size: Math.round(mean(group.map(({ size }) => size))), figures };
  });

/** The peak is put down to each kind's largest task. As in a warm worker, it includes earlier garbage. */
const peaksOf = (tasks: DoneTask[]): Measurement[] =>
  groupsOf(tasks, ({ kind }) => [kind]).map((group) => {
    const { kind, families, size } = group.reduce((most, task) => (task.size > most.size ? task : most));
    return { kind, families, size, figures: { megabytes: group[group.length - 1].megabytes } };
  });

/** Lemmas that share a task share its cost, so that their efforts add up to the whole. */
function laddersOf(
  { lemmas, assembly, failure, statement }: Part,
  done: Map<JobId, DoneTask>,
): Measurement[] {
  if (!assembly) throw new Error(failure?.failure ?? statement);
  return lemmas.flatMap(({ method, problem, leaves }, index) => {
    if (method !== 'ridge' && method !== 'second-order') return [];
    const own = [...done.values()].filter((task) => task.lemmas.has(index));
    const pieceBytes = sum(assembly.sections[index].map((id) => done.get(id)?.bytes ?? 0));
    const figures = {
      tasks: sum(own.map((task) => 1 / task.lemmas.size)),
      leaves,
      coreSeconds: sum(own.map((task) => task.seconds / task.lemmas.size)),
      bytes: pieceBytes + JSON.stringify(assembly.header.lemmas[index]).length,
    };
    return [{ ...ladderWorkload(method, problem), figures }];
  });
}

/** The peak memory is that of the process, so each order needs a new one. */
export async function measureOrder({ order, mostTasks, onlyLadders }: Trial): Promise<Measurement[]> {
  const { part, done } = await follow(order(), mostTasks ?? Number.POSITIVE_INFINITY);
  if (onlyLadders) return laddersOf(part, done).filter(({ figures }) => (figures.tasks ?? 0) >= FEWEST_TASKS);
  const tasks = [...done.values()];
  return [...(mostTasks ? [] : laddersOf(part, done)), ...timesOf(tasks), ...peaksOf(tasks)];
}
