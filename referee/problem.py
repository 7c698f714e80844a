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


@dataclass(frozen=True)
class Number:
    value: Fraction
    text: str


class Angle(NamedTuple):
    """The sine is a/c and the cosine b/c. Compare angles by `sin`: `==` compares the triples."""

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

    def minus(self, other: Angle) -> Angle:
        a, b, c = other
        return Angle(self.a * b - self.b * a, self.b * b + self.a * a, self.c * c)

    def complement(self) -> Angle:
        return Angle(self.b, self.a, self.c)


RIGHT_ANGLE = Angle(1, 0, 1)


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
        if self.final_max.sin < self.bend.sin:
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


def check_bend(bend: Angle) -> None:
    require(bend.sin >= Fraction(1, 6), "the sine of the bend is below 1/6")


def check_problem(problem: Problem) -> None:
    bend = problem.bend
    require(len(problem.plain) > 0, "there is no plain hallway")
    for angles in (problem.plain, problem.mirrored):
        require(len({angle.sin for angle in angles}) == len(angles), "an angle stands twice")

    check_bend(bend)
    require(bend.sin == 1 or not problem.mirrored, "a mirrored hallway needs a bend of 90°")
    if problem.stated_exit_width:
        require(1 < problem.exit_width <= MOST_EXIT_WIDTH, "the exit width is not above 1 and at most 4")
        require(not problem.mirrored, "a mirrored hallway needs arms of equal width")

    places = 10 if len(problem.hallways) <= MOST_TREE_HALLWAYS else 20
    finals = [angle for angle in (problem.final_min, problem.final_max) if angle.sin != bend.sin]
    for angle in problem.plain + problem.mirrored + finals:
        for gap in (angle, bend.minus(angle)):
            require(gap.a << places >= gap.c, "an angle is too near 0° or the bend, or beyond it")

    first = problem.final_min
    in_turn = all(angle.a * first.c <= first.a * angle.c for angle in problem.plain)
    require(in_turn, "a plain angle is above the least final angle")
    require(first.sin <= problem.final_max.sin, "the final angles are out of order")
