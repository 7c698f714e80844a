import { demand } from '../rejection';
import { difference, Form, isBelow, type RoundedForm } from './form';
import { CEILING, crossing, EDGE, FLOOR, isWall, type Line, type Lines, lineOf, type Side } from './lines';
import { Marks, PARTS } from './marks';
import { cornerOf, LEFT, meaningOf, type Order, type Point, RIGHT } from './points';
import { ridgePieces } from './ridge';
import { touchingIn, type Zone } from './touching';
import { leadersOf } from './trails';

/** One line of a chain. A raised one moves into the strip until it touches the chain's envelope. */
export interface Link {
  line: number;
  raised: boolean;
}

/** The two hallways beyond a ridge's corners, which are the marks of its stretch. */
export type Neighbours = readonly [left: number, right: number];

/**
 * What a side follows from where the last stretch ended up to the position `to`: a corner, a chain or a
 * ridge.
 */
export type Stretch = { to: number } & ({ corner: number } | { chain: Link[] } | { ridge: Neighbours });

export interface SideLayout {
  /** The marks between the shape's two ends. */
  marks: Point[];
  stretches: Stretch[];
}

/** For the floor, then the ceiling. */
export type Layout = [SideLayout, SideLayout];

/** What a layout proves of every shape that meets the orders (docs/second-order.md, Lemma 16). */
export interface Bound {
  variableCount: number;
  /** The area is at most the sum of these products. */
  products: [RoundedForm, RoundedForm][];
  /** Each is at least 0. */
  conditions: RoundedForm[];
  /** The variables that are the depths of raised edges, each from 0 to 1. */
  edges: number[];
}

const NO_DEPTH = { slope: [0n, 1n], height: Form.ZERO } as const;
const HALF = [1n, 2n] as const;

/** Collects a bound's products and conditions. */
export class BoundBuilder {
  readonly bound: Bound;

  constructor(variableCount: number) {
    this.bound = { variableCount, products: [], conditions: [], edges: [] };
  }

  addProduct(first: Form, second: Form): void {
    this.bound.products.push([first.rounded(), second.rounded()]);
  }

  addCondition(form: Form): void {
    this.bound.conditions.push(form.rounded());
  }

  /** Adds the area between a view's floor and its ceiling, from the point `start` to the right end. */
  addSlices(lines: Lines, orders: readonly Order[], layout: Layout, start: Point = LEFT): void {
    this.addProduct(lines.place(RIGHT).minus(lines.place(start)), Form.constant([1n, 1n]));
    const walk = new SideWalk(this, lines, orders);
    for (const side of [FLOOR, CEILING] as const) walk.subtract(side, layout[side], start);
  }
}

class SideWalk {
  /** The line that the side follows at present. Each side starts and ends with none. */
  private line: Pick<Line, 'slope' | 'height'> = NO_DEPTH;
  private readonly leaders: Map<number, number[]>;

  constructor(
    private readonly builder: BoundBuilder,
    private readonly lines: Lines,
    private readonly orders: readonly Order[],
  ) {
    this.leaders = leadersOf(lines, orders);
  }

  subtract(side: Side, layout: SideLayout, start: Point): void {
    const marks = new Marks(layout.marks, this.orders, this.lines, start);
    // Only a foot moves sideways when the shape slides up.
    const isSlid = this.orders.flat().every((point) => meaningOf(point).kind !== 'foot');
    let from = 0;
    for (const stretch of layout.stretches) {
      const { to } = stretch;
      demand(from <= to && to <= marks.end, "a leaf's stretches are out of order");
      if ('corner' in stretch) this.followCorner(side, stretch.corner, marks.placeAt(from));
      else if ('chain' in stretch) this.followChain({ side, marks, from, to, isSlid }, stretch.chain);
      else this.followRidge({ side, marks, from, to, isSlid }, stretch.ridge);
      from = to;
    }
    demand(from === marks.end, "a leaf's stretches do not tile the shape's span");
    this.switchTo(NO_DEPTH, marks.placeAt(from));
  }

  /**
   * Subtracts the integral from 0 to x of the old line, and adds that of the new. These sum to minus the
   * side's.
   */
  private switchTo(next: SideWalk['line'], x: Form): void {
    const rise = x.times(difference(next.slope, this.line.slope)).times(HALF);
    this.builder.addProduct(x, next.height.minus(this.line.height).plus(rise));
    this.line = next;
  }

  /** Lemma 13. */
  private followCorner(side: Side, hallway: number, start: Form): void {
    const left = this.lines.at(side, lineOf(hallway, LEFT));
    demand(left.guard !== undefined, 'a leaf names a corner of the other side');
    this.switchTo(left, start);
    this.switchTo(this.lines.at(side, lineOf(hallway, RIGHT)), this.lines.place(cornerOf(hallway)));
  }

  /** Lemma 21 of docs/ridge.md. Being marks, its corners are in order. */
  private followRidge({ side, marks, from, to }: Zone, [left, right]: Neighbours): void {
    demand(
      from % PARTS === 0 && to % PARTS === 0 && from < to,
      'a ridge does not run from a mark to a later one',
    );
    const corners = marks.between(from, to).map((point) => {
      const meaning = meaningOf(point);
      demand(meaning.kind === 'corner', 'a ridge runs over a mark that is no corner');
      return meaning.hallway;
    });
    this.switchTo(NO_DEPTH, marks.placeAt(from));
    for (const [width, depth] of ridgePieces(this.lines, side, [left, ...corners, right]))
      this.builder.addProduct(Form.ZERO.minus(width), depth);
  }

  /** Lemma 14. */
  private followChain(zone: Zone, links: Link[]): void {
    const { marks, from, to } = zone;
    const given = links.map(({ line }) => this.lines.at(zone.side, line));
    demand(given.length > 0, 'a chain is empty');
    const obstacles = new Set<number>();
    for (const [index, { slope, guard }] of given.entries()) {
      const { line } = links[index];
      demand(index === 0 || isBelow(given[index - 1].slope, slope), "a chain's slopes do not rise");
      const isObstacle =
        !guard ||
        marks.liesOn(guard.hand, guard.point, from, to) ||
        this.leaders.get(line)?.some((leader) => obstacles.has(leader)) === true;
      demand(isObstacle, 'no fact makes a tail an obstacle where its chain runs');
      obstacles.add(line);
    }
    const touches = touchingIn(zone, given, this.lines);
    const chain = links.map(({ line, raised }, index) => {
      const isFixed = line === EDGE && zone.side === CEILING && this.lines.view.kind !== 'plain';
      demand(!(raised && isFixed), "a leaf for a sharp corner raises the ceiling's edge");
      if (raised) return this.raise(given, index, line === EDGE);
      demand(touches(index), 'a line that is not raised may not touch its chain');
      return given[index];
    });
    let start = marks.placeAt(from);
    for (const [index, line] of chain.entries()) {
      const end = index + 1 < chain.length ? crossing(line, chain[index + 1]) : marks.placeAt(to);
      this.builder.addCondition(end.minus(start));
      this.switchTo(line, start);
      start = end;
    }
  }

  private raise(given: Line[], index: number, isEdge: boolean): Line {
    const [before, line, after] = [given[index - 1], given[index], given[index + 1]];
    const variable = this.builder.bound.variableCount++;
    const height = Form.variable(variable).times(line.secant);
    this.builder.addCondition(height.minus(line.height));
    // The wall itself still touches the shape somewhere, and its neighbours are obstacles there.
    if (isWall(line) && before && after && !before.guard && !after.guard)
      this.builder.addCondition(crossing(line, after).minus(crossing(before, line)));
    if (isEdge) this.builder.bound.edges.push(variable);
    return { ...line, height };
  }
}

/**
 * Rejects a layout unless the orders put its ends in order and entitle it to each of its lines.
 * @param supposed Further forms that are at least 0 for the shapes in question.
 */
export function boundOf(
  lines: Lines,
  orders: readonly Order[],
  layout: Layout,
  supposed: readonly Form[] = [],
): Bound {
  const builder = new BoundBuilder(lines.variableCount);
  for (const [low, high] of orders) builder.addCondition(lines.place(high).minus(lines.place(low)));
  for (const form of supposed) builder.addCondition(form);
  builder.addSlices(lines, orders, layout);
  return builder.bound;
}
