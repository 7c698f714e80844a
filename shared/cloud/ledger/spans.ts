import type { Key, Table } from '../stores';
import type { Invocation, Meter } from './usage';

// What each worker did and when, for a run's page. A large run keeps an even sample: the more workers have
// signed out at a shard, the rarer the ones that leave a span.

export interface Span {
  kind: Invocation['kind'];
  /** By the run's clock. */
  from: number;
  seconds: number;
  state: 'done' | 'failed' | 'working' | 'overdue';
  /** Its entry, and the last task that it began. */
  label?: string;
  memoryMb?: number;
}

/** With 32 shards a page then has 500 to 1,000 spans, which is what a screen can show. */
const LEAST_PER_SHARD = 16;

/** A power of two, so that every later stride is a multiple of it. */
const strideAt = (count: number): number => 2 ** Math.max(0, Math.floor(Math.log2(count / LEAST_PER_SHARD)));

const spanKey = (runId: string, shard: number, count: number): Key => ({
  partition: `${runId}/span-${shard}-${count}`,
  sort: 'span',
});

/** @param count How many workers have signed out at the shard, this one too. */
export async function noteSpan(
  table: Table,
  runId: string,
  shard: number,
  count: number,
  span: Span,
): Promise<void> {
  if (count % strideAt(count) === 0) await table.put(spanKey(runId, shard, count), span, 0);
}

/** The spans of one worker in every `stride`, with those that are still signed in. */
export async function readSpans(
  table: Table,
  runId: string,
  { signedOut, working, overdue }: Meter,
  now: number,
): Promise<{ spans: Span[]; stride: number }> {
  const stride = strideAt(Math.max(...signedOut));
  const keys = signedOut.flatMap((count, shard) =>
    Array.from({ length: Math.floor(count / stride) }, (_, place) =>
      spanKey(runId, shard, (place + 1) * stride),
    ),
  );
  const unfinished = (invocations: Invocation[], state: Span['state']): Span[] =>
    invocations
      .filter((_, place) => place % stride === 0)
      .map(({ kind, runSeconds, startedAt, dueAt }) => ({
        kind,
        from: runSeconds,
        seconds: Math.max(0, Math.min(now, dueAt) - startedAt) / 1000,
        state,
      }));
  const spans = [
    ...(await table.getMany<Span>(keys)).flatMap((stored) => stored?.value ?? []),
    ...unfinished(working, 'working'),
    ...unfinished(overdue, 'overdue'),
  ];
  return { spans: spans.sort((first, second) => first.from - second.from), stride };
}
