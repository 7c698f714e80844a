// Usage: npm run bench -- [--against OTHER/dist/sofa.js] [WORD [FOLDER]]

import { execFileSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { countText, sizeText } from '../cli/format';
import { evenAngles } from './even-angles';
import { type Measurement, measure, median, Refusal } from './measure';
import { MOTIONS } from './motions';
import { OUTLINES } from './outlines';

interface Case {
  command: string;
  status?: 'refuted' | 'stopped';
  /** Short cases run several times. */
  runs?: number;
  /** Commands that make its input. They are not measured. */
  after?: string[];
}

const CASES: Case[] = [
  { command: 'run thm9-bound1', runs: 3 },
  { command: 'run thm9-bound1 --target 2.333', status: 'refuted', runs: 3 },
  { command: 'run thm9-bound1 --gap 1e-9', runs: 3 },
  { command: 'run ambidextrous-two', runs: 3 },
  { command: 'prove --area 1.70 --ambidextrous', runs: 3 },
  { command: 'prove --area 2.29', runs: 3 },
  { command: 'prove --rotation 86.5', runs: 3 },
  { command: 'run example-30-45-60 --method paper --workers 1' },
  { command: 'run five.json --method paper --max-seconds 10', status: 'stopped' },
  { command: 'run uneven.json --gap 1e-5', runs: 3 },
  { command: 'run both-ways.json --gap 1e-5' },
  { command: 'prove --rotation 89.9' },
  ...['2.255', '2.2292', '2.2205', '2.21963', '2.2196'].map((area) => ({ command: `prove --area ${area}` })),
  ...['1.657', '1.6504', '1.6455', '1.644956'].map((area) => ({
    command: `prove --area ${area} --ambidextrous`,
  })),
  ...['1.6455', '1.645'].map((area) => ({ command: `prove --area ${area} --corridor z` })),
  ...['2.2195', '2.219531'].map((area) => ({ command: `prove --at-least ${area}` })),
  ...['1.6449', '1.644955'].map((area) => ({ command: `prove --at-least ${area} --corridor z` })),
  ...[30, 60].map((bend) => ({ command: `prove --enclose 0.01 --bend ${bend}` })),
  // In each of these pairs, the second is a hundred times as close to the best sofa as the first.
  { command: 'prove --area 2.219565' },
  { command: 'prove --area 2.219532' },
  { command: 'prove --area 1.645033 --corridor z' },
  { command: 'prove --area 1.644956 --corridor z' },
  { command: 'prove --enclose 1e-4 --bend 60' },
  { command: 'prove --enclose 1e-6 --bend 60' },
  ...[30, 45, 75].map((bend) => ({ command: `prove --enclose 1e-6 --bend ${bend}` })),
  ...[1.25, 1.5, 2, 3].map((width) => ({ command: `prove --enclose 1e-6 --exit-width ${width}` })),
  { command: 'prove --enclose 1e-6 --exit-width 1.5 --bend 60' },
  { command: 'prove --area 1.6449553 --corridor z' },
  { command: 'fit --rectangle 2x0.5 --bend 60', runs: 3 },
  ...Object.keys(OUTLINES).map((name) => ({ command: `fit ${name}` })),
  ...['2.21952', '2.2195315'].map((area) => ({
    command: `fit ours-${area}.csv`,
    after: [`prove --at-least ${area} --out ours.sofa`, `export ours.sofa --out ours-${area}.csv`],
  })),
  ...Object.keys(MOTIONS).map((name) => ({ command: `carve ${name}` })),
  ...[
    ['1.950768', 120],
    ['7.788928', 170],
  ].map(([area, bend]) => ({ command: `prove --at-least ${area} --bend ${bend}` })),
  { command: 'prove --enclose 0.05 --bend 136' },
  { command: 'prove --enclose 1e-4 --bend 110' },
  { command: 'prove --enclose 1e-6 --bend 150' },
];

const PROFILES = {
  'five.json': { angles: evenAngles(5) },
  'uneven.json': { angles: evenAngles(40).map((degrees, index) => degrees + Math.sin(index * index)) },
  'both-ways.json': { angles: evenAngles(24), mirroredAngles: evenAngles(24) },
};

const THIS_BUILD = join(__dirname, '../sofa.js');
const CERTIFICATE = 'bench.sofa';

const printRow = (...cells: string[]) => console.log(`| ${cells.join(' | ')} |`);
const timeText = (seconds: number) => `${seconds.toFixed(2)} s`;
const memoryText = ({ peakMegabytes }: Measurement) => `${countText(peakMegabytes)} MB`;

function printHeading(...titles: string[]): void {
  printRow(...titles);
  printRow(...titles.map(() => '---'));
}

function runCase(build: string, { command, status }: Case, folder: string): Measurement {
  rmSync(join(folder, CERTIFICATE), { force: true });
  const run = measure(build, [...command.split(' '), '--out', CERTIFICATE], folder);
  if (run.json.status !== (status ?? (command.startsWith('fit') ? 'fits' : 'certified')))
    throw new Error(`${build} ${command} ended as ${run.json.status}`);
  return run;
}

const repeated = <Run>({ runs = 1 }: Case, run: () => Run): Run[] => Array.from({ length: runs }, run);

/** The cells about the certificate that the case has just written. */
function verifyCells(each: Case, folder: string, keepIn?: string): string[] {
  const check = median(repeated(each, () => measure(THIS_BUILD, ['verify', CERTIFICATE], folder)));
  if (!check.json.valid) throw new Error(`the certificate of ${each.command} was rejected`);
  if (keepIn)
    copyFileSync(join(folder, CERTIFICATE), join(keepIn, `${each.command.replace(/[ -]+/g, '-')}.sofa`));
  return [timeText(check.seconds), memoryText(check), sizeText(check.json.bytes as number)];
}

/** Undefined if that build does not know the command. */
function runOther(build: string, each: Case, folder: string): Measurement | undefined {
  try {
    return runCase(build, each, folder);
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/** This build's figures over the other's. */
function ratioCells(own: Measurement, others: Measurement[]): string[] {
  const keys = ['seconds', 'processorSeconds', 'peakMegabytes'] as const;
  return keys.map((key) => (others.length > 0 ? (own[key] / median(others)[key]).toFixed(2) : 'refused'));
}

function benchmark(cases: Case[], folder: string, keepIn?: string, otherBuild?: string): void {
  if (keepIn) mkdirSync(keepIn, { recursive: true });
  const ofVerify = ['Verify', 'Its memory', 'Certificate'];
  const ratios = otherBuild ? ['Time ratio', 'Processor ratio', 'Memory ratio'] : [];
  printHeading(
    'Command',
    'Time',
    'Processor',
    'Longest job',
    'Leaves',
    'Peak memory',
    ...ofVerify,
    ...ratios,
  );
  for (const each of cases) {
    for (const command of each.after ?? [])
      execFileSync(process.execPath, [THIS_BUILD, ...command.split(' ')], { cwd: folder, stdio: 'ignore' });
    // The builds take turns, so that a change in the machine's speed falls on both.
    const turns = repeated(each, () => ({
      other: otherBuild ? runOther(otherBuild, each, folder) : undefined,
      own: runCase(THIS_BUILD, each, folder),
    }));
    const run = median(turns.map(({ own }) => own));
    const others = turns.flatMap(({ other }) => other ?? []);
    printRow(
      `\`${each.command}\``,
      timeText(run.seconds),
      timeText(run.processorSeconds),
      run.longestShare === null ? '' : `${Math.round(100 * run.longestShare)}%`,
      countText(run.json.leaves ?? 0),
      memoryText(run),
      ...(each.status ? [each.status, '', ''] : verifyCells(each, folder, keepIn)),
      ...(otherBuild ? ratioCells(run, others) : []),
    );
  }
}

const { values, positionals } = parseArgs({
  options: { against: { type: 'string' } },
  allowPositionals: true,
});
const [wanted = '', keepIn] = positionals;
if (values.against && !existsSync(values.against)) throw new Error(`there is no build at ${values.against}`);
const folder = mkdtempSync(join(tmpdir(), 'sofa-bench-'));
try {
  for (const [name, profile] of Object.entries(PROFILES))
    writeFileSync(join(folder, name), JSON.stringify(profile));
  for (const [name, text] of Object.entries({ ...OUTLINES, ...MOTIONS }))
    writeFileSync(join(folder, name), text());
  console.log(`${availableParallelism()} cores of ${cpus()[0].model}, Node ${process.version}\n`);
  const cases = CASES.filter(({ command }) => command.includes(wanted));
  benchmark(cases, folder, keepIn, values.against && resolve(values.against));
} finally {
  rmSync(folder, { recursive: true, force: true });
}
