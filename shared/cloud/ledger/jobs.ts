import type { Tally } from '../../search/state';
import type { Expected } from '../forecast';
import { type Batch, expectedOf, rootOf, summaryOf } from './batches';
import type { Done, Entries, Unfinished } from './entries';
import type { Objects } from './objects';
import type { Search } from './search';
import type { Summary } from './summary';
import type { TaskResult } from './task-result';

/** The tasks of one entry, whose pieces lie in one object. */
export interface DoneBundle extends Done {
  kind: 'task';
  /** Long ones are in the bucket instead. */
  results?: TaskResult[];
  /** In place of `results`, in version 1. */
  result?: TaskResult;
}

/** A search whose root box is in the bucket. From here on its batches do the work. */
export interface BegunSearch extends Done, Search {
  kind: 'search';
  begunAt: number;
  /** What earlier work on the problem took. */
  before?: Pick<Tally, 'leaves' | 'nodes' | 'seconds'>;
}

export type JobEntry = Unfinished | DoneBundle | BegunSearch;

export interface SeenSearch {
  search: BegunSearch;
  root: Summary | undefined;
  expected?: Expected;
}

export const isSearch = (job: JobEntry | undefined): job is BegunSearch =>
  job?.state === 'done' && job.kind === 'search';

export async function resultsOf(
  objects: Objects,
  { attempt, results, result }: Omit<DoneBundle, 'state' | 'kind'>,
): Promise<TaskResult[]> {
  return results ?? (result ? [result] : (await objects.read(attempt, 'outcome')).results);
}

/** Where each of these jobs stands, if it is a search that has begun. */
export async function seeSearches(entries: Entries, jobIds: string[]): Promise<Map<string, SeenSearch>> {
  const first = await entries.readMany<JobEntry>(jobIds);
  const begun = jobIds.flatMap((id, place) => {
    const job = first[place];
    return isSearch(job) ? [{ id, root: rootOf(job.attempt) }] : [];
  });
  const roots = await entries.readMany<Batch>(begun.map(({ root }) => root));
  // Read again after the roots, so that each witness is at least the one that its root's thresholds came
  // from.
  const searches = await entries.readMany<BegunSearch>(begun.map(({ id }) => id));
  return new Map(
    begun.map(({ id }, place) => [
      id,
      {
        search: searches[place] as BegunSearch,
        root: summaryOf(roots[place]),
        expected: expectedOf(roots[place]),
      },
    ]),
  );
}
