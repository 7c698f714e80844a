// Usage: npm run bench:campaign -- [--seed N] [--only run|prove] [NUMBER…]

import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { flagName } from '../../cli/options';
import { type Attempt, attempt } from './attempt';
import { type Case, drawCase } from './cases';

const CASES = 200;
const LONGEST_RUN_SECONDS = 60;

const kindOf = (drawn: Case): string => ('profile' in drawn ? 'run' : 'prove');

function commandOf(drawn: Case): string {
  if ('profile' in drawn) return `echo '${JSON.stringify(drawn.profile)}' | sofa run - --gap ${drawn.gap}`;
  const flags = Object.entries(drawn.request).map(
    ([key, value]) => flagName(key) + (value === true ? '' : ` ${value}`),
  );
  return `sofa prove ${flags.join(' ')}`;
}

function labelOf(drawn: Case): string {
  if ('request' in drawn) return commandOf(drawn);
  const { angles, mirroredAngles = [], final, bend = 90 } = drawn.profile;
  return `${angles.length} + ${mirroredAngles.length} angles, bend ${bend}${final ? ', butterfly' : ''}, gap ${drawn.gap}`;
}

async function judged(drawn: Case): Promise<Attempt> {
  const folder = await mkdtemp(join(tmpdir(), 'sofa-campaign-'));
  const result = await attempt(drawn, join(folder, 'case.sofa')).finally(() =>
    rm(folder, { recursive: true }),
  );
  const isLate = 'profile' in drawn && result.seconds > LONGEST_RUN_SECONDS && !result.hasWarned;
  return isLate ? { ...result, ending: 'faulty', remark: 'it took over a minute, with no warning' } : result;
}

function summaryOf(kind: string, attempts: Attempt[]): string {
  const counts = ['certified', 'stopped', 'faulty'].map(
    (name) => attempts.filter(({ ending }) => ending === name).length,
  );
  const times = attempts.map(({ seconds }) => seconds).sort((first, second) => first - second);
  const [median, longest] = [times[times.length >> 1], times[times.length - 1]].map(
    (time) => `${time.toFixed(1)} s`,
  );
  return `| ${[`\`${kind}\``, attempts.length, ...counts, median, longest].join(' | ')} |`;
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    options: { seed: { type: 'string', default: '1' }, only: { type: 'string' } },
    allowPositionals: true,
  });
  const numbers =
    positionals.length > 0 ? positionals.map(Number) : Array.from({ length: CASES }, (_, index) => index + 1);
  const attempts = new Map<string, Attempt[]>();
  for (const number of numbers) {
    const drawn = drawCase(Number(values.seed), number);
    const kind = kindOf(drawn);
    if (kind !== (values.only ?? kind)) continue;
    const result = await judged(drawn);
    attempts.set(kind, [...(attempts.get(kind) ?? []), result]);
    const { ending, seconds, remark } = result;
    console.log(
      `${number}. ${labelOf(drawn)}: ${ending} in ${seconds.toFixed(1)} s${remark ? `; ${remark}` : ''}`,
    );
    if (ending !== 'faulty') continue;
    console.log(`  ${commandOf(drawn)}`);
    process.exitCode = 1;
  }
  console.log(
    '\n| Command | Cases | Certified | Stopped | Faulty | Median time | Longest |\n|---|---:|---:|---:|---:|---:|---:|',
  );
  for (const [kind, ofKind] of attempts) console.log(summaryOf(kind, ofKind));
}

void main();
