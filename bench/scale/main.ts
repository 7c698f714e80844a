import { readFileSync, writeFileSync } from 'node:fs';
import { Fraction } from '../../shared/kernel/exact/fraction';
import { larger, toExact } from '../../shared/kernel/exact/rational';
import { estimateDollars } from '../../shared/theorems/jobs/cost';
import { courseOf } from '../../shared/theorems/requests/course';
import { reachOf } from '../../shared/theorems/requests/reach';
import { simulateSearch, simulateSharing } from './search';
import {
  chainOf,
  type Sweep,
  type SweepFleet,
  secondsOf,
  simulateHanging,
  simulateSweeps,
  totalsOf,
} from './sweep';
import { measureCorner, type Trace, type TracedCorner } from './trace';
import { SquaredTree } from './tree';

const PROFILE = { angles: [9, 18, 27, 36, 45, 54, 63, 72, 81], target: '2.285', method: 'chords' as const };
/** Workers and core-hours. */
const DEFAULT_SEARCHES = ['10:10', '100:100', '1000:100', '1000:1000'];
const TRACES = 'bench/scale/bends.jsonl';
const MEASURED_CORNERS = ['15', '45', '75', '45:1.5', '75:3', '105', '130', '155'];
/** The gap of the measured enclosures, where it is within reach. */
const GAP = new Fraction(1, 1_000_000);
const SWEPT_BENDS = Array.from({ length: 801 }, (_, place) => (100 + place) / 10);
/** Every whole bend, and up to 90° every exit width in quarters. A run takes at most 1,000 corners. */
const ATLAS: Sweep[] = [{ bend: '10:170:1' }, { bend: '10:90:1', exitWidth: '1.25:4:0.25' }];
const FLEETS: Record<string, SweepFleet> = {
  '1,000, ramp': { workers: 1000 },
  '1,000, no ramp': { workers: 1000, isWarm: true },
  '200, ramp': { workers: 200 },
};

const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
const minutes = (seconds: number): string => (seconds / 60).toFixed(1);

/** Prints a Markdown table as its rows come. */
function tablePrinter(): (row: Record<string, string | number>) => void {
  const line = (cells: (string | number)[]) =>
    console.log(`| ${cells.map((cell) => cell.toLocaleString('en-US')).join(' | ')} |`);
  let isFirst = true;
  return (row) => {
    if (isFirst) for (const cells of [Object.keys(row), Object.keys(row).map(() => '---:')]) line(cells);
    isFirst = false;
    line(Object.values(row));
  };
}

async function searches(given: string[]): Promise<void> {
  const sizes = given.map((size) => size.split(':').map(Number));
  if (!sizes.every(([workers, coreHours]) => workers >= 5 && coreHours > 0))
    throw new Error(
      'give sweep, atlas, hanging, sharing, measure, or WORKERS:CORE_HOURS with at least 5 workers',
    );
  const tree = new SquaredTree(PROFILE);
  const print = tablePrinter();
  for (const [workers, coreHours] of sizes) {
    const { report, ...run } = await simulateSearch(PROFILE, tree, workers, coreHours);
    print({
      Workers: workers,
      'Core-hours of search': coreHours,
      Minutes: minutes(report.seconds),
      Efficiency: percent(run.efficiency),
      Batches: report.batches,
      'Hottest key, writes/s': run.peakWrites,
      'Read units/s': run.peakReads,
      'Pieces, GB': Math.round(run.gigabytes),
      Dollars: run.dollars.toFixed(2),
      'Queue, table, bucket': percent(run.storesShare),
      'Estimate before': estimateDollars(3600 * coreHours).toFixed(2),
      'Estimate after': report.estimatedDollars.toFixed(2),
    });
  }
}

function readTraces(): Trace[] {
  const lines = readFileSync(TRACES, 'utf8').split('\n');
  return lines.filter(Boolean).map((line) => JSON.parse(line));
}

/** @param given The numbers of the rows to simulate, by default all. */
async function simulate(sweeps: Sweep[], given: string[]): Promise<void> {
  const traces = readTraces();
  const printBend = tablePrinter();
  for (const trace of traces) {
    const { jobs, coreSeconds, gigabytes } = totalsOf([trace]);
    const chain = chainOf(trace);
    printBend({
      Bend: `${trace.degrees}°`,
      'Exit width': trace.exitWidth ?? 1,
      Jobs: jobs,
      'Core-seconds': Math.round(coreSeconds),
      MB: (1024 * gigabytes).toFixed(1),
      'Rounds in the chain': chain.length,
      'Its seconds': Math.round(secondsOf(chain)),
      'Its slowest rounds': chain
        .toSorted((a, b) => b.seconds - a.seconds)
        .slice(0, 3)
        .map(({ name, seconds }) => `${name} ${seconds.toFixed(1)}`)
        .join(', '),
    });
  }
  console.log();
  const print = tablePrinter();
  for (const [name, fleet] of Object.entries(FLEETS).filter(
    (_, row) => given.length === 0 || given.includes(`${row + 1}`),
  )) {
    const run = await simulateSweeps(traces, sweeps, fleet);
    print({
      Workers: name,
      Corners: run.corners,
      Jobs: run.jobs,
      'Core-seconds': Math.round(run.coreSeconds),
      GB: run.gigabytes.toFixed(1),
      Minutes: minutes(run.seconds),
      Efficiency: percent(run.efficiency),
      'Most busy': run.mostBusy,
      Messages: run.messages,
      'Billed time in jobs': percent(run.billedShare),
      'In last checks': percent(run.lastCheckShare),
      'Write units/s': run.peakWriteUnits,
      'Hottest key, writes/s': run.peakWrites,
      'Read units/s': run.peakReads,
      Dollars: run.dollars.toFixed(2),
      'Estimate before': estimateDollars(run.searchSeconds, run.jobs).toFixed(2),
      'Estimate after': run.estimatedDollars.toFixed(2),
    });
  }
}

const sweep = (given: string[]) => simulate([{ bend: SWEPT_BENDS }], given);
const atlas = (given: string[]) => simulate(ATLAS, given);

/** @param given Budgets, in dollars. */
async function hanging(given: string[]): Promise<void> {
  const print = tablePrinter();
  for (const budget of given.length > 0 ? given.map(Number) : [0.05, 1, 10]) {
    const { report, mostBusy, dollars } = await simulateHanging(readTraces(), SWEPT_BENDS, 900, budget);
    print({
      Budget: budget.toFixed(2),
      'Most busy': mostBusy,
      Dollars: dollars.toFixed(2),
      'Estimate after': report.estimatedDollars.toFixed(2),
    });
  }
}

async function sharing(): Promise<void> {
  const sizes = { workers: 100, largeHours: 100, smallHours: 0.02 };
  const { alone, unfair, fair, lossy } = await simulateSharing(PROFILE, new SquaredTree(PROFILE), sizes);
  tablePrinter()({
    'Minutes alone': minutes(alone),
    'First in, first out': minutes(unfair),
    'Fair queue': minutes(fair),
    'Fair queue, one message lost': minutes(lossy),
  });
}

const compareCorners = (a: TracedCorner, b: TracedCorner): number =>
  a.degrees - b.degrees || (a.exitWidth ?? 1) - (b.exitWidth ?? 1);

/** Adds corners, given as DEGREES or DEGREES:EXIT_WIDTH, to the measured ones, or measures them again. */
async function measure(given: string[]): Promise<void> {
  for (const text of given.length > 0 ? given : MEASURED_CORNERS) {
    const [degrees, exitWidth] = text.split(':').map(Number);
    const gap = larger(GAP, reachOf(courseOf({ bend: degrees, exitWidth }), 'enclose'));
    const trace = await measureCorner({ degrees, exitWidth }, toExact(gap));
    const traces = [...readTraces().filter((other) => compareCorners(other, trace) !== 0), trace];
    const lines = traces.sort(compareCorners).map((each) => `${JSON.stringify(each)}\n`);
    writeFileSync(TRACES, lines.join(''));
  }
}

async function main(given: string[]): Promise<void> {
  const [named] = Object.entries({ sweep, atlas, hanging, sharing, measure }).filter(
    ([name]) => name === given[0],
  );
  return named ? named[1](given.slice(1)) : searches(given.length > 0 ? given : DEFAULT_SEARCHES);
}

main(process.argv.slice(2)).catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
