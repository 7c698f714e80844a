import { appendFile, open, rm, stat, truncate } from 'node:fs/promises';
import { frame } from '../../theorems/results/encode';
import { writingTo } from '../files';
import type { CheckpointFolder } from './folder';
import type { Extent } from './saved';

/**
 * The pieces in a checkpoint's folder. Files only grow, each by one writer. Without a folder nothing is
 * stored.
 */
export class PieceFiles {
  private readonly unflushed = new Set<string>();

  private constructor(
    private readonly folder: CheckpointFolder | undefined,
    private nextFile: number,
  ) {}

  /**
   * Drops whatever was written after the last save.
   * @throws InputError if a file lacks some of the saved extents.
   */
  static async open(folder: CheckpointFolder | undefined, saved: Extent[]): Promise<PieceFiles> {
    const lengths = new Map<number, number>();
    for (const { file, end } of saved) lengths.set(file, Math.max(end, lengths.get(file) ?? 0));
    if (folder) {
      for (const [file, length] of lengths) {
        const path = folder.piecesPath(file);
        const size = (await stat(path).catch(() => undefined))?.size ?? 0;
        if (size < length) throw folder.damaged(`${file}.pieces is too short`);
        if (size > length) await truncate(path, length);
      }
      for (const file of await folder.piecesNumbers())
        if (!lengths.has(file)) await rm(folder.piecesPath(file));
    }
    return new PieceFiles(folder, Math.max(-1, ...lengths.keys()) + 1);
  }

  /** An empty extent at the start of a new file. */
  begin(): Extent {
    return { file: this.nextFile++, start: 0, end: 0 };
  }

  /** Writes a piece after an extent that ends its file. @returns the longer extent. */
  async append(extent: Extent, piece: Uint8Array): Promise<Extent> {
    if (!this.folder || piece.length === 0) return extent;
    const [path, framed] = [this.folder.piecesPath(extent.file), frame(piece)];
    await writingTo(path, () => appendFile(path, framed));
    this.unflushed.add(path);
    return { ...extent, end: extent.end + framed.length };
  }

  async *read({ file, start, end }: Extent): AsyncGenerator<Uint8Array> {
    if (!this.folder || start === end) return;
    const handle = await open(this.folder.piecesPath(file));
    try {
      for (let position = start; position < end; ) {
        const { buffer: count } = await handle.read(Buffer.alloc(4), 0, 4, position);
        const length = count.readUInt32BE();
        if (position + 4 + length > end)
          throw this.folder.damaged(`${file}.pieces has a piece that overruns`);
        yield (await handle.read(Buffer.alloc(length), 0, length, position + 4)).buffer;
        position += 4 + length;
      }
    } finally {
      await handle.close();
    }
  }

  /** Makes sure that all that was appended is on the disk. */
  async flush(): Promise<void> {
    const paths = [...this.unflushed];
    this.unflushed.clear();
    for (const path of paths) {
      await writingTo(path, async () => {
        const handle = await open(path, 'a');
        await handle.sync().finally(() => handle.close());
      });
    }
  }

  async remove(file: number): Promise<void> {
    if (!this.folder) return;
    const path = this.folder.piecesPath(file);
    this.unflushed.delete(path);
    await rm(path, { force: true });
  }
}
