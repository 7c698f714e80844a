import { reportLines } from '../../cli/cloud/text';
import { readResult } from '../../shared/cloud/client/result';
import { proveInput } from '../../shared/cloud/input';
import { readRun } from '../../shared/cloud/ledger/runs';
import { fromExact } from '../../shared/kernel/exact/rational';
import { wayOf } from '../../shared/kernel/problem/problem';
import { checkRequest } from '../../shared/theorems/requests/request';
import { expectCertificate } from './support/expectations';
import { playOne } from './support/schedules';
import { useStage } from './support/stage';

const stage = useStage({ emulated: false });

const play = (request) => playOne(stage, proveInput(request, checkRequest(request), {}));

test('a bound for a sharp corner covers both ways, and is watched from true bounds', async () => {
  // Neither way's own hallway gives this, and the best sofa has an area of 1.874….
  const { world, ending } = await play({ area: 2.15, bend: 135 });
  const run = await readRun(world.direct.table, 'run');

  await expectCertificate(world, ending);
  const { lemmas } = await readResult(world.direct, run);
  expect(new Set(lemmas.map(({ problem }) => wayOf(problem)))).toEqual(new Set(['forward', 'reverse']));
  expect(run.version).toBe(4);
  const watched = world.seen.flatMap(({ key, value }) => (key.partition === 'runs' && value.soFar) || []);
  expect(watched.length).toBeGreaterThan(0);
  for (const { lowerBound, upperBound } of watched)
    expect([fromExact(lowerBound).lt('1.875'), fromExact(upperBound).gt('1.874')]).toEqual([true, true]);
});

test('a sweep by one way names it, also where it needs no lemma', async () => {
  const { world, ending } = await play({ enclose: 1, bend: [100, 110], way: 'reverse' });

  await expectCertificate(world, ending);
  expect(ending.output.title).toMatch(/2 bends from 100° to 110°, by the reverse way$/);
  expect(reportLines(ending.output).join('\n')).toMatch(/110°, reverse +1\.2\d* ≤ largest area/);
});

test('a bound that needs no job at all is certified', async () => {
  const { world, ending } = await play({ area: 3, bend: 120, way: 'reverse' });

  await expectCertificate(world, ending);
});
