// `npm run bench:best`: the table of docs/benchmarks.md, "The best enclosure".

import { MACHINES, ratiosToEnclose, summaryOf } from './simulated-machine';

const percent = (share) => `${Math.round(100 * share)}%`;

function printRow(name, ratios) {
  const { mean, withinTen, overThousand } = summaryOf(ratios);
  console.log(`| ${name} | ${percent(withinTen)} | ${mean.toFixed(0)} | ${percent(overThousand)} |`);
}

async function main() {
  const all = [];
  for (const [name, machine] of Object.entries(MACHINES)) {
    const ratios = await ratiosToEnclose(machine, 25);
    printRow(name, ratios);
    all.push(...ratios);
  }
  printRow('All', all);
  printRow(
    'All, for the widths from 10⁻⁵ down',
    all.filter(({ width }) => width <= 1e-5),
  );
}

void main();
