import { corridorOf } from '../shared/kernel/corridor/corridor';
import { exactText } from '../shared/kernel/exact/rational';
import { degreesOf } from '../shared/kernel/problem/angle';
import type { ListedCertificate } from '../shared/local/certificate-list';
import { isAsTight } from '../shared/local/keep-better';
import { inputName } from '../shared/local/read-input';
import { type TimeLimit, TimeLimitError } from '../shared/local/time-limit';
import type { VerifyResult } from '../shared/local/verify';
import { InputError } from '../shared/profile/errors';
import { labelsOf, pointText } from '../shared/theorems/requests/sweep-point';
import { type CheckFlags, verdictJson, verifyWithProgress } from './checking';
import { EXIT_CODES, plainText, print, printJson } from './terminal';

/** How the check of one file can end, the worst first. The worst of all files is the exit code. */
const ENDINGS = {
  invalid: { word: 'Invalid', code: EXIT_CODES.invalid },
  unreadable: { word: 'Unreadable', code: EXIT_CODES.badInput },
  stopped: { word: 'Not checked', code: EXIT_CODES.stopped },
  valid: { word: 'Valid', code: EXIT_CODES.valid },
};

interface Checked {
  status: keyof typeof ENDINGS;
  lines: string[];
  json: object;
}

/** Why a valid certificate does not bear out its row of a sweep's table, if it does not. */
function rowFault(result: VerifyResult, { row }: ListedCertificate): string | undefined {
  if (!row || !result.valid) return undefined;
  const { claim } = result.header;
  const corridor = 'ambidextrous' in claim && corridorOf(claim);
  // The table has the bend to nine places, and the claim's triple lies within 10⁻⁹° of it.
  const isSameCorridor =
    corridor &&
    Math.abs(degreesOf(corridor.bend) - Number(row.bend)) <= 1e-8 &&
    pointText({ bend: row.bend, ...labelsOf(corridor) }) === pointText(row);
  if (isSameCorridor && isAsTight(result, row)) return undefined;
  const listed = `${exactText(row.lowerBound)} to ${exactText(row.upperBound)} for ${pointText(row)}`;
  return `the sweep's table lists ${listed}, but this file proves: ${result.statement}`;
}

async function checkOne(listed: ListedCertificate, flags: CheckFlags, limit: TimeLimit): Promise<Checked> {
  const failed = (status: Checked['status'], reason: string): Checked => ({
    status,
    lines: [reason],
    json: { ...(status !== 'stopped' && { valid: false }), statement: 'Nothing is proved.', reason },
  });
  try {
    const result = await verifyWithProgress(listed.file, flags.workers, limit);
    const fault = rowFault(result, listed);
    if (fault) return failed('invalid', fault);
    const json = verdictJson(result);
    if (!result.valid) return { status: 'invalid', lines: [result.reason], json };
    const assumptions = result.assumptions.map((assumption) => `assumes: ${assumption}`);
    return { status: 'valid', lines: [result.statement, ...assumptions], json };
  } catch (error) {
    if (error instanceof TimeLimitError) return failed('stopped', error.message);
    if (error instanceof InputError) return failed('unreadable', error.message);
    throw error;
  }
}

/** Checks each file in turn, whatever became of the others. They share the time limit. */
export async function verifyMany(
  list: ListedCertificate[],
  flags: CheckFlags,
  limit: TimeLimit,
): Promise<void> {
  const files: { file: string; status: Checked['status'] }[] = [];
  for (const listed of list) {
    const { status, lines, json } = await checkOne(listed, flags, limit);
    files.push({ file: listed.file, status, ...json });
    if (flags.json) continue;
    print(
      `${ENDINGS[status].word}: ${plainText(inputName(listed.file))}`,
      ...lines.map((line) => `  ${plainText(line)}`),
    );
  }
  const statuses = Object.keys(ENDINGS) as Checked['status'][];
  const countOf = (status: Checked['status']) => files.filter((file) => file.status === status).length;
  const worst = statuses.find((status) => countOf(status) > 0) ?? 'valid';
  if (flags.json)
    printJson({ status: worst, ...(worst !== 'stopped' && { valid: worst === 'valid' }), files });
  else print(`Valid certificates: ${countOf('valid')} of ${files.length}.`);
  process.exitCode = ENDINGS[worst].code;
  // An input that has stalled would keep the process alive.
  if (countOf('stopped') > 0) process.stdin.destroy();
}
