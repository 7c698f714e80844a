import { type Exact, fromExact, toDouble } from '../../../kernel/exact/rational';
import type { Problem } from '../../../kernel/problem/problem';
import type { Order } from '../../../kernel/second-order/points';
import { type Attempt, type Climb, FactBook, type LadderEnd } from '../climb/fact-book';
import { firstAnchors } from '../climb/first-anchors';
import { type Family, familiesOf } from '../leaf/family';
import { factsOf, hallwaysIn, hallwaysNamed, type Knowledge, Subset } from '../leaf/knowledge';
import { FIRST_GAP, hallwaysBetween, thinnedProblem } from '../shape/selection';
import type { Survey } from '../shape/survey';
import { MoveFinder } from './moves';
import type { Rung } from './rung';

const MOST_ROUNDS = 40;
const FINEST = 1 / 32;
const DENSITIES = [1, 2, 4, 8];

/** Proves ever more facts by second-order leaves, until the lemma closes. */
class Ladder {
  /** The facts that were tried in vain, with the number of anchors that there were then. */
  private readonly failures = new Map<string, number>();
  private readonly steepEnough: Family[];
  private fineness = 1;

  constructor(
    private readonly book: FactBook<Rung>,
    private readonly problem: Problem,
    private readonly target: Exact,
    private readonly families: Family[],
    private readonly survey: Survey,
    private readonly knowledge: Knowledge,
  ) {
    this.steepEnough = families.map((family) => family.steepEnough());
  }

  *climb(): Climb<Rung, void> {
    let factsAtLastTry = -1;
    for (let round = 0; round < MOST_ROUNDS && this.fineness >= FINEST; round++) {
      if (yield* this.learn()) continue;
      const facts = this.knowledge.flatMap(factsOf).length;
      if (facts !== factsAtLastTry) yield* this.book.attempt(this.attemptsAt([undefined], [0]));
      if (this.book.isLemmaProved) return;
      factsAtLastTry = facts;
      this.fineness /= 2;
    }
  }

  /** @returns whether any move was made. */
  private *learn(): Climb<Rung, boolean> {
    const { book, knowledge, failures } = this;
    const anchorCount = knowledge.flatMap(({ anchors }) => anchors).length;
    const isWorthTrying = (fact: Order) => anchorCount > 1.2 * (failures.get(String(fact)) ?? 0);
    const moves = knowledge.map((known, side) => {
      const extent = this.survey.terrains[side];
      const found = extent
        ? new MoveFinder(
            this.steepEnough[side],
            this.steepEnough[1 - side],
            extent,
            known,
            this.fineness,
          ).moves()
        : [];
      return found.filter(({ facts }) => facts.every(isWorthTrying));
    });
    const facts = moves
      .flat()
      .flatMap((move) => move.facts)
      .filter((fact) => !book.has(fact));
    yield* book.attempt(this.attemptsAt(facts, this.fineness < 1 ? [...DENSITIES, 16] : DENSITIES));
    for (const fact of facts) if (!book.has(fact)) failures.set(String(fact), anchorCount);
    let hasMoved = false;
    for (const [side, list] of moves.entries()) {
      for (const move of list) {
        const { anchors, feet, tails } = knowledge[side];
        const next = { anchors: [...anchors], feet: [...feet], tails: [...tails] };
        move.make(next);
        // A new foot and a new outermost anchor each rest on the other's staying as it was.
        if (!factsOf(next).every((fact) => book.has(fact))) continue;
        knowledge[side] = next;
        hasMoved = true;
      }
    }
    return hasMoved;
  }

  /** The rungs of one round share the hallways that any of them may use. */
  private attemptsAt(facts: (Order | undefined)[], densities: number[]): Attempt<Rung>[] {
    const { target, families } = this;
    const subset = new Subset(this.problem, [
      ...hallwaysIn(this.knowledge),
      ...facts.flatMap((fact) => (fact ? hallwaysNamed(fact) : [])),
      ...densities.flatMap((density) => hallwaysBetween(families, this.knowledge, density)),
    ]);
    const shared = {
      problem: subset.problem,
      target,
      knowledge: subset.knowledge(this.knowledge),
      sketch: this.survey.sketch,
      densities,
    };
    const given = this.knowledge.flatMap(factsOf);
    return facts.map((fact) => ({
      fact,
      given,
      rung: { kind: 'leaf', ...shared, ...(fact && { fact: subset.order(fact) }) },
    }));
  }
}

/**
 * Plans the proof of G ≤ target as batches of independent rungs, each batch from the outcomes of those
 * before. It does no heavy work itself, and the same outcomes always give the same rungs.
 */
export function* climbLadder(problem: Problem, target: Exact): Climb<Rung, LadderEnd<Rung>> {
  const [{ survey }] = yield [{ kind: 'survey', problem, target }];
  const book = new FactBook<Rung>();
  if (survey && survey.area < toDouble(fromExact(target))) {
    const { spacing, terrains: extents } = survey;
    const families = familiesOf(problem).map((family) => (spacing > 0 ? family.thinned(spacing) : family));
    const knowledge = yield* firstAnchors(book, { problem, target }, families, extents);
    if (knowledge) yield* new Ladder(book, problem, target, families, survey, knowledge).climb();
  }
  // A few of the hallways may still reach the target, at far less cost than a tree over them all.
  if (!book.isLemmaProved) {
    const few = thinnedProblem(problem, FIRST_GAP);
    yield* book.attempt([{ given: [], rung: { kind: 'chords', problem: few, target } }]);
  }
  return book.end();
}
