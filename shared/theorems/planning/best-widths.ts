// Chooses the widths of the enclosures by which `--best` closes in. Ten times the precision costs only about
// half as much time again, and enclosures share no work. So most of the time must go to one of them, the
// last.

import { corridorOf } from '../../kernel/corridor/corridor';
import { Fraction } from '../../kernel/exact/fraction';
import { type Exact, fromExact, toDouble, toExact } from '../../kernel/exact/rational';
import type { Course } from '../../kernel/format/header';
import { reachOf } from '../requests/reach';

/** In the standard corridor. */
const WIDEST = new Fraction(1, 2);
/** Shares of the time left, tuned on the clock of test/simulated-machine.ts. */
const SHARES = {
  /** The last enclosure leaves a margin, since one that is cut off gives nothing. */
  last: 0.65,
  /** One before the last is an answer for Ctrl-C, and a trial of this machine. */
  trial: 1 / 20,
  /** The first trial is also all that there is to fall back on, so it may take more. */
  firstTrial: 1 / 4,
  /** Where the margin would leave only a short stride, a longer one is tried even with this forecast. */
  bold: 1.2,
};
/** How many times narrower than the best so far an enclosure is. */
const STRIDES = {
  /** A shorter one is not worth a trial. */
  least: 5,
  /** One that is worth a risk. */
  bold: 10,
  /** With no time limit, or boldly from the widest, which is too poor an answer to keep. */
  unhurried: 60,
  /** A pace is not trusted further than this. */
  longest: 10_000,
};
/** The first ladder also waits for its code to be compiled, which counts as so many estimated seconds. */
const WARM_UP = 2;

const numberOf = (width: Exact): number => toDouble(fromExact(width));

/** A quick sofa may show a fast machine, or only too long an estimate at its width, so it counts half. */
const trusted = (pace: number): number => Math.max(pace, Math.sqrt(pace));

/** Lemmas that are estimated at less are a few small trees, whose time is all overhead. */
const hasLadder = (lemmasEstimate: number): boolean => lemmasEstimate > 0.5;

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

/** The planner's estimates for an enclosure, in seconds of one core. */
export interface Estimates {
  sofa(width: Exact): number;
  /** This makes a plan, which takes a while. It is infinite if there is none. */
  lemmas(width: Exact): Promise<number>;
}

/**
 * Forecasts the time of an enclosure: the planner's estimates, at the pace that the latest enclosure showed.
 */
export class WidthChooser {
  /** Seconds on the clock for each estimated second. */
  private readonly pace = { sofa: 1, lemmas: 1 };
  /** The lemmas' estimates, for the widths that have been planned. */
  private readonly planned = new Map<Exact, number>();
  private proved: Exact;
  private warmUp = WARM_UP;

  /** @param widest The width of the first enclosure. */
  constructor(
    private readonly estimates: Estimates,
    private readonly widest = toExact(WIDEST),
  ) {
    this.proved = widest;
  }

  /**
   * Learns from an enclosure what its sofa and its lemmas took on the clock, and what was estimated for
   * those.
   */
  record(width: Exact, took: { sofa: number; lemmas: number }, lemmasEstimate: number): void {
    const sofaEstimate = this.estimates.sofa(width);
    this.proved = width;
    this.planned.set(width, lemmasEstimate);
    this.pace.sofa = trusted(took.sofa / sofaEstimate);
    if (hasLadder(lemmasEstimate)) {
      this.pace.lemmas = took.lemmas / (lemmasEstimate + this.warmUp);
      this.warmUp = 0;
    } else this.pace.lemmas = this.pace.sofa;
  }

  /**
   * One of the `narrower` widths, which fall. If none should be proved in time, the first is still worth a
   * try.
   */
  async next(narrower: Exact[], secondsLeft: () => number): Promise<Exact> {
    const strideTo = (width: Exact) => numberOf(this.proved) / numberOf(width);
    const upTo = (stride: number) => narrower.filter((width) => strideTo(width) <= stride);
    if (secondsLeft() === Number.POSITIVE_INFINITY) return upTo(STRIDES.unhurried).at(-1) ?? narrower[0];
    const near = upTo(STRIDES.longest);
    const trials = near.filter((width) => strideTo(width) >= STRIDES.least);
    const trial = await this.narrowestIn(trials, await this.trialSeconds(trials[0], secondsLeft()));
    if (trial) return trial;

    const last = (await this.narrowestIn(near, SHARES.last * secondsLeft())) ?? narrower[0];
    const bold = upTo(this.proved === this.widest ? STRIDES.unhurried : STRIDES.bold);
    const bolder = bold.filter((width) => strideTo(width) > strideTo(last));
    return bolder.findLast((width) => this.forecast(width) <= SHARES.bold * secondsLeft()) ?? last;
  }

  /** Costs are nearly flat at first, so the first trial may be as narrow as costs little more than any. */
  private async trialSeconds(cheapest: Exact | undefined, left: number): Promise<number> {
    if (this.proved !== this.widest || !cheapest) return SHARES.trial * left;
    await this.plan(cheapest);
    return Math.min(this.forecast(cheapest) + SHARES.trial * left, SHARES.firstTrial * left);
  }

  /** A plan takes time too, so there is only one: for the width that fits if the lemmas cost no more. */
  private async narrowestIn(widths: Exact[], seconds: number): Promise<Exact | undefined> {
    const fits = (width: Exact) => this.forecast(width) <= seconds;
    const hoped = widths.findLastIndex(fits);
    await this.plan(widths[hoped]);
    return widths.slice(0, hoped + 1).findLast(fits);
  }

  private async plan(width: Exact | undefined): Promise<void> {
    if (width && !this.planned.has(width)) this.planned.set(width, await this.estimates.lemmas(width));
  }

  private forecast(width: Exact): number {
    const lemmas = this.lemmasNear(width);
    const warmUp = hasLadder(lemmas) ? this.warmUp : 0;
    return this.pace.sofa * this.estimates.sofa(width) + this.pace.lemmas * (lemmas + warmUp);
  }

  /**
   * Between two planned widths the cost grows evenly with the digits. Beyond them it is at least the last.
   */
  private lemmasNear(width: Exact): number {
    const sizeOf = (each: Exact) => -Math.log(numberOf(each));
    const size = sizeOf(width);
    const known = [...this.planned]
      .map(([each, cost]) => ({ size: sizeOf(each), cost }))
      .sort((first, second) => first.size - second.size);
    const below = known.findLast((each) => each.size <= size) ?? { size: 0, cost: 0 };
    const above = known.find((each) => each.size > size && Number.isFinite(each.cost));
    if (!above || !Number.isFinite(below.cost)) return below.cost;
    return below.cost + ((above.cost - below.cost) * (size - below.size)) / (above.size - below.size);
  }
}
