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
 * Shares of the time left. The last enclosure leaves a wide margin, since one that is cut off gives nothing.
 */
const LAST_SHARE = 0.7;
/** An enclosure before the last is an answer for Ctrl-C, and a trial of this machine. */
const TRIAL_SHARE = 1 / 12;
/** Early paces are those of cold code, so a stride that is worth it is tried even with this forecast. */
const BOLD_SHARE = 1.5;
/** How many times narrower than the best so far a trial is. A shorter stride is not worth its time. */
const TRIAL_STRIDE = { least: 10, most: 60 };
/** A pace is not trusted further than this. */
const LONGEST_STRIDE = 10_000;

const numberOf = (width: Exact): number => toDouble(fromExact(width));

/**
 * A quick trial may show a fast machine, or only an estimate that is too long at its width, so it counts
 * half.
 */
const trusted = (pace: number): number => Math.max(pace, Math.sqrt(pace));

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
    this.pace.sofa = trusted(took.sofa / sofaEstimate);
    // The time of tiny lemmas is all overhead.
    this.pace.lemmas = lemmasEstimate > sofaEstimate ? trusted(took.lemmas / lemmasEstimate) : this.pace.sofa;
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
    const within = (widths: Exact[], share: number) =>
      widths.findLast((width) => this.forecast(width) <= share * secondsLeft());
    // The widest enclosure says nothing of the lemmas' pace, and is too poor an answer to fall back on.
    const isFirst = this.proved === this.widest;
    if (isFirst) await this.plan(trials.at(-1));
    const trial = within(trials, isFirst ? BOLD_SHARE : TRIAL_SHARE);
    if (trial) return trial;

    // A plan takes time too, so there is only one: for the narrowest width that fits if the lemmas cost no
    // more.
    const near = narrower.filter((width) => strideTo(width) <= LONGEST_STRIDE);
    const hoped = within(near, LAST_SHARE);
    await this.plan(hoped);
    const last = within(near.slice(0, near.indexOf(hoped as Exact) + 1), LAST_SHARE) ?? narrower[0];
    return strideTo(last) >= TRIAL_STRIDE.least ? last : (within(trials.slice(0, 1), BOLD_SHARE) ?? last);
  }

  private async plan(width: Exact | undefined): Promise<void> {
    if (width && !this.planned.has(width)) this.planned.set(width, await this.estimates.lemmas(width));
  }

  private forecast(width: Exact): number {
    return this.pace.sofa * this.estimates.sofa(width) + this.pace.lemmas * this.lemmasNear(width);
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
