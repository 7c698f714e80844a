import type { Command } from 'commander';
import { decimalAbove, decimalBelow, exactText } from '../../shared/kernel/exact/rational';
import { hallwayCount, MAX_TREE_HALLWAYS, problemText } from '../../shared/kernel/problem/problem';
import { checkOutput } from '../../shared/local/files';
import { loadProfile } from '../../shared/local/load-profile';
import { type RunResult, runProfile } from '../../shared/local/run';
import type { Progress } from '../../shared/local/search';
import { type Profile, roundedSimply } from '../../shared/profile/profile';
import { countText, durationText, progressText } from '../format';
import { addGoalOptions, applyGoalOptions, type GoalOptions } from '../options';
import { ReportSchedule, shortReport } from '../report-every';
import { EXIT_CODES, interruptible, notify, print, printJson, withProgressLine } from '../terminal';
import { addWorkFlags, fileLines, type WorkFlags, workOptionsOf } from '../work';

function progressReporter(
  { reportEvery }: Profile,
  show: (text: string) => void,
): (progress: Progress) => void {
  const schedule = new ReportSchedule();
  return (progress) => {
    if (reportEvery && schedule.isDue(progress, reportEvery)) notify(shortReport(progress));
    // Only a second-order proof counts jobs, and its boxes are too few to show its pace.
    show(progressText(progress.jobs ? { ...progress, nodesPerSecond: undefined } : progress));
  };
}

function headline({ status, problem, upperBound, method, checkpoint }: RunResult, { goal }: Profile): string {
  const name = problemText(problem);
  if (status === 'certified') return `Certified: ${name} ≤ ${exactText(upperBound)}`;
  if (status === 'refuted' && goal && 'target' in goal) return `Refuted: ${name} > ${exactText(goal.target)}`;
  if (checkpoint) return `Stopped: ${name}`;
  return `Stopped at the limit of ${method === 'second-order' ? 'this method' : 'precision'}: ${name}`;
}

function lowerLines({ status, problem, lowerBound, witness }: RunResult): string[] {
  const line = `  lower bound  ${decimalBelow(lowerBound, 12)}`;
  if (status !== 'refuted') return [line];
  return hallwayCount(problem) > MAX_TREE_HALLWAYS
    ? [line, `  witness      ${countText(witness.length)} coordinates, which --json lists`]
    : [`${line} (${lowerBound})`, `  witness      ${witness.map(exactText).join(' ')}`];
}

function resultLines(result: RunResult, profile: Profile): string[] {
  const { upperBound, leaves, nodes, seconds, certifiedBound, reason } = result;
  const effort = result.method === 'second-order' ? 'second-order' : `${countText(nodes)} iterations`;
  return [
    headline(result, profile),
    `  upper bound  ${decimalAbove(upperBound, 12)} (${upperBound})`,
    ...lowerLines(result),
    `  ${countText(leaves)} leaves, ${effort}, ${durationText(seconds)}`,
    ...(reason ? [`  reason: ${reason}`] : []),
    ...(reason && certifiedBound ? [`  the certificate proves G ≤ ${decimalAbove(certifiedBound, 12)}`] : []),
    ...fileLines(result),
  ];
}

async function run(source: string, flags: GoalOptions & WorkFlags): Promise<void> {
  const profile = applyGoalOptions(await loadProfile(source), flags);
  for (const notice of profile.notices) notify(notice);
  if (flags.out !== undefined) await checkOutput(flags.out, source);
  // Small triples name the checkpoint, so that one which was made with them is found.
  const options = await workOptionsOf(flags, [
    roundedSimply(profile).problem,
    profile.goal,
    profile.strategy,
  ]);
  const result = await withProgressLine('seeking a witness', (show) =>
    interruptible((signal) =>
      runProfile(profile, { ...options, signal, onProgress: progressReporter(profile, show) }),
    ),
  );
  if (flags.out !== undefined && !result.certificate)
    notify(
      `no certificate was written, as ${result.status === 'refuted' ? 'the target is false' : 'no bound is fully proved'}`,
    );
  if (flags.json) printJson(result);
  else print(...resultLines(result, profile));
  process.exitCode = EXIT_CODES[result.status];
}

export function addRunCommand(program: Command): void {
  const command = program
    .command('run')
    .summary('prove a bound on G for one set of angles')
    .description(
      'Prove G ≤ target, or enclose G within a gap. With neither, tighten both bounds until stopped.',
    )
    .argument('<profile>', 'a JSON or SofaBounds profile, - for standard input, or a built-in name');
  addWorkFlags(addGoalOptions(command)).action(run);
}
