import type { Command } from 'commander';
import { corridorIn } from '../../shared/kernel/corridor/corridor';
import { isFolder, listCertificates } from '../../shared/local/certificate-list';
import type { TimeLimit } from '../../shared/local/time-limit';
import type { VerifyResult } from '../../shared/local/verify';
import { lemmaText, standardCorridorText } from '../../shared/pictures/words';
import { addCheckFlags, type CheckFlags, timeLimited, verdictJson, verifyWithProgress } from '../checking';
import { durationText, leavesText, sizeText } from '../format';
import { EXIT_CODES, print, printJson } from '../terminal';
import { verifyMany } from '../verify-many';

function verdictLines(result: VerifyResult): string[] {
  if (!result.valid) return [`Invalid: ${result.reason}`];
  const { statement, assumptions, header, leaves, bytes, sha256, seconds } = result;
  const lemmas = header.claim.kind === 'bound' ? [] : header.lemmas;
  const scaling = lemmas.length > 0 && standardCorridorText(corridorIn(header));
  return [
    `Valid: ${statement}`,
    ...lemmas.map((lemma, index) => `  lemma ${index + 1}: ${lemmaText(lemma)}`),
    ...(scaling ? [`  ${scaling}`] : []),
    ...assumptions.map((assumption) => `  assumes: ${assumption}`),
    `  ${leavesText(leaves)}${sizeText(bytes)}, checked exactly in ${durationText(seconds)}`,
    `  SHA-256 ${sha256}`,
  ];
}

async function check(sources: string[], flags: CheckFlags, limit: TimeLimit): Promise<void> {
  const [source] = sources;
  if (sources.length > 1 || (await isFolder(source)))
    return verifyMany(await listCertificates(sources), flags, limit);
  const result = await verifyWithProgress(source, flags.workers, limit);
  if (flags.json) printJson(verdictJson(result));
  else print(...verdictLines(result));
  process.exitCode = result.valid ? EXIT_CODES.valid : EXIT_CODES.invalid;
}

export function addVerifyCommand(program: Command): void {
  const command = program
    .command('verify')
    .summary('check certificates')
    .description(
      'Check certificates in exact arithmetic, and state what each proves. Exit 0 only if all are valid.',
    )
    .argument(
      '<certificates...>',
      "files, which may be gzipped; folders, such as a sweep's; or - for standard input",
    )
    .option('--json', 'print the result as one JSON object');
  addCheckFlags(command).action(timeLimited(check));
}
