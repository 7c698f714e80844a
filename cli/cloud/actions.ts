import { createInterface } from 'node:readline/promises';
import { NoSuchRun } from '../../shared/cloud/ledger/runs';
import type { LogOptions } from '../../shared/cloud-api';
import { quote } from '../../shared/kernel/quote';
import { formatOf } from '../../shared/local/output-format';
import { InputError } from '../../shared/profile/errors';
import type { GoalOverrides } from '../../shared/profile/overrides';
import { sizeText } from '../format';
import { notify, print, printJson } from '../terminal';
import { connect, follow, type PlaceFlags, type RunFlags, runOptions, show } from './session';
import { listLines, logText } from './text';

export async function start(
  source: string,
  flags: RunFlags & GoalOverrides & { name?: string; nodesPerBatch?: number },
): Promise<void> {
  const { name, nodesPerBatch, target, gap, angleTolerance, method, priority, split } = flags;
  const tuning = nodesPerBatch === undefined ? undefined : { nodesPerBatch };
  const options = {
    ...runOptions(flags),
    name,
    tuning,
    target,
    gap,
    angleTolerance,
    method,
    priority,
    split,
  };
  const report = await follow(flags, (watching) => connect(flags).start(source, { ...options, ...watching }));
  if (report) show(report, flags);
}

export async function resume(runId: string, flags: RunFlags): Promise<void> {
  const report = await follow(flags, (watching) =>
    connect(flags).resume(runId, { ...runOptions(flags), ...watching }),
  );
  if (report) show(report, flags);
}

export async function status(runId: string, flags: PlaceFlags & { watch?: boolean }): Promise<void> {
  const cloud = connect(flags);
  const report = await (flags.watch
    ? follow(flags, (watching) => cloud.watch(runId, watching))
    : cloud.status(runId));
  if (report) show(report, flags);
}

export async function stop(runId: string, flags: PlaceFlags): Promise<void> {
  show(await connect(flags).stop(runId), flags);
}

export async function fetch(runId: string, flags: PlaceFlags & { out?: string }): Promise<void> {
  show(await connect(flags).fetch(runId, flags.out), flags);
}

export async function report(runId: string, flags: PlaceFlags & { out?: string }): Promise<void> {
  if (flags.out !== undefined) formatOf(flags.out, ['html']);
  const written = await connect(flags).report(runId, flags.out);
  if (flags.json) printJson(written);
  else print(`Page written to ${written.file}`);
}

export async function logs(runId: string, flags: PlaceFlags & LogOptions): Promise<void> {
  const { failures, maxLines } = flags;
  const onNotice = (notice: string) => notify(`${notice}; see --max-lines and --failures`);
  const lines = await connect(flags).logs(runId, { failures, maxLines, onNotice });
  if (flags.json) printJson({ runId, lines });
  else if (lines.length > 0) for (const line of lines) print(logText(line));
  else
    notify(
      `no ${failures ? 'failure' : 'line'} is logged for ${runId}; lines take seconds to come, and expire`,
    );
}

export async function list(flags: PlaceFlags): Promise<void> {
  const runs = await connect(flags).list();
  if (flags.json) printJson({ runs });
  else print(...listLines(runs));
}

/** The end of the input counts as no answer. */
async function ask(question: string): Promise<string | undefined> {
  const lines = createInterface({ input: process.stdin, output: process.stderr });
  const closed = new Promise<undefined>((resolve) => lines.once('close', () => resolve(undefined)));
  return Promise.race([lines.question(question), closed]).finally(() => lines.close());
}

export async function remove(runId: string, flags: PlaceFlags & { yes?: boolean }): Promise<void> {
  const cloud = connect(flags);
  const report = await cloud.status(runId).catch((error) => {
    if (!(error instanceof NoSuchRun)) throw error;
  });
  if (report && report.status !== 'running' && !flags.yes) {
    const what = `${report.status}, ${sizeText(report.pieceBytes)} of pieces`;
    const answer = await ask(`Delete run ${runId} (${what}) for good? [y/N] `);
    if (!/^y(es)?$/i.test(answer?.trim() ?? ''))
      throw new InputError(
        `nothing was deleted${answer === undefined ? '; give --yes to delete without asking' : ''}`,
      );
  }
  const deleted = report !== undefined && (await cloud.delete(runId, { onNotice: notify }));
  if (flags.json) printJson({ runId, deleted });
  else
    print(
      deleted ? `Deleted run ${runId}.` : `There is no run ${quote(runId)}, so there is nothing to delete.`,
    );
}
