"""What a claim demands of its lemmas (theorems.md, "What the checker demands")."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import factorial
from typing import NamedTuple

from problem import MOST_EXIT_WIDTH, RIGHT_ANGLE, Angle, Lemma, Number, Problem, check_bend
from reading import Invalid, require, within

BELOW_GERVER = Fraction("2.21953166")
ABOVE_PI = Fraction("3.14159265358979323847")
# How many degrees the triple of an exact bend may be off.
BEND_TOLERANCE = Fraction(1, 10**9)


class ExactBendTerms(NamedTuple):
    """A sofa of this diameter L loses at most the factor κ of its area to the bend's tolerance."""

    diameter: int
    kappa: Fraction


EQUAL_ARMS = ExactBendTerms(50, Fraction("1.0000000035"))
UNEQUAL_ARMS = ExactBendTerms(100, Fraction("1.000000007"))


@dataclass(frozen=True)
class Course:
    ambidextrous: bool = False
    z_corridor: bool = False
    stated_bend: Angle | None = None
    bend_degrees: Number | None = None
    stated_width: Number | None = None
    stated_exit_width: Number | None = None

    @property
    def bend(self) -> Angle:
        return self.stated_bend or RIGHT_ANGLE

    @property
    def widths(self) -> tuple[Number, Number]:
        """W₁ and W₂."""
        first = self.stated_width or Number(Fraction(1), "1")
        return first, self.stated_exit_width or first

    @cached_property
    def unit(self) -> Fraction:
        return min(width.value for width in self.widths)

    @cached_property
    def exit_width(self) -> Fraction:
        """The w of the standard corridor, whichever arm is the wider."""
        return max(width.value for width in self.widths) / self.unit

    @property
    def exact_bend_terms(self) -> ExactBendTerms:
        return EQUAL_ARMS if self.exit_width == 1 else UNEQUAL_ARMS

    @property
    def kappa(self) -> Fraction:
        return self.exact_bend_terms.kappa if self.bend_degrees else Fraction(1)


@dataclass(frozen=True)
class Claim:
    """It has the numbers that its kind has keys for. A `bound` claim has its lemma's."""

    course: Course
    bound: Number | None = None
    area: Number | None = None
    degrees: Number | None = None
    at_least: Number | None = None


def reaches(angle: Angle, degrees: Fraction) -> bool:
    x = degrees * ABOVE_PI / 180
    return angle.cos <= sum((-(x**2)) ** k / factorial(2 * k) for k in range(16))


def check_exact_bend(bend: Angle, degrees: Fraction) -> None:
    require(10 <= degrees < 90, "bendDegrees is below 10, or not below 90")
    require(degrees.denominator < 10**20, "the denominator of bendDegrees is too large")
    require(reaches(bend, degrees - BEND_TOLERANCE), "the bend is too far below bendDegrees")
    require(
        reaches(bend.complement(), 90 - degrees - BEND_TOLERANCE), "the bend is too far above bendDegrees"
    )


def check_course(course: Course) -> None:
    require(course.ambidextrous or not course.z_corridor, "the Z-shaped corridor must be ambidextrous")
    if course.stated_bend:
        check_bend(course.bend)
        require(course.bend.sin < 1, "a claim's bend must be below 90°")
        require(not course.ambidextrous, "an ambidextrous claim can have no bend")
    if course.bend_degrees:
        require(course.stated_bend is not None, "bendDegrees needs a bend")
        check_exact_bend(course.bend, course.bend_degrees.value)
    if course.stated_exit_width:
        require(not course.ambidextrous, "an ambidextrous claim can have no exitWidth")
        require(course.exit_width <= MOST_EXIT_WIDTH, "one arm is more than 4 times as wide as the other")


def start_of(problem: Problem, course: Course) -> Angle:
    """The least final angle that the problem covers (Theorems A, B and C)."""
    angles = problem.plain + [
        alpha.complement() if course.z_corridor else alpha for alpha in problem.mirrored
    ]
    if problem.butterfly:
        angles.append(problem.final_min)
    return max(angles, key=lambda angle: angle.sin)


def is_passed(start: Angle, reached: Angle | None, course: Course, area: Fraction) -> bool:
    """Rule 4: whether each sofa of a greater area ends beyond `start`, if it ends beyond `reached`."""
    bend, w = course.bend, course.exit_width
    if area * bend.minus(start).sin >= w or w**2 * (area**2 - w**2) >= area**2:
        return True
    return reached is not None and (start.sin <= reached.sin or w * bend.minus(reached).cos >= 1)


def check_cover(lemmas: list[Lemma], course: Course, area: Fraction) -> Angle:
    """Return γ: every sofa on the course with a greater area has a final angle above it."""
    bend, w = course.bend, course.exit_width
    area /= course.kappa * course.unit**2
    if degrees := course.bend_degrees:
        is_large = area * degrees.value >= 128 if w == 1 else area * bend.sin >= Fraction("1.01") * (w + 1)
        require(is_large, "the area is too small to bound the diameter")
    must_turn = (area * bend.sin) ** 2 > 1 + w**2 - 2 * w * bend.cos
    require(must_turn, "the area is not above sec(b/2), or above T₀ for arms of unequal width")
    reached = None
    for number, lemma in enumerate(lemmas, 1):
        with within(f"lemma {number}"):
            problem = lemma.problem
            require(lemma.bound <= area, "its bound is above the claim's area")
            require(problem.bend.sin == bend.sin, "its bend is not the claim's")
            require(problem.exit_width == w, "its exit width is not the claim's")
            require(course.ambidextrous or not problem.mirrored, "a mirrored hallway is not allowed")
            joined = is_passed(start_of(problem, course), reached, course, area)
            require(joined, "some final angles before its start are not covered")
            if reached is None or reached.sin < problem.final_max.sin:
                reached = problem.final_max
    if reached is None:
        raise Invalid("there is no lemma")
    return reached


def check_rotation(degrees: Fraction, area: Fraction, reached: Angle) -> None:
    require(area < BELOW_GERVER, "the area is not below that of Gerver's sofa")
    require(degrees < 90, "the rotation is not below 90°")
    require(degrees.denominator < 10**20, "the rotation's denominator is too large")
    require(reaches(reached, degrees), "the lemmas do not reach the rotation")


def check_claim(claim: Claim, lemmas: list[Lemma]) -> None:
    """Reject the claim unless it follows from the lemmas and, if it has `at_least`, from a sofa."""
    check_course(claim.course)
    if claim.area is None:
        require(len(lemmas) == (1 if claim.bound else 0), "the claim has the wrong number of lemmas")
        require(not any(lemma.is_ridge for lemma in lemmas), "a ridge lemma is no bound on G")
        return
    area = claim.area.value
    reached = check_cover(lemmas, claim.course, area)
    if claim.degrees:
        check_rotation(claim.degrees.value, area, reached)
    else:
        require(reached.sin == claim.course.bend.sin, "the lemmas do not cover every final angle")
    if claim.at_least:
        require(claim.at_least.value <= area, "the lower bound is above the upper bound")
