import type { Order } from '../../../kernel/second-order/points';
import type { Survey } from '../shape/survey';

/** What a rung proves, in the lemma's own numbering: an order, or a block's first and last hallway. */
export type Fact = Order | { block: readonly number[] };

/** A rung, with what it is to prove and what it takes as given. Without a fact, it is to prove the lemma. */
export interface Attempt<Rung> {
  rung: Rung;
  fact?: Fact;
  given: Fact[];
}

export interface RungOutcome {
  /** Of its step, which the kernel has accepted; 0 if there is none. */
  leaves: number;
  survey?: Survey;
  /** For a sharp corner: the least angle, in degrees, at which the inner corner touches the best sofa. */
  coreStart?: number;
}

/** Work that yields rounds of independent rungs, and is sent their outcomes. */
export type Climb<Rung, Result> = Generator<Rung[], Result, RungOutcome[]>;

export type LadderEnd<Rung> =
  /** The pieces of these rungs, in this order, prove the lemma. */
  { status: 'certified'; rungs: Rung[]; leaves: number } | { status: 'stuck' };

const LEMMA = 'lemma';

const nameOf = (fact?: Fact): string =>
  !fact ? LEMMA : 'block' in fact ? `block ${fact.block}` : String(fact);

/** The facts that a ladder has proved, and how. */
export class FactBook<Rung> {
  private readonly proofs = new Map<string, Attempt<Rung> & { leaves: number }>();

  get isLemmaProved(): boolean {
    return this.proofs.has(LEMMA);
  }

  has(fact: Fact): boolean {
    return this.proofs.has(nameOf(fact));
  }

  putLast(fact: Fact): void {
    const proof = this.proofs.get(nameOf(fact));
    this.proofs.delete(nameOf(fact));
    if (proof) this.proofs.set(nameOf(fact), proof);
  }

  *attempt(attempts: Attempt<Rung>[]): Climb<Rung, void> {
    if (attempts.length === 0) return;
    const outcomes = yield attempts.map(({ rung }) => rung);
    for (const [index, attempt] of attempts.entries()) {
      const { leaves } = outcomes[index];
      if (leaves > 0) this.proofs.set(nameOf(attempt.fact), { ...attempt, leaves });
    }
  }

  /** If the lemma is proved: the rungs on which it rests, each after those that it takes as given. */
  end(): LadderEnd<Rung> {
    if (!this.isLemmaProved) return { status: 'stuck' };
    const needed = new Set([LEMMA]);
    const kept = [...this.proofs].reverse().filter(([name, { given }]) => {
      if (!needed.has(name)) return false;
      for (const fact of given) needed.add(nameOf(fact));
      return true;
    });
    return {
      status: 'certified',
      rungs: kept.reverse().map(([, { rung }]) => rung),
      leaves: kept.reduce((sum, [, { leaves }]) => sum + leaves, 0),
    };
  }
}

/** Adds one rung to the first round of a climb. */
export function* alongside<Rung, Result>(
  extra: Rung,
  climb: Climb<Rung, Result>,
): Climb<Rung, [RungOutcome, Result]> {
  let step = climb.next();
  const [outcome, ...others] = yield [extra, ...(step.done ? [] : step.value)];
  if (!step.done) step = climb.next(others);
  while (!step.done) step = climb.next(yield step.value);
  return [outcome, step.value];
}
