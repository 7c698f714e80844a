import type { Key, Table } from '../stores';
import { update } from './update';

/** A run at one of its checks, for its page. The bounds are rounded to doubles. */
export interface Moment {
  seconds: number;
  lower?: number;
  upper?: number;
  workers: number;
  dollars: number;
}

/** About 10 kB, and enough for a chart. */
const MOST_MOMENTS = 120;

const timelineKey = (runId: string): Key => ({ partition: `${runId}/timeline`, sort: 'timeline' });

/** In a full timeline the moment whose neighbours are closest gives way, so the rest stay evenly spread. */
export async function noteMoment(table: Table, runId: string, moment: Moment): Promise<void> {
  await update<Moment[]>(table, timelineKey(runId), (before = []) => {
    const moments = [...before.filter(({ seconds }) => seconds < moment.seconds), moment];
    if (moments.length <= MOST_MOMENTS) return moments;
    const gaps = moments.slice(2).map(({ seconds }, place) => seconds - moments[place].seconds);
    return moments.toSpliced(1 + gaps.indexOf(Math.min(...gaps)), 1);
  });
}

export async function readTimeline(table: Table, runId: string): Promise<Moment[]> {
  return (await table.get<Moment[]>(timelineKey(runId)))?.value ?? [];
}
