import type { Header } from '../../kernel';
import { InputError } from '../../profile/errors';
import { notesOf } from '../../search/state';
import { encodeCertificate, frame } from '../../theorems/results/encode';
import { type Batch, childIds, type DoneBatch, rootOf } from '../ledger/batches';
import { Entries } from '../ledger/entries';
import { readHistory } from '../ledger/history';
import { Objects, type PartResult, type Source, unframe } from '../ledger/objects';
import { type PartEntry, partIdsOf } from '../ledger/parts';
import { isTheorem, type Run, type SearchRun, type TheoremRun } from '../ledger/runs';
import type { Bucket, Storage } from '../stores';

const DOWNLOADS_AT_ONCE = 8;

/** Keeps what an earlier download has brought. */
export interface Shelf {
  find(name: string): Promise<Uint8Array | undefined>;
  /** Is told once the reader of the certificate has taken all of these bytes. */
  onTaken(name: string, bytes: Uint8Array): Promise<void>;
}

/**
 * Pieces that follow each other in a certificate and lie in one object: all of its pieces, or those at some
 * places.
 */
interface Lot {
  key: string;
  places?: number[];
}

const nameOf = ({ key, places }: Lot): string => (places ? `${key}#${places}` : key);

/** The bytes that the lot takes in a certificate. */
async function bytesOf(bucket: Bucket, { key, places }: Lot): Promise<Uint8Array> {
  const bytes = await bucket.get(key);
  if (!places) return bytes;
  const pieces = [...unframe(bytes)];
  return Buffer.concat(places.map((place) => frame(pieces[place])));
}

/** The commits of a closed tree, depth first, which keeps few boxes open in the verifier. */
async function* commitsOf(entries: Entries, root: string): AsyncGenerator<DoneBatch> {
  const readDone = async (ids: string[]) =>
    (await entries.readMany<Batch>(ids)).map((batch, place) => {
      if (batch?.state === 'done') return batch;
      throw new Error(`the ledger has no commit for batch ${ids[place]}`);
    });
  const stack = await readDone([root]);
  for (let batch = stack.pop(); batch; batch = stack.pop()) {
    yield batch;
    stack.push(...(await readDone(childIds(batch))));
  }
}

async function* lotsOf({ table, bucket }: Storage, runId: string, sources: Source[]): AsyncGenerator<Lot> {
  const keyOf = (attempt: string) => new Objects(bucket, runId).keyOf(attempt, 'pieces');
  let places: number[] = [];
  for (const [index, { kind, attempt, piece = 0 }] of sources.entries()) {
    if (kind === 'search') {
      for await (const batch of commitsOf(new Entries(table, runId), rootOf(attempt)))
        if (batch.hasPieces) yield { key: keyOf(batch.attempt) };
      continue;
    }
    places.push(piece);
    if (sources[index + 1]?.attempt === attempt) continue;
    yield { key: keyOf(attempt), places };
    places = [];
  }
}

/** The pieces of one section, in the order in which a verifier takes them. */
export async function* piecesOf(
  storage: Storage,
  runId: string,
  sources: Source[],
  shelf?: Shelf,
): AsyncGenerator<Uint8Array> {
  const downloads: [string, Promise<Uint8Array>][] = [];
  const obtain = async (lot: Lot) => (await shelf?.find(nameOf(lot))) ?? bytesOf(storage.bucket, lot);
  async function* takeOldest(): AsyncGenerator<Uint8Array> {
    const [[name, download]] = downloads.splice(0, 1);
    const bytes = await download;
    yield* unframe(bytes);
    await shelf?.onTaken(name, bytes);
  }
  for await (const lot of lotsOf(storage, runId, sources)) {
    const download = obtain(lot);
    // A failure surfaces when its turn comes.
    download.catch(() => undefined);
    if (downloads.push([nameOf(lot), download]) === DOWNLOADS_AT_ONCE) yield* takeOldest();
  }
  while (downloads.length > 0) yield* takeOldest();
}

/** What the plan said of a part at its end, if it has ended. */
async function resultOfPart(
  { table, bucket }: Storage,
  run: TheoremRun,
  place: number,
): Promise<PartResult | undefined> {
  const part = await new Entries(table, run.id).read<PartEntry>(partIdsOf(run)[place]);
  return part?.state === 'done' ? new Objects(bucket, run.id).read(part.attempt, 'result') : undefined;
}

async function layoutOfSearch({ table }: Storage, run: SearchRun): Promise<PartResult['certificate']> {
  const { id, status, proof, job, seed } = run;
  if (status !== 'certified' || !proof) return undefined;
  const notes = notesOf({ ...run, history: await readHistory(table, id) });
  const lemma = { problem: job.problem, method: job.method, floor: job.floor, bound: proof.bound, notes };
  const header: Header = { claim: { kind: 'bound' }, lemmas: [lemma] };
  return { header, sections: [[{ kind: 'search', attempt: seed }]] };
}

export interface StoredCertificate {
  header: Header;
  stream(shelf?: Shelf): AsyncIterable<Uint8Array>;
}

/**
 * @param place Of the bend, in a sweep.
 * @throws InputError unless the run, or that bend, is certified.
 */
export async function certificateOf(storage: Storage, run: Run, place = 0): Promise<StoredCertificate> {
  const layout = isTheorem(run)
    ? (await resultOfPart(storage, run, place))?.certificate
    : await layoutOfSearch(storage, run);
  if (!layout || run.status === 'deleting')
    throw new InputError(`run ${run.id} has no certificate: its status is ${run.status}, not certified`);
  const { header, sections } = layout;
  return {
    header,
    stream: (shelf) =>
      encodeCertificate(header, (section) => piecesOf(storage, run.id, sections[section], shelf)),
  };
}
