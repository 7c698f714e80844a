// What the commands that check a certificate share.

import type { Command } from 'commander';
import { exactText } from '../shared/kernel/exact/rational';
import { TimeLimit, TimeLimitError } from '../shared/local/time-limit';
import { fullVerdict } from '../shared/local/verdict';
import type { VerifyProgress, VerifyResult } from '../shared/local/verify';
import { verifyPacked } from '../shared/local/verify-packed';
import { otherKindText, TELLING_BYTES } from '../shared/profile/file-kind';
import { countText, timeLeftText } from './format';
import { addTimeLimit, addWorkers } from './options';
import { EXIT_CODES, ProgressLine, print, printJson } from './terminal';

export interface CheckFlags {
  workers?: number;
  maxSeconds?: number;
  json?: boolean;
}

export const addCheckFlags = (command: Command): Command => addTimeLimit(addWorkers(command));

/** A command's action under `--max-seconds`. When the time runs out it gives no verdict. */
export function timeLimited<Source, Flags extends CheckFlags>(
  action: (source: Source, flags: Flags, limit: TimeLimit) => Promise<void>,
) {
  return async (source: Source, flags: Flags): Promise<void> => {
    try {
      await action(source, flags, new TimeLimit(flags.maxSeconds));
    } catch (error) {
      if (!(error instanceof TimeLimitError)) throw error;
      if (flags.json) printJson({ status: 'stopped', reason: error.message });
      else
        print(
          `Stopped: ${error.message}. There is no verdict${'out' in flags ? ', and no file was written' : ''}.`,
        );
      process.exitCode = EXIT_CODES.stopped;
      // An input that has stalled would keep the process alive.
      process.stdin.destroy();
    }
  };
}

export async function verifyWithProgress(
  source: string,
  workers?: number,
  limit?: TimeLimit,
): Promise<VerifyResult> {
  const line = new ProgressLine();
  const onProgress = ({ bound, leaves, leavesPerSecond, secondsLeft }: VerifyProgress) => {
    // A lower bound alone has no leaves to count.
    if (leaves === 0) return;
    const rate = `${countText(leavesPerSecond)} leaves/s`;
    line.show(
      [
        `checking the bound ${exactText(bound)}`,
        rate,
        timeLeftText(secondsLeft),
        `${countText(leaves)} leaves`,
      ].join(' | '),
    );
  };
  // A pipe cannot be read again, so the start is kept as it passes.
  let start = Buffer.alloc(0);
  const keepStart = (chunk: Uint8Array) => {
    if (start.length < TELLING_BYTES) start = Buffer.concat([start, chunk.subarray(0, TELLING_BYTES)]);
  };
  const result = await verifyPacked(source, { workers, onProgress }, limit, keepStart);
  return explained(result, start);
}

export function verdictJson(result: VerifyResult): object {
  return { ...fullVerdict(result), header: undefined, sofa: undefined, fit: undefined };
}

/** Adds what a rejected file seems to be. */
function explained(result: VerifyResult, start: Uint8Array): VerifyResult {
  if (result.valid) return result;
  const otherKind = otherKindText(start, 'certificate');
  return otherKind ? { ...result, reason: `${result.reason}: ${otherKind}` } : result;
}
