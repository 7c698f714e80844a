"""A polygon and its motion: the five rules of lower-bounds.md. Lengths count in units of 2⁻⁴⁰."""

from __future__ import annotations

from collections import defaultdict
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from claims import Course
from motion import Corner, Placed, Placement, check_steps, read_placements
from problem import FORWARD, ZERO_ANGLE, Angle
from reading import ONE, Reader, require, within

GRID = Fraction(1, ONE)
MOST_PARTS = 256


class Limits(NamedTuple):
    columns: int
    placements: int
    pairs: int


LIMITS_OF_VERSION_2 = Limits(2**15, 2**13, 2**26)
LATER_LIMITS = Limits(2**17, 2**14, 2**31)


class Column(NamedTuple):
    x: int
    floor: int
    ceiling: int


Part = list[Column]
Slab = tuple[Column, Column]


class Trapezoid:
    """The cover of a run of slabs. That of one slab is the slab."""

    def __init__(self, run: list[Column]) -> None:
        first, last = run[0], run[-1]
        length = last.x - first.x

        def overshoot(heights: list[int]) -> int:
            """How far the heights rise above the chord of their ends, rounded up."""
            rise = heights[-1] - heights[0]
            return max(y - heights[0] - rise * (each.x - first.x) // length for y, each in zip(heights, run))

        down, up = overshoot([-each.floor for each in run]), overshoot([each.ceiling for each in run])
        self.corners = [(end.x, y) for end in (first, last) for y in (end.floor - down, end.ceiling + up)]
        self.run = run

    @cached_property
    def halves(self) -> list[Trapezoid]:
        run, middle = self.run, len(self.run) // 2
        return [Trapezoid(run[: middle + 1]), Trapezoid(run[middle:])] if len(run) > 2 else []


def read_parts(reader: Reader, count: int, room: int) -> list[Part]:
    require(count > 0, "there is no part")
    parts = []
    for _ in range(count):
        columns = reader.at_most(room, "the number of columns")
        require(columns >= 2, "there are fewer than two columns")
        room -= columns
        part = [Column(reader.signed(), reader.signed(), reader.signed()) for _ in range(columns)]
        require(all(left.x < right.x for left, right in zip(part, part[1:])), "the columns' x does not rise")
        require(all(0 <= low < high <= ONE for _, low, high in part), "a column is empty or leaves the strip")
        parts.append(part)
    return parts


def check_apart(slabs: list[Slab]) -> None:
    """Once the slabs are sorted, each two are apart if all neighbours are."""
    in_order = sorted(slabs)
    for (left, right), (next_left, next_right) in zip(in_order, in_order[1:]):
        if next_left.x < right.x:
            require(left.x == next_left.x and right.x == next_right.x, "two slabs share only some of their x")
            require(
                left.ceiling <= next_left.floor and right.ceiling <= next_right.floor, "two slabs overlap"
            )


def check_joined(parts: list[Part]) -> None:
    earlier: defaultdict[int, list[Column]] = defaultdict(list)
    for part in parts:
        is_joined = not earlier or any(
            other.floor <= high and low <= other.ceiling for x, low, high in part for other in earlier[x]
        )
        require(is_joined, "a part is not joined to an earlier one")
        for column in part:
            earlier[column.x].append(column)


def check_polygon(parts: list[Part], course: Course, at_least: Fraction) -> None:
    slabs = [slab for part in parts for slab in zip(part, part[1:])]
    check_apart(slabs)
    check_joined(parts)
    if course.bend_degrees:
        length = max(part[-1].x for part in parts) - min(part[0].x for part in parts)
        require(length <= (course.exact_bend_terms.diameter - 1) * ONE, "the polygon is too long")
    at_least *= course.kappa / course.unit**2
    twice_area = sum((b.x - a.x) * (a.ceiling - a.floor + b.ceiling - b.floor) for a, b in slabs)
    require(twice_area >= 2 * at_least * ONE**2, "the polygon's area is below the claim")


def is_below_half_turn(one: Angle, other: Angle) -> bool:
    """Whether p p′ + q q′ > 0. The pair (a, b + c) of a placement's angle is 2q times (p, q)."""
    return one.a * other.a + (one.b + one.c) * (other.b + other.c) > 0


def check_turn(turn: list[Placement], parts: list[Part], course: Course, is_general: bool) -> None:
    corner = Corner(course.bend, ZERO_ANGLE, course.exit_width, Fraction(1), course.z_corridor)
    first, last = turn[0], turn[-1]
    require(first.t.equals(ZERO_ANGLE) and first.v == 0, "it does not start in the first arm")
    if is_general:
        points = [(x, y) for part in parts for x, low, high in part for y in (low, high)]
        has_arrived = Placed(last, corner, GRID).is_in_second_arm(points)
    else:
        has_arrived = last.t.equals(course.bend) and last.u == 0
    require(has_arrived, "it does not end in the second arm")
    if course.way:
        is_of_way = last.t.sin > 0 >= last.t.cos if course.way == FORWARD else last.t.sin <= 0
        require(is_of_way, "it does not end as the claim's way demands")
    is_gradual = all(is_below_half_turn(start.t, end.t) for start, end in zip(turn, turn[1:]))
    require(is_gradual, "a step is a half turn or more")
    check_steps([Trapezoid(part) for part in parts], turn, corner, GRID)


def check_sofa(piece: bytes, course: Course, at_least: Fraction, version: int) -> None:
    reader = Reader(piece)
    limits = LIMITS_OF_VERSION_2 if version == 2 else LATER_LIMITS
    count = 1
    if is_general := piece.startswith(b"\0"):
        require(version >= 4, f"version {version} has no general piece")
        require(not course.ambidextrous, "an ambidextrous sofa needs a plain piece")
        reader.byte()
        count = reader.at_most(MOST_PARTS, "the number of parts")
    parts = read_parts(reader, count, limits.columns)
    check_polygon(parts, course, at_least)

    polygons = [parts]
    if course.ambidextrous:
        polygons.append([[Column(x, ONE - high, ONE - low) for x, low, high in parts[0]]])
    most_placements = min(limits.placements, limits.pairs // sum(map(len, parts)))
    for number, polygon in enumerate(polygons, 1):
        with within(f"turn {number}"):
            check_turn(read_placements(reader, most_placements, is_general), polygon, course, is_general)
    require(reader.at_end(), "bytes follow the last turn")
