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
/**
 * Of the time left, the share that the last enclosure is planned to take. The rest covers a forecast's error.
 * The first enclosure runs on cold code, so a forecast at its pace is too long and needs no margin.
 */
const LAST_SHARE = { warm: 0.8, cold: 1 };
/** If at the cold pace not even a trial fits, there is little to lose by trying one of this share. */
const BOLD_SHARE = 1.5;
/**
 * An enclosure before the last is an answer for Ctrl-C, and a trial of this machine. It may take this share.
 */
const TRIAL_SHARE = 1 / 6;
/** How many times narrower than the best so far a trial is. A shorter stride is not worth its time. */
const TRIAL_STRIDE = { least: 10, most: 60 };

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
    this.pace.sofa = took.sofa / sofaEstimate;
    // The time of tiny lemmas is all overhead.
    this.pace.lemmas = lemmasEstimate > sofaEstimate ? took.lemmas / lemmasEstimate : this.pace.sofa;
  }

  /**
   * One of the `narrower` widths, which fall. If none should be proved in time, the first is still worth a
   * try.
   */
  async next(narrower: Exact[], secondsLeft: () => number): Promise<Exact> {
    const strideTo = (width: Exact) => numberOf(this.proved) / numberOf(width);
    const trials = narrower.filter(
      (width) => strideTo(width) >= TRIAL_STRIDE.least && strideTo(width) <= TRIAL_STRIDE.most,
    );
    if (secondsLeft() === Number.POSITIVE_INFINITY) return trials.at(-1) ?? narrower[narrower.length - 1];
    const within = (widths: Exact[], share: number) => this.narrowestIn(widths, () => share * secondsLeft());
    const trial = await within(trials, TRIAL_SHARE);
    if (trial) return trial;
    const isCold = this.proved === this.widest;
    const last = (await within(narrower, LAST_SHARE[isCold ? 'cold' : 'warm'])) ?? narrower[0];
    const bolder = trials.filter((width) => strideTo(width) > strideTo(last));
    return (isCold && (await within(bolder, BOLD_SHARE))) || last;
  }

  /** Plans the narrowest width that seems to fit the time, until one still does so with its own plan. */
  private async narrowestIn(widths: Exact[], seconds: () => number): Promise<Exact | undefined> {
    for (;;) {
      const width = widths.findLast((each) => this.forecast(each) <= seconds());
      if (width === undefined || this.planned.has(width)) return width;
      this.planned.set(width, await this.estimates.lemmas(width));
    }
  }

  private forecast(width: Exact): number {
    return this.pace.sofa * this.estimates.sofa(width) + this.pace.lemmas * this.lemmasNear(width);
  }

  /**
   * Between two planned widths the cost goes as the hallways do, as 1/√width. Beyond them it is at least the
   * last.
   */
  private lemmasNear(width: Exact): number {
    const sizeOf = (each: Exact) => numberOf(each) ** -0.5;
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
