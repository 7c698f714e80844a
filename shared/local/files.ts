import { randomUUID } from 'node:crypto';
import { mkdir, open, realpath, rename, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { InputError, messageOf } from '../profile/errors';

/** Why a file operation failed, in the system's words and without the call's details. */
export function fileFault(error: unknown): string {
  const { errno, code } = error as NodeJS.ErrnoException;
  if (code === 'EISDIR') return 'it is a directory';
  return getSystemErrorMap().get(errno ?? 0)?.[1] ?? messageOf(error);
}

/** Runs `write`, and names the path and the cause if the system refuses it. */
export async function writingTo<Result>(path: string, write: () => Promise<Result>): Promise<Result> {
  try {
    return await write();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).errno === undefined) throw error;
    throw new Error(`cannot write ${path}: ${fileFault(error)}`, { cause: error });
  }
}

const scratchBeside = (path: string): string => `${path}.${randomUUID().slice(0, 8)}.tmp`;

/**
 * Finds out before the work whether its result can be saved.
 * @throws InputError if the path is no ordinary file, or its folder is missing, read-only or full.
 */
export async function checkWritable(path: string): Promise<void> {
  if (path === '' || path === '-') throw new InputError(`cannot write to "${path}": give the path of a file`);
  const existing = await stat(path).catch(() => undefined);
  if (existing && !existing.isFile()) {
    throw new InputError(
      `cannot write ${path}: it is ${existing.isDirectory() ? 'a directory' : 'not a regular file'}`,
    );
  }
  if (path.endsWith('/')) throw new InputError(`cannot write ${path}: give the path of a file, not a folder`);
  await tryWriting(path, scratchBeside(path));
}

/**
 * Makes a folder for results if there is none.
 * @throws InputError if the path is a file, or the folder is read-only or full.
 */
export async function checkFolder(path: string): Promise<void> {
  if (path === '' || path === '-')
    throw new InputError(`cannot write to "${path}": give the path of a folder`);
  await mkdir(path, { recursive: true }).catch((error: unknown) => {
    throw new InputError(`cannot make the folder ${path}: ${fileFault(error)}`);
  });
  await tryWriting(path, scratchBeside(join(path, 'probe')));
}

/** @throws InputError if writing `out` would replace one of the inputs. */
export async function refuseOverwrite(out: string, ...inputs: (string | undefined)[]): Promise<void> {
  const [existing, ...others] = await Promise.all(
    [out, ...inputs].map((path) => stat(path ?? '', { bigint: true }).catch(() => undefined)),
  );
  if (existing && others.some((input) => input?.ino === existing.ino && input.dev === existing.dev))
    throw new InputError(`cannot write ${out}: it is an input of this command`);
}

async function tryWriting(path: string, probe: string): Promise<void> {
  try {
    await writeFileWhole(probe, [Buffer.alloc(4096)]);
    await rm(probe);
  } catch (error) {
    throw new InputError(`cannot write ${path}: ${fileFault((error as Error).cause ?? error)}`);
  }
}

/** Writes a file whole or not at all: an earlier file at the path survives any failure. */
export async function writeFileWhole(
  path: string,
  content: string | Iterable<Uint8Array> | AsyncIterable<Uint8Array>,
): Promise<void> {
  const destination = await realpath(path).catch(() => path);
  const scratch = scratchBeside(destination);
  await writingTo(path, async () => {
    const file = await open(scratch, 'wx');
    try {
      for await (const chunk of typeof content === 'string' ? [content] : content)
        await file.writeFile(chunk);
      await file.sync();
      await rename(scratch, destination);
    } finally {
      await file.close();
      await rm(scratch, { force: true });
    }
  });
}

/**
 * @param inputs Those that are not paths, such as a file's bytes, cannot be replaced.
 * @throws InputError if the output cannot be written, or would replace one of the inputs.
 */
export async function checkOutput(out: string, ...inputs: unknown[]): Promise<void> {
  await refuseOverwrite(out, ...inputs.filter((input) => typeof input === 'string'));
  await checkWritable(out);
}
