import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { Command } from 'commander';
import { prove, run } from '../../shared';
import { PUBLISHED } from '../../shared/kernel/claims/published';
import { writingTo } from '../../shared/local/files';
import { boundName, paperTheorems } from '../../shared/theorems/planning/kallus-romik';
import { verifyWithProgress } from '../checking';
import { countText, durationText, sizeText } from '../format';
import { print } from '../terminal';

/** What each bound of Theorem 9 took in the paper. */
const PAPER_TIMES = ['480 h', '2 min', '65 min', '6.4 h'];
/** Far out of the paper's reach, and yet a matter of seconds. */
const BEYOND = '2.225';
const Z_WIDTH = '0.0001';

/** Prints only what the checker accepts. */
async function report(
  title: string,
  out: string,
  search: { status: string; seconds: number },
): Promise<void> {
  if (search.status !== 'certified') throw new Error(`${title} ended as ${search.status}`);
  const verdict = await verifyWithProgress(out);
  if (!verdict.valid) throw new Error(`${out} was rejected: ${verdict.reason}`);
  const times = `found in ${durationText(search.seconds)}, verified in ${durationText(verdict.seconds)}`;
  print(
    title,
    `  ${verdict.statement}`,
    `  ${countText(verdict.leaves)} leaves, ${times}; ${out}, ${sizeText(verdict.bytes)}`,
  );
}

async function reproduce({ dir }: { dir: string }): Promise<void> {
  await writingTo(dir, () => mkdir(dir, { recursive: true }));
  print('Kallus and Romik, "Improved upper bounds in the moving sofa problem" (2018)', '');
  for (const [index, paperTime] of PAPER_TIMES.entries()) {
    const name = boundName(index + 1);
    const out = join(dir, `${name}.sofa`);
    await report(`Theorem 9, bound ${index + 1} (${paperTime} in the paper)`, out, await run(name, { out }));
  }
  for (const [index, plan] of paperTheorems().entries()) {
    const out = join(dir, `theorem${index + 1}.sofa`);
    await report(`Theorem ${index + 1}`, out, await prove({ plan }, { out }));
  }
  print('', 'Beyond the paper, by second-order proofs', '');
  const out = join(dir, `area-${BEYOND}.sofa`);
  await report(
    `Area ${BEYOND} (Gerver's sofa has ${PUBLISHED.gerver}…)`,
    out,
    await prove({ area: BEYOND }, { out }),
  );
  const zOut = join(dir, 'z-corridor.sofa');
  await report(
    `The Z-shaped corridor, within ${Z_WIDTH} (Romik's sofa has ${PUBLISHED.romik}…)`,
    zOut,
    await prove({ enclose: Z_WIDTH, corridor: 'z' }, { out: zOut }),
  );
  print('', 'All certified, and verified in exact arithmetic.');
}

export function addReproduceCommand(program: Command): void {
  program
    .command('reproduce')
    .summary("prove and verify Kallus and Romik's results, and far better bounds")
    .description(
      "Prove Kallus and Romik's four bounds and two theorems from their angles, then a bound close to Gerver's sofa and an enclosure for the Z-shaped corridor, and verify each certificate.",
    )
    .option('--dir <folder>', 'write the certificates here', 'certificates')
    .action(reproduce);
}
