/** Jest cannot time out a test that waits in `spawnSync`. The command catches SIGTERM, so it gets SIGKILL. */
export const HANG_GUARD = { timeout: 300_000, killSignal: 'SIGKILL' } as const;
