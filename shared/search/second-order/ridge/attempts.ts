import type { Exact } from '../../../kernel/exact/rational';
import { type Problem, withoutButterfly } from '../../../kernel/problem/problem';
import type { Order } from '../../../kernel/second-order/points';
import type { Attempt, Fact } from '../climb/fact-book';
import { MOST_ALLOWANCE } from '../climb/rung';
import { type Family, familiesOf } from '../leaf/family';
import type { RoughShape } from '../leaf/float-geometry';
import { factsOf, hallwaysNamed, type Knowledge, Subset } from '../leaf/knowledge';
import { FIRST_GAP } from '../shape/selection';
import type { Stride } from './front';
import { allowanceAt, type RidgeRung } from './rung';
import { hallwaysAt } from './selection';

/** An order has room to spare, so few hallways prove it. A very flat one needs a step with many. */
const ORDER_SPACINGS = [10, 5, 2.5, 1.25];
const BLOCK_TRIES = 3;
/** A fact's leaf is fitted again anyway, so its rung needs only corners this many stations apart. */
const ROUGH_SPACING = 2;

function thinnedShape(rough: RoughShape): RoughShape {
  const bin = (corner?: number[]) => corner && Math.floor(corner[0] / ROUGH_SPACING);
  const paths = rough.paths.map((path) =>
    path
      .filter((corner, index) => bin(corner) !== bin(path[index - 1]))
      .map((corner) => corner.map((value) => Number(value.toFixed(5)))),
  );
  return { ...rough, paths };
}

/** Makes the rungs that prove facts of a ridge lemma by leaves, and the lemma itself. */
export class AttemptMaker {
  readonly families: Family[];
  /** How many stations apart the lemma's hallways are. */
  readonly spacing: number;
  private readonly thinned: RoughShape;

  constructor(
    private readonly problem: Problem,
    private readonly target: Exact,
    private readonly rough: RoughShape,
  ) {
    this.families = familiesOf(problem);
    this.spacing = 90 / problem.angles.length;
    this.thinned = thinnedShape(rough);
  }

  /** @param blocks Those on which the sorted ranges of `knowledge` rest. */
  order(fact: Order, knowledge: Knowledge, blocks: Fact[]): Attempt<RidgeRung> {
    const { subset, rung, given } = this.share(knowledge, hallwaysNamed(fact), ORDER_SPACINGS);
    return { fact, given: [...given, ...blocks], rung: { ...rung, fact: subset.order(fact) } };
  }

  block(
    [first, last]: readonly [number, number],
    { width, tightSpacing }: Stride,
    knowledge: Knowledge,
    blocks: Fact[],
  ): Attempt<RidgeRung> {
    const halvings = Math.max(1, Math.round(Math.log2(FIRST_GAP / width)));
    const usual = Array.from({ length: BLOCK_TRIES }, (_, index) => FIRST_GAP / 2 ** (halvings + index));
    // The room that the lemma's own spacing leaves adds to the margin.
    const tight = Math.hypot(tightSpacing, this.spacing);
    const spacings = tightSpacing < usual[1] ? [tight, tight / 1.5] : usual;
    const { subset, rung, given } = this.share(knowledge, [first, last], spacings);
    const block = [subset.number(first), subset.number(last)] as const;
    return { fact: { block: [first, last] }, given: [...given, ...blocks], rung: { ...rung, block } };
  }

  lemma(knowledge: Knowledge, blocks: Fact[]): Attempt<RidgeRung> {
    const { problem, target, rough } = this;
    const allowance = allowanceAt(this.spacing);
    const rung: RidgeRung = { kind: 'leaf', problem, target, knowledge, rough, spacings: [0], allowance };
    return { given: [...knowledge.flatMap(factsOf), ...blocks], rung };
  }

  /** The part of the lemma's hallways and facts that a rung may use. */
  private share(whole: Knowledge, named: number[], spacings: number[]) {
    const hallways = new Set(spacings.flatMap((spacing) => hallwaysAt(this.families, whole, named, spacing)));
    const subset = new Subset(withoutButterfly(this.problem), hallways);
    const knowledge = whole.map((known) => ({
      ...known,
      tails: known.tails.filter(({ hallway }) => hallways.has(hallway)),
    }));
    const rung = {
      kind: 'leaf',
      problem: subset.problem,
      target: this.target,
      knowledge: subset.knowledge(knowledge),
      rough: this.thinned,
      spacings,
      allowance: MOST_ALLOWANCE,
    } as const;
    return { subset, rung, given: knowledge.flatMap(factsOf) };
  }
}
