import type { Lemma } from '../format/header';
import { compareAngles, type Triple } from '../problem/angle';
import { type Hallway, hallwaysOf } from '../problem/problem';
import { demand } from '../rejection';
import { cornerOrderName, hallwayName, type Span, type StepReport } from './step';

const MAX_FACTS = 2 ** 16;

interface Range {
  low: Triple;
  high: Triple;
}

const holds = (outer: Range, inner: Range): boolean =>
  compareAngles(outer.low, inner.low) <= 0 && compareAngles(inner.high, outer.high) <= 0;

/**
 * The facts of one lemma that its steps have proved so far (Theorem D of docs/second-order.md, and E of
 * ridge.md).
 */
export class FactLedger {
  private readonly hallways: Map<string, Hallway>;
  private readonly facts = new Set<string>();
  /** By family, or by half: the angles whose corners the blocks have put in order. */
  private readonly sorted = new Map<boolean | number, Range>();
  private tilt?: string;
  private isProved = false;

  constructor({ problem }: Pick<Lemma, 'problem'>) {
    this.hallways = new Map(hallwaysOf(problem).map((hallway) => [hallwayName(hallway), hallway]));
  }

  take({ hallways: names, given, descents = [], fact, block, tilt }: StepReport): void {
    this.tilt ??= tilt;
    demand(tilt === this.tilt, 'the steps of the lemma have different tilts');
    demand(!this.isProved, 'a step follows the one that proves the lemma');
    const hallways = names.map((name) => {
      const hallway = this.hallways.get(name);
      demand(hallway !== undefined, `the hallway ${name} is not one of the lemma's`);
      return hallway;
    });
    const rangeOf = ([first, second, view]: Span): [family: boolean | number, Range] => {
      const [low, high] = [hallways[first].angle, hallways[second].angle].sort(compareAngles);
      return [view ?? hallways[first].mirrored, { low, high }];
    };
    const unsorted = descents
      .filter((descent) => !this.isSorted(...rangeOf(descent)))
      .map(([left, right, view]) => cornerOrderName(names[left], names[right], view));
    for (const name of [...given, ...unsorted])
      demand(this.facts.has(name), `no earlier step proves the fact ${name}`);
    if (block) this.addBlock(...rangeOf(block));
    else if (fact === undefined) this.isProved = true;
    else this.facts.add(fact);
    demand(this.facts.size <= MAX_FACTS, 'the lemma has too many facts');
  }

  close(): void {
    demand(this.isProved, 'no step proves the lemma');
  }

  private isSorted(family: boolean | number, inner: Range): boolean {
    const range = this.sorted.get(family);
    return range !== undefined && holds(range, inner);
  }

  private addBlock(family: boolean | number, block: Range): void {
    const { low: first, high: last } = block;
    const { low, high } = this.sorted.get(family) ?? block;
    const meets = compareAngles(first, high) <= 0 && compareAngles(low, last) <= 0;
    demand(meets, 'a block does not meet the earlier blocks of its family');
    this.sorted.set(family, {
      low: compareAngles(first, low) < 0 ? first : low,
      high: compareAngles(last, high) > 0 ? last : high,
    });
  }
}
