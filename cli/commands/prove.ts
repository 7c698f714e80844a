import { resolve } from 'node:path';
import type { Command } from 'commander';
import { proveBest } from '../../shared/local/best';
import { type Estimate, estimateChecked } from '../../shared/local/estimate';
import { checkOutput, checkWritable, writeFileWhole } from '../../shared/local/files';
import { keptText, pathForPlan } from '../../shared/local/keep-better';
import { refuseOtherFormat } from '../../shared/local/output-format';
import { type ProveProgress, type ProveResult, proveChecked } from '../../shared/local/prove';
import type { Searcher } from '../../shared/local/search';
import { TimeLimitError } from '../../shared/local/time-limit';
import type { WorkOptions } from '../../shared/local/work-options';
import { InputError } from '../../shared/profile/errors';
import { type Plan, planText } from '../../shared/theorems/planning/plan';
import {
  asksForBest,
  type BestRequest,
  type CheckedRequest,
  checkBestRequest,
  checkRequest,
  type ProofRequest,
} from '../../shared/theorems/requests/request';
import type { CloudProveFlags } from '../cloud/prove';
import { addTimeLimit, flagName } from '../options';
import { addRequestFlags, type RequestFlags, requestIn } from '../prove-request';
import { enclosureText, estimateLines, proveProgressText, resultLines } from '../prove-text';
import { EXIT_CODES, interruptible, notify, print, printJson, withProgressLine } from '../terminal';
import { addWorkFlags, type WorkFlags, workOptionsOf } from '../work';
import { addCloudFlags, CLOUD_FLAGS } from './cloud';

interface ProveFlags extends RequestFlags, WorkFlags, CloudProveFlags {
  savePlan?: string;
  estimate?: boolean;
  cloud?: boolean;
}

/** A proof that takes longer than this is announced with its estimate. */
const HARD_SECONDS = 3;

/** Finds out before the work whether its files can be written. A sweep's folder is tried when it is made. */
async function checkPaths(
  { out, plan, savePlan }: ProveFlags,
  { kind }: CheckedRequest | BestRequest,
): Promise<void> {
  if (out !== undefined && kind !== 'sweep') await checkOutput(out, plan);
  if (savePlan === undefined) return;
  if (kind === 'at-least' || kind === 'sweep')
    throw new InputError(
      '--save-plan needs one upper bound: a lower bound has no plan, and a sweep has many',
    );
  if (out !== undefined && resolve(out) === resolve(savePlan))
    throw new InputError('--out and --save-plan name the same file');
  refuseOtherFormat(savePlan, ['json', 'txt'], 'a plan is JSON, such as plan.json');
  await checkWritable(savePlan);
}

function checkCloudFlags(flags: ProveFlags): void {
  const stray = CLOUD_FLAGS.find((key) => key in flags);
  if (stray && !flags.cloud) throw new InputError(`${flagName(stray)} goes with --cloud`);
  if (flags.detach && flags.savePlan !== undefined)
    throw new InputError('--save-plan needs the end of the run, so it cannot go with --detach');
}

async function keepPlan({ savePlan, best }: ProveFlags, plan: Plan | undefined): Promise<void> {
  if (!plan || savePlan === undefined) return;
  const path = best ? await pathForPlan(plan, savePlan) : savePlan;
  if (path !== savePlan) notify(keptText(savePlan, path));
  await writeFileWhole(path, planText(plan));
}

function proveWithProgress(
  request: CheckedRequest,
  options: WorkOptions,
  searcher?: Searcher,
): Promise<ProveResult> {
  const doing = ['at-least', 'enclose', 'sweep'].includes(request.kind) ? 'seeking a sofa' : 'planning';
  const onEstimate = (estimate: Estimate) => {
    const worthSaying = searcher || estimate.seconds > HARD_SECONDS;
    if (worthSaying && Number.isFinite(estimate.seconds)) notify(estimateLines(estimate).join('\n'));
  };
  return withProgressLine(doing, (show) => {
    const onProgress = (progress: ProveProgress) => show(proveProgressText(progress));
    return interruptible((signal) =>
      proveChecked(request, { ...options, signal, onEstimate, onProgress }, searcher),
    );
  });
}

function bestWithProgress(request: BestRequest, options: WorkOptions): Promise<ProveResult> {
  return withProgressLine('seeking a sofa', (show) => {
    const onProgress = (progress: ProveProgress) => show(proveProgressText(progress));
    const onEnclosure = (result: ProveResult) => notify(`so far: ${enclosureText(result)}`);
    return interruptible((signal) => proveBest(request, { ...options, signal, onProgress, onEnclosure }));
  });
}

async function showEstimate(request: CheckedRequest, flags: ProveFlags): Promise<void> {
  const { workers, maxSeconds, json } = flags;
  try {
    const estimate = await withProgressLine('planning', () =>
      estimateChecked(request, { workers, maxSeconds }),
    );
    await keepPlan(flags, estimate.plan);
    if (json) printJson({ status: 'estimated', ...estimate });
    else print(...estimateLines(estimate));
  } catch (error) {
    if (!(error instanceof TimeLimitError)) throw error;
    if (json) printJson({ status: 'stopped', reason: error.message });
    else print(`Stopped: ${error.message} before there was an estimate.`);
    process.exitCode = EXIT_CODES.stopped;
  }
}

async function showResult(result: ProveResult, flags: ProveFlags, request?: CheckedRequest): Promise<void> {
  await keepPlan(flags, result.plan);
  if (flags.json) printJson(result);
  else print(...resultLines(result, request));
  process.exitCode = EXIT_CODES[result.status];
}

async function prove(flags: ProveFlags): Promise<void> {
  const typed = await requestIn(flags);
  // `checkRequest` says why --best goes with neither of these.
  const isBest = asksForBest(typed) && !flags.estimate && !flags.cloud;
  const request = isBest
    ? checkBestRequest(typed, { nameOf: flagName })
    : checkRequest(typed, { nameOf: flagName, onNotice: notify });
  checkCloudFlags(flags);
  await checkPaths(flags, request);
  if (request.kind === 'best')
    return showResult(await bestWithProgress(request, await workOptionsOf(flags, request)), flags);
  if (flags.estimate) return showEstimate(request, flags);

  const options = await workOptionsOf(flags, [typed, flags.cloud]);
  // The AWS SDK is loaded only when it is needed.
  const cloud = flags.cloud ? await import('../cloud/prove') : undefined;
  const searcher = await cloud?.searcherToResume(options, flags);
  if (cloud && !searcher)
    return keepPlan(flags, (await cloud.proveInCloud(typed as ProofRequest, request, flags, options))?.plan);
  await showResult(await proveWithProgress(request, options, searcher), flags, request);
}

export function addProveCommand(program: Command): void {
  const command = program
    .command('prove')
    .summary('prove a theorem about sofas')
    .description(
      'Plan a proof, carry it out, and write one certificate. For a sweep, --out is a folder, which gets a certificate for each corridor, a table and a chart.',
    );
  addRequestFlags(command)
    .option('--save-plan <file>', 'write the plan here')
    .option('--estimate', 'print the plan with its estimated time and cloud cost, and stop');
  addCloudFlags(addWorkFlags(addTimeLimit(command))).action(prove);
}
