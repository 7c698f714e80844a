import { createHash } from 'node:crypto';
import { copyFile, readdir, readFile, realpath, rename, rm, rmdir } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { InputError } from '../../profile/errors';
import { fileFault, writeFileWhole, writingTo } from '../files';
import { LOCK_FILE, lock, reserve, unlock } from './lock';

const VERSION = 2;
const STATE = 'state.json';
const OWN_FILE = /^(\d+\.pieces|state\.json(\.\w+\.tmp)?)$/;

const isOwnName = (name: string): boolean => OWN_FILE.test(name) || LOCK_FILE.test(name);

const digestOf = (json: string): string => createHash('sha256').update(json).digest('hex');

/** The one name of a place that has many, such as `ck`, `ck/` and a link to it. The place need not exist. */
async function placeOf(path: string): Promise<string> {
  const full = resolve(path);
  return realpath(path).catch(async () => join(await placeOf(dirname(full)), basename(full)));
}

/** A folder may be a mount point, or a link to another disk. */
async function move(from: string, to: string): Promise<void> {
  await rename(from, to).catch(async (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EXDEV') throw error;
    await copyFile(from, to);
    await rm(from);
  });
}

/** A checkpoint's folder, which one process holds at a time. It never touches a file that is not its own. */
export class CheckpointFolder {
  /** @param path As the user wrote it. */
  private constructor(
    readonly path: string,
    private readonly place: string,
  ) {}

  /**
   * @param out Where the result will be written, which may be in the folder.
   * @throws InputError if the path cannot be written, holds other files, or is in use.
   */
  static async claim(path: string, out?: string): Promise<CheckpointFolder> {
    if (path === '') throw new InputError('cannot write a checkpoint at "": give the path of a folder');
    const folder = new CheckpointFolder(path, await placeOf(path));
    const result = out === undefined ? undefined : await placeOf(out);
    const guest = result !== undefined && dirname(result) === folder.place ? basename(result) : '';
    if (result === folder.place || isOwnName(guest)) {
      throw new InputError(`cannot write ${out}: the checkpoint ${path} needs that path`);
    }
    try {
      await folder.refuseStrangers(guest);
      await folder.lock();
    } catch (error) {
      throw error instanceof InputError
        ? error
        : new InputError(`cannot write a checkpoint at ${path}: ${fileFault(error)}`);
    }
    return folder;
  }

  /** Keeps the folder for this process's next claim, so that no other can take it in between. */
  reserve(): void {
    reserve(this.place);
  }

  piecesPath(number: number): string {
    return this.pathOf(`${number}.pieces`);
  }

  /** The numbers of the files of pieces that are here. */
  async piecesNumbers(): Promise<number[]> {
    const names = await this.ownFiles();
    return names.filter((name) => name.endsWith('.pieces')).map((name) => Number.parseInt(name, 10));
  }

  damaged(what: string): InputError {
    return new InputError(`the checkpoint ${this.path} is damaged: ${what}`);
  }

  async hasState(): Promise<boolean> {
    return (await this.ownFiles()).includes(STATE);
  }

  async readState(): Promise<{ version: number; state: unknown }> {
    const stored = await readFile(this.pathOf(STATE), 'utf8')
      .then(JSON.parse)
      .catch(() => undefined);
    if (typeof stored?.version !== 'number') throw this.damaged(`${STATE} cannot be read`);
    if (stored.version !== 1 && stored.version !== VERSION) {
      throw new InputError(
        `the checkpoint ${this.path} has version ${stored.version}, and this release reads 1 and ${VERSION}`,
      );
    }
    if (stored.sha256 !== digestOf(JSON.stringify(stored.state ?? null)))
      throw this.damaged(`${STATE} does not match its digest`);
    return stored;
  }

  writeState(json: string): Promise<void> {
    return writeFileWhole(
      this.pathOf(STATE),
      `{"version":${VERSION},"sha256":"${digestOf(json)}","state":${json}}`,
    );
  }

  /** Moves what is here to a folder beside it, in place of an older one. @returns that folder. */
  async setAside(): Promise<string> {
    // `ck/` and `ck/.` are `ck`, while `.` and `..` have no name of their own to add to.
    const bare = this.path.replace(/(?<=.)(\/\.?)+$/, '');
    const stem = /(^|\/)\.\.?$/.test(bare) ? this.place : bare;
    const previous = await CheckpointFolder.claim(`${stem}.previous`);
    try {
      await previous.empty();
      for (const name of await this.ownFiles()) {
        await writingTo(previous.path, () => move(this.pathOf(name), previous.pathOf(name)));
      }
    } finally {
      await previous.release();
    }
    return previous.path;
  }

  async empty(): Promise<void> {
    // The state goes first: without it the rest is never read.
    await rm(this.pathOf(STATE), { force: true });
    for (const name of await this.ownFiles()) await rm(this.pathOf(name));
  }

  /**
   * Unlocks the folder, and removes it if it is empty, unless it is the working folder or a link leads to it.
   */
  async release(): Promise<void> {
    await unlock(this.place);
    if (this.place !== process.cwd()) await rmdir(resolve(this.path)).catch(() => undefined);
  }

  private pathOf(name: string): string {
    // Messages keep the user's spelling, but `join` would misread `..` after a link.
    return join(this.path.includes('..') ? this.place : this.path, name);
  }

  /** All but the lock. */
  private async ownFiles(): Promise<string[]> {
    return (await readdir(this.place)).filter((name) => OWN_FILE.test(name));
  }

  private async refuseStrangers(guest: string): Promise<void> {
    // A folder that cannot be read will not take a lock either.
    const names = await readdir(this.place).catch(() => []);
    if (names.every((name) => isOwnName(name) || name.startsWith('.') || name === guest)) return;
    throw new InputError(`${this.path} holds other files, so it cannot be a checkpoint`);
  }

  private async lock(): Promise<void> {
    const holder = await lock(this.place);
    if (!holder) return;
    throw new InputError(
      `the checkpoint ${this.path} is in use by process ${holder.pid}; if it is not, remove ${this.pathOf(holder.file)}`,
    );
  }
}
