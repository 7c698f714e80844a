import type { Claim, Lemma } from '../kernel/format/header';
import type { VerifyResult } from './verify';

type Valid = Extract<VerifyResult, { valid: true }>;

/** What a valid certificate proves, without the notes on how it was found. */
interface ProvedClaim {
  claim: Claim;
  lemmas: Pick<Lemma, 'problem' | 'method' | 'bound'>[];
}

/** A verdict as the library and the command line give it. */
export type FullVerdict = (Valid & ProvedClaim) | Extract<VerifyResult, { valid: false }>;

export function fullVerdict(result: VerifyResult): FullVerdict {
  if (!result.valid) return result;
  const { claim, lemmas } = result.header;
  return {
    ...result,
    claim,
    lemmas: lemmas.map(({ problem, method, bound }) => ({ problem, method, bound })),
  };
}
