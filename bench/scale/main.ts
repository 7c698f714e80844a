import { readFileSync, writeFileSync } from 'node:fs';
import { estimateDollars } from '../../shared/theorems/jobs/cost';
import { simulateSearch, simulateSharing } from './search';
import { chainOf, type SweepFleet, secondsOf, simulateHanging, simulateSweep, totalsOf } from './sweep';
import { measureBend, type Trace } from './trace';
import { SquaredTree } from './tree';

const PROFILE = { angles: [9, 18, 27, 36, 45, 54, 63, 72, 81], target: '2.285', method: 'chords' as const };
/** Workers and core-hours. */
const DEFAULT_SEARCHES = ['10:10', '100:100', '1000:100', '1000:1000'];
const TRACES = 'bench/scale/bends.jsonl';
const WIDTH = '1e-6';
const MEASURED_BENDS = [15, 45, 75];
const SWEPT_BENDS = Array.from({ length: 801 }, (_, place) => (100 + place) / 10);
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
    throw new Error('give sweep, hanging, sharing, measure, or WORKERS:CORE_HOURS with at least 5 workers');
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
async function sweep(given: string[]): Promise<void> {
  const traces = readTraces();
  const printBend = tablePrinter();
  for (const trace of traces) {
    const { jobs, coreSeconds, gigabytes } = totalsOf([trace]);
    const chain = chainOf(trace);
    printBend({
      Bend: `${trace.degrees}°`,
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
    const { report, ...run } = await simulateSweep(traces, SWEPT_BENDS, fleet);
    print({
      Workers: name,
      Minutes: minutes(report.seconds),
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
      'Estimate after': report.estimatedDollars.toFixed(2),
    });
  }
}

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

/** Adds these bends to the measured ones, or measures them again. */
async function measure(given: string[]): Promise<void> {
  for (const degrees of given.length > 0 ? given.map(Number) : MEASURED_BENDS) {
    const trace = await measureBend(degrees, WIDTH);
    const traces = [...readTraces().filter((other) => other.degrees !== degrees), trace];
    const lines = traces.sort((a, b) => a.degrees - b.degrees).map((each) => `${JSON.stringify(each)}\n`);
    writeFileSync(TRACES, lines.join(''));
  }
}

async function main(given: string[]): Promise<void> {
  const [named] = Object.entries({ sweep, hanging, sharing, measure }).filter(([name]) => name === given[0]);
  return named ? named[1](given.slice(1)) : searches(given.length > 0 ? given : DEFAULT_SEARCHES);
}

main(process.argv.slice(2)).catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
