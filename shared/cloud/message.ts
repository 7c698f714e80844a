import { z } from 'zod';
import { quote } from '../kernel/quote';
import { checkVersion, NEWEST } from './format';
import { ENTRY_ID, ENTRY_KINDS } from './ledger/entry-id';
import { RUN_ID } from './ledger/runs';
import type { Queue } from './stores';

const runId = z.string().regex(RUN_ID);
const work = z.object({ runId, kind: z.enum(ENTRY_KINDS), id: z.string().regex(ENTRY_ID) });
const probe = z.object({ runId, kind: z.literal('probe'), sentAt: z.number() });
const schema = z.discriminatedUnion('kind', [work, probe]);

/** It names an entry. What there is to do is in the bucket, so no message can change what is to be proved. */
export type WorkMessage = z.infer<typeof work>;
export type Message = z.infer<typeof schema>;

/** In the oldest version that has its kind. */
function bodyOf(message: Message): string {
  if (message.kind === 'batch')
    return JSON.stringify({ version: 1, runId: message.runId, batchId: message.id });
  return JSON.stringify({ version: message.kind === 'probe' ? 3 : 2, ...message });
}

export async function sendWork(
  queue: Queue,
  runId: string,
  kind: WorkMessage['kind'],
  ids: string[],
): Promise<void> {
  if (ids.length === 0) return;
  await queue.send(
    ids.map((id) => bodyOf({ runId, kind, id })),
    runId,
  );
}

/** It joins the queue behind all that the run has sent so far. */
export function sendProbe(queue: Queue, runId: string, sentAt: number): Promise<void> {
  return queue.send([bodyOf({ runId, kind: 'probe', sentAt })], runId);
}

/** @throws Error if the body is no message of this release. */
export function parseMessage(body: string): Message {
  const json = JSON.parse(body);
  const version = json?.version ?? 1;
  checkVersion(version, 'the message', NEWEST.message);
  const parsed = schema.safeParse(
    version === 1 ? { runId: json?.runId, kind: 'batch', id: json?.batchId } : json,
  );
  if (!parsed.success) throw new Error(`not a message of this queue: ${quote(body)}`);
  return parsed.data;
}
