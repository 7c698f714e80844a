// Finds the leaves of a step for a sharp corner.

import { type Exact, fromExact, toDouble } from '../../../kernel/exact/rational';
import { angleDifference, radiansOf, type Triple } from '../../../kernel/problem/angle';
import { fullTurnOf, hasButterfly, wayOf } from '../../../kernel/problem/problem';
import type { Form } from '../../../kernel/second-order/form';
import { EDGE, lineOf } from '../../../kernel/second-order/lines';
import { LEFT, type Order, RIGHT } from '../../../kernel/second-order/points';
import { type SharpLayout, sharpBoundOf } from '../../../kernel/second-order/sharp-bound';
import { ordersOf, type Step } from '../../../kernel/second-order/step';
import { trailOf } from '../../../kernel/second-order/trails';
import { Views } from '../../../kernel/second-order/views';
import { cellUpTo, SHALLOW } from '../leaf/cells';
import { Damping } from '../leaf/damping';
import { type Fitting, fitLeaf, programFor } from '../leaf/find-leaf';
import { supportsOf } from '../leaf/knowledge';
import { hallwaysInOrder, type Outlook, outlooksOf, type ViewFacts } from './facts';
import { fitView, type Lead } from './layout';
import { firstPoint, Scene } from './scene';

/** The first point is rough, so most of the first move is right. With ridges alone, all of it is. */
const FIRST_STRIDE = 0.9;
/**
 * A reverse final strip that is this much steeper than the ridge's end gains little on the floor, and may
 * cost the bound's concavity.
 */
const STEEP_STRIP = 2.5;
/** From the first point, the second fit is already close to the last. */
const PROBE_FITS = 3;

export class LeafFinder {
  readonly views: Views;
  private readonly outlooks: Outlook[];
  private readonly target: number;
  /** Where the last leaf was fitted. The next is likely to be near. */
  private point: number[];

  constructor(
    readonly step: Step,
    target: Exact,
    private readonly allowance: number,
  ) {
    this.views = new Views(step.problem, step.tilt);
    this.outlooks = outlooksOf(step.problem, step.tilt);
    this.target = toDouble(fromExact(target));
    this.point = firstPoint(step.problem, step.tilt);
  }

  leaf(facts: ViewFacts[], supposed: Form[], orders = ordersOf(this.step), strays?: number[]) {
    const { problem, fact, block } = this.step;
    const [first] = facts[0].anchors;
    const gapTo = (angle: Triple) => radiansOf(angleDifference(fullTurnOf(problem), angle));
    const isSteep =
      wayOf(problem) === 'reverse' &&
      hasButterfly(problem) &&
      first !== undefined &&
      gapTo(problem.angles[first]) > STEEP_STRIP * gapTo(problem.final.max);
    for (const skipsStrip of !isSteep ? [false] : fact || block ? [true, false] : [false, true]) {
      const leaf = fitLeaf(
        this.fitting(facts, supposed, orders, { strays, skipsStrip }),
        new Damping(facts.every(({ anchors, ridgeEnd }) => ridgeEnd === anchors.at(-1)) ? 1 : FIRST_STRIDE),
      );
      if (leaf) return leaf;
    }
    return undefined;
  }

  /** The greatest area that the facts allow, in floating point. It is infinite if the bound is not concave. */
  maximum(facts: ViewFacts[]): number {
    const { layoutAt, boundOf, problem } = this.fitting(facts, [], ordersOf(this.step));
    let area = Number.POSITIVE_INFINITY;
    for (let fit = 0; fit < (this.step.tilt || hasButterfly(problem) ? PROBE_FITS : 1); fit++) {
      const program = programFor(boundOf(layoutAt(this.point)), problem, this.allowance);
      if (program.secantWeight === undefined) break;
      const { value, point } = program.solve(cellUpTo(program, SHALLOW), Number.NaN, this.allowance);
      area = Math.min(area, value);
      this.point = point;
    }
    return area;
  }

  private fitting(
    facts: ViewFacts[],
    supposed: Form[],
    orders: Order[],
    floor: Pick<Lead, 'strays' | 'skipsStrip'> = {},
  ): Fitting<SharpLayout> {
    const {
      views,
      outlooks,
      target,
      allowance,
      step: { problem, tilt, fact },
    } = this;
    const shared = { cut: tilt && facts[0].anchors[0], triples: this.trailTriples() };
    const lead = {
      hasButterfly: hasButterfly(problem),
      ...floor,
      aim: fact ? hallwaysInOrder(problem, fact) : [],
    };
    const layoutAt = (point: number[]): SharpLayout => {
      this.point = point;
      const fitted = outlooks.map((outlook, view) =>
        fitView({ ...lead, outlook, facts: facts[view] }, new Scene(views.lines[view], point)),
      );
      return { ...shared, views: fitted };
    };
    const boundOf = (layout: SharpLayout) => sharpBoundOf(views, orders, layout, supposed);
    const variables = supportsOf(facts.flatMap(({ anchors }) => anchors));
    return { problem, point: this.point, target, allowance, layoutAt, boundOf, variables };
  }

  /**
   * A trail to prove moves with its tail's two walls, which the bound may not hold: one may overhang in both
   * halves, and the other be raised. Lemma 20 ties them to walls that it does hold.
   */
  private trailTriples(): number[][] {
    const { fact } = this.step;
    if (!fact) return [];
    const { view, order } = this.views.locate(fact);
    const trail = trailOf(this.views.lines[view], order);
    if (!trail) return [];
    const across = this.outlooks[1 - view];
    const [outer, inner] = view === 0 ? ([RIGHT, LEFT] as const) : ([LEFT, RIGHT] as const);
    const shown = across.family.members.filter((hallway) => across.hasRightWall(hallway));
    const triples = [
      [EDGE, lineOf(trail.follower, outer), lineOf(trail.leader, outer)],
      ...(across.hasRightWall(trail.follower)
        ? []
        : [[trail.follower, ...shown.slice(-2).reverse()].map((hallway) => lineOf(hallway, inner))]),
    ];
    return view === 0 ? triples : triples.map((walls) => walls.toReversed());
  }
}
