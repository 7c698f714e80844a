import { CloudWatchLogsClient, paginateFilterLogEvents } from '@aws-sdk/client-cloudwatch-logs';
import { z } from 'zod';
import { type Account, clientSettings } from '../aws/storage';
import type { Run } from '../ledger/runs';
import { DEFAULT_LOG_LINES } from '../limits';

/** One line that a function has logged about a run. */
export interface LogLine {
  time: string;
  level: string;
  event: string;
  message: string;
  /** Lambda's id of the invocation. */
  requestId?: string;
}

export interface LogOptions {
  /** Only the lines about what went wrong. */
  failures?: boolean;
  /** The most lines, from the first on. The default is 10,000. */
  maxLines?: number;
}

/** Lambda writes its own line about a worker when it has died, which is at most this long after its start. */
const LONGEST_LIFE_MS = 1_000_000;

const OWN_LINE = z.object({
  timestamp: z.string(),
  level: z.string(),
  event: z.string(),
  message: z.string(),
  runId: z.string(),
  requestId: z.string().optional(),
});

/** What Lambda logs of an invocation that did not succeed. */
const DEATH_LINE = z.object({
  time: z.string(),
  record: z.object({
    requestId: z.string(),
    status: z.string(),
    errorType: z.string().optional(),
    metrics: z.object({ durationMs: z.number(), maxMemoryUsedMB: z.number() }),
  }),
});

function jsonIn(text = ''): unknown {
  try {
    return JSON.parse(text.slice(text.indexOf('{')));
  } catch {
    return undefined;
  }
}

/** The functions' log groups, of which the workers' is the last. */
export class Logs {
  private readonly client: CloudWatchLogsClient;

  constructor(
    private readonly groups: string[],
    account: Account,
  ) {
    this.client = new CloudWatchLogsClient(clientSettings(account));
  }

  /** The run's lines in the order of time. `isCut` if there are more than were asked for. */
  async read(
    run: Run,
    { failures, maxLines = DEFAULT_LOG_LINES }: LogOptions = {},
  ): Promise<{ lines: LogLine[]; isCut: boolean }> {
    const ofGroup = async (group: string) => {
      const lines: LogLine[] = [];
      const terms = [run.id, ...(failures ? ['ERROR'] : [])];
      for await (const json of this.matching(group, run, terms)) {
        const { data } = OWN_LINE.safeParse(json);
        // A term also matches inside a longer id.
        if (data?.runId !== run.id || (failures && data.level !== 'ERROR')) continue;
        const { timestamp: time, level, event, message, requestId } = data;
        if (lines.push({ time, level, event, message, requestId }) > maxLines) break;
      }
      return lines;
    };
    const found = await Promise.all([...this.groups.map(ofGroup), this.deaths(run, maxLines)]);
    const lines = found.flat().sort((first, second) => Date.parse(first.time) - Date.parse(second.time));
    return { lines: lines.slice(0, maxLines), isCut: lines.length > maxLines };
  }

  /** Lambda's own lines tell time from memory. They name no run, but share an id with a worker's first. */
  private async deaths(run: Run, maxLines: number): Promise<LogLine[]> {
    const group = this.groups[this.groups.length - 1];
    const reports = new Map<string, z.infer<typeof DEATH_LINE>>();
    for await (const json of this.matching(group, run, ['platform.report'])) {
      const { data } = DEATH_LINE.safeParse(json);
      if (data && data.record.status !== 'success') reports.set(data.record.requestId, data);
    }
    const lines: LogLine[] = [];
    if (reports.size === 0) return lines;
    for await (const json of this.matching(group, run, [run.id, 'WorkBegan'])) {
      const { data: began } = OWN_LINE.safeParse(json);
      const report =
        began?.runId === run.id && began.event === 'WorkBegan' && reports.get(began.requestId ?? '');
      if (!report) continue;
      const { requestId, status, errorType = status, metrics } = report.record;
      const used = `${Math.round(metrics.durationMs / 1000)} s, ${metrics.maxMemoryUsedMB} MB`;
      const message = `${began.message}: ${errorType} after ${used}`;
      lines.push({ time: report.time, level: 'ERROR', event: 'WorkerDied', message, requestId });
      if (lines.length > maxLines || lines.length === reports.size) break;
    }
    return lines;
  }

  /** From the run's creation on, as an earlier run may have had its name. */
  private async *matching(logGroupName: string, run: Run, terms: string[]): AsyncGenerator<unknown> {
    const query = {
      logGroupName,
      startTime: run.createdAt,
      endTime: run.aliveUntil + LONGEST_LIFE_MS,
      filterPattern: terms.map((term) => `"${term}"`).join(' '),
    };
    for await (const { events = [] } of paginateFilterLogEvents({ client: this.client }, query)) {
      for (const { message } of events) yield jsonIn(message);
    }
  }
}
