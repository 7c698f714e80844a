"""The polygon of a `fit`, as its claim writes it (fit-proof.md, "The claim")."""

from __future__ import annotations

import re
from fractions import Fraction
from typing import NamedTuple

from reading import require

MOST_VERTICES = 2**18
NUMBER = re.compile(r"-?(0|[1-9][0-9]{0,19})(\.[0-9]{0,39}[1-9])?")


class Outline(NamedTuple):
    """The vertices count in units of `grid`."""

    text: str
    vertices: list[tuple[int, int]]
    grid: Fraction

    @property
    def extent(self) -> Fraction:
        """Δx + Δy."""
        xs, ys = [x for x, _ in self.vertices], [y for _, y in self.vertices]
        return (max(xs) - min(xs) + max(ys) - min(ys)) * self.grid


def read_outline(text: str) -> Outline:
    require(3 <= text.count(",") + 1 <= MOST_VERTICES, "the outline has too few or too many vertices")
    pairs = [vertex.split(" ") for vertex in text.split(",")]
    require(all(len(pair) == 2 for pair in pairs), "a vertex is not two numbers")
    numbers = [number for pair in pairs for number in pair]
    require(all(map(NUMBER.fullmatch, numbers)) and "-0" not in numbers, "a vertex has a malformed number")
    places = max(len(number.partition(".")[2]) for number in numbers)

    def on_grid(number: str) -> int:
        whole, _, decimals = number.partition(".")
        return int(whole + decimals.ljust(places, "0"))

    return Outline(text, [(on_grid(x), on_grid(y)) for x, y in pairs], Fraction(1, 10**places))
