import { type Exact, fromExact, toDouble } from '../../kernel/exact/rational';
import { noteBounds } from '../ledger/history';
import { isTheorem, type Run } from '../ledger/runs';
import { noteMoment } from '../ledger/timeline';
import type { Services } from '../services';
import { runSoFar } from '../so-far';

const doubleOf = (bound?: Exact): number | undefined =>
  bound === undefined ? undefined : toDouble(fromExact(bound));

/** Adds a run, as it was just checked, to its timeline, the log and the dashboard. */
export async function publish({ table, log }: Services, run: Run): Promise<void> {
  const { id: runId, status, seconds } = run;
  const { lowerBound, upperBound } = runSoFar(run);
  const [lower, upper] = [lowerBound, upperBound].map(doubleOf);
  const workers = run.workers?.working ?? 0;
  const dollars = Number(run.dollars.toPrecision(4));
  if (!isTheorem(run)) await noteBounds(table, runId, run);
  await noteMoment(table, runId, { seconds: Number(seconds.toFixed(2)), lower, upper, workers, dollars });
  const bounds = `lower bound ${lower ?? 'unknown'}, frontier maximum ${upper ?? 'unknown'}`;
  log({
    event: 'RunChecked',
    runId,
    message: `${status}: ${bounds}, workers ${workers}, $${dollars}`,
    metrics: { LowerBound: lower, FrontierMaximum: upper },
  });
}
