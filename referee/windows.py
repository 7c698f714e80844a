"""Lemma 3: the windows in which a shape lies, and the root box of the paper's method."""

from __future__ import annotations

from fractions import Fraction

from problem import Problem

Range = tuple[Fraction, Fraction]


def shortest_window(problem: Problem) -> Fraction:
    """The W of Lemma 5."""
    w = problem.exit_width
    lengths = []
    for alpha, phi, _ in problem.hallways:
        # csc α + cot α + w csc γ + cot γ, where γ = b − α has the sine cos φ and the cosine sin φ.
        left = (alpha.c + alpha.b) * w.denominator
        right = phi.c * w.numerator + phi.a * w.denominator
        lengths.append(Fraction(left * phi.b + right * alpha.a, alpha.a * phi.b * w.denominator))
    if problem.butterfly:
        psi2 = problem.butterfly[1]
        lengths.append(psi2.tan + w * psi2.sec)
    return min(lengths)


def paper_ranges(problem: Problem) -> list[Range]:
    """The ranges of u₁, v₁, u₂, … The method takes only w = 1."""
    sin_bend = problem.bend.sin
    pinned = len(problem.plain) // 2
    if problem.butterfly:
        psi2 = problem.butterfly[1]
        x1, x2 = -psi2.tan, psi2.sec
    else:
        alpha, phi, _ = problem.hallways[pinned]
        x1, x2 = -(1 + sin_bend * phi.sec) / alpha.sin, phi.sec

    ranges: list[Range] = []
    for number, (alpha, phi, _) in enumerate(problem.hallways):
        if number == pinned and not problem.butterfly:
            ranges.append((Fraction(0), Fraction(0)))
            ranges.append((-alpha.sin * phi.sec - 1, sin_bend * phi.sec))
        else:
            ranges.append((x1 * phi.cos - 1, x2 * phi.cos + phi.sin - 1))
            ranges.append((-x2 * alpha.sin - 1, -x1 * alpha.sin + alpha.cos - 1))
    return ranges
