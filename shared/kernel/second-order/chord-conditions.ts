import { Fraction } from '../exact/fraction';
import type { Condition } from '../geometry/side-conditions';
import { bodyCount, obstaclesOf } from '../geometry/unit-frame';
import { type Angle, angleSum, cos, sin, type Triple } from '../problem/angle';
import type { Problem } from '../problem/problem';
import { demand } from '../rejection';
import { lineOf } from './lines';
import { LEFT, meaningOf, type Order, type Point, type PointMeaning, RIGHT } from './points';
import { trailOf } from './trails';
import { PLAIN_VIEW, type View } from './view';
import { Views } from './views';

const ZERO = new Fraction(0);
const ONE = new Fraction(1);

const scaled = ({ constant, terms }: Condition, factor: Fraction): Condition => ({
  constant: constant.mul(factor),
  terms: terms.map(({ coordinate, coefficient }) => ({ coordinate, coefficient: coefficient.mul(factor) })),
});

const sum = (first: Condition, second: Condition): Condition => ({
  constant: first.constant.add(second.constant),
  terms: [...first.terms, ...second.terms],
});

const coordinate = (number: number): Condition => ({
  constant: ZERO,
  terms: [{ coordinate: number, coefficient: ONE }],
});

/** Orders as side conditions of the unit frame, for leaves of the chord bound. */
export function chordConditions(problem: Problem, orders: readonly Order[], tilt?: Triple): Condition[] {
  const walls = obstaclesOf(problem)
    .flat()
    .filter(({ lift }) => lift < 0);
  const width = coordinate(2 * bodyCount(problem));
  const xOf = (meaning: PointMeaning): Condition => {
    if (meaning.kind === 'end') return { constant: meaning.hand === LEFT ? ZERO : ONE, terms: [] };
    const corner = coordinate(2 * meaning.hallway);
    if (meaning.kind === 'corner') return corner;
    // A hallway lists its right wall first. The foot is where −Y + offset · σ + slope · (x − X) is 0.
    const { offset, left: slope } = walls.filter(({ body }) => body === meaning.hallway)[
      meaning.hand === LEFT ? 1 : 0
    ];
    const height = scaled(coordinate(2 * meaning.hallway + 1), slope.inverse());
    return sum(sum(corner, height), scaled(width, offset.div(slope).neg()));
  };
  const views = tilt && new Views(problem, tilt);
  /** @param lean That of the direction in which a half measures its points, from the vertical. */
  const placeIn = (view: View, point: Point, lean?: Angle): Condition => {
    const meaning = meaningOf(point);
    if (view.kind !== 'half') return xOf(meaning);
    demand(
      meaning.kind === 'corner' || (meaning.kind === 'foot' && meaning.hand === RIGHT),
      'a tree names an end or a heel of a half',
    );
    const x = xOf(meaning.kind === 'foot' ? { ...meaning, hand: view.hand } : meaning);
    const y = meaning.kind === 'foot' ? width : coordinate(2 * meaning.hallway + 1);
    const [across, up] = lean ? [sin(lean), cos(lean)] : [cos(view.tilt), sin(view.tilt).neg()];
    return sum(scaled(x, view.hand === RIGHT ? across : across.neg()), scaled(y, up));
  };
  return orders.map((numbered) => {
    // Only points that exist in their view have a condition there.
    views?.conditionOf(numbered);
    const { view, order } = views?.locate(numbered) ?? { view: 0, order: numbered };
    const lines = views?.lines[view];
    const trail = lines && trailOf(lines, order);
    const lean = tilt && trail && angleSum(lines.supportAt(lineOf(trail.leader, RIGHT)).lean, tilt);
    const [low, high] = order.map((point) => placeIn(lines?.view ?? PLAIN_VIEW, point, lean));
    return sum(high, scaled(low, ONE.neg()));
  });
}
