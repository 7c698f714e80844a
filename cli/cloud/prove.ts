import { join } from 'node:path';
import type { FetchedReport, StartOptions } from '../../shared/cloud-api';
import { Checkpoint } from '../../shared/local/checkpoints/checkpoint';
import { isLemmaByLemma } from '../../shared/local/checkpoints/version-1';
import type { ProveResult } from '../../shared/local/prove';
import type { Searcher } from '../../shared/local/search';
import { type WorkOptions, withWorkOptions } from '../../shared/local/work-options';
import type { CheckedRequest, ProofRequest } from '../../shared/theorems/requests/request';
import { SWEEP_FILES } from '../../shared/theorems/results/sweep-table';
import { resultLines } from '../prove-text';
import { notify, print, printJson } from '../terminal';
import { lemmaByLemma } from './lemma-by-lemma';
import { connect, follow, placeText, type RunFlags, runOptions, show } from './session';
import { adviceLines, runLines } from './text';

export type CloudProveFlags = RunFlags & { name?: string; nodesPerBatch?: number };

/** Where a checkpoint keeps the id of the run. */
const SLOT = 'execution';

/** The way to go on, if the checkpoint is from before a theorem was one execution. */
export async function searcherToResume(
  { resume, checkpoint, out }: WorkOptions,
  flags: CloudProveFlags,
): Promise<Searcher | undefined> {
  if (!resume || !(await isLemmaByLemma(checkpoint ?? `${out}.checkpoint`))) return undefined;
  return lemmaByLemma(flags, flags.maxDollars ? { dollars: flags.maxDollars } : {});
}

function withFiles(result: ProveResult, { file }: FetchedReport): ProveResult {
  if (file === undefined) return result;
  if (!result.bends) return { ...result, certificate: file };
  const bends = result.bends.map((bend) =>
    bend.status === 'certified' ? { ...bend, certificate: join(file, SWEEP_FILES.certificate(bend)) } : bend,
  );
  return { ...result, bends, table: join(file, SWEEP_FILES.table), chart: join(file, SWEEP_FILES.chart) };
}

/**
 * Starts one execution for the request, follows it, and prints the result. The checkpoint holds only the
 * run's id.
 * @returns undefined if the run was left going.
 */
export async function proveInCloud(
  typed: ProofRequest,
  request: CheckedRequest,
  flags: CloudProveFlags,
  { checkpoint: folder, resume, out }: WorkOptions,
): Promise<ProveResult | undefined> {
  const cloud = connect(flags);
  const { name, nodesPerBatch } = flags;
  const options = runOptions(flags);
  const attend = async (checkpoint: Checkpoint) => {
    const slot = checkpoint.searchOf(SLOT);
    const onStart: StartOptions['onStart'] = async (report) => {
      await options.onStart?.(report);
      slot.cloudRun = report.runId;
      await checkpoint.save();
    };
    return follow(flags, (watching) =>
      slot.cloudRun === undefined
        ? cloud.prove(typed, { ...options, ...watching, onStart, name, tuning: { nodesPerBatch } })
        : cloud.resume(slot.cloudRun, { ...options, ...watching }),
    );
  };
  const isUnfinished = (report?: FetchedReport) => !report || (report.resumable && !flags.detach);
  const work = async (where: WorkOptions) => {
    const report = await Checkpoint.use(
      { order: request, identity: { cloud: request } },
      where,
      attend,
      isUnfinished,
    );
    return { report, checkpoint: isUnfinished(report) ? where.checkpoint : undefined };
  };
  const { report, checkpoint } = await withWorkOptions(
    { checkpoint: folder, resume, out, onNotice: notify },
    work,
    request.kind === 'sweep',
  );
  if (!report) return undefined;
  if (flags.detach) {
    show(report, flags);
    return undefined;
  }

  const result = withFiles(await cloud.result(report.runId), report);
  const { certificate, ...run } = report;
  const [headline, ...lines] = resultLines({ ...result, seconds: run.seconds }, request);
  if (flags.json)
    printJson({
      ...run,
      location: certificate?.location,
      ...result,
      status: run.status,
      seconds: run.seconds,
      checkpoint,
    });
  else
    print(
      // A result knows only of certified and stopped.
      run.status === 'failed' ? headline.replace(/^Stopped/, 'Failed') : headline,
      ...lines,
      ...runLines(report),
      ...adviceLines(report, placeText(flags), report.file !== undefined),
    );
  return result;
}
