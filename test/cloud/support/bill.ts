import { HEARTBEAT_MS, SILENCE_MS, WATCHDOG_MS } from '../../../shared/cloud/limits';
import { DEFAULT_MEMORY_MB, dollarsFor } from '../../../shared/theorems/jobs/cost';
import type { World } from './world';

const dollarsOf = (workerMs: number, batches = 0, checks = 0) =>
  dollarsFor({ workerSeconds: workerMs / 1000, memoryMb: DEFAULT_MEMORY_MB, batches, checks });

/** What AWS would charge, by the world's own clock and with no help from the ledger. */
export class Bill {
  checks = 0;
  invocations = 0;
  workerMs = 0;
  mostWorkers = 0;
  /** Workers that hung together with their watchdogs. */
  frozen = 0;

  get dollars(): number {
    return dollarsOf(this.workerMs, this.invocations, this.checks);
  }
}

/** Fails if the true bill passes the budgets of the world's runs by more than docs/cloud.md allows. */
export function expectWithinBudget({ bill, seen, lifetimeMs }: World): void {
  const legs = new Map(seen.flatMap(({ value: { leg } }) => (leg ? [[leg.owner, leg.budget.dollars]] : [])));
  const longestClaimMs = Math.max(SILENCE_MS, ...seen.map(({ value }) => value.claimMs ?? 0));
  const eachMs = HEARTBEAT_MS + longestClaimMs + WATCHDOG_MS;
  const atStops = legs.size * bill.mostWorkers;
  const allowed =
    [...legs.values()].reduce((sum, dollars) => sum + dollars, 0) +
    dollarsOf(atStops * eachMs + Math.min(atStops, bill.frozen) * lifetimeMs);
  if (bill.dollars > allowed)
    throw new Error(`the true bill is $${bill.dollars.toFixed(4)}, and $${allowed.toFixed(4)} is allowed`);
}
