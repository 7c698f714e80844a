// A batch is named by the attempt that left it and its place among that attempt's children: `ATTEMPT.2`.
// So two deliveries of one batch never give their children the same names.

export const BATCH_ID = /^[a-z0-9]{1,32}\.\d{1,2}$/;

/** Stands for the attempt that left the root. */
export const SEED = 'seed';

export function batchIdOf(attempt: string, index: number): string {
  return `${attempt}.${index}`;
}

export function originOf(batchId: string): { attempt: string; index: number } {
  const [attempt, index] = batchId.split('.');
  return { attempt, index: Number(index) };
}

export const ROOT_BATCH = batchIdOf(SEED, 0);
