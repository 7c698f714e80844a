import pMap from 'p-map';
import { Agenda, type Part } from '../../theorems/proofs/agenda';
import { NOTHING_YET } from '../../theorems/proofs/proof';
import { sweepResult, type TheoremResult, theoremResult } from '../../theorems/results/results';
import { Entries } from '../ledger/entries';
import { Objects, outcomesOf } from '../ledger/objects';
import { haltOf, type PartEntry, partIdsOf } from '../ledger/parts';
import { pointsOf, type TheoremRun } from '../ledger/runs';
import type { Storage } from '../stores';

const PARTS_AT_ONCE = 8;
const NOT_BEGUN: Part = {
  status: 'running',
  statement: NOTHING_YET,
  assumptions: [],
  lemmas: [],
  leaves: 0,
  seconds: 0,
  notices: [],
};

async function partOf(objects: Objects, run: TheoremRun, entry: PartEntry | undefined): Promise<Part> {
  if (entry?.state === 'done') return (await objects.read(entry.attempt, 'result')).part;
  // A sweep's result lists no lemmas, so it needs no replay.
  const stage = entry?.attempt && !run.bends && (await objects.read(entry.attempt, 'stage'));
  const part = stage ? new Agenda(stage.order, outcomesOf(stage)).parts[0] : NOT_BEGUN;
  const failure = haltOf(entry, run);
  return failure ? { ...part, status: 'failed', failure: { failure, badInput: false } } : part;
}

/** What the same request would give on one machine, with its plan and its lemmas. */
export async function readResult({ table, bucket }: Storage, run: TheoremRun): Promise<TheoremResult> {
  const objects = new Objects(bucket, run.id);
  const entries = await new Entries(table, run.id).readMany<PartEntry>(partIdsOf(run));
  const parts = await pMap(entries, (entry) => partOf(objects, run, entry), { concurrency: PARTS_AT_ONCE });
  const points = pointsOf(run);
  return points
    ? sweepResult(parts.map((part, place) => ({ ...part, point: points[place] })))
    : theoremResult(parts[0]);
}
