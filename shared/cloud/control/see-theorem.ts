import pMap from 'p-map';
import { pointsNoun, pointText } from '../../theorems/requests/sweep-point';
import { searchSecondsLeft } from '../forecast';
import { type Bounds, greatestBounds } from '../ledger/bounds';
import { Entries } from '../ledger/entries';
import { noteBounds } from '../ledger/history';
import { type JobEntry, type SeenSearch, seeSearches } from '../ledger/jobs';
import {
  jobIdsOf,
  type PartEntry,
  partIdsOf,
  reasonOf,
  roundKey,
  type StoredRound,
  statusOf,
} from '../ledger/parts';
import { pointsOf, type TheoremRun } from '../ledger/runs';
import { frontierOf } from '../ledger/search';
import type { Services } from '../services';
import { partSoFar } from '../so-far';

/** A check must stay short, and a history is only for pictures. */
const MOST_SAMPLED_SEARCHES = 64;
const SAMPLES_AT_ONCE = 16;
const MOST_NAMED_BENDS = 3;

type Searches = Map<string, SeenSearch>;

const roundsOf = (part: PartEntry | undefined): StoredRound[] =>
  (part?.state === 'open' && part.rounds) || [];

/** The searches that are under way. Their bounds also go into their histories. */
async function sampleSearches(
  { table, now }: Services,
  run: TheoremRun,
  rounds: StoredRound[],
): Promise<Searches> {
  const seen = await seeSearches(
    new Entries(table, run.id),
    rounds.flatMap((round) => round.searches),
  );
  await pMap(
    [...seen].slice(0, MOST_SAMPLED_SEARCHES),
    ([id, { search, root }]) =>
      noteBounds(table, `${run.id}/${id}`, {
        witness: search.witness,
        upperBound: frontierOf(search, root),
        seconds: (search.before?.seconds ?? 0) + (now() - search.begunAt) / 1000,
      }),
    { concurrency: SAMPLES_AT_ONCE },
  );
  return seen;
}

/** The best witness and the frontier maximum of these parts' lemmas. A search not yet begun has no bound. */
function frontierOfParts(parts: (PartEntry | undefined)[], searches: Searches): Bounds {
  const seen = parts.flatMap(roundsOf).flatMap((round) => round.searches.map((id) => searches.get(id)));
  const frontier = greatestBounds([
    ...parts.map((part) => part?.standing?.frontier ?? {}),
    ...seen.flatMap((each) =>
      each ? { lowerBound: each.search.witness.area, upperBound: frontierOf(each.search, each.root) } : [],
    ),
  ]);
  return seen.includes(undefined) ? { lowerBound: frontier.lowerBound } : frontier;
}

/** A bend that has no plan yet is taken to be like those that have one. */
function coreSecondsLeft(run: TheoremRun, parts: (PartEntry | undefined)[], searches: Searches): number {
  const sum = (amounts: number[]) => amounts.reduce((total, amount) => total + amount, 0);
  const planned = parts.flatMap((part) => (part?.standing?.highestBound && part.standing.taskSeconds) || []);
  const typical = sum(planned.map(({ done, left }) => done + left)) / Math.max(1, planned.length);
  const ofTasks = parts.map((part) => {
    if (statusOf(part, run) !== 'running') return 0;
    const { highestBound, taskSeconds: { done = 0, left = 0 } = {} } = part?.standing ?? {};
    return highestBound ? left : Math.max(left, typical - done);
  });
  const expected = [...searches.values()].flatMap((search) => search.expected ?? []);
  const endedNodes = sum(parts.map((part) => part?.standing?.nodes ?? 0));
  return sum(ofTasks) + searchSecondsLeft(expected, Math.max(0, run.usage.nodes - endedNodes));
}

async function countJobs({ table }: Services, run: TheoremRun, rounds: StoredRound[], recorded: number) {
  const counters = await table.getMany<{ ended: number }>(rounds.map(({ name }) => roundKey(run.id, name)));
  // A round of one bundle has no counter.
  const lone = rounds.filter((round) => round.searches.length === 0 && jobIdsOf(round).length === 1);
  const bundles = await new Entries(table, run.id).readMany<JobEntry>(lone.flatMap(jobIdsOf));
  const whole = new Set(lone.filter((_, place) => bundles[place]?.state === 'done'));
  const jobs = { done: recorded, open: 0 };
  for (const [place, round] of rounds.entries()) {
    const size = round.jobs ?? jobIdsOf(round).length;
    const ended = whole.has(round) ? size : Math.min(size, counters[place]?.value.ended ?? 0);
    jobs.done += ended;
    jobs.open += size - ended;
  }
  return jobs;
}

/** How the run ends, once every part has ended or been given up. */
function verdictOn(run: TheoremRun, parts: (PartEntry | undefined)[]): Partial<TheoremRun> {
  const statuses = parts.map((part) => statusOf(part, run));
  if (statuses.includes('running')) return {};
  const isFinal = parts.every((part) => part?.state === 'done') || undefined;
  const reasons = parts.map((part) => reasonOf(part, run));
  const points = pointsOf(run);
  if (!points) {
    const isBadInput = parts[0]?.standing?.failure?.badInput || undefined;
    return { status: statuses[0], reason: reasons[0], isFinal, isBadInput };
  }
  const unproved = points.flatMap((point, place) =>
    statuses[place] === 'certified'
      ? []
      : `bend ${point.width ? pointText(point) : point.bend}: ${reasons[place]}`,
  );
  if (unproved.length === 0) return { status: 'certified', isFinal };
  const named = unproved.slice(0, MOST_NAMED_BENDS).join('; ');
  const reason = `${unproved.length} of ${parts.length} ${pointsNoun(points)} are not proved (${named})`;
  return { status: isFinal ? 'stopped' : 'failed', reason, isFinal };
}

/** The bounds and the jobs of a run on a request, and its end if it has come. */
export async function seeTheorem(services: Services, run: TheoremRun): Promise<Partial<TheoremRun>> {
  const parts = await new Entries(services.table, run.id).readMany<PartEntry>(partIdsOf(run));
  const rounds = parts.flatMap(roundsOf);
  const recorded = parts.reduce((sum, part) => sum + (part?.standing?.jobsDone ?? 0), 0);
  const searches = await sampleSearches(services, run, rounds);
  return {
    frontier: frontierOfParts(parts, searches),
    soFar: greatestBounds(
      parts.map((part, place) => partSoFar(run, place, part?.standing, frontierOfParts([part], searches))),
    ),
    jobs: await countJobs(services, run, rounds, recorded),
    coreSecondsLeft: coreSecondsLeft(run, parts, searches),
    ...verdictOn(run, parts),
  };
}
