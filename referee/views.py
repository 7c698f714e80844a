"""The frames in which a step looks at a shape (sharp-corners.md, "Views")."""

from __future__ import annotations

from enum import Enum
from typing import NamedTuple

from problem import Angle, Problem


class View(Enum):
    """A bend of up to 90° has the shape's own frame as its only view."""

    UNTURNED = "the shape"
    RIGHT_HALF = "the right half"
    LEFT_HALF = "the left half"
    REVERSE = "the reverse view"


HALVES = (View.RIGHT_HALF, View.LEFT_HALF)


class SeenHallway(NamedTuple):
    """Its α′ and γ′ in a view, and the variables that are the supports of its left and its right wall."""

    alpha: Angle
    gamma: Angle
    q: int
    p: int
    corner_side: int

    @property
    def is_upright(self) -> bool:
        return self.alpha.b > 0 and self.gamma.b > 0

    @property
    def has_heel(self) -> bool:
        """α′ ≥ 90°, which only a half can have."""
        return self.alpha.b <= 0


def views_of(problem: Problem) -> tuple[View, ...]:
    if not problem.is_sharp:
        return (View.UNTURNED,)
    return (View.REVERSE,) if problem.is_reverse else HALVES


def seen_alpha(angle: Angle, bend: Angle, view: View, tilt: Angle) -> Angle:
    """The α′ of the hallway that has this angle in its problem. Outside the halves the tilt is 0."""
    if view is View.REVERSE:
        return angle.complement()
    return (bend.minus(angle) if view is View.LEFT_HALF else angle).plus(tilt)


def seen_hallway(problem: Problem, number: int, view: View, tilt: Angle) -> SeenHallway:
    hallway = problem.hallways[number]
    alpha = seen_alpha(hallway.alpha, problem.bend, view, tilt)
    q, p = 2 + 2 * number, 3 + 2 * number
    left, right = (p, q) if view is View.LEFT_HALF else (q, p)
    return SeenHallway(alpha, problem.bend.minus(alpha), left, right, hallway.corner_side)


def final_lean(problem: Problem, view: View, tilt: Angle) -> Angle:
    """That of the wall f in the hallway of the angle β₂."""
    alpha = seen_alpha(problem.final_max, problem.bend, view, tilt)
    return alpha.negated() if view is View.LEFT_HALF else problem.bend.minus(alpha)
