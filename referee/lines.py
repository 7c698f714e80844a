"""The lines and points of one view, with Lemmas 11, 12, T5 and T10 (second-order.md, sharp-corners.md)."""

from __future__ import annotations

from enum import Enum
from fractions import Fraction
from typing import NamedTuple

from affine import ZERO, Affine, constant, variable
from problem import CEILING, FLOOR, Angle, Problem
from reading import Invalid, named, require
from views import HALVES, SeenHallway, View, final_lean, seen_hallway

# Variable 1 is ℓ, but in the reverse view the slack 1 − 2ℓ.
HALF_LENGTH = SLACK = variable(1)

LEFT_END, RIGHT_END = 0, 1
CORNER, LEFT_FOOT, RIGHT_FOOT = 0, 1, 2
# A half has no left feet, and gives their numbers to the heels.
HEEL = LEFT_FOOT
HEEL_MARGIN = Fraction(1, 2**20)


class Order(NamedTuple):
    """It says that low ≤ high, in x′ unless it is a trail. Both have their numbers in the view."""

    view: View
    low: int
    high: int

    def reverse(self) -> Order:
        return Order(self.view, self.high, self.low)


class Trail(NamedTuple):
    """The hallways of an order that compares their corners by f_L, and the Δ between them."""

    follower: int
    leader: int
    delta: Angle


def point_number(hallway: int, role: int) -> int:
    return 2 + 3 * hallway + role


def hallway_of(point: int) -> int:
    return (point - 2) // 3


def role_of(point: int) -> int | None:
    return None if point in (LEFT_END, RIGHT_END) else (point - 2) % 3


def always_holds(first: int, second: int) -> bool:
    """Lemma 11. No view has both a left end and a heel."""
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
    """A tail is an obstacle on its own side of the point `limit`."""

    kind: Kind
    height: Affine
    slope: Fraction
    secant: Fraction
    thickness: Fraction | None
    limit: int = -1


class Wall(NamedTuple):
    """Its normal is (sin ν, cos ν), where ν is the lean. It gives lines only if cos ν > 0."""

    support: Affine
    lean: Angle

    def line(self, kind: Kind = Kind.WALL) -> Line | None:
        if self.lean.b <= 0:
            return None
        secant = self.lean.sec
        thickness = secant if kind is Kind.EDGE else None
        return Line(kind, constant(1) - self.support * secant, self.lean.tan, secant, thickness)

    def inner_line(self, kind: Kind, width: Fraction | int, limit: int = -1) -> Line | None:
        if self.lean.b <= 0:
            return None
        secant = self.lean.sec
        height = (self.support - constant(width)) * secant
        return Line(kind, height, -self.lean.tan, secant, width * secant, limit)


ZERO_LINE = Line(Kind.EDGE, ZERO, Fraction(0), Fraction(1), None)


def crossing(first: Line, second: Line) -> Affine:
    return (first.height - second.height) / (second.slope - first.slope)


def final_width(problem: Problem) -> Fraction:
    """The w′ of Lemma 12."""
    w, full_turn, first, last = problem.exit_width, problem.full_turn, problem.final_min, problem.final_max
    return max(w, (last.minus(first).sin + w * full_turn.minus(last).sin) / full_turn.minus(first).sin)


class Scene:
    """A problem in one view: its walls, its lines by side and number, and its points.

    `lines` has None for a line that does not exist, or that no stretch may follow.
    """

    def __init__(self, problem: Problem, view: View, tilt: Angle) -> None:
        self.problem = problem
        self.view = view
        self.tilt = tilt
        self.hallways = [seen_hallway(problem, number, view, tilt) for number in range(len(problem.hallways))]
        self.points = 2 + 3 * len(self.hallways)
        # What a piece adds to the number of each point.
        self.offset = self.points if view is View.LEFT_HALF else 0
        right_end = (constant(1) - SLACK) / 2 if view is View.REVERSE else HALF_LENGTH
        self.places = {LEFT_END: right_end * -1, RIGHT_END: right_end}

        edge = Wall(constant(1), tilt.negated())
        floor_edge = None if view is View.REVERSE else edge.inner_line(Kind.EDGE, 1)
        self.walls: list[Wall | None] = [edge, None]
        self.lines: list[list[Line | None]] = [[floor_edge, None], [edge.line(Kind.EDGE), None]]
        for number, hallway in enumerate(self.hallways):
            self.add_hallway(number, hallway)

        self.variables = 2 + 2 * len(self.hallways)
        if problem.butterfly:
            self.walls[1] = final = Wall(variable(self.variables), final_lean(problem, view, tilt))
            self.variables += 1
            self.lines[FLOOR][1] = final.inner_line(Kind.FINAL_INNER, final_width(problem))
            self.lines[CEILING][1] = final.line()

    def add_hallway(self, number: int, hallway: SeenHallway) -> None:
        left = Wall(variable(hallway.q), hallway.alpha.negated())
        right = Wall(variable(hallway.p), hallway.gamma)
        # A hallway that has a right wall, and is not upright, has α′ ≥ 90°.
        limit = point_number(number, CORNER if hallway.is_upright else HEEL)
        self.walls += [left, right]
        self.lines[1 - hallway.corner_side] += [left.line(), right.line()]
        self.lines[hallway.corner_side] += [
            left.inner_line(Kind.LEFT_TAIL, 1, limit) if hallway.is_upright else None,
            right.inner_line(Kind.RIGHT_TAIL, self.problem.exit_width, limit),
        ]

    def wall(self, number: int) -> Wall:
        wall = named(self.walls, number, "wall")
        if wall is None:
            raise Invalid("there is no final strip")
        return wall

    def line(self, side: int, number: int) -> Line:
        line = named(self.lines[side], number, "line")
        if line is None:
            require(number != 1, "there is no final strip")
            raise Invalid(f"{self.view.value} has no line {number} to follow")
        return line

    def upright(self, number: int) -> SeenHallway:
        hallway = named(self.hallways, number, "hallway")
        require(hallway.is_upright, "a hallway is not upright")
        return hallway

    def inner_lines(self, hallway: int) -> tuple[Line, Line]:
        side = self.upright(hallway).corner_side
        return self.line(side, 2 + 2 * hallway), self.line(side, 3 + 2 * hallway)

    def wall_side(self, foot: int) -> int:
        return 1 - self.hallways[hallway_of(foot)].corner_side

    def footed_wall(self, foot: int) -> Line:
        number = 2 + 2 * hallway_of(foot) + (role_of(foot) == RIGHT_FOOT)
        return self.line(self.wall_side(foot), number)

    def has_point(self, point: int) -> bool:
        role = role_of(point)
        if not 0 <= point < self.points:
            return False
        if self.view not in HALVES:
            return self.view is View.UNTURNED or role in (None, CORNER)
        if role is None:
            return point == RIGHT_END
        hallway = self.hallways[hallway_of(point)]
        return {CORNER: hallway.is_upright, HEEL: hallway.has_heel, RIGHT_FOOT: hallway.gamma.b > 0}[role]

    def point(self, number: int) -> int:
        """The point of this view that has that number in the piece."""
        if not self.has_point(number - self.offset):
            raise Invalid(f"{self.view.value} has no point {number}")
        return number - self.offset

    def order(self, low: int, high: int) -> Order:
        """The order of this view that has those numbers in the piece."""
        order = Order(self.view, low - self.offset, high - self.offset)
        return order if self.trail(order) else Order(self.view, self.point(low), self.point(high))

    def trail(self, order: Order) -> Trail | None:
        """None unless the order is a trail, either way round."""
        names_corners = all(
            0 <= end < self.points and role_of(end) == CORNER for end in (order.low, order.high)
        )
        if self.view not in HALVES or not names_corners:
            return None
        first, second = hallway_of(order.low), hallway_of(order.high)
        for follower, leader in ((first, second), (second, first)):
            if self.hallways[follower].has_heel:
                delta = self.hallways[follower].alpha.minus(self.hallways[leader].alpha)
                if delta.a > 0:
                    return Trail(follower, leader, delta)
        return None

    def leaders(self, orders: list[Order]) -> dict[int, set[int]]:
        """Lemma T10: by follower, the leaders on which these orders of the view let its tail rest."""
        leaders: dict[int, set[int]] = {}
        for order in orders:
            trail = self.trail(order)
            # Δ < ε just if sin(b + Δ) > 0.
            if (
                trail
                and trail.follower == hallway_of(order.low)
                and self.problem.bend.plus(trail.delta).a > 0
            ):
                leaders.setdefault(trail.follower, set()).add(trail.leader)
        return leaders

    def compared(self, order: Order) -> tuple[Affine, Affine]:
        """The order says that the first of these is at most the second."""
        trail = self.trail(order)
        if trail is None:
            return self.place(order.low), self.place(order.high)
        follower, leader = self.hallways[trail.follower], self.hallways[trail.leader]
        f, h, at_leader = (variable(support) - constant(1) for support in (follower.p, follower.q, leader.p))
        bend = self.problem.bend
        at_follower = (f * bend.plus(trail.delta).sin - h * trail.delta.sin) / bend.sin
        return (
            (at_follower, at_leader) if trail.follower == hallway_of(order.low) else (at_leader, at_follower)
        )

    def place(self, point: int) -> Affine:
        if point not in self.places:
            role, number = role_of(point), hallway_of(point)
            if role == CORNER:
                place = crossing(*self.inner_lines(number))
            elif role == HEEL and self.view in HALVES:
                hallway = self.hallways[number]
                rate = self.tilt.cos / hallway.alpha.minus(self.tilt).sin
                place = constant(HEEL_MARGIN + rate) - variable(hallway.q) * rate
            else:
                place = crossing(self.footed_wall(point), self.line(self.wall_side(point), 0))
            self.places[point] = place
        return self.places[point]
