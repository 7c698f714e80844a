// Chooses the widths of the enclosures by which `--best` closes in. Ten times the precision costs only about
// half as much time again, and upper bounds share no work. So most of the time must go to one enclosure, the
// last. Its sofa comes first, and its width is settled only then, by the time that is left.

import { corridorOf } from '../../kernel/corridor/corridor';
import { Fraction } from '../../kernel/exact/fraction';
import { type Exact, fromExact, toDouble, toExact } from '../../kernel/exact/rational';
import type { Course } from '../../kernel/format/header';
import { corridorFacts } from '../corridors';
import { SOFA_SHARE } from '../proofs/outline';
import { reachOf } from '../requests/reach';
import { Forecast, type LemmaEstimate } from './best-forecast';

/** In the standard corridor. */
const WIDEST = new Fraction(1, 2);
/** Shares of the time left. */
const SHARES = {
  /** An enclosure before the last is an answer for Ctrl-C, and a trial of this machine. */
  trial: 1 / 20,
  /** The first trial is also all that there is to fall back on, so it may take more. */
  firstTrial: 1 / 5,
};
/** The error of a forecast's logarithm, as the scale of a logistic distribution. */
const FORECAST_ERROR = 0.12;
/** A coarse sofa must leave the lemmas this share of the width. */
const LEAST_ROOM = 0.35;
/** How many times narrower than the best so far an enclosure is. */
const STRIDES = {
  /** A shorter one is not worth a trial. */
  least: 5,
  /** For the first trial, in turn. Where the one needs large trees, the other has a small ladder. */
  first: [5, 15],
  /** With no time limit. */
  unhurried: 60,
};
/**
 * Where the best area is published, the planner counts only what a sofa does lose. That is under this share
 * of the width that it was found for.
 */
const KNOWN_LOSS = 1 / 25;

const numberOf = (width: Exact): number => toDouble(fromExact(width));

/** 0.5, 0.3, 0.2, 0.1, 0.07, 0.05, … and last the narrowest that can be proved; in the user's unit. */
export function widthsFor(course: Course): Exact[] {
  const narrowest = reachOf(course, 'enclose');
  const widest = WIDEST.mul(corridorOf(course).unitArea);
  const widths: Fraction[] = [];
  for (
    let unit = new Fraction(10).pow(Math.ceil(Math.log10(toDouble(widest))));
    unit.mul(10).gt(narrowest);
    unit = unit.div(10)
  )
    widths.push(...[7, 5, 3, 2, 1].map((digit) => unit.mul(digit)));
  return [...widths.filter((width) => width.lte(widest) && width.gt(narrowest)), narrowest].map(toExact);
}

/** An enclosure, around the sofa that `--enclose` would find for `sofaWidth`. */
export interface Choice {
  width: Exact;
  sofaWidth: Exact;
  /** The two widths as numbers. */
  gap: number;
  sofaGap: number;
  /** The width whose own sofa would leave the lemmas as much room. */
  room: number;
}

/**
 * By falling width, and then from the coarsest sofa. A sofa loses little of the width that it is found for,
 * and costs more for each digit than lemmas do. So a coarser one is often the cheaper way.
 */
export function choicesFor(course: Course): Choice[] {
  const loss = corridorFacts(corridorOf(course)).best ? KNOWN_LOSS : numberOf(SOFA_SHARE);
  const widths = widthsFor(course);
  const gaps = widths.map(numberOf);
  const narrowest = Math.min(...gaps);
  return widths
    .flatMap((width, index) =>
      widths.map((sofaWidth, sofaIndex) => {
        const [gap, sofaGap] = [gaps[index], gaps[sofaIndex]];
        return { width, sofaWidth, gap, sofaGap, room: (gap - loss * sofaGap) / (1 - loss) };
      }),
    )
    .filter(({ gap, sofaGap, room }) => sofaGap <= gap || room >= Math.max(narrowest, LEAST_ROOM * gap));
}

/** The planner's estimates for an enclosure, in seconds of one core. */
export interface Estimates {
  sofa(width: Exact): number;
  /** This makes a plan, which takes a while. */
  lemmas(room: number): Promise<LemmaEstimate>;
}

/**
 * After the widest enclosure, ask it for the `next`. If the sofa of that is new, find only the sofa, and ask
 * again.
 */
export class WidthChooser {
  /** Those that are narrower than the best so far, and not known to be out of reach. */
  private choices: Choice[];
  private readonly forecast: Forecast;
  private readonly sofaEstimates: Map<Exact, number>;
  private readonly widest: number;
  private proved = Number.POSITIVE_INFINITY;
  private finestSofa = Number.POSITIVE_INFINITY;
  /** The enclosure whose sofa has been asked for. A trial stays as it was chosen, but the last may change. */
  private begun?: Choice | 'last';

  constructor(
    course: Course,
    private readonly estimates: Estimates,
    threads: number,
  ) {
    this.choices = choicesFor(course);
    this.widest = this.choices[0].gap;
    this.forecast = new Forecast(corridorOf(course), threads);
    this.sofaEstimates = new Map(widthsFor(course).map((width) => [width, estimates.sofa(width)]));
  }

  get canGoOn(): boolean {
    return this.choices.length > 0;
  }

  recordSofa(width: Exact, took: number): void {
    this.finestSofa = Math.min(this.finestSofa, numberOf(width));
    this.forecast.recordSofa({ took, estimate: this.estimates.sofa(width) });
  }

  recordProved(choice: Choice): void {
    this.proved = choice.gap;
    this.keepOnly(({ gap }) => gap < choice.gap);
  }

  recordLemmas({ room }: Choice, took: number, estimate: LemmaEstimate): void {
    this.forecast.recordLemmas(room, took, estimate);
  }

  /** @returns whether the width is given up. If a coarse sofa may be to blame, only those are. */
  recordFailed(choice: Choice): boolean {
    const isOutOfReach = choice.sofaGap <= choice.gap;
    this.keepOnly(({ gap, sofaGap }) => (isOutOfReach ? gap > choice.gap : sofaGap <= gap));
    return isOutOfReach;
  }

  /** If none should be proved in time, the widest is still worth a try. */
  async next(secondsLeft: () => number): Promise<Choice> {
    if (this.begun && this.begun !== 'last') return this.begun;
    const { finestSofa } = this;
    const open = this.choices.filter(
      ({ gap, sofaGap }) => sofaGap === finestSofa || (sofaGap < finestSofa && sofaGap >= gap),
    );
    if (secondsLeft() === Number.POSITIVE_INFINITY)
      return open.findLast((choice) => this.strideTo(choice) <= STRIDES.unhurried) ?? open[0];
    const last = await this.bestOf(open, (choice) => this.expectedDigits(choice, secondsLeft()));
    const trial = this.begun ? undefined : await this.trialOf(open, secondsLeft());
    this.begun = trial ?? 'last';
    return trial ?? last ?? open[0];
  }

  private keepOnly(isOpen: (choice: Choice) => boolean): void {
    this.choices = this.choices.filter(isOpen);
    this.begun = undefined;
  }

  private strideTo({ gap }: Choice): number {
    return this.proved / gap;
  }

  /** The narrowest that takes little of the time. Its warm-up does not count, as the last would pay for it. */
  private async trialOf(open: Choice[], left: number): Promise<Choice | undefined> {
    const trials = open.filter((choice) => this.strideTo(choice) >= STRIDES.least);
    const fits = (choice: Choice, share: number) => this.secondsFor(choice) <= share * left;
    const trial = await this.bestOf(trials, (choice) =>
      fits(choice, SHARES.trial) ? this.strideTo(choice) : 0,
    );
    if (trial || this.proved < this.widest) return trial;
    for (const stride of STRIDES.first) {
      const first = trials.find((choice) => this.strideTo(choice) >= stride);
      if (first) await this.plan(first);
      if (first && fits(first, SHARES.firstTrial)) return first;
    }
    return undefined;
  }

  /** The digits that an enclosure adds, times the chance that it ends in time. */
  private expectedDigits(choice: Choice, left: number): number {
    const seconds = this.secondsFor(choice) + this.forecast.warmUpSeconds(choice.room);
    const chance = left > 0 ? 1 / (1 + (seconds / left) ** (1 / FORECAST_ERROR)) : 0;
    return chance * Math.log10(this.strideTo(choice));
  }

  private secondsFor({ sofaWidth, sofaGap, room }: Choice): number {
    const sofa = sofaGap === this.finestSofa ? 0 : (this.sofaEstimates.get(sofaWidth) as number);
    return this.forecast.sofaSeconds(sofa) + this.forecast.lemmaSeconds(room);
  }

  /** The first of the greatest worth, if any has some. Plans take time, so only a winner gets one. */
  private async bestOf(choices: Choice[], worthOf: (choice: Choice) => number): Promise<Choice | undefined> {
    for (;;) {
      const worths = choices.map(worthOf);
      const most = Math.max(0, ...worths);
      const best = most > 0 ? choices[worths.indexOf(most)] : undefined;
      if (!best || this.forecast.knows(best.room)) return best;
      await this.plan(best);
    }
  }

  private async plan({ room }: Choice): Promise<void> {
    if (!this.forecast.knows(room)) this.forecast.recordPlan(room, await this.estimates.lemmas(room));
  }
}
