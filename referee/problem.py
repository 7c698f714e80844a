"""Angles, problems and lemmas (mathematics.md, "Definitions"; certificate.md, "Problems")."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from reading import require

FLOOR, CEILING = 0, 1
MOST_TREE_HALLWAYS = 64
MOST_EXIT_WIDTH = 4
FORWARD, REVERSE = "forward", "reverse"
# Above 90°, the least cosine that counts as upright.
LEAST_COSINE = Fraction(1, 2**10)


@dataclass(frozen=True)
class Number:
    value: Fraction
    text: str


class Angle(NamedTuple):
    """The sine is a/c and the cosine b/c. `==` compares the triples, and `equals` the angles."""

    a: int
    b: int
    c: int

    @property
    def sin(self) -> Fraction:
        return Fraction(self.a, self.c)

    @property
    def cos(self) -> Fraction:
        return Fraction(self.b, self.c)

    @property
    def tan(self) -> Fraction:
        return Fraction(self.a, self.b)

    @property
    def cot(self) -> Fraction:
        return Fraction(self.b, self.a)

    @property
    def sec(self) -> Fraction:
        return Fraction(self.c, self.b)

    @property
    def csc(self) -> Fraction:
        return Fraction(self.c, self.a)

    @property
    def rank(self) -> Fraction:
        """It rises with the angle, from 0° to 180°."""
        return Fraction(-self.b, self.c)

    def equals(self, other: Angle) -> bool:
        return self.sin == other.sin and self.cos == other.cos

    def negated(self) -> Angle:
        return Angle(-self.a, self.b, self.c)

    def plus(self, other: Angle) -> Angle:
        return self.minus(other.negated())

    def minus(self, other: Angle) -> Angle:
        a, b, c = other
        return Angle(self.a * b - self.b * a, self.b * b + self.a * a, self.c * c)

    def complement(self) -> Angle:
        return Angle(self.b, self.a, self.c)


ZERO_ANGLE = Angle(0, 1, 1)
RIGHT_ANGLE = Angle(1, 0, 1)
STRAIGHT_ANGLE = Angle(0, -1, 1)


def full_turn_of(bend: Angle, way: str) -> Angle:
    """Ω. Up to a bend of 90° the only way is forward."""
    return STRAIGHT_ANGLE.minus(bend) if way == REVERSE else bend


class Hallway(NamedTuple):
    alpha: Angle
    phi: Angle
    corner_side: int


@dataclass(frozen=True)
class Problem:
    plain: list[Angle]
    mirrored: list[Angle]
    final_min: Angle
    final_max: Angle
    bend: Angle
    stated_exit_width: Number | None
    way: str

    @property
    def is_sharp(self) -> bool:
        return self.bend.b < 0

    @property
    def is_reverse(self) -> bool:
        return self.way == REVERSE

    @property
    def full_turn(self) -> Angle:
        return full_turn_of(self.bend, self.way)

    @property
    def exit_width(self) -> Fraction:
        return self.stated_exit_width.value if self.stated_exit_width else Fraction(1)

    def normal(self, rotation: Angle) -> Angle:
        """The rotation plus 90° minus the bend: φ for a hallway, ψ for a final angle."""
        return self.bend.minus(rotation).complement()

    @cached_property
    def hallways(self) -> list[Hallway]:
        kinds = ((self.plain, FLOOR), (self.mirrored, CEILING))
        return [Hallway(alpha, self.normal(alpha), side) for angles, side in kinds for alpha in angles]

    @cached_property
    def butterfly(self) -> tuple[Angle, Angle] | None:
        """Its normals ψ₁ and ψ₂, if there is one."""
        if self.final_max.rank < self.full_turn.rank:
            return self.normal(self.final_min), self.normal(self.final_max)
        return None


@dataclass(frozen=True)
class Lemma:
    problem: Problem
    method: str
    floor: Fraction
    bound: Fraction

    @property
    def is_ridge(self) -> bool:
        """Such a lemma bounds only the smooth shapes of its problem."""
        return self.method == "ridge"


def check_triple(triple: Angle) -> None:
    a, b, c = triple
    require(min(a, c) >= 0 and c <= 10**15, "a triple is out of range")
    require(a * a + b * b == c * c > 0, "a triple is not Pythagorean")


def check_bend(bend: Angle) -> None:
    require(bend.sin >= Fraction(1, 6), "the sine of the bend is below 1/6")


def check_problem(problem: Problem) -> None:
    bend, full_turn = problem.bend, problem.full_turn
    require(len(problem.plain) > 0, "there is no plain hallway")
    for angles in (problem.plain, problem.mirrored):
        require(len({angle.rank for angle in angles}) == len(angles), "an angle stands twice")

    check_bend(bend)
    require(bend.sin == 1 or not problem.mirrored, "a mirrored hallway needs a bend of 90°")
    require(problem.is_sharp or not problem.is_reverse, "the reverse way needs a bend above 90°")
    if problem.stated_exit_width:
        require(not problem.is_sharp, "a bend above 90° needs arms of equal width")
        require(1 < problem.exit_width <= MOST_EXIT_WIDTH, "the exit width is not above 1 and at most 4")
        require(not problem.mirrored, "a mirrored hallway needs arms of equal width")

    places = 10 if len(problem.hallways) <= MOST_TREE_HALLWAYS else 20
    finals = [angle for angle in (problem.final_min, problem.final_max) if not angle.equals(full_turn)]
    for angle in problem.plain + problem.mirrored + finals:
        for gap in (angle, full_turn.minus(angle)):
            require(gap.a << places >= gap.c, "an angle is too near 0° or the full turn, or beyond it")

    first = problem.final_min
    in_turn = all(angle.b * first.c >= first.b * angle.c for angle in problem.plain)
    require(in_turn, "a plain angle is above the least final angle")
    require(first.rank <= problem.final_max.rank, "the final angles are out of order")
    if problem.is_sharp and problem.butterfly:
        require(
            full_turn.minus(first).cos >= LEAST_COSINE, "the least final angle is too far from the full turn"
        )


def check_upright(problem: Problem) -> None:
    """What a tree of chord leaves demands of a problem with a bend above 90°."""
    require(not problem.is_reverse, "the reverse way can have no tree")
    is_upright = all(min(alpha.cos, phi.sin) >= LEAST_COSINE for alpha, phi, _ in problem.hallways)
    require(is_upright, "a hallway of a tree overhangs, or nearly does")
