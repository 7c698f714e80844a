import { setImmediate } from 'node:timers/promises';
import { SimulatedWatchdog } from '../../../bench/scale/watchdog';
import { abandon } from '../../../functions/abandon';
import { check } from '../../../functions/check';
import { repair } from '../../../functions/repair';
import { start } from '../../../functions/start';
import { tidy } from '../../../functions/tidy';
import { work } from '../../../functions/work';
import { DynamoTable } from '../../../shared/cloud/aws/dynamo-table';
import { S3Bucket } from '../../../shared/cloud/aws/s3-bucket';
import { SqsQueue } from '../../../shared/cloud/aws/sqs-queue';
import { asItStands } from '../../../shared/cloud/client/standing';
import type { Engine } from '../../../shared/cloud/engine/engine';
import { findRun } from '../../../shared/cloud/ledger/runs';
import type { Services } from '../../../shared/cloud/services';
import { DEFAULT_MEMORY_MB } from '../../../shared/theorems/jobs/cost';
import { Alarms } from './alarms';
import { Bill } from './bill';
import { Dice, type Fault } from './dice';
import { BUCKET, TABLE } from './emulators';
import { Execution } from './execution';
import { faultyClient } from './faulty-client';
import { Mailbox } from './mailbox';
import { inMemory } from './memory';
import { REMEMBERING_ENGINE } from './remembering-engine';
import { type Actor, type CrashPoint, Scheduler } from './scheduler';

const HANDLERS = { start, check, repair, abandon, tidy, work };
const MOST_TURNS = 100_000;
/** The short batch's slice. */
const SLICE_MS = 4000;
const LONGEST_STALL_TURNS = 150;
/** The least setting, so that a dead worker's claim takes few checks to run out. */
const WORKER_SECONDS = 90;
const MOST_WORKERS = 4;
/** Rounded up from the longest wait, which keeps quiet stretches short. */
const CHECK_INTERVAL_MS = 16_000;
/** Longer than the heartbeat, and than most claims. */
const STALL_MS = 100_000;
/** Longer than the claim of a small job. */
const SLOW_JOB_MS = 60_000;
/** That of the default stack. */
const VISIBILITY_MS = 3_600_000;
const LONGEST_NEIGHBOUR_MS = 90_000;
const MOST_THROTTLED_WRITES = 10;

export interface Schedule {
  rates?: Partial<Record<Fault, number>>;
  crashPoint?: CrashPoint;
  withoutCommitCondition?: boolean;
  withoutSignIn?: boolean;
  withoutWatchdog?: boolean;
  /** Stands in for parts of the engine. */
  engine?: Partial<Engine>;
  worker?: Partial<Services['worker']>;
  /** The most at once. */
  workers?: number;
  /** Whether this job, or request for a step, kills its worker. */
  kills?(work): boolean;
  /** How long it takes, if long. */
  lastsMs?(work): number | undefined;
}

/** One seeded schedule: real handlers and SDK on the emulators, with the clock and the event source played here. */
export class World {
  readonly dice: Dice;
  readonly scheduler: Scheduler;
  readonly mailbox: Mailbox;
  /** Every item that a handler wrote, and so all that anyone can have read, in order, as `{ key, value }`. */
  readonly seen = [];
  readonly logged = [];
  readonly bill = new Bill();
  readonly denied = new Set<string>();
  /** Untouched by faults, for the tests' own use. */
  readonly direct;
  now = Date.UTC(2030, 0, 1);
  ids = 0;
  searches = 0;
  workers = 0;
  /** Whether executions wake for their checks. */
  isWatching = true;
  /** The longest time that a run waited between two commits, stalls apart. */
  longestLullMs = 0;
  /** The jobs and steps that kill every worker, for as long as the dice deal such. */
  readonly killers = new Set<string>();
  private lullMs = 0;
  /** Until then another run has all the workers. */
  private crowdedUntil = 0;
  private throttledWrites = 0;
  private readonly alarms = new Alarms();
  /** By receipt, the seconds after which a worker has asked for its message to come back. */
  private readonly redeliveries = new Map<string, number>();
  private readonly executions: Execution[] = [];
  private readonly sleepers: (() => void)[] = [];
  private readonly chores: (() => Promise<void>)[] = [];
  private readonly thaws = new Map<number, () => void>();
  private turns = 0;

  static async create(stage, seed: string, schedule: Schedule = {}): Promise<World> {
    const emulators = stage.emulators ?? inMemory();
    return new World({ ...stage, emulators }, await emulators.createQueues(seed), seed, schedule);
  }

  private constructor(
    private readonly stage,
    readonly queues,
    seed: string,
    readonly schedule: Schedule,
  ) {
    this.dice = new Dice(seed, schedule.rates ?? {});
    this.scheduler = new Scheduler(this.dice, schedule.crashPoint);
    this.mailbox = new Mailbox(stage.emulators.sqs, queues.queueUrl);
    this.direct = this.connect((client) => client);
  }

  get lifetimeMs(): number {
    return 1000 * (this.schedule.worker?.seconds ?? WORKER_SECONDS);
  }

  /** No worker is at work, and no message is on its way. */
  get isQuiet(): boolean {
    return this.workers === 0 && this.mailbox.held.length === 0 && this.alarms.next === undefined;
  }

  execute(name: string, input): Execution {
    const invoke = async (handler: string, event) => {
      if (handler === 'check') await new Promise<void>((wake) => this.sleepers.push(wake));
      if (execution.isAborted) await new Promise(() => undefined);
      if (this.dice.strikes('throttledFunction'))
        throw Object.assign(new Error('Rate exceeded'), { name: 'Lambda.TooManyRequestsException' });
      if (handler === 'check') this.bill.checks++;
      return this.invoke(handler, event, { isDead: false });
    };
    const execution = new Execution(this.stage.definition, invoke, name, input);
    this.executions.push(execution);
    return execution;
  }

  /** Takes turns until `isDone`, by default until every execution has ended and every worker has returned. */
  async play(
    isDone = () => this.executions.every(({ ending }) => ending) && this.workers === 0,
  ): Promise<void> {
    while (this.turns < MOST_TURNS) {
      while (!this.executions.every(({ isSettled }) => isSettled)) await setImmediate();
      for (const chore of this.chores.splice(0)) await chore();
      if (isDone()) return;
      await this.takeTurn();
    }
    throw new Error('the schedule does not end');
  }

  private async takeTurn(): Promise<void> {
    const { dice, scheduler, mailbox, sleepers } = this;
    this.thaws.get(++this.turns)?.();
    if (this.workers > 0 && dice.strikes('stall')) this.stall();
    await this.alarms.ringUpTo(this.now);
    const canDeliver =
      mailbox.held.length > 0 &&
      this.workers < (this.schedule.workers ?? MOST_WORKERS) &&
      this.now >= this.crowdedUntil;
    if (
      this.isWatching &&
      sleepers.length > 0 &&
      ((scheduler.isIdle && !canDeliver) || dice.random() < 0.01)
    ) {
      this.pass(CHECK_INTERVAL_MS / sleepers.length);
      if (dice.strikes('unknownExecution')) await this.lookAsAUser();
      sleepers.shift()();
      await setImmediate();
    } else if (canDeliver && (scheduler.isIdle || dice.random() < 0.3)) await this.deliver();
    else if (!scheduler.isIdle) await scheduler.performOne();
    else if (!(this.isWatching && sleepers.length > 0) && this.alarms.next !== undefined)
      this.now = Math.max(this.now, this.alarms.next);
  }

  private pass(milliseconds: number): void {
    this.now += milliseconds;
    this.lullMs += milliseconds;
    this.longestLullMs = Math.max(this.longestLullMs, this.lullMs);
  }

  /** While Step Functions denies that the executions exist. */
  private async lookAsAUser(): Promise<void> {
    const { table } = this.direct;
    for (const { name } of this.executions) {
      const run = await findRun(table, name);
      if (run?.status === 'running' && this.now < run.aliveUntil)
        expect((await asItStands(table, run, undefined, this.now)).status).toBe('running');
    }
  }

  /** A handler freezes for longer than its claim, so another searches the same batch and may even close it. */
  private stall(): void {
    let turn = this.turns + 1 + this.dice.below(LONGEST_STALL_TURNS);
    while (this.thaws.has(turn)) turn++;
    this.thaws.set(turn, this.scheduler.freezeOne());
    this.now += STALL_MS;
  }

  private async deliver(): Promise<void> {
    const { dice, mailbox } = this;
    if (dice.strikes('neighbour')) {
      this.crowdedUntil = this.now + dice.below(LONGEST_NEIGHBOUR_MS);
      return this.alarms.set(this.crowdedUntil, () => undefined);
    }
    const message = mailbox.take(dice.below(mailbox.held.length));
    if (dice.strikes('drop')) return mailbox.remove(message);
    if (dice.strikes('deadLetter')) return mailbox.deadLetter(message);
    if (dice.strikes('duplicate')) await this.send([message.Body]);
    const messages = [message, ...(mailbox.held.length > 0 && dice.below(4) === 0 ? [mailbox.take(0)] : [])];
    const Records = messages.map(({ MessageId, Body, ReceiptHandle, Attributes }) => ({
      messageId: MessageId,
      body: Body,
      receiptHandle: ReceiptHandle,
      attributes: Attributes,
    }));
    const startedAt = this.now;
    const actor = { isDead: dice.strikes('earlyDeath'), diesAt: startedAt + this.lifetimeMs };
    this.bill.mostWorkers = Math.max(this.bill.mostWorkers, ++this.workers);
    this.invoke('work', { Records }, actor).then(({ batchItemFailures }) => {
      for (const each of messages) {
        const failed =
          actor.isDead || batchItemFailures.some(({ itemIdentifier }) => itemIdentifier === each.MessageId);
        if (failed) this.hide(each);
        else this.chores.push(() => mailbox.remove(each));
      }
      this.bill.invocations++;
      this.bill.workerMs += Math.min(this.now, actor.diesAt) - startedAt;
      this.workers--;
    });
  }

  /** A message that has failed is out of sight for the visibility timeout, unless its worker asked for less. */
  private hide(message): void {
    const asked = this.redeliveries.get(message.ReceiptHandle);
    this.redeliveries.delete(message.ReceiptHandle);
    this.alarms.set(this.now + (asked === undefined ? VISIBILITY_MS : 1000 * asked), () =>
      this.mailbox.giveBack(message),
    );
  }

  private isOverLimit(): boolean {
    if (this.dice.strikes('tableLimit')) this.throttledWrites = 1 + this.dice.below(MOST_THROTTLED_WRITES);
    return this.throttledWrites-- > 0;
  }

  /** What may befall a worker in the midst of a task or a step. */
  private async endure(actor: Actor, work): Promise<void> {
    const { dice, schedule, killers } = this;
    const name = work.id ?? JSON.stringify(work.boxes);
    // One throw for each worker, or a long bundle would seldom end.
    const isFirst = !actor.hasWorked;
    actor.hasWorked = true;
    const strikes = (fault: Fault) => isFirst && dice.strikes(fault);
    if (strikes('killerJob')) killers.add(name);
    if (schedule.kills?.(work) || (dice.rates.killerJob && killers.has(name)) || strikes('killedJob')) {
      actor.isDead = true;
      throw new Error('killed');
    }
    if (strikes('hungJob')) await this.hang(actor);
    if (strikes('frozenJob')) {
      this.bill.frozen++;
      actor.isDead = true;
      await this.hang(actor);
    }
    const lastsMs = schedule.lastsMs?.(work) ?? (strikes('slowJob') ? SLOW_JOB_MS : undefined);
    if (lastsMs) await this.alarms.sleepUntil(this.now + lastsMs);
  }

  /** Until Lambda or its watchdog ends the worker. */
  private async hang(actor: Actor): Promise<never> {
    await new Promise<void>((wake) => {
      actor.wake = wake;
      this.alarms.sleepUntil(actor.diesAt).then(wake);
    });
    actor.isDead = true;
    throw new Error('timed out');
  }

  async send(bodies: string[]): Promise<void> {
    await this.direct.queue.send(bodies, 'strays');
    await this.mailbox.collect();
  }

  private connect(wrap) {
    const { dynamo, s3, sqs } = this.stage.emulators;
    return {
      table: new DynamoTable(wrap(dynamo, 'dynamodb'), TABLE),
      bucket: new S3Bucket(wrap(s3, 's3'), BUCKET),
      queue: new SqsQueue(wrap(sqs, 'sqs'), this.queues.queueUrl),
    };
  }

  private invoke(handler: string, event, actor: Actor) {
    const { dice, scheduler, schedule } = this;
    const allowed = this.stage.actions[handler];
    const attempts = new Set<string>();
    const onDenied = (action: string) => this.denied.add(`${handler} ${action}`);
    const { table, bucket, queue } = this.connect((client, service) =>
      faultyClient(client, service, {
        ...schedule,
        dice,
        allowed,
        onDenied,
        attempts,
        isOverLimit: () => this.isOverLimit(),
        onRedeliver: (receipt, seconds) => this.redeliveries.set(receipt, seconds),
      }),
    );
    const put = table.put.bind(table);
    table.put = async (key, value, revision) => {
      const written = await put(key, value, revision);
      if (written) this.seen.push({ key, value });
      if (written && value.state === 'done') this.lullMs = 0;
      return written;
    };
    const get = table.get.bind(table);
    table.get = async (key, mayBeStale) => {
      // Only a worker's first read may be stale.
      if (mayBeStale && dice.strikes('earlyFailure')) throw new Error('connection reset');
      return get(key, mayBeStale);
    };
    const add = table.add.bind(table);
    table.add = (key, amounts, notes) => add(key, amounts, schedule.withoutSignIn ? undefined : notes);
    const send = queue.send.bind(queue);
    queue.send = (bodies, group) => send(bodies, group).finally(() => this.mailbox.collect());
    const means = {
      table: scheduler.gate(actor, table),
      now: () => this.now++,
      log: (line) => actor.isDead || this.logged.push(line),
      peakMemoryMb: () => 100 + ((37 * this.ids) % 400),
    };
    const kill = () => {
      actor.isDead = true;
      actor.wake?.();
    };
    // A frozen handler may outlive its time here, so only a hang meets Lambda's timeout.
    const watchdog = new SimulatedWatchdog(
      means,
      (ms) => this.alarms.sleepUntil(this.now + ms),
      Infinity,
      kill,
    );
    if (schedule.withoutWatchdog) watchdog.guard = () => undefined;
    const gated = scheduler.gate(actor, bucket);
    // A worker reads what it is to do before it claims it.
    const hangsEarly = handler === 'work' && dice.strikes('earlyHang');
    return HANDLERS[handler](event, {
      ...means,
      watchdog,
      bucket: hangsEarly ? { get: () => this.hang(actor) } : gated,
      queue: scheduler.gate(actor, queue),
      uniqueId: () => {
        attempts.add(`a${++this.ids}`);
        return `a${this.ids}`;
      },
      statusOf: async (arn) => {
        if (!allowed.includes('states:DescribeExecution')) onDenied('states:DescribeExecution');
        if (dice.strikes('unknownExecution')) return undefined;
        return this.executions.some(({ name, ending }) => !ending && arn.endsWith(`:${name}`))
          ? 'RUNNING'
          : 'ABORTED';
      },
      engine: {
        ...REMEMBERING_ENGINE,
        ...schedule.engine,
        step: (request) => this.endure(actor, request).then(() => this.step(request)),
        runTask: (job) =>
          this.endure(actor, job).then(() => (schedule.engine?.runTask ?? REMEMBERING_ENGINE.runTask)(job)),
      },
      worker: { memoryMb: DEFAULT_MEMORY_MB, seconds: WORKER_SECONDS, ...schedule.worker },
    });
  }

  /** As with a real clock, two deliveries of one batch may get different distances. */
  private step(request) {
    this.searches++;
    const isCutShort =
      this.dice.rates.stall !== undefined &&
      Number.isFinite(request.budget.nodes) &&
      this.dice.below(2) === 0;
    const nodes = isCutShort ? 1 + this.dice.below(request.budget.nodes) : request.budget.nodes;
    // So that a short step is mostly the batch's last.
    if (isCutShort) this.now += SLICE_MS;
    return (this.schedule.engine?.step ?? REMEMBERING_ENGINE.step)({ ...request, budget: { nodes } });
  }
}
