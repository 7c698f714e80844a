import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { reportLines, watchLines } from '../../cli/cloud/text';
import { proveInput, startInput } from '../../shared/cloud/input';
import { readRun } from '../../shared/cloud/ledger/runs';
import { fetchRun } from '../../shared/cloud-api/fetch';
import { pageOf } from '../../shared/cloud-api/page';
import { fromExact } from '../../shared/kernel/exact/rational';
import { profileFromJson } from '../../shared/profile/profile';
import { checkRequest } from '../../shared/theorems/requests/request';
import { scratch, sofa } from '../support';
import { expectCertificate } from './support/expectations';
import { playOne } from './support/schedules';
import { useStage } from './support/stage';

const stage = useStage({ emulated: false });

const inputFor = (request) => proveInput(request, checkRequest(request), {});
const runsSeen = (world) =>
  world.seen.filter(({ key }) => key.partition === 'runs').map(({ value }) => value);

test('only an input with widths or a sharp corner has a version that earlier stacks refuse', () => {
  const requests = [
    { area: 3, width: 1 },
    { area: 12, width: 2 },
    { enclose: 1, exitWidth: [1, 2] },
    { enclose: 1, bend: [60, 120] },
  ];
  const profiles = [{ angles: [45] }, { angles: [45], exitWidth: 2 }];
  expect(requests.map(inputFor).map(({ version }) => version)).toEqual([1, 2, 2, 3]);
  expect(profiles.map((profile) => startInput(profileFromJson(profile)).version)).toEqual([1, 2]);
});

test('a run without widths keeps the version of its item', async () => {
  const { world } = await playOne(stage, { prove: { area: '2.9' } });

  expect(new Set(runsSeen(world).map(({ version }) => version))).toEqual(new Set([2]));
});

test('an enclosure in millimetres is watched in square millimetres', async () => {
  const { world, ending } = await playOne(stage, inputFor({ enclose: 3e5, width: 1350, exitWidth: 900 }));

  await expectCertificate(world, ending);
  expect(ending.output.title).toMatch(/from an arm of width 1350 into one of width 900, to within 300000$/);
  expect(new Set(runsSeen(world).map(({ version }) => version))).toEqual(new Set([3]));
  // The best sofa has an area of 2.845… times 900².
  const watched = runsSeen(world).flatMap(({ soFar }) => soFar ?? []);
  expect(watched.length).toBeGreaterThan(1);
  for (const { lowerBound, upperBound } of watched) {
    expect(
      fromExact(lowerBound)
        .div(900 ** 2)
        .valueOf(),
    ).toBeGreaterThan(2.2);
    expect(
      fromExact(lowerBound)
        .div(900 ** 2)
        .valueOf(),
    ).toBeLessThan(2.846);
    expect(
      fromExact(upperBound)
        .div(900 ** 2)
        .valueOf(),
    ).toBeGreaterThan(2.845);
  }
});

test('a profile with an exit width is proved', async () => {
  const input = startInput(profileFromJson({ angles: [30, 60], exitWidth: 1.5, gap: 0.01 }));

  const { world, ending } = await playOne(stage, input);

  await expectCertificate(world, ending);
  expect(ending.output.statement).toContain('exit width 1.5]');
  expect(runsSeen(world)[0].version).toBe(3);
});

test('a sweep over bends and exit widths is shown and fetched', async () => {
  const { world, ending } = await playOne(stage, {
    prove: { enclose: 2, bend: '60,90', width: 2, exitWidth: '1,3' },
  });
  const { output } = ending;
  const run = await readRun(world.direct.table, 'run');

  await expectCertificate(world, ending);
  expect(output.title).toMatch(
    /2 bends from 60° to 90°, a first arm of width 2 and 2 exit widths from 1 to 3$/,
  );
  expect(output.bends[1]).toMatchObject({ bend: '60', width: '2', exitWidth: '3' });
  expect(watchLines(output)[0]).toBe('4 of 4 corridors');
  expect(reportLines(output).join('\n')).toMatch(/90°, widths 2 and 3 +11\.\d+ ≤ largest area/);
  expect(await pageOf(world.direct.table, run, output, world.now)).toContain('60°, widths 2 and 1');

  await fetchRun(world.direct, run, join(scratch, 'grid'));
  expect(readdirSync(join(scratch, 'grid'))).toContain('bend-90-width-2-exit-3.sofa');
  expect(readFileSync(join(scratch, 'grid/sweep.svg'), 'utf8')).toContain('the bend and the exit width');
  expect(sofa(['verify', 'grid']).stdout).toContain('Valid certificates: 4 of 4.');
});

test('a ratio beyond the limit fails the execution as bad input', async () => {
  const { ending } = await playOne(stage, { prove: { enclose: 0.5, exitWidth: 5 } });

  expect(ending).toMatchObject({ error: 'InputError', cause: expect.stringContaining('at most 4 times') });
});
