"""Lemmas 13, 14, 16, 21 and T8: the quadratic Φ and the conditions that a leaf's sides give."""

from __future__ import annotations

from affine import ZERO, Affine, constant, variable
from lines import (
    CORNER,
    LEFT_END,
    RIGHT_END,
    SLACK,
    ZERO_LINE,
    Kind,
    Line,
    Order,
    Scene,
    crossing,
    point_number,
)
from marks import SPACING, Marks, Stretch
from problem import CEILING, FLOOR, ZERO_ANGLE
from reading import Reader, require, within
from ridge import corner_y, kappa, ridge_terms
from views import HALVES, View, seen_hallway

CORNER_STRETCH, CHAIN, RIDGE = 0, 1, 2
TAILS = (Kind.LEFT_TAIL, Kind.RIGHT_TAIL)


class QuadraticBound:
    def __init__(
        self, scenes: list[Scene], orders: list[Order], has_ridges: bool, speed: Affine | None
    ) -> None:
        self.scenes = scenes
        self.problem = scenes[0].problem
        self.orders = orders
        self.last_kind = RIDGE if has_ridges else CHAIN
        self.variables = scenes[0].variables
        # Φ is the sum of these products.
        self.products: list[tuple[Affine, Affine]] = []
        # Each condition is the second function minus the first.
        by_view = {scene.view: scene for scene in scenes}
        self.conditions = [by_view[order.view].compared(order) for order in orders]
        if speed is not None:
            self.conditions.append((speed, ZERO))
        if self.problem.is_reverse:
            self.conditions.append((ZERO, SLACK))
        # The depths s of the cells. Each raised edge adds one.
        self.depths = [SLACK] if self.problem.is_reverse else []

    def read(self, reader: Reader) -> None:
        first = self.scenes[0]
        start = self.read_cut(reader) if first.view in HALVES else LEFT_END
        if self.problem.is_sharp:
            for _ in range(reader.at_most(len(first.walls), "the number of triples of walls")):
                self.conditions.append((ZERO, kappa([first.wall(reader.natural()) for _ in range(3)])))
        for scene in self.scenes:
            self.products.append((constant(1), scene.place(RIGHT_END) - scene.place(start)))
            for side, name in ((FLOOR, "floor"), (CEILING, "ceiling")):
                with within(f"{name} of {scene.view.value}" if scene.view in HALVES else name):
                    self.read_side(reader, scene, side, start)

    def read_cut(self, reader: Reader) -> int:
        """Lemma T8: add the triangle between the halves, and return the corner at which they start."""
        number, problem, tilt = reader.natural(), self.problem, self.scenes[0].tilt
        for scene in self.scenes:
            cut = scene.upright(number)
            require(cut.alpha.rank >= cut.gamma.rank, "the cut has α′ below γ′")
        unturned = seen_hallway(problem, number, View.UNTURNED, ZERO_ANGLE)
        height = constant(1) - corner_y(unturned, problem.bend, problem.exit_width)
        self.products.append((height, height * tilt.tan))
        return point_number(number, CORNER)

    def read_side(self, reader: Reader, scene: Scene, side: int, start: int) -> None:
        count = reader.at_most(scene.points, "the number of marks")
        between = [scene.point(reader.natural()) for _ in range(count)]
        marks = Marks(scene, side, [start, *between, RIGHT_END], self.orders)

        # Outside the first and the last mark the line is 0.
        line, position, place = ZERO_LINE, 0, scene.place(start)
        room = 8 * len(scene.hallways) + 8
        for _ in range(reader.at_most(4 * len(scene.hallways) + 4, "the number of stretches")):
            stretch = Stretch(position, position + reader.natural())
            require(stretch.end <= marks.last_position, "a stretch ends beyond the right end")
            end = marks.place(stretch.end)
            kind = reader.at_most(self.last_kind, "the kind of a stretch")
            if kind == RIDGE:
                # Its terms are the whole integral, so the line is 0 along it.
                self.read_ridge(reader, marks, stretch)
                lines: list[Line] = [ZERO_LINE]
                crossings: list[Affine] = []
            elif kind == CHAIN:
                lines, crossings = self.read_chain(reader, marks, stretch)
                room -= len(lines)
                require(room >= 0, "the chains hold too many lines")
                ends = [place, *crossings, end]
                self.conditions += zip(ends, ends[1:])
            else:
                lines, crossings = self.read_corner(reader, scene, side)
            self.pass_at(place, line, lines[0])
            for x, before, after in zip(crossings, lines, lines[1:]):
                # Where the two lines cross, Δslope · x is −Δheight.
                self.products.append((x, (after.height - before.height) / 2))
            line, position, place = lines[-1], stretch.end, end
        require(position == (count + 1) * SPACING, "the stretches end before the right end")
        self.pass_at(place, line, ZERO_LINE)

    def pass_at(self, x: Affine, before: Line, after: Line) -> None:
        """Subtract the upper limit of one line's integral, and add the lower limit of the next one's."""
        self.products.append((x, after.height - before.height + x * (after.slope - before.slope) / 2))

    def read_corner(self, reader: Reader, scene: Scene, side: int) -> tuple[list[Line], list[Affine]]:
        """Lemma 13."""
        number = reader.natural()
        require(scene.upright(number).corner_side == side, "a corner is on the other side")
        return list(scene.inner_lines(number)), [scene.place(point_number(number, CORNER))]

    def read_ridge(self, reader: Reader, marks: Marks, stretch: Stretch) -> None:
        """Lemma 21."""
        left, right = reader.natural(), reader.natural()
        terms = ridge_terms(marks.scene, [left, *marks.corners(stretch), right], marks.side)
        self.products += [(width * -1, depth) for width, depth in terms]

    def read_chain(self, reader: Reader, marks: Marks, stretch: Stretch) -> tuple[list[Line], list[Affine]]:
        """Lemma 14: the lines after raising, and where each crosses the next."""
        count = reader.at_most(len(marks.scene.lines[marks.side]), "the length of a chain")
        require(count > 0, "a chain is empty")
        entries = [divmod(reader.natural(), 2) for _ in range(count)]
        chain = [marks.scene.line(marks.side, number) for number, _ in entries]
        rising = all(before.slope < after.slope for before, after in zip(chain, chain[1:]))
        require(rising, "the slopes of a chain do not rise")
        require(marks.are_obstacles(chain, stretch), "a tail is not known to be on its side of the corner")

        lines = []
        touching = marks.touching(chain, stretch)
        for index, (line, (_, is_raised)) in enumerate(zip(chain, entries)):
            require(is_raised == 1 or touching[index], "a line is not raised, and not known to touch")
            lines.append(self.raise_line(chain, index, marks.side) if is_raised else line)
        return lines, [crossing(before, after) for before, after in zip(lines, lines[1:])]

    def raise_line(self, chain: list[Line], index: int, side: int) -> Line:
        line = chain[index]
        z = variable(self.variables)
        self.variables += 1
        raised = line._replace(height=z * line.secant)
        self.conditions.append((line.height, raised.height))
        if line.kind is Kind.EDGE:
            require(side == FLOOR or not self.problem.is_sharp, "the ceiling's edge is raised")
            self.depths.append(z)
        if line.kind is Kind.WALL and 0 < index < len(chain) - 1:
            before, after = chain[index - 1], chain[index + 1]
            if before.kind not in TAILS and after.kind not in TAILS:
                self.conditions.append((crossing(before, line), crossing(line, after)))
        return raised
