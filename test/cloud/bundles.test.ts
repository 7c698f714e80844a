import { certificateOf } from '../../shared/cloud/client/certificate';
import { ENGINE } from '../../shared/cloud/engine/engine';
import { Objects } from '../../shared/cloud/ledger/objects';
import { readRun } from '../../shared/cloud/ledger/runs';
import { bundledRounds } from '../../shared/cloud/worker/bundles';
import { expectCertificate } from './support/expectations';
import { REMEMBERING_ENGINE } from './support/remembering-engine';
import { playOne } from './support/schedules';
import { useStage } from './support/stage';
import { World } from './support/world';

const stage = useStage({ emulated: false });

const MANY_ANGLES = { angles: '4:86:4', target: '2.27' };
const BUNDLED = { ...MANY_ANGLES, tuning: { secondsPerBundle: 4 } };

/** With every task at a second, a round of up to four is done by the part's worker, and a larger one is sent in bundles. */
function replay(order, outcomes) {
  const { open, parts } = ENGINE.replay(order, outcomes);
  return { parts, open: open.map((job) => ({ ...job, needs: { seconds: 1, megabytes: 0 } })) };
}

/** The ids of the tasks in the run's first full bundle. */
async function fullBundle(): Promise<string[]> {
  const world = await World.create(stage, 'run', { engine: { replay } });
  const opening = () => world.seen.find(({ value }) => value.rounds?.[0].jobs > 4);
  world.execute('run', BUNDLED);
  await world.play(opening);
  const [{ packs }] = opening().value.rounds;
  const { bundles } = await new Objects(world.direct.bucket, 'run').read(packs[0].name, 'jobs');
  expect(bundles[0]).toHaveLength(4);
  return bundles[0].map(({ id }) => id);
}

test('small tasks share a bundle in their order, small rounds share one, and large tasks and searches go alone', () => {
  const task = (id: string, seconds: number) => ({ kind: 'task', id, round: id[0], needs: { seconds } });
  const jobs = [
    ...[task('a1', 1), task('a2', 1.5), task('a3', 1), task('a4', 9), task('a5', 0)],
    ...[task('b1', 1), task('c1', 0.5), task('c2', 0.5)],
    { kind: 'search', id: 'd1', round: 'd' },
    task('e1', 0),
  ];
  const idsAt = (seconds: number) =>
    bundledRounds(jobs, seconds).map((round) => round.map((bundle) => bundle.map(({ id }) => id).join()));

  expect(idsAt(3)).toEqual([['a1,a2', 'a3', 'a4', 'a5'], ['b1,c1,c2'], ['d1'], ['e1']]);
  expect(idsAt(0).flat()).toEqual(jobs.map(({ id }) => id));
});

test('bundles take fewer messages for the same proof, whose objects are each downloaded once', async () => {
  const prove = async (secondsPerBundle: number) => {
    const { world, ending } = await playOne(
      stage,
      { ...MANY_ANGLES, tuning: { secondsPerBundle } },
      { engine: { replay } },
    );
    await expectCertificate(world, ending);
    const { stream } = await certificateOf(world.direct, await readRun(world.direct.table, 'run'));
    const get = jest.spyOn(world.direct.bucket, 'get');
    const chunks = [];
    for await (const chunk of stream()) chunks.push(chunk);
    return { ...ending.output, pieces: chunks.slice(2, -1), keys: get.mock.calls.flat() };
  };

  const [single, bundled] = [await prove(0), await prove(4)];

  expect(bundled).toMatchObject({ pieces: single.pieces, jobs: single.jobs, leaves: single.leaves });
  expect(bundled.batches).toBeLessThan(single.batches / 2);
  expect(bundled.keys.length).toBeLessThan(single.keys.length / 2);
  expect(new Set(bundled.keys).size).toBe(bundled.keys.length);
});

test('a piece that was checked in another context is found in its bundle, and checked again', async () => {
  const checkTask = (...args) => ({
    ...REMEMBERING_ENGINE.checkTask(...args),
    context: 'another',
    report: { kind: 'sofa' },
  });

  const { world, ending } = await playOne(stage, BUNDLED, { engine: { replay, checkTask } });

  await expectCertificate(world, ending);
});

test('the task of a bundle that kills its workers is the one that is named', async () => {
  const [, , killer] = await fullBundle();

  const { ending } = await playOne(stage, BUNDLED, { engine: { replay }, kills: ({ id }) => id === killer });

  expect(ending.cause).toContain(`failed 5 times: no worker came back from ${killer};`);
});

test('a bundle that is slower than its estimate renews its claim between tasks', async () => {
  const bundle = await fullBundle();
  // A claim of 32 s outlasts any one of them, but not all.
  const lastsMs = ({ id }) => (bundle.includes(id) ? 15_000 : undefined);

  const { world, ending } = await playOne(stage, BUNDLED, { engine: { replay }, lastsMs });

  await expectCertificate(world, ending);
  expect(world.seen.filter(({ value }) => value.attempts > 1)).toEqual([]);
});

test("small rounds that follow each other are done by the part's worker, in one message", async () => {
  const { world, ending } = await playOne(stage, { ...MANY_ANGLES, tuning: { secondsPerBundle: 30 } });

  await expectCertificate(world, ending);
  expect(ending.output.jobs.done).toBeGreaterThan(10);
  expect(ending.output.batches).toBe(1);
});

test("a piece that the part's worker spoils is made again as a job", async () => {
  const runTask = jest.fn(REMEMBERING_ENGINE.runTask).mockImplementationOnce((job) => {
    const { outcome, piece } = REMEMBERING_ENGINE.runTask(job);
    return { outcome, piece: piece.subarray(0, -1) };
  });

  const { world, ending } = await playOne(stage, { prove: { atLeast: '2' } }, { engine: { runTask } });

  await expectCertificate(world, ending);
  expect(world.seen.filter(({ value }) => value.kind === 'task')).toHaveLength(1);
});
