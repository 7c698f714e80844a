"""A polygon and its motion: the five rules of lower-bounds.md. Lengths count in units of 2⁻⁴⁰."""

from __future__ import annotations

from fractions import Fraction
from functools import cached_property
from math import floor
from typing import NamedTuple

from claims import Course
from problem import Angle
from reading import ONE, Reader, require, within

Z_REACH = 7

Point = tuple[int, int]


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


class Placement(NamedTuple):
    t: Angle
    u: int
    v: int


class Cover:
    """A trapezoid that holds a run of slabs. That of one slab is the slab."""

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
    def halves(self) -> list[Cover]:
        run, middle = self.run, len(self.run) // 2
        return [Cover(run[: middle + 1]), Cover(run[middle:])] if len(run) > 2 else []


class View:
    """F and H at one placement of a step, and rule 4's limits on them, over one positive denominator."""

    def __init__(self, placement: Placement, course: Course, m: Fraction) -> None:
        bend = course.bend
        t, u, v = placement
        remaining = bend.minus(t)
        denominator = remaining.c
        self.f = (remaining.a, remaining.b, u * denominator)
        self.h = (-t.a * bend.c, t.b * bend.c, v * denominator)
        self.greatest_f = floor(course.exit_width * m * denominator * ONE)
        self.greatest_h = floor(m * denominator * ONE)
        self.least = -floor(Z_REACH * m * denominator * ONE)


def fits(corners: list[Point], views: list[View], z_corridor: bool) -> bool:
    """Rule 4, for one trapezoid."""
    behind_f, behind_h = [], []
    for view in views:
        (fx, fy, u), (hx, hy, v) = view.f, view.h
        for x, y in corners:
            f, h = fx * x + fy * y - u, hx * x + hy * y - v
            if f > view.greatest_f or h > view.greatest_h or (f < 0 and h < 0):
                return False
            if z_corridor and min(f, h) < view.least:
                return False
            if f < 0:
                behind_f.append((f, h))
            elif h < 0:
                behind_h.append((f, h))
    return all(f * other_h <= other_f * h for f, h in behind_f for other_f, other_h in behind_h)


def check_step(polygon: Cover, start: Placement, end: Placement, course: Course) -> None:
    m = (1 + end.t.minus(start.t).cos) / 2
    views = [View(placement, course, m) for placement in (start, end)]
    waiting = [polygon]
    while waiting:
        cover = waiting.pop()
        # By Lemma S1, every slab within a trapezoid that fits does so too.
        if not fits(cover.corners, views, course.z_corridor):
            require(len(cover.halves) > 0, "a slab leaves the corridor")
            waiting += cover.halves


def read_placement(reader: Reader) -> Placement:
    p, q = reader.natural(), reader.natural()
    require(q > 0, "a placement has the denominator 0")
    return Placement(Angle(2 * p * q, q * q - p * p, q * q + p * p), reader.signed(), reader.signed())


def check_turn(reader: Reader, columns: list[Column], course: Course, limits: Limits) -> None:
    count = reader.at_most(min(limits.placements, limits.pairs // len(columns)), "the number of placements")
    require(count >= 2, "there are fewer than two placements")
    turn = [read_placement(reader) for _ in range(count)]
    # These angles run up to 180°, so it is the cosine that names them.
    require(turn[0].t.cos == 1 and turn[0].v == 0, "it does not start in the first arm")
    require(turn[-1].t.cos == course.bend.cos and turn[-1].u == 0, "it does not end in the second arm")
    polygon = Cover(columns)
    for number, (start, end) in enumerate(zip(turn, turn[1:]), 1):
        with within(f"step {number}"):
            check_step(polygon, start, end, course)


def check_sofa(piece: bytes, course: Course, at_least: Fraction, version: int) -> None:
    reader = Reader(piece)
    limits = LIMITS_OF_VERSION_2 if version == 2 else LATER_LIMITS
    count = reader.at_most(limits.columns, "the number of columns")
    require(count >= 2, "there are fewer than two columns")
    columns = [Column(reader.signed(), reader.signed(), reader.signed()) for _ in range(count)]
    slabs = list(zip(columns, columns[1:]))
    require(all(left.x < right.x for left, right in slabs), "the columns' x does not rise")
    require(all(0 <= low < high <= ONE for _, low, high in columns), "a column is empty or leaves the strip")

    if course.bend_degrees:
        most_length = course.exact_bend_terms.diameter - 1
        require(columns[-1].x - columns[0].x <= most_length * ONE, "the polygon is too long")
    at_least *= course.kappa / course.unit**2
    twice_area = sum((b.x - a.x) * (a.ceiling - a.floor + b.ceiling - b.floor) for a, b in slabs)
    require(twice_area >= 2 * at_least * ONE**2, "the polygon's area is below the claim")

    with within("turn 1"):
        check_turn(reader, columns, course, limits)
    if course.ambidextrous:
        with within("turn 2"):
            check_turn(reader, [Column(x, ONE - high, ONE - low) for x, low, high in columns], course, limits)
    require(reader.at_end(), "bytes follow the last turn")
