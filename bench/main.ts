import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { countText, sizeText } from '../cli/format';
import { measure } from './measure';

interface Case {
  command: string;
  status?: 'refuted' | 'stopped';
  /** Long cases run once. */
  runs?: number;
}

const CASES: Case[] = [
  { command: 'run thm9-bound1' },
  { command: 'run thm9-bound1 --target 2.335' },
  { command: 'run thm9-bound1 --target 2.333', status: 'refuted' },
  { command: 'run thm9-bound1 --gap 1e-9' },
  { command: 'run ambidextrous-two' },
  { command: 'prove --area 1.72 --ambidextrous' },
  { command: 'prove --area 1.71 --ambidextrous' },
  { command: 'prove --area 1.70 --ambidextrous' },
  { command: 'prove --area 2.31' },
  { command: 'prove --area 2.29' },
  { command: 'prove --rotation 85' },
  { command: 'prove --rotation 86.5' },
  { command: 'run example-30-45-60 --method paper --workers 1' },
  { command: 'run sixteen.json --target 2.274', runs: 1 },
  { command: 'run sixteen.json --target 2.258', runs: 1 },
  { command: 'run five.json --method paper --max-seconds 10', status: 'stopped', runs: 1 },
  { command: 'run five.json --method paper --max-seconds 100', status: 'stopped', runs: 1 },
];

const evenly = (count: number) => ({
  angles: Array.from({ length: count }, (_, index) => (90 * (index + 1)) / (count + 1)),
});
const printRow = (...cells: string[]) => console.log(`| ${cells.join(' | ')} |`);

function benchmark({ command, status, runs = 3 }: Case, folder: string): void {
  const search = measure([...command.split(' '), '--out', 'bench.sofa'], folder, runs);
  const { leaves, nodes } = search.json;
  if (search.json.status !== (status ?? 'certified'))
    throw new Error(`${command} ended as ${search.json.status}`);
  const check = status ? undefined : measure(['verify', 'bench.sofa'], folder, runs);
  if (check && !check.json.valid) throw new Error(`the certificate of ${command} was rejected`);
  printRow(
    `\`${command}\``,
    `${search.seconds.toFixed(2)} s`,
    countText(leaves),
    nodes ? countText(nodes / search.seconds) : '',
    `${countText(search.peakMegabytes)} MB`,
    check ? `${check.seconds.toFixed(2)} s` : (status as string),
    check ? sizeText(check.json.bytes as number) : '',
  );
}

const folder = mkdtempSync(join(tmpdir(), 'sofa-bench-'));
try {
  writeFileSync(join(folder, 'five.json'), JSON.stringify(evenly(5)));
  writeFileSync(join(folder, 'sixteen.json'), JSON.stringify(evenly(16)));
  console.log(`${availableParallelism()} cores of ${cpus()[0].model}, Node ${process.version}\n`);
  printRow('Command', 'Time', 'Leaves', 'Boxes a second', 'Peak memory', 'Verify', 'Certificate');
  printRow(...Array(7).fill('---'));
  const wanted = process.argv[2] ?? '';
  for (const each of CASES.filter(({ command }) => command.includes(wanted))) benchmark(each, folder);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
