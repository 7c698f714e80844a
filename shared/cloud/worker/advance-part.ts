import pMap from 'p-map';
import { demand } from '../../kernel/rejection';
import type { Job } from '../../theorems/jobs/jobs';
import type { Part } from '../../theorems/proofs/agenda';
import { taskSecondsLeft } from '../forecast';
import { greatestBounds } from '../ledger/bounds';
import type { EntryClaim } from '../ledger/claim';
import { untouched } from '../ledger/entries';
import { originOf } from '../ledger/entry-id';
import { evidenceIn } from '../ledger/evidence';
import { outcomesOf, type PartResult, type Stage } from '../ledger/objects';
import {
  type DonePart,
  endedJobsOf,
  haltOf,
  hasNews,
  jobIdsOf,
  type OpenPart,
  type PartEntry,
  type Standing,
} from '../ledger/parts';
import type { TheoremRun } from '../ledger/runs';
import { attemptWork } from './attempt';
import { secondsPerBundleOf } from './bundles';
import type { Delivery } from './delivery';
import { endedJobs } from './ended-job';
import { openRounds, refusalOf } from './open-rounds';
import { OwnTasks } from './own-tasks';

/** For replaying a large plan, and checking its header. */
const ADVANCE_SECONDS = 4;
const OBJECTS_AT_ONCE = 16;
const LONGEST_WITNESS = 128;
const MOST_NOTICES = 5;

function standingOf(part: Part, { order, ended }: Stage, open: Job[] = []): Standing {
  const { status, statement, assumptions, failure, lowerBound, upperBound, leaves, lemmas, notices } = part;
  const searches = new Set(open.flatMap(({ kind, id }) => (kind === 'search' ? id : [])));
  const witness = order.kind === 'profile' ? lemmas[0]?.witness : undefined;
  return {
    status,
    statement,
    assumptions,
    failure,
    lowerBound,
    upperBound,
    leaves,
    highestBound: greatestBounds(lemmas).upperBound,
    taskSeconds: { done: Math.round(part.seconds), left: taskSecondsLeft(part, open) },
    nodes: Object.values(ended).reduce(
      (sum, { outcome }) => sum + ('nodes' in outcome ? outcome.nodes : 0),
      0,
    ),
    frontier: greatestBounds(lemmas.filter(({ jobs }) => !searches.has(jobs[0]))),
    notices: notices.slice(-MOST_NOTICES),
    method: order.kind === 'profile' ? lemmas[0]?.method : undefined,
    witness: witness && witness.length <= LONGEST_WITNESS ? witness : undefined,
    jobsDone: Object.keys(ended).length,
  };
}

/**
 * One attempt to take a part further: it records the rounds that have ended, replays the plan, and opens what
 * follows.
 */
class Advance {
  /** The entries of the jobs that this attempt opens. */
  opened: string[] = [];

  constructor(private readonly delivery: Delivery<TheoremRun>) {}

  async perform(claim: EntryClaim): Promise<PartEntry> {
    const { attempt } = claim;
    const part: OpenPart = claim.entry;
    const stage = await this.stageAfter(part);
    const replay = () => this.delivery.services.engine.replay(stage.order, outcomesOf(stage));
    const own = new OwnTasks(this.delivery, claim, stage);
    let { open, parts } = await replay();
    while (await own.doSmallRounds(open)) ({ open, parts } = await replay());
    await own.store();
    return open.length === 0
      ? this.conclude(attempt, stage, parts[0])
      : this.goOn(attempt, part, stage, open, standingOf(parts[0], stage, open));
  }

  private async stageAfter(part: OpenPart): Promise<Stage> {
    const { entries, objects, message } = this.delivery;
    if (part.attempt === undefined) {
      const { attempt: seed, index } = originOf(message.id);
      const order = (await objects.read(seed, 'orders')).orders[index];
      if (!order) throw new Error(`there is no part ${message.id}`);
      return { order, ended: {}, open: {} };
    }
    const [stage, ended] = await Promise.all([
      objects.read(part.attempt, 'stage'),
      endedJobsOf(entries, part),
    ]);
    await pMap(
      ended,
      async ([id, job]) => {
        for (const [place, each] of (await endedJobs(this.delivery, id, job)).entries())
          stage.ended[stage.open[id][place]] = each;
      },
      { concurrency: OBJECTS_AT_ONCE },
    );
    return stage;
  }

  private async goOn(
    attempt: string,
    part: OpenPart,
    stage: Stage,
    jobs: Job[],
    standing: Standing,
  ): Promise<OpenPart> {
    const { services, objects, run } = this.delivery;
    const wanted = new Set(jobs.map(({ id }) => id));
    const kept = (part.rounds ?? []).filter((round) =>
      jobIdsOf(round).some((id) => stage.open[id].some((job) => wanted.has(job))),
    );
    const stillOpen = Object.fromEntries(kept.flatMap(jobIdsOf).map((id) => [id, stage.open[id]]));
    const underWay = new Set(Object.values(stillOpen).flat());
    const fresh = jobs.filter(({ id }) => !underWay.has(id));
    const reason = fresh.map((job) => refusalOf(job, services.worker)).find(Boolean);
    // Nothing else changes, so a resumption finds the same news.
    if (reason) return { ...part, attempts: 0, claimant: undefined, halt: { reason, at: services.now() } };

    const { rounds, packs, open } = openRounds(fresh, this.delivery);
    await Promise.all([
      objects.write(attempt, 'stage', { ...stage, open: { ...stillOpen, ...open } }),
      pMap(packs, ([name, pack]) => objects.write(name, 'jobs', pack), { concurrency: OBJECTS_AT_ONCE }),
    ]);
    this.opened = Object.keys(open);
    // Not before the leg's start, even if this worker's clock is behind.
    const advancedAt = Math.max(services.now(), run.leg.startedAt);
    return { ...untouched(services.now()), attempt, advancedAt, rounds: [...kept, ...rounds], standing };
  }

  /** A part is certified only here, and only once the kernel has accepted the whole. */
  private async conclude(attempt: string, stage: Stage, { assembly, ...part }: Part): Promise<DonePart> {
    const { services, entries, objects } = this.delivery;
    const result: PartResult = { part };
    if (part.status === 'certified') {
      demand(assembly !== undefined, 'the plan has ended without a certificate');
      const { statement, assumptions } = await services.engine.checkAssembly(
        assembly,
        stage.ended,
        evidenceIn(entries, objects),
      );
      result.part = { ...part, statement, assumptions };
      const sections = assembly.sections.map((ids) => ids.map((id) => stage.ended[id].source));
      result.certificate = { header: assembly.header, sections };
    }
    await objects.write(attempt, 'result', result);
    return { state: 'done', attempt, standing: standingOf(result.part, stage) };
  }
}

/**
 * Advances a part for as long as it has news. Others that bring news meanwhile find it claimed, and leave it
 * to this.
 */
export async function advancePart(delivery: Delivery<TheoremRun>): Promise<void> {
  const { services, entries, run, message } = delivery;
  const startedAt = services.now();
  let part = await entries.read<PartEntry>(message.id);
  while (part?.state !== 'done' && !haltOf(part, run) && (await hasNews(entries, run, part))) {
    if (services.now() - startedAt > delivery.lifetimeMs / 10) return delivery.send('part', [message.id]);
    const advance = new Advance(delivery);
    part = await attemptWork<PartEntry>(delivery, {
      secondsFor: () => ADVANCE_SECONDS + secondsPerBundleOf(run),
      perform: (claim) => advance.perform(claim),
      publish: (_, isRepeat) => delivery.send('job', isRepeat ? [] : advance.opened),
    });
    if (!part) return;
  }
}
