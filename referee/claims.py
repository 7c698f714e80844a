"""What a claim demands of its lemmas (theorems.md, "What the checker demands", and sharp-corners.md)."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import ceil, factorial
from typing import NamedTuple

from outline import Outline
from problem import (
    FORWARD,
    MOST_EXIT_WIDTH,
    REVERSE,
    RIGHT_ANGLE,
    STRAIGHT_ANGLE,
    Angle,
    Lemma,
    Number,
    Problem,
    check_bend,
    full_turn_of,
)
from reading import require, within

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
    way: str | None = None

    @property
    def bend(self) -> Angle:
        return self.stated_bend or RIGHT_ANGLE

    @property
    def is_sharp(self) -> bool:
        return self.bend.b < 0

    @property
    def ways(self) -> list[str]:
        if self.way:
            return [self.way]
        return [FORWARD, REVERSE] if self.is_sharp else [FORWARD]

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
class Fit:
    outline: Outline
    scale_at_least: Number
    scale_at_most: Number
    is_mirrored: bool

    def sigma(self, course: Course) -> Fraction:
        """The factor that each scale loses to the tolerance of an exact bend (fit-proof.md, "Corners")."""
        if not course.bend_degrees:
            return Fraction(1)
        diameter = ceil(self.scale_at_most.value * self.outline.extent / course.unit)
        return 1 + Fraction(35 * diameter, 10**12)


@dataclass(frozen=True)
class Claim:
    """It has the numbers that its kind has keys for. A `bound` claim has its lemma's."""

    course: Course
    bound: Number | None = None
    area: Number | None = None
    degrees: Number | None = None
    at_least: Number | None = None
    fit: Fit | None = None


def reaches(angle: Angle, degrees: Fraction) -> bool:
    x = degrees * ABOVE_PI / 180
    return angle.cos <= sum((-(x**2)) ** k / factorial(2 * k) for k in range(16))


def check_exact_bend(bend: Angle, degrees: Fraction) -> None:
    require(10 <= degrees <= 170 and degrees != 90, "bendDegrees is 90, or not from 10 to 170")
    if degrees > 90:
        bend, degrees = STRAIGHT_ANGLE.minus(bend), 180 - degrees
    require(bend.b > 0, "the bend and bendDegrees are on different sides of 90°")
    require(degrees.denominator < 10**20, "the denominator of bendDegrees is too large")
    require(reaches(bend, degrees - BEND_TOLERANCE), "the bend is too far below bendDegrees")
    require(
        reaches(bend.complement(), 90 - degrees - BEND_TOLERANCE), "the bend is too far above bendDegrees"
    )


def check_course(course: Course) -> None:
    require(course.ambidextrous or not course.z_corridor, "the Z-shaped corridor must be ambidextrous")
    if course.stated_bend:
        check_bend(course.bend)
        require(course.bend.sin < 1, "a claim's bend must not be 90°")
        require(not course.ambidextrous, "an ambidextrous claim can have no bend")
    if course.bend_degrees:
        require(course.stated_bend is not None, "bendDegrees needs a bend")
        check_exact_bend(course.bend, course.bend_degrees.value)
    if course.stated_exit_width:
        require(not course.ambidextrous, "an ambidextrous claim can have no exitWidth")
        require(course.exit_width <= MOST_EXIT_WIDTH, "one arm is more than 4 times as wide as the other")
    if course.way:
        require(
            course.is_sharp and course.exit_width == 1,
            "a way needs a bend above 90°, and arms of equal width",
        )


def start_of(problem: Problem, course: Course) -> Angle:
    """The least final angle that the problem covers (Theorems A, B and C)."""
    angles = problem.plain + [
        alpha.complement() if course.z_corridor else alpha for alpha in problem.mirrored
    ]
    if problem.butterfly:
        angles.append(problem.final_min)
    return max(angles, key=lambda angle: angle.rank)


def is_passed(start: Angle, reached: Angle | None, problem: Problem, area: Fraction) -> bool:
    """Whether each sofa of a greater area ends beyond `start`, if it ends beyond `reached`.

    For w = 1 this is rule 3 of the cover above 90° too, as cases (c) and (d) then add nothing.
    """
    full_turn, w = problem.full_turn, problem.exit_width
    if area * full_turn.minus(start).sin >= w or w**2 * (area**2 - w**2) >= area**2:
        return True
    return reached is not None and (start.rank <= reached.rank or w * full_turn.minus(reached).cos >= 1)


def must_turn(course: Course, area: Fraction) -> bool:
    """Whether T > T₀."""
    bend, w = course.bend, course.exit_width
    return (area * bend.sin) ** 2 > 1 + w**2 - 2 * w * bend.cos


def check_cover(lemmas: list[Lemma], course: Course, area: Fraction) -> dict[str, Angle]:
    """Return γ for each way that has one: each sofa of that way with an area above T ends beyond it."""
    bend, w = course.bend, course.exit_width
    if course.is_sharp:
        require(area >= Fraction("1.001"), "the area is below 1.001")
        require(w == 1, "an upper bound for a bend above 90° needs arms of equal width")
    else:
        if degrees := course.bend_degrees:
            is_large = (
                area * degrees.value >= 128 if w == 1 else area * bend.sin >= Fraction("1.01") * (w + 1)
            )
            require(is_large, "the area is too small to bound the diameter")
        require(
            must_turn(course, area), "the area is not above sec(b/2), or above T₀ for arms of unequal width"
        )
        require(len(lemmas) > 0, "there is no lemma")
    ends: dict[str, Angle] = {}
    for number, lemma in enumerate(lemmas, 1):
        with within(f"lemma {number}"):
            problem = lemma.problem
            require(lemma.bound <= area, "its bound is above the claim's area")
            require(problem.bend.equals(bend), "its bend is not the claim's")
            require(problem.exit_width == w, "its exit width is not the claim's")
            require(problem.way in course.ways, "its way is not the claim's")
            require(course.ambidextrous or not problem.mirrored, "a mirrored hallway is not allowed")
            reached = ends.get(problem.way)
            joined = is_passed(start_of(problem, course), reached, problem, area)
            require(joined, "some final angles before its start are not covered")
            if reached is None or reached.rank < problem.final_max.rank:
                ends[problem.way] = problem.final_max
    return ends


def check_every_way(ends: dict[str, Angle], course: Course, area: Fraction) -> None:
    for way in course.ways:
        is_covered = way in ends and ends[way].equals(full_turn_of(course.bend, way))
        is_excluded = way == REVERSE and must_turn(course, area)  # Lemma T2
        require(is_covered or is_excluded, "the lemmas do not cover every final angle")


def check_fit_claim(fit: Fit, course: Course) -> None:
    is_symmetric = course.ambidextrous and not course.z_corridor
    require(not (fit.is_mirrored and is_symmetric), "a corridor that turns either way has no mirror image")
    is_ordered = fit.sigma(course) * fit.scale_at_least.value <= fit.scale_at_most.value
    require(is_ordered, "scaleAtLeast is above scaleAtMost, or too near it for an exact bend")


def check_rotation(degrees: Fraction, area: Fraction, reached: Angle) -> None:
    require(area < BELOW_GERVER, "the area is not below that of Gerver's sofa")
    require(degrees < 90, "the rotation is not below 90°")
    require(degrees.denominator < 10**20, "the rotation's denominator is too large")
    require(reaches(reached, degrees), "the lemmas do not reach the rotation")


def check_claim(claim: Claim, lemmas: list[Lemma]) -> None:
    """Reject the claim unless it follows from the lemmas, and from the section of its sofa or its fit."""
    course = claim.course
    check_course(course)
    if claim.fit:
        check_fit_claim(claim.fit, course)
    if claim.area is None:
        require(len(lemmas) == (1 if claim.bound else 0), "the claim has the wrong number of lemmas")
        require(not any(lemma.is_ridge for lemma in lemmas), "a ridge lemma is no bound on G")
        require(
            not any(lemma.problem.is_sharp for lemma in lemmas), "a bound on G can have no bend above 90°"
        )
        return
    area = claim.area.value / (course.kappa * course.unit**2)
    ends = check_cover(lemmas, course, area)
    if claim.degrees:
        check_rotation(claim.degrees.value, area, ends[FORWARD])
    else:
        check_every_way(ends, course, area)
    if claim.at_least:
        require(claim.at_least.value <= claim.area.value, "the lower bound is above the upper bound")
