"""The marks of one side, and what they tell of a stretch (second-order.md, "The bound", and Lemma 15)."""

from __future__ import annotations

from typing import NamedTuple

from affine import Affine
from lines import (
    CORNER,
    LEFT_END,
    LEFT_FOOT,
    RIGHT_FOOT,
    Kind,
    Line,
    Order,
    Scene,
    always_holds,
    hallway_of,
    role_of,
)
from problem import CEILING
from reading import require

# The position of mark j is j · SPACING.
SPACING = 2**30


class Stretch(NamedTuple):
    start: int
    end: int


class Marks:
    def __init__(self, scene: Scene, side: int, points: list[int], orders: list[Order]) -> None:
        require(len(set(points)) == len(points), "a mark stands twice")
        in_view = [order for order in orders if order.view is scene.view]
        known = [(order.low, order.high) for order in in_view if not scene.trail(order)]
        unordered = set(zip(points, points[1:])).difference(known)
        require(all(always_holds(*pair) for pair in unordered), "two marks are not known to be in order")

        self.scene = scene
        self.side = side
        self.points = points
        self.last_position = (len(points) - 1) * SPACING
        self.may_slide = all(role_of(point) in (None, CORNER) for pair in known for point in pair)
        self.leaders = scene.leaders(in_view)

        # By point, the last position that is known to be left of it, and the first known to be right of it.
        positions = {point: index * SPACING for index, point in enumerate(points)}
        self.last_left = dict(positions)
        self.first_right = dict(positions)
        for low, high in known:
            if low in positions:
                self.last_left[high] = max(positions[low], self.last_left.get(high, 0))
            if high in positions:
                self.first_right[low] = min(positions[high], self.first_right.get(low, self.last_position))

    def place(self, position: int) -> Affine:
        index, share = divmod(position, SPACING)
        before = self.scene.place(self.points[index])
        if share == 0:
            return before
        after = self.scene.place(self.points[index + 1])
        return before.scaled(SPACING - share, SPACING) + after.scaled(share, SPACING)

    def corners(self, stretch: Stretch) -> list[int]:
        """The hallways of a ridge's marks, from left to right."""
        (first, early), (last, late) = divmod(stretch.start, SPACING), divmod(stretch.end, SPACING)
        require(early == late == 0 and first < last, "a ridge does not run from a mark to a later one")
        points = self.points[first : last + 1]
        require(all(role_of(point) == CORNER for point in points), "a mark of a ridge is not a corner")
        return [hallway_of(point) for point in points]

    def is_on_its_side(self, line: Line, stretch: Stretch) -> bool:
        if line.kind is Kind.LEFT_TAIL:
            return line.limit in self.last_left and stretch.end <= self.last_left[line.limit]
        if line.kind is Kind.RIGHT_TAIL:
            return line.limit in self.first_right and stretch.start >= self.first_right[line.limit]
        return True

    def are_obstacles(self, chain: list[Line], stretch: Stretch) -> bool:
        """Whether each tail is on its side of its limit, or by Lemma T10 rests on an earlier one."""
        earlier: set[int] = set()
        for line in chain:
            rests = False
            if line.kind is Kind.RIGHT_TAIL:
                hallway = hallway_of(line.limit)
                rests = hallway in self.leaders and not earlier.isdisjoint(self.leaders[hallway])
                earlier.add(hallway)
            if not (rests or self.is_on_its_side(line, stretch)):
                return False
        return True

    def footed_walls(self, stretch: Stretch, role: int) -> list[Line]:
        """This side's left or right walls whose feet are marks in the stretch, in the marks' order."""
        first, last = -(-stretch.start // SPACING), stretch.end // SPACING
        return [
            self.scene.footed_wall(point)
            for point in self.points[first : last + 1]
            if role_of(point) == role and self.scene.wall_side(point) == self.side
        ]

    def touching(self, chain: list[Line], stretch: Stretch) -> list[bool]:
        """Lemma 15: whether each line is known to meet the envelope without being raised."""
        if len(chain) == 1:
            return [True]
        # The marks of a half start at its cut, and the shape may go on beyond that.
        from_left = stretch.start == 0 and self.points[0] == LEFT_END
        to_right = stretch.end == self.last_position
        whole = from_left and to_right
        left_walls = self.footed_walls(stretch, LEFT_FOOT) if from_left else []
        right_walls = self.footed_walls(stretch, RIGHT_FOOT) if to_right else []

        def touches_shape(line: Line) -> bool:
            if line.kind is Kind.EDGE:
                return whole and self.side == CEILING and self.may_slide
            return line.kind is Kind.WALL and (
                whole
                or (len(left_walls) > 0 and line.slope <= left_walls[-1].slope)
                or (len(right_walls) > 0 and line.slope >= right_walls[0].slope)
            )

        touching = [touches_shape(line) for line in chain]
        thicknesses = [line.thickness for line in chain if line.thickness is not None]
        if len(thicknesses) == len(chain) and not self.scene.problem.is_sharp:
            thinnest = min(thicknesses)
            touching[0] |= from_left and thicknesses[0] == thinnest
            touching[-1] |= to_right and thicknesses[-1] == thinnest
        return touching
