import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Exact } from '../../kernel/exact/rational';
import type { Lemma, LemmaNotes } from '../../kernel/format/header';
import { type SearchState, type Tally, tallyOf } from '../../search/state';
import type { JobId, SearchOutcome } from '../../theorems/jobs/jobs';
import type { Plan } from '../../theorems/planning/plan';
import { Agenda, type WorkOrder } from '../../theorems/proofs/agenda';
import { type Extent, freshSaved, type Saved, settledIn } from './saved';

/** The file `number.pieces`, as far as it was saved. */
interface Spool {
  number: number;
  bytes: number;
}

interface ProvedLemma {
  lemma: Lemma & { notes: LemmaNotes };
  lowerBound: Exact;
  leaves: number;
  spool: Spool;
}

/**
 * Version 1 proved a plan's lemmas in turn. A run with no goal kept its last round as its one proved lemma.
 */
export interface SavedInVersion1 {
  request: string;
  plan?: Plan;
  proved: ProvedLemma[];
  /** The search under way, or the cloud run that does it, and its pieces. */
  search?: SearchState;
  cloudRun?: string;
  spool: Spool;
}

const extentOf = ({ number, bytes }: Spool): Extent => ({ file: number, start: 0, end: bytes });

function outcomeOf({ lemma, lowerBound, leaves }: ProvedLemma, ofRun?: Tally): SearchOutcome {
  const { floor, bound, notes } = lemma;
  const { witness: point, seconds, history } = notes;
  const tally = ofRun
    ? tallyOf(ofRun)
    : {
        upperBound: bound,
        witness: { point, area: lowerBound },
        leaves,
        nodes: 2 * leaves,
        seconds,
        history,
      };
  return { status: 'certified', floor, threshold: bound, ...tally };
}

/** Files each proved lemma, and the search under way, under the job that the agenda opens for it. */
export function fromVersion1(
  { request, plan, proved, search, cloudRun, spool }: SavedInVersion1,
  order: WorkOrder,
): Saved {
  const saved = freshSaved(request);
  // A proof that was stopped while it was being planned has done nothing yet.
  if (order.kind !== 'profile' && !plan) return saved;
  saved.inherited = { plan };
  const agenda = new Agenda(order, [], settledIn(saved));
  const nextJob = (lemmaIndex: number): JobId | undefined =>
    agenda.parts[0].lemmas[order.kind === 'profile' ? 0 : lemmaIndex]?.jobs[0];

  for (const [index, lemma] of proved.entries()) {
    const id = nextJob(index) as JobId;
    const outcome = outcomeOf(lemma, order.kind === 'profile' ? search : undefined);
    saved.finished[id] = { outcome, pieces: extentOf(lemma.spool) };
    if (order.kind !== 'profile') saved.seconds += outcome.seconds;
    agenda.finish(id, outcome);
  }
  saved.seconds += search?.seconds ?? 0;
  // A run's search is still there after it has been filed as proved, with no boxes and no pieces.
  const isUnderWay = search ? search.open.length > 0 || spool.bytes > 0 : cloudRun !== undefined;
  if (isUnderWay && agenda.open.length > 0) {
    // The pieces of a cloud run are fetched whole, once it has ended.
    const pieces = extentOf(search ? spool : { ...spool, bytes: 0 });
    saved.searches[nextJob(proved.length) as JobId] = { pieces, state: search, cloudRun };
  }
  return saved;
}

/** Whether `prove --cloud` began this checkpoint in version 1, when it started a cloud run for each lemma. */
export async function isLemmaByLemma(folder: string): Promise<boolean> {
  try {
    const { state } = JSON.parse(await readFile(join(folder, 'state.json'), 'utf8'));
    return JSON.parse(state.request).local === false;
  } catch {
    return false;
  }
}
