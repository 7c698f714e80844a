"""Theorem G: a ring shows that a polygon is stuck (fit-proof.md, "The ring")."""

from __future__ import annotations

from fractions import Fraction
from typing import NamedTuple

from motion import Corner, Point, read_angle
from problem import ZERO_ANGLE, Angle
from reading import ONE, Reader, named, require, within

MOST_RANGES = 2**16


class Range(NamedTuple):
    """`reached` and `blocked` go by corner. `pairs` has each arm's A − B, if it is listed."""

    start: Angle
    reached: list[bool]
    blocked: list[bool]
    pairs: list[Point | None]


class Ring:
    def __init__(self, reader: Reader, vertices: list[Point], corners: list[Corner], grid: Fraction) -> None:
        self.reader = reader
        self.corners = corners
        # On this finer grid the point Z of every block is whole.
        self.vertices = [(x * ONE, y * ONE) for x, y in vertices]
        self.grid = grid / ONE

    def exceeds(self, span: Point, normal: Angle, t: Angle, width: Fraction) -> bool:
        """Whether the span is longer than the width, along the normal as it is at the angle t."""
        x, y, length = normal.minus(t)
        return (x * span[0] + y * span[1]) * self.grid > width * length

    def read_flag(self) -> bool:
        return self.reader.at_most(1, "a mark or the count of an option") == 1

    def read_vertex(self) -> Point:
        return named(self.vertices, self.reader.natural(), "vertex")

    def check_block(self, corner: Corner, t: Angle) -> None:
        edge = self.reader.natural()
        (x0, y0), (x1, y1) = (
            named(self.vertices, edge, "edge"),
            self.vertices[(edge + 1) % len(self.vertices)],
        )
        share = self.reader.at_most(ONE, "the share of an edge")
        zx, zy = x0 + (x1 - x0) * share // ONE, y0 + (y1 - y0) * share // ONE
        for normal, width in ((corner.f, corner.f_width), (corner.h, corner.h_width)):
            x, y = self.read_vertex()
            require(self.exceeds((x - zx, y - zy), normal, t, width), "a block does not hold")

    def read_pair(self) -> Point:
        (ax, ay), (bx, by) = self.read_vertex(), self.read_vertex()
        return ax - bx, ay - by

    def read_range(self) -> Range:
        """Its blocks are checked at once. Its pairs need the next range's angle."""
        t, reached, blocked = read_angle(self.reader), [], []
        for corner in self.corners:
            reached.append(self.read_flag())
            blocked.append(self.read_flag())
            if blocked[-1]:
                self.check_block(corner, t)
        return Range(t, reached, blocked, [self.read_pair() if self.read_flag() else None for _ in range(2)])

    def needed_pairs(self, reached: list[bool]) -> tuple[bool, bool]:
        """Rule 2, for the first arm and the second."""
        if self.corners[0].is_of_z:
            return not reached[0] or reached[1], reached[0] != reached[1]
        return not any(reached), any(reached)

    def check(self, bend: Angle) -> None:
        count = self.reader.at_most(MOST_RANGES, "the number of ranges")
        require(count >= 3, "there are fewer than three ranges")
        ranges = []
        for number in range(1, count + 1):
            with within(f"range {number}"):
                ranges.append(self.read_range())

        arms = ((ZERO_ANGLE, self.corners[0].h_width), (bend, self.corners[0].f_width))
        for index, (start, reached, blocked, pairs) in enumerate(ranges):
            with within(f"range {index + 1}"):
                end = ranges[(index + 1) % count].start
                require(end.minus(start).a > 0, "the sine of its length is not above 0")
                for before, after, has_block in zip(ranges[index - 1].reached, reached, blocked):
                    require(before == after or has_block, "a block is missing")
                for pair, is_needed, (normal, width) in zip(pairs, self.needed_pairs(reached), arms):
                    require(pair is not None or not is_needed, "a pair is missing")
                    holds = pair is None or all(self.exceeds(pair, normal, t, width) for t in (start, end))
                    require(holds, "a pair does not hold")
