import { decimalAbove, decimalBelow, type Exact } from '../shared/kernel/exact/rational';

export function countText(count: number): string {
  return count < 1e15 ? Math.round(count).toLocaleString('en-US') : count.toExponential(1);
}

/** The start of a list of figures. A lower bound alone has no leaves. */
export const leavesText = (leaves: number): string => (leaves > 0 ? `${countText(leaves)} leaves, ` : '');

export function durationText(seconds: number): string {
  if (seconds < 10) return `${seconds.toFixed(2)} s`;
  if (seconds < 120) return `${seconds.toFixed(0)} s`;
  if (seconds < 7200) return `${(seconds / 60).toFixed(0)} min`;
  if (seconds < 2 * 86_400) return `${(seconds / 3600).toFixed(1)} h`;
  return seconds < 730 * 86_400
    ? `${countText(seconds / 86_400)} days`
    : `${countText(seconds / 31_557_600)} years`;
}

export function sizeText(bytes: number): string {
  if (bytes < 1e4) return `${bytes} bytes`;
  if (bytes < 1e7) return `${countText(bytes / 1e3)} kB`;
  return bytes < 1e10 ? `${countText(bytes / 1e6)} MB` : `${countText(bytes / 1e9)} GB`;
}

interface LemmaBounds {
  lowerBound: Exact;
  upperBound: Exact;
  method?: string;
}

/** Both bounds on G, rounded outward. A ridge proves nothing about G. */
export function boundsText({ lowerBound, upperBound, method }: LemmaBounds, places = 9): string {
  if (method === 'ridge') return `ridge, area ≤ ${decimalAbove(upperBound, places)}`;
  return `${decimalBelow(lowerBound, places)} ≤ G ≤ ${decimalAbove(upperBound, places)}`;
}

export function timeLeftText(secondsLeft: number | undefined): string {
  return secondsLeft === undefined ? 'time left unknown' : `about ${durationText(secondsLeft)} left`;
}

interface SearchProgress extends LemmaBounds {
  leaves: number;
  nodesPerSecond?: number;
  secondsLeft?: number;
  jobs?: { done: number; open: number };
}

export function progressText(progress: SearchProgress): string {
  const { leaves, nodesPerSecond, secondsLeft, jobs } = progress;
  const pace =
    nodesPerSecond || !jobs
      ? `${countText(nodesPerSecond ?? 0)} boxes/s`
      : `jobs ${jobs.done} done, ${jobs.open} open`;
  return [boundsText(progress, 5), pace, timeLeftText(secondsLeft), `${countText(leaves)} leaves`].join(
    ' | ',
  );
}

/** A word that a POSIX shell reads back as it is. */
export function shellWord(text: string): string {
  return /^[\w@%+=:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}
