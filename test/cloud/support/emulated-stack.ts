import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';
import { emulatorEnvironment, freePort } from './environment';

const MINISTACK = 'ministack==1.5.33';
const run = promisify(execFile);

export interface Emulator {
  endpoint: string;
  stop(): Promise<void>;
}

async function installMiniStack(): Promise<string> {
  const python = resolve('.venv/bin/python');
  const install = () => run(python, ['-m', 'pip', 'install', '--quiet', MINISTACK]);
  await install().catch(async () => {
    await run('python3', ['-m', 'venv', '.venv']);
    await install();
  });
  return python;
}

async function startMiniStack(port: number): Promise<Emulator> {
  const python = await installMiniStack();
  const endpoint = `http://127.0.0.1:${port}`;
  const folder = mkdtempSync(join(tmpdir(), 'sofa-ministack-'));
  const log = join(folder, 'log');
  const output = openSync(log, 'w');
  const env = {
    ...emulatorEnvironment(endpoint),
    BIND_HOST: '127.0.0.1',
    GATEWAY_PORT: String(port),
    SFTP_ENABLED: '0',
    IOT_MTLS_ENABLED: '0',
    LAMBDA_EXECUTOR: 'local',
    TMPDIR: folder,
    S3_DATA_DIR: join(folder, 's3'),
  };
  // In a process group of its own, so that its Lambda processes end with it.
  const child = spawn(python, ['-m', 'ministack'], {
    env,
    cwd: folder,
    detached: true,
    stdio: ['ignore', output, output],
  });
  const exited = once(child, 'exit');
  const kill = () => {
    if (child.pid && child.exitCode === null) process.kill(-child.pid, 'SIGKILL');
  };
  process.once('exit', kill);
  while (!(await fetch(`${endpoint}/_ministack/health`).catch(() => undefined))?.ok) {
    if (child.exitCode !== null) throw new Error(`MiniStack did not start:\n${readFileSync(log, 'utf8')}`);
    await setTimeout(200);
  }
  return {
    endpoint,
    async stop() {
      process.off('exit', kill);
      kill();
      await exited;
      rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}

/** The LocalStack at AWS_ENDPOINT_URL if that is set, and otherwise a new MiniStack. */
export async function openEmulator(port?: number): Promise<Emulator> {
  const endpoint = process.env.AWS_ENDPOINT_URL;
  return endpoint ? { endpoint, stop: async () => undefined } : startMiniStack(await freePort(port));
}

/** Runs the real `cdk` on the project's app. Two workers suit an emulator on one machine. */
export async function cdk({ endpoint }: Emulator, stack: string, ...args: string[]): Promise<void> {
  const context = ['-c', `stack=${stack}`, '-c', 'concurrency=2'];
  const env = { ...emulatorEnvironment(endpoint), CDK_S3_FORCE_PATH_STYLE: 'true' };
  await run(resolve('node_modules/.bin/cdk'), [...args, ...context, '--no-notices'], { env });
}

export async function deploy(emulator: Emulator, stack: string): Promise<void> {
  await cdk(emulator, stack, 'bootstrap');
  await cdk(emulator, stack, 'deploy', '--require-approval', 'never');
}
