import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import type { Command } from 'commander';
import { CheckpointFolder } from '../shared/local/checkpoints/folder';
import { refuseOtherFormat } from '../shared/local/output-format';
import type { WorkOptions } from '../shared/local/work-options';
import { InputError } from '../shared/profile/errors';
import { shellWord } from './format';
import { addWorkers } from './options';
import { notify } from './terminal';

/** The flags that `run` and `prove` share. */
export interface WorkFlags {
  out?: string;
  workers?: number;
  maxSeconds?: number;
  checkpoint?: string;
  resume?: boolean | string;
  json?: boolean;
}

const WRITES_CERTIFICATES =
  'this command writes a certificate, such as proof.sofa, or for a sweep a folder; sofa picture and sofa report draw one, and --json prints the result';

export function addWorkFlags(command: Command): Command {
  return addWorkers(command)
    .option('--out <file>', 'write the certificate here')
    .option('--checkpoint <folder>', 'save the work here (default: the output path and .checkpoint)')
    .option('--resume [folder]', 'go on from the checkpoint of the same command')
    .option('--json', 'print the result as one JSON object');
}

/** A folder for work that names no place of its own, or undefined if none can be had. */
async function stateFolder(request: unknown): Promise<string | undefined> {
  const name = createHash('sha256').update(JSON.stringify(request)).digest('hex').slice(0, 16);
  const parent = join(process.env.XDG_STATE_HOME || join(homedir(), '.local', 'state'), 'sofa');
  for (const path of [name, `${name}-${process.pid}`].map((stem) => join(parent, `${stem}.checkpoint`))) {
    // The same command may be running twice.
    const folder = await CheckpointFolder.claim(path).catch(() => undefined);
    folder?.reserve();
    if (folder) return path;
  }
  notify(`no checkpoint is kept, as ${parent} cannot be written; give --checkpoint or --out to keep one`);
  return undefined;
}

/** @param request Tells this work from others, when it has no output path to do so. */
export async function workOptionsOf(flags: WorkFlags, request: unknown): Promise<WorkOptions> {
  const { out, workers, maxSeconds, resume } = flags;
  if (out !== undefined) refuseOtherFormat(out, ['sofa'], WRITES_CERTIFICATES);
  if (typeof resume === 'string' && !existsSync(resume))
    throw new InputError(`there is no checkpoint at ${resume}`);
  const named = typeof resume === 'string' ? resume : flags.checkpoint;
  const checkpoint = named ?? (out === undefined ? await stateFolder(request) : undefined);
  return { out, workers, maxSeconds, checkpoint, resume: Boolean(resume), onNotice: notify };
}

/** Where the results are. */
export function fileLines({
  certificate,
  checkpoint,
}: {
  certificate?: string;
  checkpoint?: string;
}): string[] {
  return [
    ...(certificate ? [`Certificate written. Check it with: sofa verify ${shellWord(certificate)}`] : []),
    ...(checkpoint ? [`Saved. To go on, repeat the command with: --resume ${shellWord(checkpoint)}`] : []),
  ];
}
