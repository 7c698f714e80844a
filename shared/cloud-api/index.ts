// The library entry `moving-sofa-prover/cloud`: what the cloud commands do.

import pMap from 'p-map';
import { checkStart, Deployment } from '../cloud/client/deployment';
import type { Place } from '../cloud/client/find-stack';
import type { LogLine, LogOptions } from '../cloud/client/logs';
import { type Attention, patiently } from '../cloud/client/patience';
import { readResult } from '../cloud/client/result';
import { proveInput, startInput } from '../cloud/input';
import { isTheorem, type Run } from '../cloud/ledger/runs';
import type { RunReport } from '../cloud/report';
import { refuseMisplaced } from '../local/arguments';
import { checkWritable, refuseOverwrite, writeFileWhole } from '../local/files';
import { loadProfile } from '../local/load-profile';
import { InputError } from '../profile/errors';
import { checkArgument } from '../profile/fields';
import { warn } from '../profile/keys';
import { type OverridesInput, withOverrides } from '../profile/overrides';
import { GOAL_FIELDS, PROFILE_KEYS, type ProfileInput, profileFromJson } from '../profile/profile';
import { checkRequest, type ProofRequest, REQUEST_KEYS } from '../theorems/requests/request';
import type { TheoremResult } from '../theorems/results/results';
import { checkOut, fetchRun, isSweep } from './fetch';
import {
  budgetOf,
  checked,
  heededIn,
  LEFT_OVER,
  LOGS,
  ownPart,
  PLACE,
  RESUME,
  type ResumeOptions,
  START,
  type StartOptions,
  WATCH,
  type WatchOptions,
} from './options';
import { pageOf } from './page';

export { LostContact } from '../cloud/client/patience';
export type { BendReport } from '../cloud/report';
export type {
  LogLine,
  LogOptions,
  Place,
  ResumeOptions,
  RunReport,
  StartOptions,
  TheoremResult,
  WatchOptions,
};
export { InputError };

/** `file` is where the certificate, a sweep's folder or the page was written. */
export type FetchedReport = RunReport & { file?: string };

const REPORTS_AT_ONCE = 8;

/**
 * A deployed prover. Each method throws InputError for bad input or an unknown run. Those that follow a run
 * throw LostContact if AWS stays out of reach, and give a run that has failed as a report of that status.
 */
export class Cloud {
  private readonly place: Place;
  private found?: Deployment;

  constructor(private readonly givenPlace: Place = {}) {
    // Its other keys are checked by each call that can spend money.
    this.place = checkArgument(PLACE, givenPlace, 'place', () => undefined);
  }

  /** Proves a request of `prove` in one execution, and follows it to its end. */
  async prove(request: ProofRequest, given: StartOptions = {}): Promise<FetchedReport> {
    refuseMisplaced(REQUEST_KEYS, request, given);
    const options = checked(START, given, { idle: REQUEST_KEYS, heeded: this.place });
    this.checkPlace(heededIn(given, Object.keys(START)));
    const own = ownPart('request', request, REQUEST_KEYS, {
      heeded: { ...this.place, ...heededIn(given, Object.keys(START)) },
    });
    // The run has the notices.
    const standard = checkRequest(own, { onNotice: () => undefined });
    const input = proveInput({ ...own }, standard, budgetOf(options), options.tuning);
    return this.launch(input, options, standard.kind === 'sweep');
  }

  /** The same for a profile, its path or a built-in name. */
  async start(
    source: ProfileInput | string,
    given: StartOptions & OverridesInput = {},
  ): Promise<FetchedReport> {
    // A profile that is its own options has its budget in the right place.
    const ofProfile = heededIn(source, PROFILE_KEYS);
    const options = checked({ ...START, ...GOAL_FIELDS }, given, { heeded: { ...this.place, ...ofProfile } });
    this.checkPlace({ ...ofProfile, ...heededIn(given, Object.keys(START)) });
    const written = typeof source === 'string' ? await loadProfile(source) : profileFromJson(source);
    if (typeof source === 'string' && options.out !== undefined) await refuseOverwrite(options.out, source);
    const profile = withOverrides(written, options);
    const { notices, warnings = [] } = profile;
    for (const notice of options.onNotice ? notices : warnings) (options.onNotice ?? warn)(notice);
    const budget = { ...profile.budget, ...budgetOf(options) };
    const tuning = options.tuning ? { ...(written.tuning as object), ...options.tuning } : written.tuning;
    return this.launch(startInput({ ...profile, budget }, tuning), options, false);
  }

  /** Goes on with a stopped or failed run, on a fresh budget. */
  async resume(runId: string, given: ResumeOptions = {}): Promise<FetchedReport> {
    const options = checked(RESUME, given, { idle: LEFT_OVER, heeded: this.place });
    this.checkPlace(heededIn(given, Object.keys(RESUME)));
    const deployment = await this.deployment();
    const run = await deployment.read(runId);
    if (options.out !== undefined) await checkOut(options.out, isSweep(run));
    if (run.status === 'running') options.onNotice?.('the run is still going, on its present budget');
    return this.attend(await deployment.resume(runId, budgetOf(options), options), options);
  }

  /** Follows a run to its end. Aborting the `signal` leaves it going. */
  async watch(runId: string, given: WatchOptions = {}): Promise<FetchedReport> {
    const options = checked(WATCH, given, {
      idle: [...LEFT_OVER, ...Object.keys(RESUME)],
      heeded: this.place,
    });
    return this.finish(await this.follow(runId, options), options);
  }

  async status(runId: string): Promise<RunReport> {
    const deployment = await this.deployment();
    return deployment.report(await deployment.read(runId));
  }

  /** What the main entry's `prove` would return for the run's request, with the plan and the lemmas. */
  async result(runId: string): Promise<TheoremResult> {
    const deployment = await this.deployment();
    const run = await deployment.read(runId);
    if (!isTheorem(run) || run.profile)
      throw new InputError(`run ${runId} is on a profile, so its status says all`);
    return readResult(deployment.storage, run);
  }

  /** Writes one HTML page about a run, finished or not, by default to `RUN.html`. */
  async report(runId: string, out?: string): Promise<FetchedReport> {
    if (out !== undefined) await checkWritable(out);
    const deployment = await this.deployment();
    const run = await deployment.read(runId);
    const report = await deployment.report(run);
    const file = out ?? `${run.id}.html`;
    await writeFileWhole(file, await pageOf(deployment.storage.table, run, report, Date.now()));
    return { ...report, file };
  }

  /** What the functions have logged about a run, in the order of time. */
  async logs(runId: string, given: LogOptions & Pick<Attention, 'onNotice'> = {}): Promise<LogLine[]> {
    const options = checkArgument(LOGS, given, 'options', given?.onNotice);
    const { lines, isCut } = await (await this.deployment()).logs(runId, options);
    if (isCut) given.onNotice?.(`the run has more lines than these ${lines.length}`);
    return lines;
  }

  /** Newest first. */
  async list(): Promise<RunReport[]> {
    const deployment = await this.deployment();
    return pMap(await deployment.list(), (run) => deployment.report(run), { concurrency: REPORTS_AT_ONCE });
  }

  async stop(runId: string): Promise<RunReport> {
    const deployment = await this.deployment();
    return deployment.report(await deployment.stop(runId));
  }

  /**
   * Downloads a certificate, by default to `RUN.sofa`, or a sweep to the folder `RUN`. A second call goes on.
   */
  async fetch(runId: string, out?: string): Promise<FetchedReport> {
    const deployment = await this.deployment();
    const run = await deployment.read(runId);
    const file = out ?? (isSweep(run) ? run.id : `${run.id}.sofa`);
    await fetchRun(deployment.storage, run, file);
    return { ...(await deployment.report(run)), file };
  }

  /** Removes all that a run has stored, once it has ended. @returns whether there was such a run. */
  async delete(runId: string, options: Pick<Attention, 'onNotice'> = {}): Promise<boolean> {
    return (await this.deployment()).delete(runId, options);
  }

  private checkPlace(heeded: object): void {
    ownPart('place', this.givenPlace, Object.keys(PLACE), { idle: LEFT_OVER, heeded });
  }

  private async deployment(): Promise<Deployment> {
    this.found ??= await Deployment.find(this.place);
    return this.found;
  }

  private async launch(input: object, options: StartOptions, isFolder: boolean): Promise<FetchedReport> {
    checkStart(input, options.name);
    if (options.out !== undefined) await checkOut(options.out, isFolder);
    const deployment = await this.deployment();
    const run = await deployment.start(input, options.name, options);
    for (const notice of run.notices) (options.onNotice ?? warn)(notice);
    return this.attend(run, options);
  }

  private async attend(run: Run, options: ResumeOptions): Promise<FetchedReport> {
    const deployment = await this.deployment();
    const first = await patiently(run.id, options, () => deployment.progress(run));
    await options.onStart?.(first);
    if (options.detach) return first;
    const seen = await this.follow(run.id, options);
    const last =
      seen.status === 'running' ? await patiently(run.id, options, () => deployment.stop(run.id)) : seen;
    if (isTheorem(last) && last.isBadInput) throw new InputError(last.reason);
    return this.finish(last, options);
  }

  private async follow(runId: string, options: WatchOptions): Promise<Run> {
    const deployment = await this.deployment();
    const { onProgress: tell } = options;
    const onProgress = async (run: Run) => tell?.(await deployment.progress(run));
    return deployment.watch(runId, { ...options, onProgress });
  }

  private async finish(run: Run, options: WatchOptions): Promise<FetchedReport> {
    const deployment = await this.deployment();
    const report = await patiently(run.id, options, () => deployment.report(run));
    if (options.out === undefined || !(report.certificate || report.status === 'certified')) return report;
    await fetchRun(deployment.storage, run, options.out);
    return { ...report, file: options.out };
  }
}
