"""Theorem F: a route takes a polygon through the corridor (fit-proof.md, "The route")."""

from __future__ import annotations

from fractions import Fraction
from functools import cached_property

from motion import Corner, Cover, Placed, Placement, Point, check_steps, read_placements
from reading import Reader, require, within

BITS = 2**24
MOST_PASSAGES = 64
MOST_PLACEMENTS = 2**16


class Segment:
    """Some bits of one edge, which are their own cover."""

    def __init__(self, start: Point, end: Point, bits: int) -> None:
        self.corners = (start, end)
        self.bits = bits

    @property
    def halves(self) -> list[Segment]:
        if self.bits == 1:
            return []
        start, end = self.corners
        middle = ((start[0] + end[0]) // 2, (start[1] + end[1]) // 2)
        return [Segment(start, middle, self.bits // 2), Segment(middle, end, self.bits // 2)]


def parallelogram(points: list[Point]) -> list[Point]:
    """The corners of one that holds the points. It follows their chord, and so is thin on a curve."""
    run, rise = points[-1][0] - points[0][0], points[-1][1] - points[0][1]
    if abs(rise) > abs(run):
        return [(x, y) for y, x in parallelogram([(y, x) for x, y in points])]
    run, rise = (-run, -rise) if run < 0 else (max(run, 1), rise)
    offsets = [y * run - x * rise for x, y in points]
    low, high = min(offsets), max(offsets)
    ends = (min(points)[0], max(points)[0])
    return [(x, y) for x in ends for y in ((x * rise + low) // run, -(-(x * rise + high) // run))]


class Edges:
    """The cover of a run of two or more edges."""

    def __init__(self, run: list[Point]) -> None:
        self.corners = parallelogram(run)
        self.run = run

    @cached_property
    def halves(self) -> list[Cover]:
        middle = len(self.run) // 2
        runs = (self.run[: middle + 1], self.run[middle:])
        return [Edges(run) if len(run) > 2 else Segment(run[0], run[1], BITS) for run in runs]


def read_passages(reader: Reader) -> list[list[Placement]]:
    passages, room = [], MOST_PLACEMENTS
    for _ in range(reader.at_most(MOST_PASSAGES, "the number of passages")):
        passages.append(read_placements(reader, room))
        room -= len(passages[-1])
    return passages


def check_ends(
    passages: list[list[Placement]], vertices: list[Point], corners: list[Corner], grid: Fraction
) -> None:
    """Rule 2."""
    is_z, count = corners[0].is_of_z, len(passages)
    require(
        count > 0 and count % 2 == 0 if is_z else count == len(corners), "the number of passages is wrong"
    )
    for index, passage in enumerate(passages):
        with within(f"passage {index + 1}"):
            at_second = index % 2 == 1
            start, end = (Placed(passage[at], corners[at_second], grid) for at in (0, -1))
            # The middle arm of the Z is the second arm of corner 1, and the first of corner 2.
            comes_back = is_z and not at_second and index > 0
            goes_back = is_z and at_second and index < count - 1
            starts_well = start.is_in_second_arm if comes_back else start.is_in_first_arm
            ends_well = end.is_in_first_arm if goes_back else end.is_in_second_arm
            require(starts_well(vertices), "it does not start in its arm")
            require(ends_well(vertices), "it does not end in its arm")
            if index > 0:
                joint = passages[index - 1][-1 if is_z else 0]
                require(passage[0].t.equals(joint.t), "it starts at the wrong angle")


def check_route(reader: Reader, vertices: list[Point], corners: list[Corner], grid: Fraction) -> None:
    passages = read_passages(reader)
    check_ends(passages, vertices, corners, grid)
    # On this finer grid the ends of every bit are whole.
    outline = Edges([(x * BITS, y * BITS) for x, y in [*vertices, vertices[0]]])
    for index, passage in enumerate(passages):
        with within(f"passage {index + 1}"):
            check_steps([outline], passage, corners[index % 2], grid / BITS)
