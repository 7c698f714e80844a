import type { Climb, LadderEnd } from '../../search/second-order';
import type { Tally } from '../../search/state';
import type { JobId } from '../jobs/jobs';
import type { TaskInput } from '../jobs/tasks';
import { Round, type Work } from '../jobs/work';

/**
 * Climbs a ladder, each of whose rungs is a task, and adds its work to the tally.
 * @returns the jobs whose pieces make the proof, in order, or undefined if the ladder is stuck.
 */
export function* ladderProof<Name extends 'rung' | 'ridge' | 'sharp'>(
  name: Name,
  ladder: Climb<TaskInput<Name>, LadderEnd<TaskInput<Name>>>,
  tally: Pick<Tally, 'leaves' | 'nodes' | 'seconds'>,
  onRound: (jobs: JobId[]) => void,
): Work<JobId[] | undefined> {
  const jobOf = new Map<TaskInput<Name>, JobId>();
  const leavesBefore = tally.leaves;
  let step = ladder.next();
  while (!step.done) {
    const round = new Round(name, step.value);
    for (const [index, rung] of step.value.entries()) jobOf.set(rung, round.ids[index]);
    onRound(round.ids);
    const outcomes = yield* round.values(({ value, seconds }) => {
      tally.leaves += value.leaves;
      tally.nodes += Math.max(value.leaves, 1);
      tally.seconds += seconds;
    });
    step = ladder.next(outcomes);
  }
  const end = step.value;
  // Rungs that the proof does not use are in no certificate.
  tally.leaves = leavesBefore + (end.status === 'certified' ? end.leaves : 0);
  // Rungs end in any order, which must not show in the sum.
  tally.seconds = Number(tally.seconds.toFixed(3));
  return end.status === 'certified' ? end.rungs.map((rung) => jobOf.get(rung) as JobId) : undefined;
}
