import type { LemmaProver } from '../shared/local/prove';
import { notify } from './terminal';

/** Proves each lemma as a cloud run. The checkpoint keeps the run's id, so that resuming finds it again. */
export function cloudProver(stack: string | undefined, dollars: number | undefined): LemmaProver {
  return async (problem, target, { checkpoint, signal, onProgress }) => {
    const { proveLemmaInCloud } = await import('../shared/cloud/prove-lemma');
    let saving: Promise<void> | undefined;
    const run = await proveLemmaInCloud({
      problem,
      target,
      stack,
      budget: dollars === undefined ? undefined : { dollars },
      runId: checkpoint.saved.cloudRun,
      signal,
      onProgress,
      onStart(runId) {
        notify(`cloud run ${runId}`);
        checkpoint.saved.cloudRun = runId;
        saving = checkpoint.save();
        // Its failure is raised below, so that it does not leave the run going unwatched.
        saving.catch(() => undefined);
      },
    });
    await saving;
    if (run.status === 'certified') for await (const piece of run.pieces()) await checkpoint.append(piece);
    return { ...run, status: run.status === 'stopped' ? undefined : run.status };
  };
}
