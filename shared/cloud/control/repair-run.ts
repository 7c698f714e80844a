import pMap from 'p-map';
import { Entries, isClaimed, isSpent, type Unfinished } from '../ledger/entries';
import { haltPart } from '../ledger/parts';
import { hasOvertaken, type Probe, readProbe } from '../ledger/probe';
import { changeRun, haltRun, isRunBy, type Run, readRun } from '../ledger/runs';
import { readMeter } from '../ledger/usage';
import { WATCHDOG_MS } from '../limits';
import { sendProbe, sendWork } from '../message';
import type { Services } from '../services';
import { deathOf, failureOf, troubleAmong } from './failures';
import type { Watch } from './turn';
import { type Waiting, Walk } from './walk';

const LEAST_PAUSE_MS = 15_000;
/** Behind a backlog of its own a run's workers are busy anyway, so a large ledger is walked less often. */
const PAUSE_PER_ENTRY_MS = 10;
/** Well inside the heartbeat. The next repair goes on with what is left. */
const RESENDING_MS = 25_000;
const WRITES_AT_ONCE = 8;

export async function isRepairDue(
  { table, now }: Services,
  { id, lastRepair, revivedAt }: Run,
): Promise<boolean> {
  if (lastRepair.at <= revivedAt) return true;
  const pause = now() - lastRepair.at;
  if (pause < LEAST_PAUSE_MS) return false;
  if (pause >= LEAST_PAUSE_MS + PAUSE_PER_ENTRY_MS * lastRepair.batches) return true;
  return ((await readProbe(table, id))?.sentAt ?? 0) >= lastRepair.at;
}

class Repair {
  private readonly entries: Entries;
  /** By the part that each ends. A run on one profile has no parts. */
  private readonly failures = new Map<string | undefined, string>();

  constructor(
    private readonly services: Services,
    private readonly run: Run,
    private readonly startedAt: number,
    private readonly probe: Probe | undefined,
  ) {
    this.entries = new Entries(services.table, run.id);
  }

  async repair(watch: Watch): Promise<void> {
    const { table, queue, now } = this.services;
    const walk = new Walk(this.entries, this.run, (waiting) =>
      this.resend(waiting.filter((each) => this.isLost(each))),
    );
    await walk.walk();
    for (const [part, reason] of this.failures)
      await (part ? haltPart(this.entries, part, reason, now()) : haltRun(table, watch, 'failed', reason));
    if (!walk.isWhole) return;
    await sendProbe(queue, this.run.id, now());
    const lastRepair = { at: this.startedAt, batches: walk.entriesRead };
    await changeRun(table, this.run.id, () => ({ lastRepair }));
  }

  /** @returns whether there is time for more. */
  private async resend(lost: Waiting[]): Promise<boolean> {
    if (lost.length === 0) return true;
    for (const each of lost) {
      const hasDied = each.entry.claimant !== undefined;
      const why = hasDied ? deathOf(each.entry) : 'its message was dropped';
      const message = `${each.kind} ${each.id}: ${why}`;
      this.services.log({
        level: hasDied ? 'ERROR' : 'INFO',
        event: 'WorkResent',
        runId: this.run.id,
        message,
      });
    }
    // Marked first: a worker refuses an entry whose attempts have not been forgiven yet.
    await pMap(
      lost,
      ({ id, entry, revision }) => this.entries.replaceOpen(id, this.resent(entry), revision),
      {
        concurrency: WRITES_AT_ONCE,
      },
    );
    for (const kind of new Set(lost.map((each) => each.kind))) {
      const ids = lost.flatMap((each) => (each.kind === kind ? each.id : []));
      await sendWork(this.services.queue, this.run.id, kind, ids);
    }
    return this.services.now() <= this.startedAt + RESENDING_MS;
  }

  private isLost(waiting: Waiting): boolean {
    const { entry } = waiting;
    if (isClaimed(entry, this.startedAt)) return false;
    if (isSpent(entry) && entry.touchedAt >= this.run.leg.startedAt) {
      this.failures.set(waiting.part, failureOf(waiting, this.services.worker));
      return false;
    }
    return this.isAbandoned(entry) || (this.probe !== undefined && hasOvertaken(this.probe, entry));
  }

  /** Its claim has run out, or its message came while the run was not live. */
  private isAbandoned({ claimant, touchedAt }: Unfinished): boolean {
    return claimant !== undefined || touchedAt < this.run.revivedAt;
  }

  /** What went wrong before a resumption is forgiven. */
  private resent(entry: Unfinished): Unfinished {
    return {
      ...entry,
      ...(entry.touchedAt < this.run.leg.startedAt && { attempts: 0, rejections: 0, lastError: undefined }),
      claimant: undefined,
      resends: this.isAbandoned(entry) ? 0 : entry.resends + 1,
      touchedAt: this.services.now(),
    };
  }
}

/**
 * Marks a stopped run as settled once no worker is at it, or its last heartbeat has run out. Work that has
 * been failing joins the reason for the stop.
 */
async function settle({ table, now }: Services, run: Run): Promise<void> {
  const mayWait = now() < run.aliveUntil;
  // A worker that has just become overdue may be about to be ended, and then costs less than in full.
  const { working, overdue } = await readMeter(table, run.id, now());
  if (mayWait && [...working, ...overdue].some(({ dueAt }) => now() < dueAt + 2 * WATCHDOG_MS)) return;
  const tried: Waiting[] = [];
  const walk = new Walk(new Entries(table, run.id), run, (waiting) => {
    tried.push(...waiting.filter(({ entry }) => entry.attempts > 0));
    return !(mayWait && waiting.some(({ entry }) => isClaimed(entry, now())));
  });
  await walk.walk();
  if (!walk.isWhole) return;
  const trouble = troubleAmong(tried, now());
  await changeRun(table, run.id, ({ leg, status, isSettled, reason }) =>
    leg.owner === run.leg.owner && status === 'stopped' && !isSettled
      ? { isSettled: true, reason: trouble ? `${reason}; ${trouble}` : reason }
      : undefined,
  );
}

/** Resends lost work, finishes propagation that was cut short, and gives up work that keeps failing. */
export async function repairRun(services: Services, watch: Watch): Promise<void> {
  const run = await readRun(services.table, watch.runId);
  if (isRunBy(run, watch.owner))
    await new Repair(services, run, services.now(), await readProbe(services.table, run.id)).repair(watch);
  else if (run.leg.owner === watch.owner) await settle(services, run);
}
