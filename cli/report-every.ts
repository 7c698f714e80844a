import { decimalAbove, fromExact, toDouble } from '../shared/kernel/exact/rational';
import type { Progress } from '../shared/local/search';
import type { ReportEvery } from '../shared/profile/profile';

type LastReported = Pick<Progress, 'nodes' | 'upperBound' | 'seconds'>;

/** Hours, minutes and seconds, as SofaBounds prints them. */
export function clockText(seconds: number): string {
  const twoDigits = (count: number) => String(Math.floor(count) % 60).padStart(2, '0');
  return `${Math.floor(seconds / 3600)}:${twoDigits(seconds / 60)}:${twoDigits(seconds)}`;
}

/** SofaBounds' short report, which is also its prompt. */
export function shortReport({ nodes, upperBound, seconds }: LastReported): string {
  return `<iterations=${nodes} | upper bound=${decimalAbove(upperBound, 3)} | time=${clockText(seconds)}>`;
}

/** Decides when `reportevery` calls for a report: when time, iterations or the bound pass a multiple. */
export class ReportSchedule {
  private last = { sec: 0, iter: 0, jump: Number.MAX_SAFE_INTEGER };

  isDue({ nodes, upperBound, seconds }: LastReported, every: ReportEvery): boolean {
    const now = { sec: seconds, iter: nodes, jump: toDouble(fromExact(upperBound)) };
    const due = (['sec', 'iter', 'jump'] as const).some((unit) => {
      const multiple = unit === 'jump' ? Math.ceil : Math.floor;
      return every[unit] > 0 && multiple(now[unit] / every[unit]) !== multiple(this.last[unit] / every[unit]);
    });
    this.last = now;
    return due;
  }
}
