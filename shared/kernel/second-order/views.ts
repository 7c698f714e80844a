import type { Triple } from '../problem/angle';
import { hallwayCount, type Problem } from '../problem/problem';
import { demand } from '../rejection';
import type { Form } from './form';
import { Lines } from './lines';
import { type Order, type Point, pointCount } from './points';
import { trailCondition, trailOf } from './trails';
import { viewsOf } from './view';

/** The lines of all a step's views. The step numbers the points of each view after those of the one before. */
export class Views {
  readonly lines: Lines[];
  /** How many points each has. */
  readonly stride: number;
  readonly pointCount: number;

  constructor(problem: Problem, tilt?: Triple) {
    this.lines = viewsOf(problem, tilt).map((view) => new Lines(problem, view));
    this.stride = pointCount(hallwayCount(problem));
    this.pointCount = this.stride * this.lines.length;
  }

  /** The view of an order, and the order in that view's own numbers. */
  locate([low, high]: Order): { view: number; order: Order } {
    const view = Math.floor(low / this.stride);
    return { view, order: [this.pointIn(view, low), this.pointIn(view, high)] };
  }

  pointIn(view: number, point: Point): Point {
    demand(Math.floor(point / this.stride) === view, 'a step mixes the points of two views');
    return point % this.stride;
  }

  ordersIn(view: number, orders: readonly Order[]): Order[] {
    return orders
      .map((order) => this.locate(order))
      .flatMap((each) => (each.view === view ? [each.order] : []));
  }

  /** The form that is at least 0 where the order holds. */
  conditionOf(order: Order): Form {
    const { view, order: own } = this.locate(order);
    const lines = this.lines[view];
    const trail = trailOf(lines, own);
    return trail ? trailCondition(lines, trail) : lines.place(own[1]).minus(lines.place(own[0]));
  }
}
