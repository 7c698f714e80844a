"""The lines and points of a second-order leaf, with Lemmas 11 and 12 (second-order.md)."""

from __future__ import annotations

from enum import Enum
from fractions import Fraction
from typing import NamedTuple

from affine import UNIT, ZERO, Affine, variable
from problem import CEILING, FLOOR, Problem
from reading import Invalid, named

# The variable ℓ.
HALF_LENGTH = 1

LEFT_END, RIGHT_END = 0, 1
CORNER, LEFT_FOOT, RIGHT_FOOT = 0, 1, 2
# (P, Q), which says that P ≤ Q.
Order = tuple[int, int]


def q_of(hallway: int) -> int:
    return 2 + 2 * hallway


def p_of(hallway: int) -> int:
    return 3 + 2 * hallway


def point_number(hallway: int, role: int) -> int:
    return 2 + 3 * hallway + role


def hallway_of(point: int) -> int:
    return (point - 2) // 3


def role_of(point: int) -> int | None:
    return None if point in (LEFT_END, RIGHT_END) else (point - 2) % 3


def always_holds(order: Order) -> bool:
    """Lemma 11."""
    first, second = order
    if first == LEFT_END:
        return second == RIGHT_END or role_of(second) == LEFT_FOOT
    return second == RIGHT_END and role_of(first) == RIGHT_FOOT


class Kind(Enum):
    EDGE = "edge"
    WALL = "wall"
    FINAL_INNER = "the final strip's inner line"
    LEFT_TAIL = "a hallway's left inner line"
    RIGHT_TAIL = "a hallway's right inner line"


class Line(NamedTuple):
    kind: Kind
    height: Affine
    slope: Fraction
    secant: Fraction
    thickness: Fraction | None
    hallway: int = -1


EDGE = Line(Kind.EDGE, ZERO, Fraction(0), Fraction(1), Fraction(1))


def crossing(first: Line, second: Line) -> Affine:
    return (first.height - second.height) / (second.slope - first.slope)


def wall(name: int, slope: Fraction, secant: Fraction) -> Line:
    """Its height is 1 − variable · secant."""
    height = Affine({UNIT: secant.denominator, name: -secant.numerator}, secant.denominator)
    return Line(Kind.WALL, height, slope, secant, None)


def inner_line(
    kind: Kind, name: int, slope: Fraction, secant: Fraction, width: Fraction, hallway: int = -1
) -> Line:
    """Its height is (variable − width) · secant, for the width of its arm or strip."""
    height = Affine({UNIT: -width.numerator, name: width.denominator}, width.denominator) * secant
    return Line(kind, height, slope, secant, width * secant, hallway)


class Scene:
    """A problem's lines, by side and number, and its points and variables."""

    def __init__(self, problem: Problem) -> None:
        self.bend = problem.bend
        self.exit_width = w = problem.exit_width
        self.hallways = problem.hallways
        self.variables = 2 + 2 * len(self.hallways)
        self.points = 2 + 3 * len(self.hallways)
        self.lines: list[list[Line | None]] = [[EDGE, None], [EDGE, None]]
        self.places = {LEFT_END: variable(HALF_LENGTH) * -1, RIGHT_END: variable(HALF_LENGTH)}

        for number, (alpha, phi, side) in enumerate(self.hallways):
            q, p = q_of(number), p_of(number)
            tan, sec, cot, csc = alpha.tan, alpha.sec, phi.cot, phi.csc
            self.lines[side].append(inner_line(Kind.LEFT_TAIL, q, tan, sec, Fraction(1), number))
            self.lines[side].append(inner_line(Kind.RIGHT_TAIL, p, -cot, csc, w, number))
            self.lines[1 - side] += [wall(q, -tan, sec), wall(p, cot, csc)]

        if problem.butterfly:
            psi1, psi2 = problem.butterfly
            t = self.new_variable()
            final_width = max(w, (psi2.minus(psi1).sin + w * psi2.cos) / psi1.cos)  # Lemma 12
            self.lines[FLOOR][1] = inner_line(Kind.FINAL_INNER, t, -psi2.cot, psi2.csc, final_width)
            self.lines[CEILING][1] = wall(t, psi2.cot, psi2.csc)

    def new_variable(self) -> int:
        self.variables += 1
        return self.variables - 1

    def line(self, side: int, number: int) -> Line:
        line = named(self.lines[side], number, "line")
        if line is None:
            raise Invalid("there is no final strip")
        return line

    def inner_lines(self, hallway: int) -> tuple[Line, Line]:
        side = self.hallways[hallway].corner_side
        return self.line(side, 2 + 2 * hallway), self.line(side, 3 + 2 * hallway)

    def wall_side(self, foot: int) -> int:
        return 1 - self.hallways[hallway_of(foot)].corner_side

    def footed_wall(self, foot: int) -> Line:
        number = 2 + 2 * hallway_of(foot) + (role_of(foot) == RIGHT_FOOT)
        return self.line(self.wall_side(foot), number)

    def place(self, point: int) -> Affine:
        if point not in self.places:
            if role_of(point) == CORNER:
                self.places[point] = crossing(*self.inner_lines(hallway_of(point)))
            else:
                self.places[point] = crossing(self.footed_wall(point), EDGE)
        return self.places[point]
