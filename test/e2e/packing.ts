import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../cloud/support/template';
import { HANG_GUARD } from '../hang-guard';
import { scratch } from '../support';

/** Without the `npm_` settings of the enclosing script that point at the checkout. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([key]) => !/^npm_(package|lifecycle|config_local_prefix)/i.test(key)),
  ),
  XDG_STATE_HOME: join(scratch, 'state'),
};

/** @returns standard output. @throws if the command fails. */
export function execute(cwd, command, ...args) {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    ...HANG_GUARD,
    cwd,
    env,
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed: ${error ?? stdout + stderr}`);
  return stdout;
}

/** Packs a copy of the tracked files, since packing rebuilds `dist`, which other tests are running. */
export function tarball() {
  const copy = join(scratch, 'copy');
  for (const path of execute(ROOT, 'git', 'ls-files', '-z').split('\0')) {
    if (path && existsSync(join(ROOT, path))) cpSync(join(ROOT, path), join(copy, path));
  }
  symlinkSync(join(ROOT, 'node_modules'), join(copy, 'node_modules'));
  execute(copy, 'npm', 'pack');
  return join(
    copy,
    readdirSync(copy).find((file) => file.endsWith('.tgz')),
  );
}
