import { randomBytes } from 'node:crypto';
import { quote } from '../../kernel/quote';
import { InputError } from '../../profile/errors';
import type { RunBudget } from '../../profile/profile';
import { Executions } from '../aws/executions';
import { openStorage } from '../aws/storage';
import { deleteRun } from '../control/delete-run';
import { FORMAT_VERSION } from '../format';
import { parseExecutionInput, resumeInput } from '../input';
import { metered } from '../ledger/budget';
import { firstObjectOf, runPrefix } from '../ledger/objects';
import {
  canGoOn,
  findRun,
  haltRun,
  listRuns,
  RUN_ID,
  RUN_ID_RULE,
  type Run,
  readRun,
  secondsAt,
} from '../ledger/runs';
import { readMeter } from '../ledger/usage';
import { MOST_PAYLOAD_BYTES } from '../limits';
import { linksOf } from '../links';
import { type RunReport, readReport } from '../report';
import type { Storage } from '../stores';
import { type Found, findStack, type Place } from './find-stack';
import { type LogOptions, Logs } from './logs';
import { type Attention, patiently, pause } from './patience';
import { quotaNotice } from './quota';
import { asItStands } from './standing';

const POLL_MS = 500;

const randomSuffix = (): string => randomBytes(3).toString('hex');
const newRunId = (): string =>
  `${new Date().toISOString().slice(0, 19).replace(/[-:]/g, '').replace('T', '-')}-${randomSuffix()}`;
/** An execution's name has at most 80 characters, and cannot be used again for 90 days. */
const freshName = (runId: string, word: string): string => `${runId.slice(0, 66)}-${word}-${randomSuffix()}`;

/** @throws InputError if the input or the name is unusable. */
export function checkStart(input: object, runId: string | undefined): void {
  parseExecutionInput(input);
  if (runId !== undefined && !RUN_ID.test(runId)) throw new InputError(`--name: ${RUN_ID_RULE}`);
}

/** A deployed stack, or what one has left. Methods that take a run's id throw InputError if there is none. */
export class Deployment {
  constructor(
    readonly storage: Storage,
    private readonly executions: Pick<Executions, 'start' | 'describe'>,
    private readonly found: Omit<Found, 'table' | 'bucket'>,
    private readonly place: Place = {},
  ) {}

  static async find(place: Place): Promise<Deployment> {
    // On Node 20 the SDK would print nine lines about its future releases before every result.
    process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED ??= 'true';
    const found = await findStack(place);
    return new Deployment(openStorage(found.table, found.bucket, place), new Executions(place), found, place);
  }

  /** @throws InputError if the input is bad, or the name is unusable or taken. */
  async start(input: object, runId = newRunId(), attention: Attention = {}): Promise<Run> {
    checkStart(input, runId);
    const machine = await this.readyMachine(attention);
    if ('prove' in input && this.found.workers === undefined)
      throw new Error(
        'the stack is of an earlier release, which takes only profiles; update it with "npx cdk deploy" and the settings that it was deployed with',
      );
    if (await findRun(this.storage.table, runId))
      throw new InputError(
        `there is a run ${quote(runId)} already; resume it, delete it, or choose another name`,
      );
    const start = async (name: string, whole: object) =>
      this.executions.start(machine, name, await this.fitted(runId, whole));
    // A run that was deleted, or refused, leaves an execution of its name.
    const arn = (await start(runId, input)) ?? (await start(freshName(runId, 'again'), { ...input, runId }));
    return this.takenOn(runId, arn as string, attention);
  }

  /** Goes on with a stopped or failed run. Any other is returned as it is. */
  async resume(runId: string, budget: RunBudget = {}, attention: Attention = {}): Promise<Run> {
    const run = await this.read(runId);
    if (!canGoOn(run) || run.status === 'running') return run;
    const machine = await this.readyMachine(attention);
    const arn = await this.executions.start(machine, freshName(runId, 'resume'), resumeInput(runId, budget));
    return this.takenOn(runId, arn as string, attention);
  }

  /** Workers take no more of its work, and the execution ends once they have finished. */
  async stop(runId: string): Promise<Run> {
    const { leg } = await readRun(this.storage.table, runId);
    return haltRun(this.storage.table, { runId, owner: leg.owner }, 'stopped', 'it was asked to stop');
  }

  async read(runId: string): Promise<Run> {
    return this.asItStands(await readRun(this.storage.table, runId));
  }

  /** Without `asItStands`, which `report` applies. */
  list(): Promise<Run[]> {
    return listRuns(this.storage.table);
  }

  /** The ledger's report, but true also of what has happened since the run's last check. */
  async report(stored: Run): Promise<RunReport> {
    const { bucket } = this.storage;
    const run = await this.asItStands(stored);
    const report = await this.metered(run);
    if (!report.certificate || (await bucket.has(firstObjectOf(bucket, run)))) return report;
    const notice = `the pieces are gone from ${report.certificate.location}, or you lack s3:GetObject there`;
    return { ...report, certificate: undefined, notices: [...report.notices, notice] };
  }

  /** The report of a run that is being watched, whose clock has gone on since its last check. */
  progress(run: Run): Promise<RunReport> {
    const now = Date.now();
    return this.metered(
      now < run.aliveUntil ? { ...run, seconds: Math.max(run.seconds, secondsAt(run, now)) } : run,
    );
  }

  /** @throws Error if the stack does not name its logs. */
  async logs(runId: string, options: LogOptions): ReturnType<Logs['read']> {
    const run = await readRun(this.storage.table, runId);
    const { logGroups, stateMachine, deployCommand = 'npx cdk deploy' } = this.found;
    if (logGroups) return new Logs(logGroups, this.place).read(run, options);
    if (!stateMachine) throw new InputError('the logs of a stack are destroyed with it');
    throw new Error(
      `the stack is of an earlier release, whose logs name no runs; update it with "${deployCommand}"`,
    );
  }

  /**
   * Follows a run to its end. If `signal` aborts first, the run is returned as it then is.
   * @throws LostContact
   */
  async watch(
    runId: string,
    attention: Attention & { onProgress?(run: Run): Promise<void> | void },
  ): Promise<Run> {
    for (;;) {
      const { run, isOver } = await patiently(runId, attention, async () => {
        const run = await this.read(runId);
        if (run.status === 'running') await attention.onProgress?.(run);
        return { run, isOver: run.status !== 'running' && !(await this.isSettling(run)) };
      });
      if (isOver || attention.signal?.aborted) return run;
      await pause(run.seconds < 60 ? POLL_MS : 6 * POLL_MS, attention.signal);
    }
  }

  /** @returns whether there was such a run. @throws InputError if it is still going. */
  async delete(runId: string, { onNotice }: Attention = {}): Promise<boolean> {
    const stored = await findRun(this.storage.table, runId);
    if (!stored) return false;
    const run = await this.asItStands(stored);
    if (run.status === 'running') throw new InputError(`run ${runId} is still going; stop it first`);
    let isTold = false;
    const wait = () => {
      if (!isTold) onNotice?.('waiting for the last workers to finish');
      isTold = true;
      return pause(2 * POLL_MS);
    };
    while (await this.isExecuting(run)) await wait();
    await deleteRun(this.storage, run, { now: Date.now, pause: wait });
    return true;
  }

  private async metered(run: Run): Promise<RunReport> {
    const latest =
      run.status !== 'deleting' && metered(run, await readMeter(this.storage.table, run.id, Date.now()));
    const report = await readReport(this.storage, { ...run, ...latest });
    return { ...report, links: linksOf(run.leg.owner, this.found) };
  }

  private async statusOf({ leg }: Run): Promise<string | undefined> {
    return this.found.stateMachine && (await this.executions.describe(leg.owner)).status;
  }

  private async isExecuting(run: Run): Promise<boolean> {
    const status = await this.statusOf(run);
    return status === undefined ? Date.now() < run.aliveUntil : status === 'RUNNING';
  }

  private async isSettling(run: Run): Promise<boolean> {
    return run.status === 'stopped' && canGoOn(run) && !run.isSettled && this.isExecuting(run);
  }

  private async asItStands(run: Run): Promise<Run> {
    if (run.status !== 'running') return run;
    return asItStands(this.storage.table, run, await this.statusOf(run), Date.now());
  }

  /** The state machine's ARN, after a warning if the account cannot run all its workers. */
  private async readyMachine({ onNotice }: Attention): Promise<string> {
    const { stateMachine } = this.found;
    if (!stateMachine)
      throw new InputError('a table and a bucket can be read, but only a stack can run anything');
    const notice = onNotice && (await quotaNotice(this.found, this.place));
    if (notice) onNotice(notice);
    return stateMachine;
  }

  /** The input itself, or its place in the bucket if it is too large for Step Functions. */
  private async fitted(runId: string, input: object): Promise<object> {
    const bytes = Buffer.from(JSON.stringify(input));
    if (bytes.length <= MOST_PAYLOAD_BYTES) return input;
    const inputKey = `${runPrefix(runId)}input-${randomSuffix()}.json`;
    await this.storage.bucket.put(inputKey, bytes);
    return { version: FORMAT_VERSION, inputKey };
  }

  /** Waits until an execution has taken on the run. */
  private async takenOn(runId: string, arn: string, attention: Attention): Promise<Run> {
    for (;;) {
      const [{ status, error, cause = 'no cause was given' }, run] = await patiently(
        runId,
        attention,
        async () => [await this.executions.describe(arn), await findRun(this.storage.table, runId)] as const,
      );
      if (run && (run.leg.owner === arn || status === 'SUCCEEDED')) return run;
      if (error === 'InputError') throw new InputError(cause);
      // A new execution may take a moment to be known.
      if (status !== 'RUNNING' && status !== undefined)
        throw new Error(`the execution ${arn} ended as ${status}: ${cause}`);
      await pause(POLL_MS);
    }
  }
}
