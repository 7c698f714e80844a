"""The unit frame's obstacles, its root box (Lemma 5) and its side conditions (Lemmas 6 and 7).

As a variable of an affine function, coordinate i has the number i + 1, after the unit.
"""

from __future__ import annotations

from fractions import Fraction
from typing import NamedTuple

from affine import ZERO, Affine, constant, variable
from problem import CEILING, FLOOR, Angle, Problem
from windows import Range, shortest_window


def x_of(hallway: int) -> int:
    """The variable X of a hallway, or of the butterfly after the last one. Y is the next."""
    return 1 + 2 * hallway


def sigma_of(problem: Problem) -> int:
    return x_of(len(problem.hallways) + (1 if problem.butterfly else 0))


class Obstacle(NamedTuple):
    """Its depth at x is apex + min(left · (x − X), right · (x − X)). The apex is lift · Y + offset · σ."""

    x_variable: int
    apex: Affine
    left: Fraction
    right: Fraction

    def right_line(self, x: int) -> Affine:
        """The line of slope `right`, at x. For a wall or an edge this is the depth."""
        return self.apex + (constant(x) - variable(self.x_variable)) * self.right

    def foot(self) -> Affine:
        return variable(self.x_variable) - self.apex / self.right


EDGE = Obstacle(x_of(0), ZERO, Fraction(0), Fraction(0))


class HallwayObstacles(NamedTuple):
    corner: Obstacle
    wall_f: Obstacle
    wall_h: Obstacle


def hallway_obstacles(problem: Problem, number: int) -> HallwayObstacles:
    alpha, phi, _ = problem.hallways[number]
    x = x_of(number)
    y, sigma = variable(x + 1), variable(sigma_of(problem))
    return HallwayObstacles(
        corner=Obstacle(x, y, alpha.tan, -phi.cot),
        wall_f=Obstacle(x, sigma * (1 - problem.exit_width * phi.csc) - y, phi.cot, phi.cot),
        wall_h=Obstacle(x, sigma * (1 - alpha.sec) - y, -alpha.tan, -alpha.tan),
    )


def butterfly_apex(psi1: Angle, psi2: Angle, w: Fraction) -> tuple[Fraction, Fraction]:
    """The point (p, q) where both of its f are w."""
    divisor = (1 + psi2.minus(psi1).cos) / w
    return (psi1.cos + psi2.cos) / divisor, (psi1.sin + psi2.sin) / divisor


def obstacles(problem: Problem) -> list[list[Obstacle]]:
    """The floor's and the ceiling's, as a leaf numbers them."""
    sides = [[EDGE], [EDGE]]
    for number, hallway in enumerate(problem.hallways):
        corner, wall_f, wall_h = hallway_obstacles(problem, number)
        sides[hallway.corner_side].append(corner)
        sides[1 - hallway.corner_side] += [wall_f, wall_h]
    if problem.butterfly:
        psi1, psi2 = problem.butterfly
        p, q = butterfly_apex(psi1, psi2, problem.exit_width)
        x, sigma = x_of(len(problem.hallways)), variable(sigma_of(problem))
        sides[FLOOR].append(Obstacle(x, sigma * (-p * psi2.cot), -psi2.cot, -psi2.cot))
        sides[CEILING].append(Obstacle(x, sigma * (1 - q), psi1.cot, psi2.cot))
    return sides


def fast_ranges(problem: Problem, floor: Fraction) -> list[Range]:
    """Lemma 5."""
    least_sigma = 1 / shortest_window(problem)
    sigmas = (least_sigma, max(least_sigma, 1 / floor))
    sin_bend = problem.bend.sin
    w = problem.exit_width

    def between(base: Fraction, low: Fraction, high: Fraction) -> Range:
        return (
            min(base + sigma * low for sigma in sigmas) / sin_bend,
            max(base + sigma * high for sigma in sigmas) / sin_bend,
        )

    ranges = []
    for alpha, phi, _ in problem.hallways:
        middle, spread = phi.sin - w * alpha.cos, phi.sin * alpha.cos
        ranges.append(between(phi.cos * alpha.cos, middle - spread, middle + spread))
        lowest = -w * alpha.sin - phi.cos
        ranges.append(between(phi.cos * alpha.sin, lowest, lowest + sin_bend))
    if problem.butterfly:
        psi1, psi2 = problem.butterfly
        p, _q = butterfly_apex(psi1, psi2, w)
        least_x = min(1 + sigma * (p - w * psi2.sec) for sigma in sigmas)
        greatest_x = max(sigma * (p + psi2.tan) for sigma in sigmas)
        ranges += [(least_x, greatest_x), (Fraction(0), Fraction(0))]
    return [*ranges, sigmas]


def support_conditions(problem: Problem) -> list[Affine]:
    """Lemma 6."""
    sides = [[EDGE], [EDGE]]
    for number, hallway in enumerate(problem.hallways):
        _, wall_f, wall_h = hallway_obstacles(problem, number)
        sides[1 - hallway.corner_side] += [wall_f, wall_h]

    conditions = []
    for lines in sides:
        lines.sort(key=lambda line: line.right)
        for rank, wall in enumerate(lines):
            if wall is EDGE:
                continue
            if rank == 0:
                conditions.append(wall.right_line(0) - lines[1].right_line(0))
            elif rank == len(lines) - 1:
                conditions.append(wall.right_line(1) - lines[rank - 1].right_line(1))
            else:
                before, after = lines[rank - 1], lines[rank + 1]
                t = (after.right - wall.right) / (after.right - before.right)
                conditions.append(
                    wall.right_line(0) - before.right_line(0) * t - after.right_line(0) * (1 - t)
                )
    return conditions


def symmetry_conditions(problem: Problem) -> list[Affine]:
    """Lemma 7, which is false for arms of unequal width."""
    if problem.butterfly or problem.exit_width != 1:
        return []

    def sines(angles: list[Angle]) -> set[Fraction]:
        return {angle.sin for angle in angles}

    def is_closed(angles: list[Angle]) -> bool:
        return sines(angles) == sines([problem.bend.minus(angle) for angle in angles])

    count = len(problem.hallways)
    xs = [variable(x_of(number)) for number in range(count)]
    plain, mirrored = sum(xs[: len(problem.plain)], ZERO), sum(xs[len(problem.plain) :], ZERO)
    conditions = []
    if is_closed(problem.plain) and is_closed(problem.mirrored):
        conditions.append(plain + mirrored - constant(Fraction(count, 2)))
    if sines(problem.plain) == sines(problem.mirrored):
        conditions.append(plain - mirrored)
    return conditions
