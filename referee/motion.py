"""Placements in a corner, and rule 4 of lower-bounds.md for a step between two of them."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from math import floor
from typing import NamedTuple, Protocol

from problem import Angle
from reading import ONE, Reader, require, within

Z_REACH = 7

Point = tuple[int, int]


class Corner(NamedTuple):
    """The normals f and h before any turn, each as the ν of (sin ν, cos ν), and the widths of their arms."""

    f: Angle
    h: Angle
    f_width: Fraction
    h_width: Fraction
    is_of_z: bool


class Placement(NamedTuple):
    t: Angle
    u: int
    v: int


class Cover(Protocol):
    """A convex set that holds some of a polygon. Its halves hold all of that, unless it has none."""

    @property
    def corners(self) -> Sequence[Point]: ...

    @property
    def halves(self) -> Sequence[Cover]: ...


def read_angle(reader: Reader, is_signed: bool = True) -> Angle:
    p, q = reader.signed() if is_signed else reader.natural(), reader.natural()
    require(q > 0, "an angle has the denominator 0")
    return Angle(2 * p * q, q * q - p * p, q * q + p * p)


def read_placements(reader: Reader, most: int, is_signed: bool = True) -> list[Placement]:
    count = reader.at_most(most, "the number of placements")
    require(count >= 2, "there are fewer than two placements")
    return [Placement(read_angle(reader, is_signed), reader.signed(), reader.signed()) for _ in range(count)]


class Placed:
    """F and H at a placement, over one positive denominator, for points that count in units of `grid`."""

    def __init__(self, placement: Placement, corner: Corner, grid: Fraction) -> None:
        t, u, v = placement
        f, h = corner.f.minus(t), corner.h.minus(t)
        stride = grid * ONE
        common = f.c * corner.h.c * stride.denominator
        f_factor, h_factor = corner.h.c * stride.numerator, corner.f.c * stride.numerator
        self.f = (f.a * f_factor, f.b * f_factor, u * common)
        self.h = (h.a * h_factor, h.b * h_factor, v * common)
        self.denominator = common * ONE

    def is_in_first_arm(self, points: Sequence[Point]) -> bool:
        hx, hy, v = self.h
        return all(hx * x + hy * y >= v for x, y in points)

    def is_in_second_arm(self, points: Sequence[Point]) -> bool:
        fx, fy, u = self.f
        return all(fx * x + fy * y >= u for x, y in points)


class StepRule:
    def __init__(self, ends: Sequence[Placed], corner: Corner, m: Fraction) -> None:
        self.is_of_z = corner.is_of_z
        limits = (corner.f_width * m, corner.h_width * m, Z_REACH * m)
        self.ends = [(end.f, end.h, [floor(limit * end.denominator) for limit in limits]) for end in ends]

    def allows(self, corners: Sequence[Point]) -> bool:
        behind_f, behind_h = [], []
        for (fx, fy, u), (hx, hy, v), (greatest_f, greatest_h, reach) in self.ends:
            for x, y in corners:
                f, h = fx * x + fy * y - u, hx * x + hy * y - v
                if f > greatest_f or h > greatest_h or (f < 0 and h < 0):
                    return False
                if self.is_of_z and min(f, h) < -reach:
                    return False
                if f < 0:
                    behind_f.append((f, h))
                elif h < 0:
                    behind_h.append((f, h))
        return all(f * other_h <= other_f * h for f, h in behind_f for other_f, other_h in behind_h)


def check_steps(covers: Sequence[Cover], placements: list[Placement], corner: Corner, grid: Fraction) -> None:
    placed = [Placed(placement, corner, grid) for placement in placements]
    for number, (start, end) in enumerate(zip(placements, placements[1:]), 1):
        with within(f"step {number}"):
            m = (1 + end.t.minus(start.t).cos) / 2
            require(m > 0, "it is a half turn")
            rule = StepRule(placed[number - 1 : number + 1], corner, m)
            waiting = list(covers)
            while waiting:
                cover = waiting.pop()
                # By Lemma S1, all that is within an allowed cover is allowed too.
                if not rule.allows(cover.corners):
                    halves = cover.halves
                    require(len(halves) > 0, "the polygon leaves the corridor")
                    waiting += halves
