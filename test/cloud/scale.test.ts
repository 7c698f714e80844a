import { simulateSearch, simulateSharing } from '../../bench/scale/search';
import { TABLE_WRITE_UNITS } from '../../bench/scale/stores';
import { chainOf, secondsOf, simulateHanging, simulateSweeps } from '../../bench/scale/sweep';
import { measureCorner } from '../../bench/scale/trace';
import { SquaredTree } from '../../bench/scale/tree';

const profile = { angles: [30, 45, 60], target: '2.44' };
const tree = new SquaredTree(profile);

test('the simulation covers every node once, and the estimated cost is near its bill', async () => {
  const { report, efficiency, dollars } = await simulateSearch(profile, tree, 10, 0.5);

  expect(report).toMatchObject({ status: 'certified', nodes: tree.sizeOf(tree.beginning.root) });
  expect(efficiency).toBeLessThan(1);
  expect(Math.abs(report.estimatedDollars / dollars - 1)).toBeLessThan(0.1);
});

test('a small run does not wait behind the backlog of a large one, even for a message that is lost', async () => {
  const { unfair, fair, lossy } = await simulateSharing(profile, tree, {
    workers: 10,
    largeHours: 5,
    smallHours: 0.005,
  });

  expect(fair).toBeLessThan(unfair / 5);
  expect(lossy).toBeGreaterThan(fair);
  expect(lossy).toBeLessThan(fair + 60);
});

test('simulated sweeps do each measured job once a corner, and their corners side by side', async () => {
  const trace = await measureCorner({ degrees: 60 }, '0.5');

  const sweeps = [{ bend: [50, 60, 70] }, { bend: [60], exitWidth: '1.5,2' }];

  const { reports, seconds, mostBusy } = await simulateSweeps([trace], sweeps, { workers: 10 });

  const jobCount = trace.rounds.flatMap(({ jobs }) => jobs).length;
  expect(reports.map(({ jobs }) => jobs.done)).toEqual([3 * jobCount, 2 * jobCount]);
  expect(mostBusy).toBeGreaterThanOrEqual(3);
  expect(seconds).toBeGreaterThan(secondsOf(chainOf(trace)));
  await expect(simulateSweeps([trace], [{ bend: [120] }], { workers: 10 })).rejects.toThrow(
    /same side of 90°/,
  );
});

test('bundles keep a sweep of small jobs within the writes of a new table, and its billed time in jobs', async () => {
  const jobs = Array(150).fill([40, 10, 1000, 300, 50]);
  const trace = { degrees: 60, assemblyMs: 0, rounds: [{ name: 'small', after: -1, replayMs: 0, jobs }] };
  const bends = Array.from({ length: 40 }, (_, place) => 50 + place);
  const simulate = (secondsPerBundle?: number) =>
    simulateSweeps([trace], [{ bend: bends }], { workers: 1000, isWarm: true, secondsPerBundle });

  const [single, bundled] = [await simulate(0), await simulate()];

  expect(single.throttledWrites).toBeGreaterThan(0);
  expect(single.billedShare).toBeLessThan(0.4);
  expect(bundled.peakWriteUnits).toBeLessThan(TABLE_WRITE_UNITS);
  expect(bundled.billedShare).toBeGreaterThan(0.8);
});

test('a sweep whose jobs all hang stops near its budget, and knows what it has cost', async () => {
  const trace = {
    degrees: 60,
    assemblyMs: 0,
    rounds: [{ name: 'sofa', after: -1, replayMs: 0, jobs: [[0, 0, 0, 0, 5000]] }],
  };
  const bends = Array.from({ length: 200 }, (_, place) => 40 + place / 4);

  const { report, mostBusy, dollars } = await simulateHanging([trace], bends, 900, 0.05);

  expect(mostBusy).toBeGreaterThan(100);
  // Left to their timeout, these workers would cost over $1.38.
  expect(dollars).toBeLessThan(0.2);
  expect(report.estimatedDollars / dollars).toBeCloseTo(1, 1);
});
