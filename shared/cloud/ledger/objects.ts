import type { Exact } from '../../kernel/exact/rational';
import type { Header } from '../../kernel/format/header';
import type { OpenBox } from '../../search/types';
import type { Job, JobId, Outcome } from '../../theorems/jobs/jobs';
import type { Part, WorkOrder } from '../../theorems/proofs/agenda';
import { frame } from '../../theorems/results/encode';
import { checkVersion, FORMAT_VERSION, NEWEST } from '../format';
import type { Bucket } from '../stores';
import { isTheorem, type Run } from './runs';
import type { TaskResult } from './task-result';

/** The boxes that one attempt left open, dealt into batches. */
export interface Handoff {
  /** The batch that the attempt worked on. A seed has none. */
  parent?: string;
  /** Within a theorem: the entries of the search's part and job. */
  within?: { part: string; job: string };
  /** Of the batches below; the root's is 0. */
  generation: number;
  threshold: Exact;
  writtenAt: number;
  batches: OpenBox[][];
}

/** Some jobs of one round. */
export interface Pack {
  part: string;
  round: { name: string; tasks: number };
  /** An entry each: one search, or tasks that one worker does in turn. */
  bundles: Job[][];
}

/**
 * Where a job's pieces are: in the object of one attempt, or in the tree of batches that the attempt seeded.
 */
export interface Source {
  kind: Job['kind'];
  attempt: string;
  /** Which of the object's pieces is a task's. Version 1 has an object for each task. */
  piece?: number;
}

export interface EndedJob {
  /** None for a task that its part's worker did. Its result is then in the object of that attempt. */
  entry?: string;
  /** Among the results of its attempt, 0 unless given. */
  place?: number;
  outcome: Outcome;
  source: Source;
  /**
   * Of a search whose every batch was checked and whose root has closed: a digest of its lemma, but for the
   * bound.
   */
  tree?: string;
}

/** All that a part has done so far, from which the plan is replayed. */
export interface Stage {
  order: WorkOrder;
  ended: Record<JobId, EndedJob>;
  /** By the id of their entry. */
  open: Record<string, JobId[]>;
}

export const outcomesOf = ({ ended }: Stage): [JobId, Outcome][] =>
  Object.entries(ended).map(([id, { outcome }]) => [id, outcome]);

export interface PartResult {
  part: Omit<Part, 'assembly'>;
  certificate?: { header: Header; sections: Source[][] };
}

interface Kinds {
  boxes: Handoff;
  orders: { orders: WorkOrder[] };
  jobs: Pack;
  outcome: { results: TaskResult[] };
  stage: Stage;
  result: PartResult;
}

/** In version 1 an entry held one job. */
const FROM_VERSION_1: { [Kind in keyof Kinds]?: (old: never) => Kinds[Kind] } = {
  jobs: ({ jobs, ...pack }: Omit<Pack, 'bundles'> & { jobs: Job[] }) => ({
    ...pack,
    bundles: jobs.map((job) => [job]),
  }),
  outcome: (result: TaskResult) => ({ results: [result] }),
  stage: (stage: Omit<Stage, 'open'> & { open: Record<string, JobId> }) => ({
    ...stage,
    open: Object.fromEntries(Object.entries(stage.open).map(([entry, id]) => [entry, [id]])),
  }),
};

export const runPrefix = (runId: string): string => `v${FORMAT_VERSION}/runs/${runId}/`;

/** The kinds that only work on a run reads. A certificate needs none of them. */
export const SCRATCH_KINDS = ['boxes', 'jobs', 'outcome', 'stage'] satisfies (keyof Kinds)[];

export const isScratch = (key: string): boolean =>
  SCRATCH_KINDS.some((kind) => key.endsWith(`.${kind}.json`));

/** The key of the object that a run wrote first. While that is there, its pieces are taken to be. */
export const firstObjectOf = (bucket: Bucket, run: Run): string =>
  new Objects(bucket, run.id).keyOf(run.seed, isTheorem(run) ? 'orders' : 'boxes');

/** The pieces of one object. Its bytes are just those that the pieces take in a certificate. */
export function* unframe(bytes: Uint8Array): Generator<Uint8Array> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = 0; at < bytes.length; ) {
    const end = at + 4 + view.getUint32(at);
    yield bytes.subarray(at + 4, end);
    at = end;
  }
}

/** One run's objects. Each is named by its attempt, so no delivery overwrites another's. */
export class Objects {
  constructor(
    private readonly bucket: Bucket,
    private readonly runId: string,
    private readonly onScratch?: (bytes: number) => void,
  ) {}

  keyOf(attempt: string, kind: keyof Kinds | 'pieces'): string {
    return `${runPrefix(this.runId)}${attempt}.${kind}${kind === 'pieces' ? '' : '.json'}`;
  }

  write<Kind extends keyof Kinds>(attempt: string, kind: Kind, value: Kinds[Kind]): Promise<void> {
    const key = this.keyOf(attempt, kind);
    const bytes = Buffer.from(JSON.stringify({ version: NEWEST.object, ...value }));
    if (isScratch(key)) this.onScratch?.(bytes.length);
    return this.bucket.put(key, bytes);
  }

  async read<Kind extends keyof Kinds>(attempt: string, kind: Kind): Promise<Kinds[Kind]> {
    const key = this.keyOf(attempt, kind);
    const { version, ...value } = JSON.parse(new TextDecoder().decode(await this.bucket.get(key)));
    checkVersion(version, `the object ${key}`, NEWEST.object);
    return (version === 1 && FROM_VERSION_1[kind]?.(value as never)) || value;
  }

  writePieces(attempt: string, pieces: Uint8Array[]): Promise<void> {
    return this.bucket.put(this.keyOf(attempt, 'pieces'), Buffer.concat(pieces.map(frame)));
  }

  async readPieces(attempt: string): Promise<Uint8Array[]> {
    return [...unframe(await this.bucket.get(this.keyOf(attempt, 'pieces')))];
  }
}
