import { existsSync, readFileSync } from 'node:fs';

const STATUS = '/proc/self/status';

/** Linux starts a process's `maxRSS` at its parent's, so that serves only where there is no better figure. */
export function peakMemoryMb(): number {
  const own = existsSync(STATUS) ? /^VmHWM:\s*(\d+) kB/m.exec(readFileSync(STATUS, 'utf8'))?.[1] : undefined;
  return Math.ceil(Number(own ?? process.resourceUsage().maxRSS) / 1024);
}
