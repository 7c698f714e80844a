import {
  decimalAbove,
  decimalBelow,
  exactText,
  fromExact,
  toDouble,
} from '../../shared/kernel/exact/rational';
import { degreesOf, type Triple } from '../../shared/kernel/problem/angle';
import type { RunResult } from '../../shared/local/run';
import type { Profile, ReportEvery } from '../../shared/profile/profile';
import type { SofaBoundsSettings } from '../../shared/profile/sofabounds';
import type { Goal } from '../../shared/search/goal';
import { boundsText } from '../format';
import { clockText } from '../report-every';
import type { ShellStanding } from './background-run';

/** SofaBounds' settings, and those that it lacks. */
export interface ShellSettings extends SofaBoundsSettings, Pick<Profile, 'goal' | 'strategy' | 'budget'> {
  mirroredAngles: Triple[];
  reportEvery: ReportEvery;
}

const row = (label: string, value: string | number): string => `${`${label}:`.padEnd(26)}${value}`;

function slopeText(angle: Triple | undefined): string {
  return angle ? `${angle.join(' ').padEnd(17)} (angle: ${degreesOf(angle).toFixed(4)} deg)` : 'not set';
}

function goalText(goal: Goal | undefined): string {
  if (!goal) return 'none';
  return 'target' in goal ? exactText(goal.target) : `a gap of ${exactText(goal.gap)}`;
}

export function settingsLines(settings: ShellSettings): string[] {
  const { corridors, slopes, mirroredAngles, final, reportEvery, strategy, goal, budget } = settings;
  const reports = Object.entries(reportEvery)
    .filter(([, amount]) => amount > 0)
    .map(([unit, amount]) => `${amount} ${unit}`);
  return [
    row('Number of corridors', corridors),
    ...Array.from({ length: corridors }, (_, index) => row(`Slope ${index + 1}`, slopeText(slopes[index]))),
    ...mirroredAngles.map((angle, index) => row(`Mirrored slope ${index + 1}`, slopeText(angle))),
    row('Minimum final slope', slopeText(final.min)),
    row('Maximum final slope', slopeText(final.max)),
    row('Reporting progress every', reports.join(', ') || 'off'),
    row('Method', strategy.method ?? 'fast'),
    row('Target', goalText(goal)),
    ...(budget.seconds ? [row('Time limit', `${budget.seconds} s`)] : []),
  ];
}

export function standingLines({ lowerBound, upperBound, nodes, seconds }: ShellStanding): string[] {
  const milliseconds = String(Math.floor(1000 * (seconds % 1))).padStart(3, '0');
  return [
    `lower bound ${decimalBelow(lowerBound, 15)} (${lowerBound})`,
    `upper bound ${decimalAbove(upperBound, 15)} (${upperBound})`,
    `iterations: ${nodes}`,
    `time: ${clockText(seconds)}.${milliseconds}`,
  ];
}

/** One line for each hallway: its u, then its v. */
export function witnessLines({ witness }: ShellStanding): string[] {
  const texts = witness.map((value) => `${toDouble(fromExact(value)).toFixed(9)} (${value})`);
  return texts.flatMap((u, index) => (index % 2 === 0 ? [`${u}, ${texts[index + 1]}`] : []));
}

/** Why a run has ended by itself. */
export function endText(result: RunResult, { goal }: Profile): string {
  const reasons = {
    certified: 'the target is proved',
    refuted: 'the target is refuted',
    stopped: result.reason,
  };
  const target = goal ? ` (target: ${goalText(goal)})` : '';
  return `The run has ended, as ${reasons[result.status]}${target}: ${boundsText(result)}`;
}
