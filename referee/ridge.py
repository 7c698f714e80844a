"""Lemmas 20 to 22: the integral along a ridge, and the speeds of a block (ridge.md)."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from affine import Affine, constant, variable
from lines import CORNER, Scene, p_of, point_number, q_of
from problem import Angle
from reading import named, require


class Block(NamedTuple):
    """The angles α₁ and α₂ of the family whose corners are on this side."""

    side: int
    least: Angle
    greatest: Angle


def rising_angles(scene: Scene, hallways: list[int], side: int, what: str) -> list[Angle]:
    found = [named(scene.hallways, number, "hallway") for number in hallways]
    require(all(each.corner_side == side for each in found), f"{what} has a hallway of the other family")
    angles = [each.alpha for each in found]
    rising = all(high.minus(low).a > 0 for low, high in zip(angles, angles[1:]))
    require(rising, f"the angles of {what} are out of order")
    return angles


def kappa(supports: list[int], angles: list[Angle]) -> Affine:
    """Lemma 20's κ, for three supports and their angles."""
    (r0, r1, r2), (a0, a1, a2) = supports, angles
    terms = {r0: a2.minus(a1).a * a0.c, r2: a1.minus(a0).a * a2.c, r1: -a2.minus(a0).a * a1.c}
    return Affine(terms, a0.c * a1.c * a2.c)


def excess(supports: list[int], angles: list[Angle], width: Fraction | int) -> Affine:
    """The E of four supports, for the width of their arm."""
    a0, a1, a2, a3 = angles
    below = kappa(supports[:3], angles[:3]) / a1.minus(a0).sin
    above = kappa(supports[1:], angles[1:]) / a3.minus(a2).sin
    return constant(width * (1 - a2.minus(a1).cos)) + below + above


def corner_y(scene: Scene, number: int) -> Affine:
    """By (1) of mathematics.md."""
    alpha, phi, _ = scene.hallways[number]
    u = variable(p_of(number)) - constant(scene.exit_width)
    v = variable(q_of(number)) - constant(1)
    return (u * alpha.sin + v * phi.cos) / scene.bend.sin


def ridge_terms(scene: Scene, hallways: list[int], side: int) -> Iterator[tuple[Affine, Affine]]:
    """Lemma 21 for each four in a row, from the right neighbour to the left: a width and a mean depth."""
    angles = rising_angles(scene, hallways, side, "a ridge")
    for first in range(len(hallways) - 3):
        four, alphas = hallways[first : first + 4], angles[first : first + 4]
        _, right, left, _ = four
        e_p = excess([p_of(number) for number in four], alphas, scene.exit_width)
        e_q = excess([q_of(number) for number in four], alphas, 1)
        # cos γ is sin φ.
        sag = e_p * scene.hallways[right].phi.csc + e_q * scene.hallways[left].alpha.sec
        width = scene.place(point_number(right, CORNER)) - scene.place(point_number(left, CORNER))
        yield width, (corner_y(scene, right) + corner_y(scene, left)) / 2 - sag / 6


def block_speeds(scene: Scene, hallways: list[int]) -> tuple[Block, list[Affine]]:
    """The block of four hallways, and Lemma 22's V(α₁) and V(α₂)."""
    side = named(scene.hallways, hallways[0], "hallway").corner_side
    a0, a1, a2, a3 = rising_angles(scene, hallways, side, "a block")
    gamma2, gamma3 = scene.bend.minus(a2), scene.bend.minus(a3)
    q0, q1 = (variable(q_of(number)) for number in hallways[:2])
    p2, p3 = (variable(p_of(number)) for number in hallways[2:])

    # P and Q by Cramer's rule. Then (x, y) is P − Q.
    right, left = a3.minus(a2).sin, a1.minus(a0).sin
    x = (p2 * gamma3.cos - p3 * gamma2.cos) / right - (q0 * a1.cos - q1 * a0.cos) / left
    y = (p3 * gamma2.sin - p2 * gamma3.sin) / right - (q0 * a1.sin - q1 * a0.sin) / left

    def speed(alpha: Angle) -> Affine:
        gamma = scene.bend.minus(alpha)
        normal = alpha.minus(gamma)
        return x * normal.cos + y * normal.sin - constant(scene.exit_width * alpha.sin + gamma.sin)

    return Block(side, a1, a2), [speed(a1), speed(a2)]
