"""Lemmas 20 to 22, T6 and T7: the integral along a ridge, and the speeds of a block."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from affine import Affine, constant, variable
from lines import CORNER, Order, Scene, Wall, hallway_of, point_number, role_of
from problem import Angle
from reading import require
from views import SeenHallway, View


class Block(NamedTuple):
    """The angles α₁ and α₂, in one view, of the family whose corners are on this side."""

    view: View
    side: int
    least: Angle
    greatest: Angle


def block_for(scene: Scene, order: Order) -> Block | None:
    """The least block that would justify the order, if any would."""
    if role_of(order.low) != CORNER or role_of(order.high) != CORNER or scene.trail(order):
        return None
    left, right = scene.hallways[hallway_of(order.low)], scene.hallways[hallway_of(order.high)]
    low, high = (left, right) if scene.view is View.REVERSE else (right, left)
    if low.corner_side != high.corner_side or high.alpha.minus(low.alpha).a <= 0:
        return None
    return Block(scene.view, low.corner_side, low.alpha, high.alpha)


def rising_hallways(scene: Scene, numbers: list[int], side: int, what: str) -> list[SeenHallway]:
    found = [scene.upright(number) for number in numbers]
    require(all(each.corner_side == side for each in found), f"{what} has a hallway of the other family")
    rising = all(high.alpha.minus(low.alpha).a > 0 for low, high in zip(found, found[1:]))
    require(rising, f"the angles of {what} are out of order")
    return found


def kappa(walls: Sequence[Wall]) -> Affine:
    """Lemma 20's κ, for three walls by rising lean."""
    (s0, n0), (s1, n1), (s2, n2) = walls
    below, above, both = n1.minus(n0).a, n2.minus(n1).a, n2.minus(n0).a
    require(min(below, above, both) > 0, "three walls are not in order within a half turn")
    return (s0 * (above * n0.c) + s2 * (below * n2.c) - s1 * (both * n1.c)) / (n0.c * n1.c * n2.c)


def excess(supports: list[int], angles: list[Angle], width: Fraction | int) -> Affine:
    """The E of four supports, for the width of their arm. κ depends only on the differences of the angles."""
    a0, a1, a2, a3 = angles
    walls = [Wall(variable(support), angle) for support, angle in zip(supports, angles)]
    below, above = kappa(walls[:3]) / a1.minus(a0).sin, kappa(walls[1:]) / a3.minus(a2).sin
    return constant(width * (1 - a2.minus(a1).cos)) + below + above


def sag(four: list[SeenHallway], bend: Angle, w: Fraction) -> Affine:
    """The D of Lemma T6, which up to a bend of 90° is that of Lemma 21."""
    angles, (_, one, two, _) = [each.alpha for each in four], four
    e_p, e_q = excess([each.p for each in four], angles, w), excess([each.q for each in four], angles, 1)
    delta = two.alpha.minus(one.alpha)
    sin_rest = bend.minus(delta).sin
    if sin_rest > bend.sin:
        n = (sin_rest - bend.sin) / (bend.sin * sin_rest)
        p1, q1, p2, q2 = map(variable, (one.p, one.q, two.p, two.q))
        e_p += (p1 * sin_rest + q1 * delta.sin - p2 * bend.sin) * n
        e_q += (p2 * delta.sin + q2 * sin_rest - q1 * bend.sin) * n
    return e_p * one.gamma.sec + e_q * two.alpha.sec


def corner_y(hallway: SeenHallway, bend: Angle, w: Fraction) -> Affine:
    """By (1) of mathematics.md."""
    u, v = variable(hallway.p) - constant(w), variable(hallway.q) - constant(1)
    return (u * hallway.alpha.sin + v * hallway.gamma.sin) / bend.sin


def ridge_terms(scene: Scene, numbers: list[int], side: int) -> Iterator[tuple[Affine, Affine]]:
    """For each four in a row, of the hallways from the left neighbour on: a width and a mean depth."""
    bend, w = scene.problem.bend, scene.problem.exit_width
    direction = 1 if scene.view is View.REVERSE else -1
    numbers = numbers[::direction]
    hallways = rising_hallways(scene, numbers, side, "a ridge")
    for first in range(len(numbers) - 3):
        four = hallways[first : first + 4]
        x1, x2 = (scene.place(point_number(number, CORNER)) for number in numbers[first + 1 : first + 3])
        mean_y = (corner_y(four[1], bend, w) + corner_y(four[2], bend, w)) / 2
        yield (x2 - x1) * direction, mean_y - sag(four, bend, w) / 6


def meeting(first: Wall, second: Wall) -> tuple[Affine, Affine]:
    """The point where two walls cross, by Cramer's rule."""
    (s, m), (t, n) = first, second
    determinant = m.minus(n).sin
    return (s * n.cos - t * m.cos) / determinant, (t * m.sin - s * n.sin) / determinant


def block_speeds(scene: Scene, numbers: list[int]) -> tuple[Block, list[Affine]]:
    """The block of four hallways, and its V(α₁) and V(α₂)."""
    side = scene.upright(numbers[0]).corner_side
    _, one, two, _ = rising_hallways(scene, numbers, side, "a block")
    sigma = two.alpha.minus(one.alpha)
    is_reverse = scene.view is View.REVERSE
    if is_reverse:
        require(two.alpha.plus(sigma).b >= 0 and one.gamma.plus(sigma).b >= 0, "a block is too wide")
    with_p, with_q = (numbers[:2], numbers[2:]) if is_reverse else (numbers[2:], numbers[:2])
    px, py = meeting(*(scene.wall(3 + 2 * number) for number in with_p))
    qx, qy = meeting(*(scene.wall(2 + 2 * number) for number in with_q))

    def speed(hallway: SeenHallway) -> Affine:
        normal = hallway.alpha.minus(hallway.gamma)
        along = (px - qx) * normal.cos + (py - qy) * normal.sin
        g = constant(scene.problem.exit_width * hallway.alpha.sin + hallway.gamma.sin)
        return g * sigma.cos**2 - along if is_reverse else along - g

    return Block(scene.view, side, one.alpha, two.alpha), [speed(one), speed(two)]
