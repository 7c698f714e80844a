"""A second-order leaf: its cells, and the test of Lemmas 17, 18 and T9 on each."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from math import ceil

from affine import UNIT, ZERO, Affine, constant
from lines import Order, Scene
from problem import Angle, Lemma, Problem
from quadratic_bound import QuadraticBound
from reading import Reader, require, within
from squares import SCALE, Quadratic
from windows import shortest_window

FORWARD_REACH = 10
MOST_RAISED_EDGES = 4
MOST_SPLITS = 255
MOST_FILL = {"second-order": 2**25, "ridge": 2**28}

# The range of S, then that of each depth s, in units of 1 / SCALE.
Cell = list[tuple[int, int]]


def read_weight(reader: Reader) -> int:
    """In units of 1 / SCALE, which hold it exactly."""
    numerator = reader.natural()
    return numerator * SCALE >> reader.at_most(80, "a weight's exponent") if numerator else 0


def read_turns(reader: Reader, variables: int) -> list[int]:
    """For each variable, its place in the order of elimination."""
    order = [reader.natural() for _ in range(variables - 1)] + [UNIT]
    require(sorted(order) == list(range(variables)), "the order of elimination lacks a variable")
    return sorted(range(variables), key=order.__getitem__)


def read_cells(reader: Reader, depths: int) -> Iterator[Cell]:
    """The cells that are not split. The caller reads each one's weights."""
    require(depths <= MOST_RAISED_EDGES, "too many edges are raised")
    waiting = [[(0, depths * SCALE)] + [(0, SCALE)] * depths]
    splits = 0
    while waiting:
        cell = waiting.pop()
        node = reader.at_most(1 + depths, "the kind of a cell")
        if node == 0:
            yield cell
            continue
        splits += 1
        require(splits <= MOST_SPLITS, "there are too many splits")
        (low, high), cut = cell[node - 1], read_weight(reader)
        waiting += [[*cell[: node - 1], ends, *cell[node:]] for ends in ((cut, high), (low, cut))]


def subtract_conditions(reader: Reader, phi: QuadraticBound, cell: Cell, q: Quadratic) -> None:
    """Turn T − Φ into the cell's Q."""

    def level(value: int) -> Affine:
        return Affine({UNIT: value}, SCALE)

    mu = read_weight(reader)
    least_sum, greatest_sum = cell[0]
    conditions = [*phi.conditions, (level(least_sum), sum(phi.depths, ZERO))]
    for s, (least, greatest) in zip(phi.depths, cell[1:]):
        a, h = level(least), level(min(greatest, greatest_sum))
        conditions += [(a, s), (s, h)]
        q.subtract_product((s - a).scaled(mu, SCALE), h - s)
    for low, high in conditions:
        if weight := read_weight(reader):
            q.add_multiple(-weight, high)
            q.add_multiple(weight, low)


def reach_of(problem: Problem) -> int:
    """The R of Lemma 17, or above 90° that of Lemma T9."""

    def cot_of_half(angle: Angle) -> Fraction:
        return Fraction(angle.c + angle.b, angle.a)

    if problem.is_reverse:
        lengths = (max(cot_of_half(a), cot_of_half(problem.full_turn.minus(a))) for a in problem.plain)
        return ceil(min(lengths)) + 4
    if problem.is_sharp:
        return FORWARD_REACH
    return ceil(shortest_window(problem) / 2) + ceil(problem.exit_width) + 2


def check_leaf(
    reader: Reader, scenes: list[Scene], lemma: Lemma, orders: list[Order], speed: Affine | None = None
) -> None:
    """No shape of the step's problem is too large if it meets the orders, and has that speed at most 0."""
    phi = QuadraticBound(scenes, orders, lemma.is_ridge, speed)
    phi.read(reader)

    margin = Quadratic(read_turns(reader, phi.variables))
    margin.add_multiple(SCALE, constant(lemma.bound))
    for one, other in phi.products:
        margin.subtract_product(one, other)

    reach = reach_of(phi.problem)
    allowance = MOST_FILL[lemma.method]
    for number, cell in enumerate(read_cells(reader, len(phi.depths)), 1):
        with within(f"cell {number}"):
            shift = read_weight(reader)
            q = margin.copy()
            subtract_conditions(reader, phi, cell, q)
            q.add_squares(shift)
            gamma, allowance = q.eliminate(allowance)
            price = reach**2 * (q.rest + (phi.variables - 1) * shift * SCALE)
            require(gamma >= price, "the quadratic bound is above the lemma's bound")
