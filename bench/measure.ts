import { spawnSync } from 'node:child_process';
import { EXIT_CODES } from '../cli/terminal';

interface Usage {
  /** Of all its threads. */
  processorSeconds: number;
  peakMegabytes: number;
  /** The longest task or step of a search, over the time of all of them. More threads cannot shorten it. */
  longestShare: number | null;
}

export interface Measurement extends Usage {
  /** Of the whole process. */
  seconds: number;
  json: { status?: string; valid?: boolean; leaves?: number; bytes?: number };
}

/** The build does not know the command, or holds it to be out of reach. */
export class Refusal extends Error {
  constructor(
    readonly build: string,
    reason: string,
  ) {
    super(`${build} refuses the command: ${reason}`);
  }
}

const LONGEST_MS = 600_000;

/** Is loaded as text into the measured process, so it may use nothing else of this file. */
function reportUsage(): void {
  let longest = 0;
  let total = 0;
  process.on('worker', (thread) => {
    let askedAt = performance.now();
    const post = thread.postMessage.bind(thread);
    thread.postMessage = (message) => {
      askedAt = performance.now();
      post(message);
    };
    // Only a task says how long it took.
    thread.on('message', ({ result }: { result?: { outcome?: { seconds?: number } } }) => {
      const seconds = result?.outcome?.seconds ?? (performance.now() - askedAt) / 1000;
      longest = Math.max(longest, seconds);
      total += seconds;
    });
  });
  process.on('exit', () => {
    const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
    const usage: Usage = {
      processorSeconds: (userCPUTime + systemCPUTime) / 1e6,
      peakMegabytes: maxRSS / 1024,
      longestShare: total > 0 ? longest / total : null,
    };
    console.error('\nusage', JSON.stringify(usage));
  });
}

/** Runs a build's `sofa.js` once, in a folder. */
export function measure(build: string, args: string[], folder: string): Measurement {
  const preload = `data:text/javascript,${encodeURIComponent(`(${reportUsage})()`)}`;
  const started = performance.now();
  const { stdout, stderr, status } = spawnSync(
    process.execPath,
    ['--import', preload, build, ...args, '--json'],
    {
      cwd: folder,
      env: { ...process.env, XDG_STATE_HOME: folder },
      encoding: 'utf8',
      maxBuffer: Number.POSITIVE_INFINITY,
      timeout: LONGEST_MS,
    },
  );
  const seconds = (performance.now() - started) / 1000;
  const usage = /^usage (\{.*)$/m.exec(stderr);
  if (status === EXIT_CODES.badInput) throw new Refusal(build, stderr);
  if (!stdout || !usage) throw new Error(`${build} ${args.join(' ')} failed: ${stderr}`);
  return { seconds, ...(JSON.parse(usage[1]) as Usage), json: JSON.parse(stdout) };
}

/** The run of median time. */
export const median = (runs: Measurement[]): Measurement =>
  runs.toSorted((first, second) => first.seconds - second.seconds)[runs.length >> 1];
