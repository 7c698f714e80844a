"""The file: its frames, sections and digest (certificate.md, "File")."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from hashlib import sha256
from typing import BinaryIO, TypeVar

from facts import Facts
from fast_leaf import FastLeaves
from fit import check_fit
from header import read_header
from paper_leaf import PaperLeaves
from problem import Lemma
from reading import Invalid, require, within
from sofa import check_sofa
from statement import statement_of
from steps import Steps
from trees import LeafCheck, OpenBoxes, check_trees, root_box
from unit_frame import fast_ranges, support_conditions, symmetry_conditions
from windows import paper_ranges
from workers import reports

Report = TypeVar("Report")

MAGIC = b"SOFACERT"
MOST_HEADER_BYTES = {1: 2**22, 2: 2**24, 3: 2**24, 4: 2**24}
MOST_PIECE_BYTES = 2**24


class File:
    def __init__(self, stream: BinaryIO) -> None:
        self.stream = stream
        self.digest = sha256()

    def take(self, count: int) -> bytes:
        data = self.stream.read(count)
        require(len(data) == count, "the file is cut short")
        self.digest.update(data)
        return data

    def frame(self, limit: int) -> bytes:
        length = int.from_bytes(self.take(4), "big")
        require(length <= limit, "a frame is too long")
        return self.take(length)

    def section(self) -> Iterator[tuple[int, bytes]]:
        """Its pieces, counted from 1."""
        return enumerate(iter(lambda: self.frame(MOST_PIECE_BYTES), b""), 1)

    def only_piece(self) -> bytes:
        piece = self.frame(MOST_PIECE_BYTES)
        require(len(piece) > 0, "the section has no piece")
        require(not self.frame(MOST_PIECE_BYTES), "the section has more than one piece")
        return piece

    def finish(self) -> None:
        expected = self.digest.digest()
        require(self.take(len(expected)) == expected, "the digest is wrong, so the file is damaged")
        require(not self.stream.read(1), "bytes follow the digest")


def check_piece(check: Callable[[bytes], Report], numbered: tuple[int, bytes]) -> Report:
    number, piece = numbered
    with within(f"piece {number}"):
        return check(piece)


def check_pieces(
    file: File, check: Callable[[bytes], Report], take: Callable[[Report], None], workers: int
) -> None:
    for number, report in enumerate(reports(partial(check_piece, check), file.section(), workers), 1):
        with within(f"piece {number}"):
            take(report)


def check_lemma(file: File, lemma: Lemma, workers: int) -> None:
    """Neither ledger closes on a section with no piece."""
    problem = lemma.problem
    if lemma.method in ("second-order", "ridge"):
        facts = Facts()
        check_pieces(file, Steps(lemma).check, facts.take, workers)
        facts.close()
        return
    check_leaf: LeafCheck
    if lemma.method == "paper":
        root = root_box(paper_ranges(problem))
        check_leaf = PaperLeaves(problem, lemma.bound).check
    else:
        root = root_box(fast_ranges(problem, lemma.floor))
        conditions = symmetry_conditions(problem) + support_conditions(problem)
        check_leaf = FastLeaves(problem, lemma.bound, conditions).check
    boxes = OpenBoxes(root)
    check_pieces(file, partial(check_trees, root=root, check_leaf=check_leaf), boxes.take, workers)
    boxes.close()


def check_certificate(stream: BinaryIO, workers: int = 1) -> str:
    """Return the statement that the file proves, or raise `Invalid`."""
    file = File(stream)
    require(file.take(len(MAGIC)) == MAGIC, "the file is not a certificate")
    version = file.take(1)[0]
    if version not in MOST_HEADER_BYTES:
        raise Invalid(f"there is no version {version}")
    with within("header"):
        header = read_header(file.frame(MOST_HEADER_BYTES[version]), version)

    for number, lemma in enumerate(header.lemmas, 1):
        with within(f"lemma {number}"):
            check_lemma(file, lemma, workers)
    claim = header.claim
    if claim.at_least:
        with within("sofa"):
            check_sofa(file.only_piece(), claim.course, claim.at_least.value, version)
    if claim.fit:
        check_fit(file.only_piece(), claim.course, claim.fit)
    file.finish()
    return statement_of(header)
