// The time that `--best` expects of an enclosure: the planner's estimates, at the pace that this machine has
// shown. The constants are tuned on the clock of test/simulated-machine.ts, by `npm run bench:best`.

import type { Corridor } from '../../kernel/corridor/corridor';
import { toDouble } from '../../kernel/exact/rational';
import { compareAngles, RIGHT_ANGLE } from '../../kernel/problem/angle';

/** A pace is the seconds on the clock for each estimated second. This is that of sofas on a usual machine. */
const USUAL_PACE = 0.5;
/** The lemmas' pace over that of sofas, which cannot use a second thread. */
const LEMMA_PACES = { oneThread: 1.85, moreThreads: 1.15 };
/** That ratio counts as much as ladders of so many estimated seconds. */
const RATIO_WEIGHT = 2;
/** The first ladder also waits for its code to be compiled, for so many estimated seconds a passage. */
const WARM_UP = 2;
/** What a tenth of the room multiplies the lemmas' cost by. */
const GROWTH = 1.4;
/** About what lemmas are estimated at for this room, with one passage and with two. */
const USUAL_LADDERS = { room: 0.01, estimates: [0.75, 7] };
/** A plan tells of the lemmas for up to so many times more or less room. */
const PLAN_REACH = { ladder: 30, trees: 1.3 };

/** Lemmas that are estimated at less are a few small trees. */
const LEAST_LADDER = 0.5;

export interface LemmaEstimate {
  /** It is infinite if there is no plan. */
  coreSeconds: number;
  /** Trees alone grow so fast that they can cost more than the ladders of a far narrower enclosure. */
  hasLadder: boolean;
}

/**
 * How much slower lemmas are, against their estimates, than those of a bend below 90°. The effort model has
 * one formula for all bends, and bench/effort/measurements.jsonl shows how each strays from it.
 */
function ladderBiasOf({ passages, bend }: Corridor): number {
  if (passages.length > 1) return 1.3;
  return compareAngles(bend, RIGHT_ANGLE) === 0 ? 2.2 : 1;
}

/** Seconds on the clock, and the seconds of one core that were estimated for the same work. */
interface Timed {
  took: number;
  estimate: number;
}

/** Lemmas are known by their `room`: the width of the enclosure whose own sofa would need the same ones. */
export class Forecast {
  private readonly sofas: Timed = { took: 0, estimate: 0 };
  private readonly ladders: Timed = { took: 0, estimate: 0 };
  /** By room. */
  private readonly planned = new Map<number, LemmaEstimate>();
  /** The rooms of plans that were made but not tried. */
  private readonly untried = new Set<number>();
  private readonly bias: number;

  constructor(
    private readonly corridor: Corridor,
    private readonly threads: number,
  ) {
    this.bias = ladderBiasOf(corridor);
  }

  recordSofa({ took, estimate }: Timed): void {
    this.sofas.took += took;
    this.sofas.estimate += estimate;
    if (this.corridor.kind !== 'sharpBend') return;
    // A coarser sofa overstated the best area. Above 90°, a plan for that may cost a third of the true one.
    for (const room of this.untried) this.planned.delete(room);
    this.untried.clear();
  }

  recordLemmas(room: number, took: number, estimate: LemmaEstimate): void {
    this.planned.set(room, estimate);
    this.untried.delete(room);
    if (!estimate.hasLadder) return;
    this.ladders.took += took;
    this.ladders.estimate += this.bias * estimate.coreSeconds + this.warmUp;
  }

  recordPlan(room: number, estimate: LemmaEstimate): void {
    this.planned.set(room, estimate);
    this.untried.add(room);
  }

  /** Whether some plan is near enough to tell of these lemmas. */
  knows(room: number): boolean {
    return this.plansNear(room).length > 0;
  }

  sofaSeconds(estimate: number): number {
    return this.sofaPace * estimate;
  }

  /** Without `warmUpSeconds`. */
  lemmaSeconds(room: number): number {
    return this.lemmaPace * this.bias * this.estimateAt(room);
  }

  warmUpSeconds(room: number): number {
    return this.estimateAt(room) > LEAST_LADDER ? this.lemmaPace * this.warmUp : 0;
  }

  private get warmUp(): number {
    return this.ladders.estimate > 0 ? 0 : WARM_UP * this.corridor.passages.length;
  }

  /** A quick sofa may show a fast machine, or only too long an estimate at its width, so it counts half. */
  private get sofaPace(): number {
    const pace = this.sofas.took / this.sofas.estimate;
    return Math.max(pace, Math.sqrt(pace * USUAL_PACE));
  }

  /** It follows from the sofas' until ladders outweigh that. */
  private get lemmaPace(): number {
    const expected = this.sofaPace * LEMMA_PACES[this.threads > 1 ? 'moreThreads' : 'oneThread'];
    return (this.ladders.took + RATIO_WEIGHT * expected) / (this.ladders.estimate + RATIO_WEIGHT);
  }

  private plansNear(room: number): LemmaEstimate[] {
    return [...this.planned]
      .filter(
        ([each, { hasLadder }]) =>
          Math.max(each / room, room / each) < PLAN_REACH[hasLadder ? 'ladder' : 'trees'],
      )
      .map(([, estimate]) => estimate);
  }

  /** What a plan says of the lemmas that are out of its reach. */
  private trendAt(plannedRoom: number): number {
    const { coreSeconds = 0, hasLadder } = this.planned.get(plannedRoom) ?? {};
    return hasLadder || !Number.isFinite(coreSeconds) ? coreSeconds : Math.min(coreSeconds, LEAST_LADDER);
  }

  /** This only aims the first plan of a ladder, so that it need not be made again. */
  private usualEstimateAt(room: number): number {
    const { passages, unitArea } = this.corridor;
    const digits = Math.log10((USUAL_LADDERS.room * toDouble(unitArea)) / room);
    return digits < 0 ? 0 : USUAL_LADDERS.estimates[passages.length - 1] * GROWTH ** digits;
  }

  /** Between two plans the cost grows evenly with the digits. */
  private estimateAt(room: number): number {
    const trees = this.plansNear(room).find(({ hasLadder }) => !hasLadder);
    if (trees) return trees.coreSeconds;
    const rooms = [...this.planned.keys()];
    const at = (each: number) => this.trendAt(each);
    const wider = Math.min(...rooms.filter((each) => each >= room));
    const narrower = Math.max(0, ...rooms.filter((each) => each < room && Number.isFinite(at(each))));
    if (wider === Number.POSITIVE_INFINITY) return at(narrower);
    const digits = Math.log10(wider / room);
    const grown = at(wider) * GROWTH ** digits;
    if (narrower === 0 && !this.planned.get(wider)?.hasLadder)
      return Math.max(grown, this.usualEstimateAt(room));
    if (narrower === 0 || !Number.isFinite(grown)) return grown;
    return at(wider) + ((at(narrower) - at(wider)) * digits) / Math.log10(wider / narrower);
  }
}
