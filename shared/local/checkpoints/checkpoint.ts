import type { Header } from '../../kernel/format/header';
import { InputError } from '../../profile/errors';
import type { JobId, SearchOutcome, TaskOutcome } from '../../theorems/jobs/jobs';
import { Agenda, type WorkOrder } from '../../theorems/proofs/agenda';
import { encodeCertificate } from '../../theorems/results/encode';
import { writeFileWhole } from '../files';
import { CheckpointFolder } from './folder';
import { PieceFiles } from './piece-files';
import { type Extent, extentsOf, freshSaved, type Saved, type SavedSearch, settledIn } from './saved';
import { fromVersion1, type SavedInVersion1 } from './version-1';

export interface CheckpointOptions {
  /** A folder in which to save the work. It is removed when the work is done. */
  checkpoint?: string;
  /** Go on from the checkpoint, if there is one. Otherwise an earlier one is moved to `.previous`. */
  resume?: boolean;
  onNotice?: (notice: string) => void;
}

const SAVE_EVERY_MS = 1000;
/** Saving may take about one part in this many of the time. */
const PAUSE_FACTOR = 100;
const LONGEST_QUOTED_REQUEST = 500;

interface Request {
  order: WorkOrder;
  /** What must stay the same on resuming. */
  identity: unknown;
}

export interface ResumableRequest extends Request {
  /** What an earlier release made of the same command. Its checkpoint goes on as that, with the `notice`. */
  earlier?: Request & { notice: string };
}

/** The outcomes and pieces of an order's jobs. Without a folder it stores nothing. */
export class Checkpoint {
  private readonly startedAt: number;
  private dueAt = performance.now() + SAVE_EVERY_MS;
  private saving = Promise.resolve();
  /** The tasks' pieces share one file. */
  private taskPieces: Extent | undefined;
  /** Files to remove once no saved state names them. */
  private readonly spent: number[] = [];
  private readonly scratch: number[] = [];

  private constructor(
    /** As given, unless the checkpoint is for the request's earlier form. */
    readonly order: WorkOrder,
    readonly saved: Saved,
    readonly pieces: PieceFiles,
    private readonly folder?: CheckpointFolder,
  ) {
    this.startedAt = performance.now() - 1000 * saved.seconds;
  }

  /** Runs `work`, then removes the checkpoint unless the work failed or `keep` says that it can go on. */
  static async use<Result>(
    request: ResumableRequest,
    options: CheckpointOptions & { out?: string },
    work: (checkpoint: Checkpoint) => Promise<Result>,
    keep: (result: Result) => boolean,
  ): Promise<Result> {
    const { checkpoint: path, out } = options;
    const folder = path === undefined ? undefined : await CheckpointFolder.claim(path, out);
    try {
      const reopened = folder && (await reopen(folder, request, options));
      const saved = reopened?.saved ?? freshSaved(JSON.stringify(request.identity));
      const checkpoint = new Checkpoint(
        reopened?.order ?? request.order,
        saved,
        await PieceFiles.open(folder, extentsOf(saved)),
        folder,
      );
      const result = await work(checkpoint);
      checkpoint.spent.push(...checkpoint.scratch);
      await (keep(result) ? checkpoint.save() : folder?.empty());
      return result;
    } finally {
      await folder?.release();
    }
  }

  /** On the clock, over all resumptions. */
  get seconds(): number {
    return (performance.now() - this.startedAt) / 1000;
  }

  /** An order's agenda, as far as the saved outcomes take it. */
  agenda(order = this.order): Agenda {
    const { finished } = this.saved;
    const outcomes = Object.entries(finished).map(([id, { outcome }]) => [id, outcome] as const);
    return new Agenda(order, outcomes, settledIn(this.saved));
  }

  /** The entry of a search, which the search keeps up to date. */
  searchOf(id: JobId): SavedSearch {
    this.saved.searches[id] ??= { pieces: this.pieces.begin() };
    return this.saved.searches[id];
  }

  finishSearch(id: JobId, outcome: SearchOutcome): void {
    this.saved.finished[id] = { outcome, pieces: this.searchOf(id).pieces };
    delete this.saved.searches[id];
    if (outcome.status === 'refuted' || outcome.givenUp) this.dropPieces(id);
  }

  async finishTask(id: JobId, outcome: TaskOutcome, piece?: Uint8Array): Promise<void> {
    let pieces: Extent | undefined;
    if (piece) {
      const before = this.taskPieces ?? this.pieces.begin();
      pieces = this.taskPieces = await this.pieces.append({ ...before, start: before.end }, piece);
    }
    this.saved.finished[id] = { outcome, pieces };
  }

  /** Frees the space of the finished searches but these. */
  keepOnlySearches(ids: JobId[]): void {
    for (const [id, { outcome }] of Object.entries(this.saved.finished)) {
      if ('threshold' in outcome && !ids.includes(id)) this.dropPieces(id);
    }
  }

  async saveIfDue(): Promise<void> {
    if (performance.now() >= this.dueAt) await this.save();
  }

  /** Saves follow one another, and each stores the state of one moment. */
  save(): Promise<void> {
    this.dueAt = Number.POSITIVE_INFINITY;
    this.saving = this.saving.then(() => this.write());
    return this.saving;
  }

  /** A file for pieces that no saved state names. It lasts until the work ends. */
  scratchExtent(): Extent {
    const extent = this.pieces.begin();
    this.scratch.push(extent.file);
    return extent;
  }

  /** Where the pieces of finished jobs lie. */
  extentsOf(ids: JobId[]): Extent[] {
    return ids.map((id) => {
      const { pieces } = this.saved.finished[id];
      if (!pieces) throw new Error(`the pieces of the job ${id} were not kept`);
      return pieces;
    });
  }

  /** @param sections For each section, where its pieces lie. */
  writeCertificate(path: string, header: Header, sections: Extent[][]): Promise<void> {
    return writeFileWhole(
      path,
      encodeCertificate(header, (index) => this.piecesAt(sections[index])),
    );
  }

  private async write(): Promise<void> {
    if (!this.folder) return;
    const started = performance.now();
    this.saved.seconds = this.seconds;
    const [json, spent] = [JSON.stringify(this.saved), this.spent.splice(0)];
    await this.pieces.flush();
    await this.folder.writeState(json);
    for (const file of spent) await this.pieces.remove(file);
    this.dueAt = performance.now() + Math.max(SAVE_EVERY_MS, PAUSE_FACTOR * (performance.now() - started));
  }

  private async *piecesAt(extents: Extent[]): AsyncGenerator<Uint8Array> {
    for (const extent of extents) yield* this.pieces.read(extent);
  }

  private dropPieces(searchId: JobId): void {
    const entry = this.saved.finished[searchId];
    if (entry.pieces) this.spent.push(entry.pieces.file);
    entry.pieces = undefined;
  }
}

async function reopen(
  folder: CheckpointFolder,
  request: ResumableRequest,
  { resume, onNotice }: CheckpointOptions,
): Promise<{ order: WorkOrder; saved: Saved } | undefined> {
  if (!(await folder.hasState())) {
    if (resume) onNotice?.(`there is no checkpoint at ${folder.path}, so this starts from the beginning`);
    return undefined;
  }
  if (!resume) {
    const previous = await folder.setAside();
    onNotice?.(`starting afresh; the earlier checkpoint is now at ${previous}`);
    return undefined;
  }
  const { version, state } = await folder.readState();
  const other = (state as Saved | SavedInVersion1).request;
  const found = [request, request.earlier].find((form) => form && JSON.stringify(form.identity) === other);
  if (found) {
    const { order } = found;
    if (found === request.earlier) onNotice?.(request.earlier.notice);
    return { order, saved: version === 1 ? fromVersion1(state as SavedInVersion1, order) : (state as Saved) };
  }
  const quoted = other.length > LONGEST_QUOTED_REQUEST ? `${other.slice(0, LONGEST_QUOTED_REQUEST)}…` : other;
  throw new InputError(`the checkpoint ${folder.path} is for another request: ${quoted}`);
}
