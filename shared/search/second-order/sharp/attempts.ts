import type { Exact } from '../../../kernel/exact/rational';
import type { Triple } from '../../../kernel/problem/angle';
import { type Problem, withoutButterfly } from '../../../kernel/problem/problem';
import type { Order } from '../../../kernel/second-order/points';
import type { Attempt, Fact } from '../climb/fact-book';
import { MOST_ALLOWANCE } from '../climb/rung';
import { hallwaysInOrder, type Outlook, outlooksOf, Selection, type ViewFacts } from './facts';
import type { SharpLeafRung, SharpRung, SortedSpan } from './rung';
import { hallwaysAt } from './selection';

/** What a rung may rest on: the facts of each view, and the blocks behind their ridges. */
export interface Footing {
  facts: ViewFacts[];
  blocks: Fact[];
}

/** Makes the rungs of a sharp lemma, each with just the hallways that it may use. */
export class SharpAttempts {
  readonly outlooks: Outlook[];
  /** Forward, the steps that prove facts have no butterfly. */
  private readonly forFacts: Problem;

  constructor(
    readonly problem: Problem,
    private readonly target: Exact,
    private readonly tilt?: Triple,
  ) {
    this.outlooks = outlooksOf(problem, tilt);
    this.forFacts = tilt ? withoutButterfly(problem) : problem;
  }

  /** By a tree, or in reverse by cases, which place the `hallways` in their order and leave the `others`. */
  fromNothing(fact: Order | undefined, hallways: number[], others: number[] = []): Attempt<SharpRung> {
    const { target, tilt } = this;
    const named = fact ? hallwaysInOrder(this.problem, fact) : [];
    const selection = new Selection(this.forFacts, [...named, ...hallways, ...others]);
    const aim = { problem: selection.problem, target, ...(fact && { fact: selection.order(fact) }) };
    const corners = hallways.map((hallway) => selection.number(hallway));
    return {
      fact,
      given: [],
      rung: tilt ? { kind: 'chords', ...aim, tilt } : { kind: 'cases', ...aim, corners },
    };
  }

  order(fact: Order, footing: Footing, spacings: number[]): Attempt<SharpRung> {
    return { ...this.byLeaves(this.forFacts, { fact }, footing, spacings), fact };
  }

  block(block: SortedSpan, footing: Footing, spacings: number[]): Attempt<SharpRung> {
    return { ...this.byLeaves(this.forFacts, { block }, footing, spacings), fact: { block } };
  }

  lemma(footing: Footing, spacings: number[], allowance: number): Attempt<SharpRung> {
    return this.byLeaves(this.problem, {}, footing, spacings, allowance);
  }

  private byLeaves(
    problem: Problem,
    { fact, block }: Pick<SharpLeafRung, 'fact' | 'block'>,
    { facts, blocks }: Footing,
    spacings: number[],
    allowance = MOST_ALLOWANCE,
  ): Attempt<SharpRung> {
    const { target, tilt, outlooks } = this;
    const hallways = spacings.flatMap((spacing) =>
      hallwaysAt({ problem, facts, fact, block }, outlooks, spacing),
    );
    const selection = new Selection(problem, hallways);
    const given = outlooks.flatMap((outlook, view) =>
      outlook.ordersOf({
        ...facts[view],
        tails: facts[view].tails.filter(({ hallway }) => selection.has(hallway)),
      }),
    );
    const rung: SharpLeafRung = {
      kind: 'leaf',
      problem: selection.problem,
      target,
      ...(tilt && { tilt }),
      ...(fact && { fact: selection.order(fact) }),
      ...(block && { block: [block[0], selection.number(block[1]), selection.number(block[2])] }),
      facts: facts.map((each) => selection.facts(each)),
      spacings,
      allowance,
    };
    return { rung, given: [...given, ...blocks] };
  }
}
