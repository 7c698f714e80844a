import type { Key, Table } from '../stores';
import type { Unfinished } from './entries';
import { update } from './update';

// The queue's depth is that of all runs, so it cannot tell whether one run's message still waits or is lost.
// A probe can: it is sent behind the run's work, and what it has overtaken is taken for lost.

/** The newest probe that has reached a worker. */
export interface Probe {
  sentAt: number;
  waitedMs: number;
}

/** For a message to be sent after its entry was stamped, and to be claimed after it was taken. */
const LEAST_LEAD_MS = 5000;

const probeKey = (runId: string): Key => ({ partition: `${runId}/probe`, sort: 'probe' });

export async function noteProbe(table: Table, runId: string, sentAt: number, now: number): Promise<void> {
  await update<Probe>(table, probeKey(runId), (last) =>
    last && last.sentAt >= sentAt ? undefined : { sentAt, waitedMs: Math.max(0, now - sentAt) },
  );
}

export async function readProbe(table: Table, runId: string): Promise<Probe | undefined> {
  return (await table.get<Probe>(probeKey(runId)))?.value;
}

/**
 * SQS keeps only a rough order, so the entry's lead must grow with the backlog, and doubles with each resend.
 */
export function hasOvertaken({ sentAt, waitedMs }: Probe, { touchedAt, resends }: Unfinished): boolean {
  return sentAt - touchedAt >= (LEAST_LEAD_MS + waitedMs) * 2 ** resends;
}
