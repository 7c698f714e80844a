// Lets one process at a time hold a folder. Each contender first writes a file that names it, and then looks
// for those of others, so of two that come at once at least one sees the other. A dead process's file can be
// removed at any time, as no live one has that name.

import { rmdirSync, rmSync } from 'node:fs';
import { mkdir, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';

/** Earlier releases wrote the id into a file `lock`. */
export const LOCK_FILE = /^lock(?:\.(\d+))?$/;
const OWN_LOCK = `lock.${process.pid}`;
/** Two contenders may both give way, so each tries again after a pause of random length. */
const TRIES = 6;
const LONGEST_PAUSE_MS = 40;

export interface Holder {
  pid: number;
  /** The name of its lock. */
  file: string;
}

/** The places that this process holds. Its lock on any other is stale, as ids recur in containers. */
const held = new Set<string>();
const reserved = new Set<string>();

function isRunning(pid: number): boolean {
  try {
    return pid > 0 && process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** A live process other than this that has a lock there. It removes stale locks on its way. */
async function rivalAt(place: string): Promise<Holder | undefined> {
  for (const file of await readdir(place)) {
    const match = LOCK_FILE.exec(file);
    if (!match) continue;
    const pid = Number(match[1] ?? (await readFile(join(place, file), 'utf8').catch(() => '')));
    if (pid !== process.pid && isRunning(pid)) return { pid, file };
    if (file !== OWN_LOCK) await rm(join(place, file), { force: true });
  }
  return undefined;
}

async function writeOwnLock(place: string, triesLeft = TRIES): Promise<void> {
  try {
    await mkdir(place, { recursive: true });
    await writeFile(join(place, OWN_LOCK), '');
  } catch (error) {
    // The last holder removes the folder as it leaves.
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT' || triesLeft === 0) throw error;
    await writeOwnLock(place, triesLeft - 1);
  }
}

async function contend(place: string): Promise<Holder | undefined> {
  for (let tries = 1; ; tries++) {
    await writeOwnLock(place);
    const rival = await rivalAt(place);
    if (!rival) return undefined;
    await rm(join(place, OWN_LOCK));
    if (tries === TRIES) return rival;
    await pause(Math.random() * LONGEST_PAUSE_MS);
  }
}

/** Makes the folder if need be, and locks it. @returns who holds it instead, if anyone does. */
export async function lock(place: string): Promise<Holder | undefined> {
  if (held.has(place)) return { pid: process.pid, file: OWN_LOCK };
  held.add(place);
  let isOurs = false;
  try {
    const rival = reserved.delete(place) ? undefined : await contend(place);
    isOurs = !rival;
    return rival;
  } finally {
    if (!isOurs) held.delete(place);
  }
}

export async function unlock(place: string): Promise<void> {
  await rm(join(place, OWN_LOCK), { force: true });
  held.delete(place);
}

/** Keeps a locked folder from other processes until this one locks it again, or else ends. */
export function reserve(place: string): void {
  held.delete(place);
  reserved.add(place);
  process.once('exit', () => {
    if (!reserved.has(place)) return;
    rmSync(join(place, OWN_LOCK), { force: true });
    try {
      rmdirSync(place);
    } catch {
      // It holds saved work, or the lock of the next process.
    }
  });
}
