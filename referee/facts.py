"""Theorems D and E: the ledger of what a lemma's steps have proved."""

from __future__ import annotations

from fractions import Fraction
from typing import NamedTuple

from lines import Order
from problem import Angle
from reading import require
from ridge import Block
from views import View

MOST_FACTS = 65536


class Step(NamedTuple):
    """Its orders have the points numbered by the lemma's hallways.

    A given order comes with the least block that would justify it, if any would.
    """

    tilt: Angle
    given: list[tuple[Order, Block | None]]
    proved: list[Order]
    block: Block | None


class Facts:
    def __init__(self) -> None:
        self.facts: set[Order] = set()
        # The sines of the ends of each sorted range, by its view and the side of its corners.
        self.sorted: dict[tuple[View, int], tuple[Fraction, Fraction]] = {}
        self.tilt: Angle | None = None
        self.concluded = False

    def is_sorted(self, block: Block | None) -> bool:
        if block is None or (block.view, block.side) not in self.sorted:
            return False
        least, greatest = self.sorted[block.view, block.side]
        return least <= block.least.sin and block.greatest.sin <= greatest

    def add_block(self, block: Block) -> None:
        low, high = block.least.sin, block.greatest.sin
        least, greatest = self.sorted.get((block.view, block.side), (low, high))
        require(low <= greatest and least <= high, "a block does not meet its family's sorted range")
        self.sorted[block.view, block.side] = (min(least, low), max(greatest, high))

    def take(self, step: Step) -> None:
        require(not self.concluded, "a step follows the one that proves the lemma")
        require(self.tilt in (None, step.tilt), "the tilt is not that of the earlier steps")
        self.tilt = step.tilt
        known = all(order in self.facts or self.is_sorted(block) for order, block in step.given)
        require(known, "a given order was not proved by an earlier step")
        self.facts.update(step.proved)
        require(len(self.facts) <= MOST_FACTS, "there are too many facts")
        if step.block:
            self.add_block(step.block)
        self.concluded = not (step.proved or step.block)

    def close(self) -> None:
        require(self.concluded, "no step proves the lemma")
