import { expectWithinBudget } from './bill';
import { expectCertificate, expectSoundLedger } from './expectations';
import { type Schedule, World } from './world';

export const RATES = {
  duplicate: 0.2,
  drop: 0.05,
  deadLetter: 0.04,
  refusedEntries: 0.1,
  throttle: 0.005,
  outage: 0.005,
  throttledFunction: 0.05,
  crash: 0.02,
  lostReply: 0.05,
  stall: 0.005,
  earlyFailure: 0.05,
  earlyDeath: 0.03,
  neighbour: 0.02,
  killedJob: 0.03,
  killerJob: 0.01,
  slowJob: 0.03,
  hungJob: 0.015,
  frozenJob: 0.015,
  earlyHang: 0.015,
  tableLimit: 0.003,
  unknownExecution: 0.2,
};

/** A quarter of the visibility timeout, which no run may ever wait for. It leaves room for many faults in a row. */
const LONGEST_LULL_MS = 900_000;

/** Plays one execution, named `run`, until it and its workers have ended. */
export async function playOne(stage, input, schedule: Schedule = {}) {
  const world = await World.create(stage, 'run', schedule);
  const startedAt = world.now;
  const execution = world.execute('run', input);
  await world.play(() => execution.ending);
  const tookMs = world.now - startedAt;
  await world.play();
  return { world, execution, ending: execution.ending, tookMs };
}

/** Plays runs side by side to their ends. A run that the faults have failed is resumed, as its user would. */
export async function playRuns(stage, seed: string, schedule: Schedule, inputs) {
  const world = await World.create(stage, seed, schedule);
  const runIds = inputs.map((_, place) => `${seed}-${place}`);
  // Each stall takes 100 simulated seconds, which adds up to more than the default budget.
  const budget = { seconds: 1e6 };
  const executions = inputs.map((input, place) => world.execute(runIds[place], { ...input, budget }));
  await world.play();
  let resumptions = 0;
  for (const [place, runId] of runIds.entries()) {
    if (executions[place].ending.error === 'RunFailed') {
      expect(executions[place].ending.cause).toMatch(/(job|batch|part) \S+ failed 5 times: /);
      resumptions++;
      world.dice.rates = {};
      executions[place] = world.execute(`${runId}-again`, { resume: runId });
      await world.play();
    }
    expectSoundLedger(world, runId);
  }
  expectWithinBudget(world);
  expect(world.longestLullMs).toBeLessThan(LONGEST_LULL_MS);
  return { world, resumptions, endings: executions.map(({ ending }) => ending) };
}

export async function expectCertified(stage, seed: string, schedule: Schedule, inputs) {
  try {
    const played = await playRuns(stage, seed, schedule, inputs);
    for (const ending of played.endings) await expectCertificate(played.world, ending);
    return played;
  } catch (error) {
    throw Object.assign(error, { message: `schedule ${seed}: ${error.message}` });
  }
}

/** Crashes a handler at each write of a run in turn. @returns how many writes there were. */
export async function crashAtEachWrite(stage, when: 'before' | 'after', input): Promise<number> {
  for (let write = 0; ; write++) {
    const { world } = await expectCertified(stage, `${when}${write}`, { crashPoint: { write, when } }, [
      input,
    ]);
    if (world.scheduler.crashes === 0) return write;
  }
}
