// What `fit` and `carve` share: a claim with one piece, made and checked on the calling thread.

import { buffer } from 'node:stream/consumers';
import { checkPiece, type ValidVerdict, verifyCertificate } from '../kernel';
import type { Claim } from '../kernel/format/header';
import type { OnNotice } from '../profile/fields';
import { encodeCertificate } from '../theorems/results/encode';
import { writeFileWhole } from './files';
import type { TimeLimit } from './time-limit';

export interface CertifyOptions {
  /** Where to write the certificate. */
  out?: string;
  /** After this long, the work rejects with a TimeLimitError. */
  maxSeconds?: number;
  /** The work is on the calling thread, and heeds this only between its stages. */
  signal?: AbortSignal;
  /**
   * Hears what was assumed about the outline or the motion, or ignored. By default these are warnings of the
   * process.
   */
  onNotice?: OnNotice;
}

/** Runs one stage of the work. */
export type Compute = <Result>(work: () => Result) => Result;

/** Each stage keeps the time limit, and none starts once the signal has aborted. */
export const computingWithin =
  (limit: TimeLimit, signal?: AbortSignal): Compute =>
  (work) => {
    signal?.throwIfAborted();
    return limit.compute(work);
  };

/** Checks the certificate as `verify` would, and then writes it if there is a path. */
export async function certify(
  { claim, piece }: { claim: Claim; piece: Uint8Array },
  compute: Compute,
  out?: string,
): Promise<ValidVerdict> {
  const certificate = await buffer(encodeCertificate({ claim, lemmas: [] }, () => [piece]));
  const verdict = await verifyCertificate([certificate], {
    checkPiece: (context, bytes) => compute(() => checkPiece(context, bytes)),
  });
  if (!verdict.valid) throw new Error(`the checker rejects what the search found: ${verdict.reason}`);
  if (out !== undefined) await writeFileWhole(out, [certificate]);
  return verdict;
}
