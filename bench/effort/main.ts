// Usage: npm run bench:fit -- measure [WORD]   Measures the orders whose names hold the word, and then fits.
//        npm run bench:fit -- fit              Fits the effort model to the stored measurements.

import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { messageOf } from '../../shared/profile/errors';
import { fitsOf, type Measurement, rounded, tableOf } from './fit';
import { measureOrder } from './follow';
import { ORDERS } from './orders';

const MEASUREMENTS = 'bench/effort/measurements.jsonl';
const COEFFICIENTS = 'shared/theorems/jobs/effort-coefficients.json';

type Stored = Measurement & { order: string };

const parsed = (lines: string): Stored[] =>
  lines.split('\n').flatMap((line) => (line ? JSON.parse(line) : []));

async function printMeasurements(order: string): Promise<void> {
  for (const { figures, ...workload } of await measureOrder(ORDERS[order])) {
    const short = Object.entries(figures).map(([figure, value]) => [figure, rounded(value)]);
    console.log(JSON.stringify({ order, ...workload, figures: Object.fromEntries(short) }));
  }
  const { user, system } = process.cpuUsage();
  console.error(`${order}: ${((user + system) / 1e6).toFixed(1)} s`);
}

/** Each order is stored as it ends, so an interruption loses only one. */
function measure(word: string): void {
  const orders = Object.keys(ORDERS);
  const wanted = orders.filter((order) => order.includes(word));
  if (wanted.length === 0) throw new Error(`no order has "${word}" in its name: ${orders.join('; ')}`);
  for (const order of wanted) {
    const output = execFileSync(process.execPath, [__filename, 'child', order], {
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    const stored = parsed(readFileSync(MEASUREMENTS, 'utf8'));
    const all = orders.flatMap((name) =>
      name === order ? parsed(output) : stored.filter((each) => each.order === name),
    );
    writeFileSync(MEASUREMENTS, all.map((each) => `${JSON.stringify(each)}\n`).join(''));
  }
}

function refit(): void {
  const fits = fitsOf(parsed(readFileSync(MEASUREMENTS, 'utf8')));
  const formatted = execFileSync('npx', ['biome', 'format', '--stdin-file-path', COEFFICIENTS], {
    input: JSON.stringify(tableOf(fits)),
  });
  writeFileSync(COEFFICIENTS, formatted);
  console.log('The formula over the measurement:\n');
  console.log(
    '| Work | Figure | Families | Points | Least | Median | Most |\n|---|---|---:|---:|---:|---:|---:|',
  );
  for (const { kind, figure, families, ratios } of fits) {
    const spread = [0, ratios.length >> 1, ratios.length - 1].map((index) => ratios[index].toFixed(2));
    console.log(`| ${[kind, figure, families, ratios.length, ...spread].join(' | ')} |`);
  }
}

async function main([command = 'fit', word = '']: string[]): Promise<void> {
  if (command === 'child') return printMeasurements(word);
  if (command === 'measure') measure(word);
  else if (command !== 'fit') throw new Error(`expected "measure" or "fit", not "${command}"`);
  refit();
}

main(process.argv.slice(2)).catch((error: unknown) => {
  console.error(messageOf(error));
  process.exitCode = 1;
});
